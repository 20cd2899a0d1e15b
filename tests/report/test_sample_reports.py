"""The pages of the main sample."""

from pathlib import Path

from report_reading import PIXELS_PER_MM, laid_out, overflowing

from liningcalc.case.load import load_case
from liningcalc.design.calculate import calculate
from liningcalc.report.laid_out import room_left

CASES = Path(__file__).parents[2] / "cases"
MAIN = CASES / "sfrc-subway.toml"


def test_main_report_keeps_its_margins_and_fills_its_pages():
    pages = laid_out(calculate(load_case(MAIN))).pages
    assert list(overflowing(pages)) == []
    for number, page in enumerate(pages[1:-1], 2):
        assert room_left(page) < 0.35 * 256 * PIXELS_PER_MM, number
