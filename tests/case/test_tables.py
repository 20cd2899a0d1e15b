import shutil

import pytest
from case_helpers import SECTION, force_rows, forces_of, overridden, refused, workbook
from hypothesis import given
from hypothesis import strategies as st

from liningcalc.case import limits
from liningcalc.trace.problems import Refusal

HEADER = "name,M (kN*m),N (kN)\n"
CLEAN = HEADER + "頂部,180.5,900\nside,-95,1250\n"
EXPECTED = [("頂部", 180.5e3, 900e3), ("side", -95e3, 1250e3)]
CELLS = [["name", "M (kN*m)", "N (kN)"], ["頂部", 180.5, 900], ["side", -95, 1250]]


def read(table, extra=""):
    return [(row.name, row.moment.si, row.thrust.si) for row in force_rows(table, extra)]


SAVED = {
    **{name: CLEAN.encode(name) for name in ("utf-8", "utf-8-sig", "cp932", "utf-16", "utf-16-be")},
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons": "sep=;\n" + CLEAN.replace(",", ";").replace("1250", "1,250"),
    "title and gaps": "断面力一覧, 2026\n,,\n\n" + CLEAN.replace("\n", "\n,,\n\u3000\n") + "※ 参考\n",
    "offset": "".join(f",{line},\n" for line in CLEAN.splitlines()),
    "trailing commas": HEADER + "頂部,180.5,900,\nside,-95,1250,\n",
    "capitals": CLEAN.replace(HEADER, "NAME , m [KN*M] , n (KN)\n"),
    "japanese": "位置,曲げモーメント Ｍ（ｋＮ・ｍ）,軸力（ｋＮ／ｍ）,備考\n"
    '頂部,１８０．５,９００,最大\nside,▲95,"1,250",\n',
    "unit row": "断面,曲げモーメント,軸力\n単位,(kN・m),kN\n頂部,180.5,900\nside,−95,1250\n",
    "units in cells": "N,name,M\n0.9 MN,頂部,180.5 kNm\n1250 kN/m,side,-95 kN*m/m\n",
    "no brackets": CLEAN.replace(HEADER, "name,M kNm,N_kN\n"),
    "xlsx": workbook([["表-1"], [], *CELLS]),
    "xlsx with a merged heading": workbook(
        [["名称", "M", "N"], [None, "kN・m", "kN"], *CELLS[1:]], lambda sheet: sheet.merge_cells("A1:A2")
    ),
    "xlsx with a sheet of notes": workbook(CELLS, lambda sheet: sheet.parent.create_sheet("notes", 0).append(["memo"])),
}


@pytest.mark.parametrize("form", SAVED)
def test_a_table_as_saved_gives_the_clean_result(form):
    assert read(SAVED[form]) == EXPECTED


TWO_SHEETS = workbook(CELLS, lambda sheet: sheet.parent.copy_worksheet(sheet))
REFUSED = {
    "decimal mark or a thousands separator. Write": "name;M (kN*m);N (kN)\na;180,5;900.5\n",
    "other numbers do not settle it": "name;M (kN*m);N (kN)\na;180;1.250\n",
    "no heading above it": HEADER + "a,180,1,250\n",
    "Put a number with a comma": "name,M (kN*m),N (kN),Q (kN)\na,180,1,250,\nb,1,2,\n",
    "has no unit": "name,M,N (kN)\na,1,2\n",
    "kN is not a unit of this": "name,M (kN),N (kN)\na,1,2\n",
    "disagree": HEADER + ",tf*m,kN\na,1,2\n",
    '"shaer" = "shear (kN)"': "name,M (kN*m),N (kN),shaer (kN)\na,1,2,3\n",
    "same thing as": "name,M (kN*m),N (kN),軸力 (kN)\na,1,2,3\n",
    "column is missing": "name,M (kN*m)\na,1\n",
    "also on line 2": HEADER + "a,1,2\na,3,4\n",
    "cell is empty": HEADER + "a,,2\n",
    "looks like a total": CLEAN + "合計,85.5,2150\n",
    "quotes do not pair": HEADER + '"a,1,2\nb,3,4\n',
    "no rows": HEADER,
    "No header row": "a,1,2\n",
    "limit of 2,000 rows": HEADER + "a,1,2\n" * (limits.FORCE_ROWS + 1),
    "no saved result": workbook([*CELLS, ["a", "=B2*2", 1]]),
    "Several sheets": TWO_SHEETS,
    "cannot be read as an xlsx": workbook(CELLS)[:900],
    "% is not a unit": workbook(CELLS, lambda sheet: setattr(sheet["B2"], "number_format", "0%")),
}


@pytest.mark.parametrize("reason", REFUSED)
def test_an_unclear_table_is_refused_with_the_cause(reason):
    assert reason in refused(read, REFUSED[reason])[0].describe()


def test_all_bad_cells_are_named_by_line_and_column():
    problems = refused(read, "title\n\n" + HEADER + "a,x,2\nb,1,2\nc,1,#REF!\n")
    assert [(problem.file, problem.key) for problem in problems] == [
        ("forces-check.csv:4", "M"),
        ("forces-check.csv:6", "N"),
    ]


def test_a_sheet_can_be_named_and_columns_left_unread():
    assert read(TWO_SHEETS, 'sheet = "Sheet Copy"') == EXPECTED
    assert read("name,θ (deg),M (kN*m),N (kN)\na,45,1,2\n", 'ignore_columns = ["θ"]') == [("a", 1e3, 2e3)]


def test_a_merged_stage_holds_for_all_its_rows(tmp_path):
    cells = [[*CELLS[0], "段階"], [*CELLS[1], "使用時"], CELLS[2], ["頂部", 1, 2]]
    (tmp_path / "forces.xlsx").write_bytes(workbook(cells, lambda sheet: sheet.merge_cells("D2:D3")))
    case = shutil.copy(SECTION, tmp_path)
    settings = {"forces.file": "forces.xlsx", "section.concrete.elastic_modulus": "28 GPa"}
    rows = overridden(case, settings).case.forces.rows
    assert [row.stage for row in rows] == ["service", "service", "completed"]
    assert [rows[0].moment.key, rows[2].moment.key] == ["forces.service.頂部.moment", "forces.頂部.moment"]


def test_another_programs_signs():
    theirs = HEADER + "頂部,-180.5,-900\nside,95,-1250\n"
    assert read(theirs, 'positive_moment = "outer-tension"\npositive_thrust = "tension"') == EXPECTED
    assert read(CLEAN, 'positive_thrust = "tension"')[0] == ("頂部", 180.5e3, -900e3)


@given(st.text('01,;."\n\t-▲m ', max_size=24))
def test_rows_are_read_whole_or_refused(body):
    try:
        forces = forces_of(HEADER + "first,1,2\n" + body)
    except Refusal:
        return
    assert forces.rows[0].name == "first"
    assert len(forces.rows) > 1 or forces.account.warnings or not any(c.isdigit() for c in body)
