"""Every sample case through the report engine, short of laying out its pages."""

import re
from pathlib import Path
from urllib.parse import quote

import pytest
from report_reading import PIXELS_PER_MM, laid_out, lettering_faults, overflowing, text_of

from liningcalc.case.load import load_case
from liningcalc.design.calculate import calculate
from liningcalc.report import document
from liningcalc.report.assets import Assets
from liningcalc.report.laid_out import room_left

CASES = Path(__file__).parents[2] / "cases"
MAIN = CASES / "sfrc-subway.toml"
KEYS = re.compile(r"\b[a-z]{3,}[._][a-z]{3,}[\w.]*|一般的な値：|：一般的な値")


@pytest.mark.parametrize("case", sorted(CASES.glob("*.toml")), ids=lambda path: path.stem)
def test_report_text(case, file_regression):
    record, assets = calculate(load_case(case)), Assets()
    markup = document.for_print(record, "both", assets)

    for url in re.findall(r'<img src="([^"]+)"', markup):
        assert list(lettering_faults(assets.read(url)[0])) == [], url
    anchors = re.findall(r' id="([^"]+)"', markup)
    assert len(anchors) == len(set(anchors))
    assert set(re.findall(r'href="([^"]+)"', markup)) <= {"#" + quote(anchor, safe=":") for anchor in anchors}

    # To keep the baselines small, only the main case holds both languages.
    text = text_of(markup, without="" if case == MAIN else "second")
    text = text.replace(record.origin.digest, "<hash>").replace(f"liningcalc {record.version}", "<program>")
    assert KEYS.findall(re.sub(r"\S+\.(toml|csv|xml|xlsx|json)\b", "", text_of(markup))) == []
    file_regression.check(text, basename=case.stem, encoding="utf-8", newline="\n")


def test_main_report_keeps_its_margins_and_fills_its_pages():
    pages = laid_out(calculate(load_case(MAIN))).pages
    assert list(overflowing(pages)) == []
    for number, page in enumerate(pages[1:-1], 2):
        assert room_left(page) < 0.35 * 256 * PIXELS_PER_MM, number
