"""The tables in docs/validation.md name every equation, and only files and tests that exist."""

import re
from pathlib import Path

import pytest

from liningcalc.validation.run import CHAPTERS

ROOT = Path(__file__).parents[2]
PACKAGE = ROOT / "src/liningcalc"
SECTIONS = dict(re.findall(r"(?ms)^### (\w+)(.*?)(?=^#|\Z)", (ROOT / "docs/validation.md").read_text(encoding="utf-8")))
NUMBERS = {
    "Kito": [*map(str, range(1, 18))],
    "Kimura": ["1", "2", *(number + letter for number in "34" for letter in "abcdef")],
    "Mito": [*map(str, range(1, 17))],
    "Iwanami": [*map(str, range(1, 10))],
    "Kaneko": [],
}
GROUPS = {f"{chapter.id}.{compare.__name__}" for chapter in CHAPTERS for compare in chapter.comparers}


def rows(paper):
    lines = [line for line in SECTIONS[paper].splitlines() if line.startswith("|")]
    return [[cell.strip() for cell in line.strip("|").split("|")] for line in lines[2:]]


def quoted(cell):
    return re.findall("`([^`]+)`", cell)


def numbers(cell):
    return re.findall(r"\((\d+[a-f]?)\)", cell) if cell.startswith("(") else []


@pytest.mark.parametrize("paper", NUMBERS)
def test_every_numbered_equation_has_one_row(paper):
    assert rows(paper)
    assert [number for row in rows(paper) for number in numbers(row[0])] == NUMBERS[paper]


@pytest.mark.parametrize("paper", NUMBERS)
def test_each_row_names_real_code_and_tests_or_says_why_not(paper):
    for equation, _, code, tests in rows(paper):
        assert quoted(code) or code.startswith("Not needed: "), equation
        assert quoted(tests) or not quoted(code), equation
        for path in quoted(code):
            assert (PACKAGE / path).is_file(), path
        for name in quoted(tests):
            if "::" in name:
                path, test = name.split("::")
                assert f"def {test}(" in (ROOT / "tests" / path).read_text(encoding="utf-8"), name
            else:
                assert name in GROUPS


@pytest.mark.parametrize("paper", NUMBERS)
def test_an_equation_that_a_report_cites_is_listed_with_a_file_that_cites_it(paper):
    citing = {}
    for path in (PACKAGE / "design").rglob("*.py"):
        for arguments in re.findall(rf"{paper.upper()}\.eq\(([^()]*)\)", path.read_text(encoding="utf-8")):
            for number in re.findall(r"\b\d+[a-f]?\b", arguments):
                citing.setdefault(number, set()).add(path.relative_to(PACKAGE).as_posix())
    for equation, _, code, _ in rows(paper):
        for number in citing.keys() & numbers(equation):
            assert citing[number] & set(quoted(code)), number
