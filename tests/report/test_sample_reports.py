"""The pages of the main sample."""

from cases_in_memory import sample
from report_reading import PIXELS_PER_MM, laid_out, overflowing

from liningcalc.report.laid_out import room_left


def test_main_report_keeps_its_margins_and_fills_its_pages():
    pages = laid_out(sample("sfrc-subway")).pages
    assert list(overflowing(pages)) == []
    for number, page in enumerate(pages[1:-1], 2):
        assert room_left(page) < 0.35 * 256 * PIXELS_PER_MM, number
