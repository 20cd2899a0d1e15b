"""Tables of forces as frame programs, scripts and people save them."""

import io
import re
import zipfile

import pytest
import xlsxwriter
from calculator import assert_every_line_reproduces
from case_helpers import SECTION, SUBWAY, forces_of, from_bytes, refused, workbook

from liningcalc.case.load import load_case, load_origin
from liningcalc.cli.app import run
from liningcalc.design.calculate import calculate
from liningcalc.study.route_table import RouteTable
from liningcalc.trace.origin import Attachment, Origin

HEADER = "name,M (kN*m),N (kN)\n"
BODY = "crown,60.5,600\nside,-300,1250\n"
CELLS = [["name", "M (kN*m)", "N (kN)"], ["crown", 60.5, 600], ["side", -300, 1250]]
EXPECTED = [("crown", 60.5, 600), ("side", -300, 1250)]
SIGNS = 'positive_thrust = "tension"\n'


def read(table, extra=""):
    return [(r.name, round(r.moment.si / 1e3, 6), round(r.thrust.si / 1e3, 6)) for r in forces_of(table, extra).rows]


def scripted(rows, formats=None):
    """A workbook from XlsxWriter, which shares its strings and stores 0 for every formula."""
    saved = io.BytesIO()
    with xlsxwriter.Workbook(saved) as book:
        sheet = book.add_worksheet()
        for at, row in enumerate(rows):
            for index, cell in enumerate(row):
                code = (formats or {}).get((at, index))
                sheet.write(at, index, cell, code and book.add_format({"num_format": code}))
    return saved.getvalue()


def edited(content, *changes):
    saved = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(saved, "w") as new:
        parts = {name: old.read(name).decode() for name in old.namelist()}
        for pattern, replacement in changes:
            assert any(re.search(pattern, part) for part in parts.values())
            parts = {name: re.sub(pattern, replacement, part) for name, part in parts.items()}
        for name, part in parts.items():
            new.writestr(name, part)
    return saved.getvalue()


def merged(rows, *ranges):
    return workbook(rows, lambda sheet: [sheet.merge_cells(cells) for cells in ranges])


