"""A record as an Excel workbook, with every closed-form step a live formula."""

from liningcalc.report.workbook.book import workbook

__all__ = ["workbook"]
