"""The pages of the main sample."""

import pytest
from cases_in_memory import sample
from report_reading import PIXELS_PER_MM, laid_out, overflowing

from liningcalc.report.laid_out import room_left


@pytest.fixture(scope="module")
def pages():
    return laid_out(sample("sfrc-subway")).pages


def test_main_report_keeps_its_margins_and_fills_its_pages(pages):
    assert list(overflowing(pages)) == []
    for number, page in enumerate(pages[1:-1], 2):
        assert room_left(page) < 0.35 * 256 * PIXELS_PER_MM, number


def test_no_table_of_a_dozen_rows_is_divided(pages):
    bodies = [{box.element for box in page._page_box.descendants() if box.element_tag == "tbody"} for page in pages]
    short = [body for page in bodies for body in page if len(body) <= 12]
    assert len(short) == len(set(short)) > 20