SAVED = {
    "two tables": "低水位\n位置,M (kN・m),N (kN)\ncrown,60.5,600\n\n"
    "高水位\nN (MN),位置,M (kN・m),Q (kN)\n1.25,side,-300,0\n",
    "two tables in a workbook": workbook([["low"], *CELLS[:2], [], ["high"], [*CELLS[0], "Q (kN)"], [*CELLS[2], 0]]),
    "repeated header": "name,M,N\n,kN*m,kN\ncrown,60.5,600\nname,M,N\n,kN*m,kN\nside,-300,1250\n",
    "remarks in headings": "name,M (design) (kN*m),軸力 (N) [kN] (圧縮が正)\n" + BODY,
    "name, symbol and unit": "位置,曲げモーメント,軸力\n,M,N\n,(kN・m),(kN)\n" + BODY,
    "the same, merged": merged(
        [["位置", "曲げモーメント", "軸力"], [None, "M", "N"], [None, "kN・m", "kN"], *CELLS[1:]], "A1:A3"
    ),
    "two levels": "位置,断面力,\n,M (kN・m),N (kN)\n" + BODY,
    "merged across": merged(
        [["表-1"], ["位置", "断面力"], [None, *CELLS[0][1:]], *CELLS[1:]], "A1:C1", "B2:C2", "A2:A3"
    ),
    "two languages": "位置,曲げモーメント,軸力\nLage,Biegung,Normalkraft\n-,kNm,kN\n" + BODY,
    "units with spaces": "name,M kN m,N / kN\n" + BODY,
    "footnotes": HEADER + BODY + "注1) 軸力は圧縮が正\nNote: loads factored by 1.2, as agreed\n",
    "decimal commas": "name;M (kN*m);N (kN)\ncrown;60,5;600\nside;-300;1.250\n",
    "decimal commas between tabs": "name\tM (kN*m)\tN (kN)\ncrown\t60,50\t600,000\nside\t-300\t1 250,0\n",
    "decimal commas in quotes": HEADER + 'crown,"60,5",600\nside,-300,1250\n',
    "decimal commas as text": workbook([CELLS[0], ["crown", "60,5", 600], CELLS[2]]),
    "windows-1252": ("Schnittgrößen – Ring\nname,M (kN·m),N (kN)\n" + BODY).encode("cp1252"),
    "windows-1252, one sign": ("name,M (kN·m),N (kN)\n" + BODY).encode("cp1252"),
    "half-width dot": ("name,M (kN･m),N (kN)\n" + BODY).encode("cp932"),
    "ditto marks": 'name,M (kN*m),N (kN),notes\ncrown,60.5,600,"\nside,-300,1250,"\n',
    "a note on two lines": 'name,M (kN*m),N (kN),notes\ncrown,60.5,600,"high, then\nlow, water"\nside,-300,1250,\n',
    "index column": ",name,M (kN*m),N (kN)\n0,crown,60.5,600\n1,side,-300,1250\n",
    "names with no heading": ",M (kN*m),N (kN)\n" + BODY,
    "header as a comment": "# " + HEADER + BODY,
    "an old header as a comment": "# name,M (tf*m),N (tf)\n" + HEADER + BODY,
    "NUL padding": (HEADER + BODY).encode() + bytes(61),
    "NUL padding in UTF-16": (HEADER + BODY).encode("utf-16") + bytes(64),
    "rows out of order": edited(scripted(CELLS), (r'(<row r="2".*?</row>)(<row r="3".*?</row>)', r"\2\1")),
    "strict": edited(
        scripted(CELLS),
        ("schemas.openxmlformats.org/spreadsheetml/2006", "purl.oclc.org/ooxml/spreadsheetml"),
        ("schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml/officeDocument"),
    ),
    "escaped line break": scripted([["name", "M\r\n(kN*m)", "N\r\n(kN)"], *CELLS[1:]]),
    "an instrument's styles": edited(scripted(CELLS), ("</fills>", "<fill/></fills>")),
    "phonetic guides": edited(scripted(CELLS), ("<t>side</t>", '<t>side</t><rPh sb="0" eb="1"><t>ソク</t></rPh>')),
    "a calculated formula": edited(scripted([*CELLS[:2], ["side", "=-150*2", 1250]]), ("</f><v>0<", "</f><v>-300<")),
    "a formula in the notes": scripted([[*CELLS[0], "notes"], [*CELLS[1], "=1+1"], CELLS[2]]),
    "a format with the heading's unit": scripted(CELLS, {(1, 2): '#,##0.0" kN";"▲"#,##0.0" kN"'}),
}


@pytest.mark.parametrize("form", SAVED)
def test_the_clean_result_with_no_warning(form):
    assert read(SAVED[form]) == EXPECTED
    assert not forces_of(SAVED[form]).account.warnings


WARNED = {
    "formatted": scripted(
        [CELLS[0], ["crown", 60.5, 600_000], ["side", -0.3, 1250]], {(1, 2): "0,", (2, 1): '0.0" MN・m"'}
    ),
    "doubtful_rows": HEADER + "crown,60.5,600\nhaunch,,\nside,-300,1250\n",
    "says_tension": HEADER + BODY + "注) 軸力は引張を正とする\n",
    "says_ring": "断面力（1リング当たり）\n" + HEADER + BODY,
    "stage_in_title": "使用時\n" + HEADER + BODY,
}


@pytest.mark.parametrize("warning", WARNED)
def test_the_clean_result_with_a_warning(warning):
    assert read(WARNED[warning]) == EXPECTED
    assert list(forces_of(WARNED[warning]).account.warnings) == [warning]


def test_a_comma_that_nothing_explains_is_warned_of_until_the_case_says():
    table = "name\tM (kN*m)\tN (kN)\na\t180,500\t900,125\n"
    assert "guessed_comma" in forces_of(table).account.warnings
    assert read(table, 'decimal_mark = ","') == [("a", 180.5, 900.125)]


