"""What the main sample's tables say."""

from pathlib import Path

import pytest

from liningcalc.case.load import load_case
from liningcalc.design.calculate import calculate
from liningcalc.trace.entries import Check, Table


@pytest.fixture(scope="module")
def record():
    return calculate(load_case(Path(__file__).parents[2] / "cases" / "sfrc-subway.toml"))


def test_each_printed_section_of_forces_has_forces(record):
    sections = [each for chapter in record.chapters for each in chapter.sections if "Forces and disp" in each.title.en]
    printed = [[record.entries[id] for id in each.entries if id not in record.unprinted] for each in sections]
    printed = list(filter(None, printed))
    assert len(printed) > 1
    for entries in printed:
        assert any(column.unit == "kN*m/m" for each in entries if isinstance(each, Table) for column in each.columns)


def test_the_table_of_ways_gives_a_check_of_no_stage_once(record):
    table = record.entries["ways.table"]
    checks = [cell for row in table.rows for cell in row if isinstance(cell, Check)]
    assert len(checks) == len({check.id for check in checks})
    assert table.columns[-1].heading.en == "All stages"
    assert [row[-1].family for row in table.rows if row[-1]] == ["buckling", "flotation"]
