"""Poppler and PDFium forgive a broken font. MuPDF does not, and draws nothing in its place."""

import numpy as np
from pdf_tools import drawn_by_mupdf, drawn_by_poppler
from pypdf import PdfReader
from report_specimen import specimen

from liningcalc.report.output import render


def ink(page):
    """The mean darkness of each square of 6 mm, from 0 to 255."""
    return 255 - np.asarray(page.convert("L").crop((0, 0, 816, 1152)).reduce(24), float)


def test_mupdf_puts_ink_wherever_poppler_does(tmp_path):
    (path := tmp_path / "report.pdf").write_bytes(render(specimen(), ".pdf"))
    for page in range(1, len(PdfReader(path).pages) + 1):
        poppler, mupdf = ink(drawn_by_poppler(path, page, 100)), ink(drawn_by_mupdf(path, page, 100))
        inked = poppler > 10
        assert inked.sum() > 20, f"page {page} is blank"
        # The two differ in how heavily they draw a thin rule, but not by this much.
        assert (mupdf[inked] < poppler[inked] / 4).sum() == 0, f"ink is missing on page {page}"
        assert abs(mupdf / mupdf.sum() - poppler / poppler.sum()).sum() / 2 < 0.1, f"ink is misplaced on page {page}"