REFUSED = {
    "formula in cell B3": scripted([*CELLS[:2], ["side", "=1.2*250", 1250]]),
    "Cell A3 holds the error #REF!": workbook([*CELLS[:2], ["#REF!", 1, 2]]),
    "Cell C2 holds the error #DIV/0!": HEADER + "a,1,#DIV/0!\n",
    "Cell A4 holds the error": HEADER + BODY + "#N/A,,\n",
    "“kip” is not a known unit": scripted(CELLS, {(1, 2): '0" kip"'}),
    "disagree": "name,M (×1000) (kN*m),N (kN)\n" + BODY,
    "A quote on line 2": 'name,M (kN*m),N (kN),notes\na,1,2,"see\nb,300,4,below"\n',
    "Another table begins on line 1": "Lage,Biegung,Druck\nFirst,300,600\n\n" + HEADER + BODY,
    "for one ring": "name,M (kN*m/ring),N (kN/ring)\n" + BODY,
    "hidden sheets are Sheet": edited(workbook(CELLS), ('state="visible"', 'state="hidden"')),
    "cannot be read as an xlsx": edited(scripted(CELLS), ("<sst ", '<!DOCTYPE sst [<!ENTITY a "b">]><sst ')),
    "“1.250” could be": workbook([CELLS[0], ["a", "60,5", "1.250"]]),
    "cell is empty": HEADER + BODY + "haunch,5,\n",
}


@pytest.mark.parametrize("reason", REFUSED)
def test_refused_with_the_cause(reason):
    assert reason in " ".join(problem.describe() for problem in refused(read, REFUSED[reason]))


def test_a_hidden_sheet_is_read_by_name():
    assert read(REFUSED["hidden sheets are Sheet"], 'sheet = "Sheet"') == EXPECTED


def test_a_value_merged_across_columns_fills_them():
    assert read(merged([CELLS[0], ["a", 5]], "B2:C2")) == [("a", 5, 5)]


def test_like_names_take_their_tables_titles():
    table = f"low water\n{HEADER}crown,1,2\n\nhigh water\n{HEADER}crown,3,4\n"
    assert read(table) == [("low water crown", 1, 2), ("high water crown", 3, 4)]


def test_a_load_case_written_once():
    table = "荷重ケース,位置,M (kNm),N (kN)\n低水位,頂部,1,2\n,側部,3,4\n高水位,頂部,5,6\n"
    assert read(table) == [("低水位 頂部", 1, 2), ("低水位 側部", 3, 4), ("高水位 頂部", 5, 6)]


def section_case(table, keys="", case=None):
    text = case or SECTION.read_text(encoding="utf-8").replace('"30 N/mm2"', '"30 N/mm2", elastic_modulus = "28 GPa"')
    files = Attachment("case.toml", (text + keys).encode()), Attachment("forces-check.csv", table.encode())
    return load_origin(Origin(files))


@pytest.mark.parametrize(
    ("cells", "stages", "warnings"),
    [
        (["使用時", "", "完成時", ""], "sscc", []),
        (["使用時", "〃", "完成時", "同上"], "sscc", []),
        (["service", "", "", ""], "ssss", ["stage_filled"]),
        (["", "service", "", "service"], "cscs", ["stage_blank"]),
    ],
)
def test_a_stage_written_once(cells, stages, warnings):
    forces = section_case("stage," + HEADER + "".join(f"{c},p{n},1,2\n" for n, c in enumerate(cells))).case.forces
    assert "".join(row.stage[0] for row in forces.rows) == stages and list(forces.account.warnings) == warnings


@pytest.mark.parametrize(
    "table",
    [f"完成時\n{HEADER}a,1,2\n使用時の断面力\n{HEADER}a,3,4\n", f"{HEADER}【完成時】,,\na,1,2\n【使用時】,,\na,3,4\n"],
)
def test_a_stage_in_the_title_of_each_block(table):
    forces = section_case(table).case.forces
    assert [(row.name, row.stage) for row in forces.rows] == [("a", "completed"), ("a", "service")]
    assert not forces.account.warnings


