import json
import math

import pytest

from liningcalc.trace.entries import Column
from liningcalc.trace.expression import choose
from liningcalc.trace.figure import Axis, Label, Line, Panel
from liningcalc.trace.problems import Refusal
from liningcalc.trace.storage import MalformedRecord, from_data, to_json
from liningcalc.trace.text import Catalogue, Text
from liningcalc.trace.units import UnitError

WHY = Text("理由", "Why")


def test_a_declared_unit_must_fit(sheet, typed):
    with pytest.raises(UnitError, match="area"):
        sheet.step("area", "A", typed("b", "2", "m") ** 2, "m")


def test_a_division_by_zero_stops_and_names_the_inputs(sheet, typed):
    gap = sheet.step("gap", "g", typed("a", "2", "m") - typed("b", "2000", "mm"), "m")
    with pytest.raises(Refusal, match=r"ratio: .*a, b"):
        sheet.step("ratio", "r", 1 / gap, "1/m")


@pytest.mark.parametrize(
    ("demand", "capacity", "verdict"),
    [
        ("16", "16000", "OK"),
        ("16.000001", "16000", "NG"),
        ("1", "0", "NG"),
        ("0", "0", "NG"),
        ("1", "-5", "NG"),
        ("-99", "5", "NG"),
    ],
)
def test_verdicts(sheet, typed, demand, capacity, verdict):
    check = sheet.check("stress", typed("s", demand, "N/mm2"), typed("f", capacity, "kN/m2"))
    assert check.verdict == sheet.calculation.record().verdict == verdict
    assert check.utilisation is not None or check.reason


def test_conversion_noise_does_not_fail_a_check(sheet, typed):
    demand = sheet.step("sum", "s", typed("a", "0.1", "m") + typed("b", "0.2", "m"), "m")
    assert sheet.check("length", demand, typed("limit", "300", "mm")).verdict == "OK"


def test_unlike_things_cannot_be_checked(sheet, typed):
    with pytest.raises(UnitError):
        sheet.check("bad", typed("M", "1", "kN*m"), typed("N", "2", "kN"))


def test_no_checks_is_not_ok(sheet):
    assert sheet.calculation.record().verdict == "no checks"
    assert sheet.check_not_made("shear", WHY).verdict == "not made"
    assert sheet.calculation.record().verdict == "no checks"


def test_the_summary_has_every_failure_and_each_governing_check(sheet, typed):
    limit = typed("limit", "10")
    for name, family, demand in (("a", "x", "5"), ("b", "x", "11"), ("c", "x", "12"), ("d", "y", "1"), ("e", "y", "2")):
        sheet.check(name, typed(name, demand), limit, family=family)
    sheet.failed_check("f", WHY, [limit], family="x")
    record = sheet.calculation.record()
    assert [check.id for check in record.summary] == ["check.b", "check.c", "check.f", "check.e"]
    assert record.governing.id == "check.f"


@pytest.mark.parametrize("ratio", [2e-6, -2e-6, math.nan])
def test_poor_evidence_gives_no_result(sheet, typed, ratio):
    with pytest.raises(Refusal, match="cannot be trusted"):
        sheet.solution("root", [typed("a", "1")]).evidence("residual", "r", ratio, 1e-6)


def test_nan_cannot_enter_the_record(sheet):
    with pytest.raises(Refusal):
        sheet.solution("root", []).result("x", "x", math.nan)
    with pytest.raises(ValueError, match="NaN"):
        sheet.table("table", [Column()], [[math.inf]])


def test_an_id_is_used_once(sheet):
    sheet.step("a", "a", 1)
    with pytest.raises(ValueError, match="taken"):
        sheet.step("a", "a", 2)


def test_users_text_is_never_markup(tmp_path):
    (tmp_path / "texts.toml").write_text('[texts]\nhello = ["$γ_c$ {name}", "$γ_c$ {name}"]', encoding="utf-8")
    text = Catalogue(tmp_path / "texts.py")("hello", name="⟦@x⟧ $y$ {z}")
    assert list(text.spans("en")) == [("symbol", "γ_c"), ("text", " 〚@x〛 $y$ {z}")]


@pytest.fixture
def stored(sheet, typed):
    h = typed("h", "400", "mm")
    step = sheet.step("k", "k", choose((h.number_in("m") <= 1, h / 3), otherwise=h), "m")
    check = sheet.check("depth", step, h)
    sheet.solution("root", [h]).result("x", "x", 0.1, "mm", scale=1)
    sheet.table("table", [Column(unit="m"), Column()], [[h, check], [1.5, 2 * h], [None, WHY]])
    sheet.figure("figure", Panel((Line(((0.0, 1.0), (2.0, 3.0))), Label((0.0, 0.0), WHY)), x=Axis(WHY)))
    return to_json(sheet.calculation.record())


def test_a_record_reads_back_to_the_same_bytes(stored):
    assert to_json(from_data(json.loads(stored))) == stored


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (b'"format":1', b'"format":2'),
        (b'"value":400.0', b'"value":"400"'),
        (b'"value":400.0', b'"value":NaN'),
        (b'["div"', b'["__import__"'),
        (b'["ref","input.h"]', b'["ref","root"]'),
        (b'"type":"line"', b'"type":"step"'),
        (b'"unit":"mm"', b'"unit":"furlong"'),
    ],
)
def test_a_damaged_record_is_refused(stored, old, new):
    assert old in stored
    with pytest.raises(MalformedRecord):
        from_data(json.loads(stored.replace(old, new, 1)))
