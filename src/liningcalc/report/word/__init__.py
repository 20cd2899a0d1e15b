"""The report as a Word document, made from the same HTML and styles as the PDF."""

from liningcalc.report.word.package import write

__all__ = ["write"]