EXPORTS = {
    "SAP2000": (
        "TABLE:  Element Forces - Frames\nFrame,Station,OutputCase,CaseType,P,V2,V3,T,M2,M3,FrameElem,ElemStation\n"
        "Text,m,Text,Text,KN,KN,KN,KN-m,KN-m,KN-m,Text,m\n"
        "1,0,U1,Combination,-900,10,0,0,0,180,1-1,0\n1,0.5,U1,Combination,-905,12,0,0,0,-170,1-1,0.5\n",
        ["1 0 U1", "1 0.5 U1"],
    ),
    "midas": (
        "Elem\tLoad\tPart\tAxial (kN)\tShear-y (kN)\tShear-z (kN)\tTorsion (kN*m)\tMoment-y (kN*m)\tMoment-z (kN*m)\n"
        "1\tU1\tI[1]\t-900\t0\t10\t0\t180\t0\n1\tU1\tJ[2]\t-905\t0\t12\t0\t-170\t0\n",
        ["1 U1 I[1]", "1 U1 J[2]"],
    ),
    "PLAXIS": (
        "Structural element\tNode\tLocal number\tX [m]\tY [m]\tN [kN/m]\tN_min [kN/m]\tN_max [kN/m]\tQ [kN/m]"
        "\tM [kN m/m]\tM_max [kN m/m]\nPlate\\_1\t7\t5\t0,000\t3,500"
        "\t-900,000\t-900,000\t0,000\t10,000\t180,000\t180,000\n"
        "\t7\t1\t0,000\t3,500\t-905,000\t-905,000\t0,000\t12,000\t-170,000\t0,000\n",
        ["Plate\\_1 7 (2)", "Plate\\_1 7 (3)"],
    ),
}


@pytest.mark.parametrize("program", EXPORTS)
def test_the_key_that_the_message_offers_reads_a_programs_export(program):
    table, names = EXPORTS[program]
    key = re.search(r"columns = \{.*\}", refused(read, table)[0].remedy.en)[0]
    assert refused(read, table, key)[0].key == "forces.positive_thrust"
    rows = forces_of(table, SIGNS + key).rows
    assert [row.name for row in rows] == names
    assert [(r.moment.si, r.thrust.si, r.shear.si) for r in rows] == [(180e3, 900e3, 10e3), (-170e3, 905e3, 12e3)]


def test_columns_gives_units_and_is_held_to_the_table():
    key = SIGNS + 'columns = { "Ort" = "name", "Biegung" = "moment (tf*m)", "Zug" = "N (MN)" }'
    assert read("Ort,Biegung,Zug\na,10,-2\n", key) == [("a", 98.0665, 2000)]
    assert "disagree" in refused(read, "Ort,Biegung (kNm),Zug\na,10,-2\n", key)[0].describe()
    assert "no heading “Zug”" in refused(read, "Ort,Biegung,N (kN)\na,10,-2\n", key)[0].describe()
    assert "no column of this table" in refused(read, HEADER + BODY, SIGNS + 'columns = { M = "torque" }')[0].describe()


def test_a_moment_about_the_other_axis_is_not_ignored_in_silence():
    key = SIGNS + 'columns = { M2 = "ignore", M3 = "moment" }'
    assert "greater_moment" in forces_of("name,N (kN),M2 (kN-m),M3 (kN-m)\na,-900,180,0\n", key).account.warnings


RING = """format = 1
kind = "section"
project = { title = "t" }
[section]
type = "rc"
design = "allowable"
thickness = "250 mm"
width = "750 mm"
concrete = { strength = "42 N/mm2" }
rebar_grade = "SD345"
inner_bars = { bars = "6-D16", centre_cover = "45 mm" }
outer_bars = { bars = "6-D16", centre_cover = "45 mm" }
[forces]
file = "forces-check.csv"
"""


def test_forces_for_one_ring():
    whole, per_metre = HEADER + "a,72,240\n", "name,M (kN*m/m),N (kN/m)\na,96,320\n"
    divided, typed, unsaid = (
        calculate(section_case(*given, case=RING)) for given in ((whole, 'width = "750 mm"'), (per_metre,), (whole,))
    )
    assert divided.governing.utilisation == pytest.approx(typed.governing.utilisation) and divided.verdict == "NG"
    assert not divided.warnings and [note.id for note in unsaid.warnings] == ["forces.per_metre_warning"]
    assert_every_line_reproduces(divided)
    assert "already" in refused(section_case, per_metre, 'width = "750 mm"', RING)[0].describe()


def test_a_long_table_prints_only_its_worst_checks():
    record = calculate(section_case(HEADER + "".join(f"p{n},{n % 97},900\n" for n in range(201))))
    listed = [row[2].value for row in record.entries["forces.table"].rows]
    assert len(listed) == 60 and min(listed) == 67 and len({c.context for c in record.checks}) >= 201
    table = next(entry for id, entry in record.entries.items() if id.endswith("capacity.table"))
    assert len(table.rows) == 30 and table.rows[0][-1] is record.governing


