import pytest
from case_helpers import ITA, SECTION, SUBWAY, from_bytes, overridden, refused

from liningcalc.case import limits
from liningcalc.case.load import load_case, load_origin
from liningcalc.trace.measure import Measure
from liningcalc.trace.origin import Origin
from liningcalc.trace.text import Text

TEXT = SUBWAY.read_text(encoding="utf-8")


def test_measures_know_their_key_their_digits_and_whether_they_were_typed():
    case = from_bytes(TEXT.replace("0.45", "0.450")).case
    assert case.ground.layers[1].thickness == Measure("9", "m", "ground.layers.2.thickness")
    assert case.ground.lateral_coefficient == Measure("0.450", "", "ground.lateral_coefficient")
    assert case.ground.water_tables["low"] == Measure("9", "m", "ground.water_table.low")
    assert case.factors.stripping.self_weight == Measure("1.05", "", "factors.stripping.self_weight", is_default=True)
    assert load_case(ITA).case.loads.horizontal[1].key == "loads.horizontal.2"


def test_every_mistake_is_reported_at_once_with_its_key():
    text = (
        TEXT.replace('thickness = "400 mm"', 'thicknes = "400 mm"')
        .replace('"30 N/mm2"', '"30 kN/m2"')
        .replace('cover = "20 m"', 'cover = "40 m"')
        .replace('"10 kN/m2"', "10")
        .replace('"9 m" }', '"9,5 m" }')
        .replace('"springs"', '"spring"')
        .replace('"8 kN/m3"', '"18 kN/m3"')
    )
    problems = {problem.key: problem.describe() for problem in refused(from_bytes, text)}
    expected = {
        "lining.thicknes": "Did you mean thickness?",
        "lining.concrete.strength": "slip in the unit",
        "ground.surcharge": "no unit",
        "ground.water_table.low": "comma",
        "ground.layers.1.submerged_unit_weight": "not below the total",
        "ground.layers": "above the invert at 47 m",
        "analysis.method": '"springs"',
    }
    assert problems.keys() == expected.keys()
    assert all(words in problems[key] for key, words in expected.items())


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("lining.thickness", "3.5 m"),
        ("lining.thickness", "400 m"),
        ("lining.thickness", "0.4 mm"),
        ("lining.outer_diameter", "7 mm"),
        ("lining.concrete.elastic_modulus", "28 N/mm2"),
        ("lining.concrete.strength", "120 N/mm2"),
        ("ground.layers.1.unit_weight", "1.7 kN/m3"),
        ("ground.layers.1.friction_angle", "25 rad"),
        ("ground.layers.4.thickness", "1 m"),
        ("ground.cover.high", "1 m"),
        ("analysis.active_ratio", "1.5"),
        ("analysis.ground_modulus", "50 MPa"),
        ("lining.beam_test", "150 mm"),
        ("project.title", "a\x1b[2Jb"),
    ],
)
def test_one_bad_value_gives_one_problem_at_its_key(key, value):
    (problem,) = refused(overridden, SUBWAY, {key: value})
    assert problem.key == key
    assert "\x1b" not in problem.describe()


def test_layers_that_end_exactly_at_the_invert_will_do():
    assert overridden(SUBWAY, {"ground.cover": "26000 mm"}).case.ground.cover.si == 26


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp932", "utf-16", "utf-16-le", "utf-16-be"])
def test_encodings_and_line_ends(encoding, line_end):
    assert from_bytes(TEXT.replace("\n", line_end).encode(encoding)).case == load_case(SUBWAY).case


@pytest.mark.parametrize(
    ("clean", "typed"),
    [
        ("lateral_coefficient = 0.45", "\u3000lateral_coefficient\u3000＝\u3000０．４５\u3000＃ 側方土圧係数"),
        ('cover = "20 m"', "cover = “２０ｍ”"),
        ("2026-12-21", "2026/12/21"),
        ("2026-12-21", "令和8年12月21日"),
        ("2026-12-21", '"令和８年１２月２１日"'),
        ("埋土", "埋⼟"),
    ],
)
def test_typing_habits(clean, typed):
    assert from_bytes(TEXT.replace(clean, typed)).case == load_case(SUBWAY).case


def test_mending_the_syntax_leaves_text_alone():
    text = TEXT.replace("2026-12-21", "2026/12/21").replace('"SAMPLE-001"', '"第１号＝“案”＃２"')
    assert from_bytes(text).project.number == "第１号＝“案”＃２"


def test_a_title_may_be_one_string():
    assert overridden(ITA, {"project.title": "A線 ⟦x⟧"}).project.title == Text("A線 〚x〛", "A線 〚x〛")


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (TEXT.replace('"400 mm"', "400 mm"), "Line 14 is not valid TOML"),
        (TEXT + "active_ratio = 1\n", "repeats a key"),
        ("a = " + "[" * 5000, "not valid TOML"),
        ("", "what kind of case"),
        ('kind = "../x"', "not a kind of case"),
        ("kind = [1]", "not a kind of case"),
        (TEXT.encode("euc_jp"), "not text in UTF-8"),
        ("#" * (limits.CASE_BYTES + 1), "over the limit"),
    ],
    ids=lambda value: value if len(value) < 30 else "",
)
def test_unreadable_files(content, reason):
    assert reason in refused(from_bytes, content)[0].describe()


def test_too_many_layers():
    layer = '[[ground.layers]]\nthickness = "1 m"\nunit_weight = "18 kN/m3"\n'
    (problem,) = refused(from_bytes, TEXT + layer * limits.LAYERS)
    assert (problem.key, str(limits.LAYERS) in problem.cause.en) == ("ground.layers", True)


def test_overrides_leave_the_next_load_alone_and_change_the_hash():
    changed, plain = overridden(SUBWAY, {"ground.layers.2.thickness": "10 m"}), load_case(SUBWAY)
    assert (changed.case.ground.layers[1].thickness.si, plain.case.ground.layers[1].thickness.si) == (10, 9)
    assert changed.origin.digest != plain.origin.digest
    assert load_origin(changed.origin).case == changed.case


def test_an_origin_is_read_without_the_disk(monkeypatch):
    loaded = load_case(SECTION)
    assert [file.name for file in loaded.origin.files] == ["forces-check.toml", "forces-check.csv"]
    monkeypatch.chdir(SECTION.parent)
    assert load_origin(loaded.origin).case.forces.rows == loaded.case.forces.rows
    assert "not attached" in refused(load_origin, Origin(loaded.origin.files[:1]))[0].describe()


@pytest.mark.parametrize(
    ("name", "reason"), [("none.csv", "no such file"), (".", "not an ordinary file"), ("C:\\a.csv", "absolute path")]
)
def test_data_files_that_cannot_be_had(name, reason):
    (problem,) = refused(overridden, SECTION, {"forces.file": name})
    assert problem.key == "forces.file" and reason in problem.describe()