def test_the_command_says_what_it_read(tmp_path, capsys):
    (tmp_path / "data").mkdir()
    (tmp_path / "data" / "test.xlsx").write_bytes(SAVED["two tables in a workbook"])
    case = SECTION.read_text(encoding="utf-8").replace("forces-check.csv", r"data\test.xlsx")
    (tmp_path / "case.toml").write_text(case, encoding="utf-8")
    assert run(["check", str(tmp_path / "case.toml"), "--lang", "en"]) == 1
    said = capsys.readouterr().out
    for words in ("sheet “Sheet”, rows 3, 7", "B “M” as the moment (kN·m)", "thrust is compression", "row 5 “high”"):
        assert words in said


@pytest.mark.parametrize(
    "typed",
    [
        "concrete = { strength = ‘30 N/mm2’、 elastic_modulus = “28 GPa” }",
        'concrete = { strength = "30 N/mm2”, elastic_modulus = "28 GPa” }',
        "concrete = ｛ strength ＝ ’30 N/mm2’， elastic_modulus = „28 GPa“ ｝",
    ],
)
def test_a_word_processors_punctuation(typed):
    case = re.sub(r"(?m)^concrete = .*", typed, SUBWAY.read_text(encoding="utf-8"))
    assert from_bytes(case).case.lining.concrete.elastic_modulus.si == 28e9


@pytest.mark.parametrize("path", [r'"new\table.csv"', r'".\new\\table.csv"', r"“new\table.csv”", '"new¥table.csv"'])
def test_a_windows_path(tmp_path, path):
    (tmp_path / "new").mkdir()
    (tmp_path / "new" / "table.csv").write_text(HEADER + BODY, encoding="utf-8")
    case = SECTION.read_text(encoding="utf-8").replace('"forces-check.csv"', path)
    (tmp_path / "case.toml").write_text(case, encoding="utf-8")
    assert len(load_case(tmp_path / "case.toml").case.forces.rows) == 2


ROUTES = {
    "two tables": (
        "上り線\n断面名,土被り (m)\nU,20.5\n\n下り線\n断面名,距離程 (m),土被り (m)\nD,100,6\n注) 暫定\n",
        "",
    ),
    "decimal commas": ("name;ground.cover (m)\nU;20,5\nD;6\n", ""),
    "index and three rows": (",断面名,土被り\n,,H\n,,(m)\n0,U,20.5\n1,D,6\n", ""),
    "a format's unit": (scripted([["name", "土被り (m)"], ["U", 20.5], ["D", 600]], {(2, 1): '0"cm"'}), ""),
    "columns": (
        "Ort,Tiefe,Geologie\nU,20.5,x\nD,6,y\n",
        '{ Ort = "name", Tiefe = "ground.cover (m)", Geologie = "ignore" }',
    ),
}


@pytest.mark.parametrize("form", ROUTES)
def test_a_route_is_read_by_the_same_rules(form):
    table, columns = ROUTES[form]
    loaded = from_bytes(SUBWAY.read_text(encoding="utf-8") + (columns and f"[route]\ncolumns = {columns}\n"))
    route = RouteTable(loaded, Attachment("route", table.encode() if isinstance(table, str) else table))
    found = [(each.name, each.overrides[1].value.replace("600 cm", "6 m"), each.problems) for each in route]
    assert found == [("U", "20.5 m", ()), ("D", "6 m", ())]


def test_a_routes_formula_with_no_result_fails_its_row():
    table = scripted([["name", "土被り (m)"], ["U", "=3*2"]])
    (section,) = RouteTable(load_case(SUBWAY), Attachment("route", table))
    assert "formula in cell B2" in section.problems[0].describe()


def test_a_section_with_no_numbers_is_not_taken_for_a_heading():
    table = "name,ground.vertical_pressure\nA,loosening\nname,ground.vertical_pressure\nB,overburden\n"
    assert [each.name for each in RouteTable(load_case(SUBWAY), Attachment("route", table.encode()))] == ["A", "B"]
