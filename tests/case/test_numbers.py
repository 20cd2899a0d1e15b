import math
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from liningcalc.case.measures import Quantity
from liningcalc.case.mistakes import Mistake
from liningcalc.case.reading.dates import read_date
from liningcalc.case.reading.numbers import read_measure

G = 9.80665


@pytest.mark.parametrize(
    ("spellings", "si"),
    [
        (["30 N/mm2", "30N/mm²", "30 N/㎟", "３０　Ｎ／ｍｍ２", "30 N/mm^2", "30 MPa", "30 ㎫", "30 N/MM2"], 30e6),
        (["5 kN・m", "5 kNm", "5 kN·m", "5 kN m", "5 kN-m", "5 kN.m", "5 kN･m", "5 KN*M", "5e6 Nmm"], 5e3),
        (["1.7 tf/m3", "1.7 tf/㎥"], 1700 * G),
        (["2 kgf/cm2", "2 ㎏f/㎠"], 2e4 * G),
        (["200 gal", "200 Gal", "2 m/s2", "2 m/sec²"], 2),
        (["30°", "30 度", "30 deg", "30º"], math.pi / 6),
        (["1,200 mm", "１，２００ｍｍ", "1.2 m", "+1.2m", ".0012 km", "1.2×10³ mm", "1.2x10^3 mm"], 1.2),
        (["−5 m", "－5 m", "▲5 m", "△ 5 m", "-5. m", "-500×10⁻² m"], -5),
        (["3 kN*m/(rad*m)", "3 kN・m/rad/m"], 3e3),
    ],
)
def test_spellings(spellings, si):
    assert [read_measure(typed).si for typed in spellings] == pytest.approx([si] * len(spellings), rel=1e-12)


@pytest.mark.parametrize(
    ("typed", "usual", "reason"),
    [
        ("1,2 m", "m", "comma"),
        ("0,200 m", "m", "comma"),
        ("1.200,5 m", "m", "cannot be read"),
        ("1 200 mm", "m", "cannot be read"),
        ("10² mm", "m", "cannot be read"),
        ("9**9**9 mm", "m", "cannot be read"),
        ("1/2 m", "m", "cannot be read"),
        ("nan m", "m", "cannot be read"),
        ("1e999 m", "m", "too large"),
        ("1 m + 500 mm", "m", "not a known unit"),
        ("5 mN", "kN", "not a known unit"),
        ("5 ton", "kN", "force or a mass"),
        ("5 t", "kN", "mass"),
        ("2 kg/cm2", "kN/m2", "mass"),
        ("5 kN/m・m", "kN/m2", "under the slash"),
        ("5 kN", "kN*m/m", "not a unit of this"),
        ("30 %", "deg", "not a unit of this"),
        (400, "m", "no unit"),
        (30, "deg", "no unit"),
        (True, "", "One number"),
        ("0.5 m", "", "pure number"),
    ],
)
def test_what_is_ambiguous_is_refused_with_the_reason(typed, usual, reason):
    with pytest.raises(Mistake, match=reason):
        Quantity(usual).read(typed)


def test_digits_stay_as_typed():
    assert [read_measure(t).text for t in ("0.50 m", "1,200.0 m", "3.27e4 m", "-0 m")] == [
        "0.50",
        "1200.0",
        "3.27e4",
        "0",
    ]
    assert Quantity("").read("12.5 %").text == "0.125"


@given(st.decimals(-(10**9), 10**9, places=3), st.booleans())
def test_a_formatted_number_reads_back(number, wide):
    typed = f"{number:,f} mm"
    if wide:
        typed = "".join("\u3000" if c == " " else "▲" if c == "-" else chr(ord(c) + 0xFEE0) for c in typed)
    assert read_measure(typed).value == float(number)


@given(st.text("0123456789.,-+e×^*/() ²⁻mNkft％", max_size=12))
def test_any_text_is_a_finite_number_or_a_mistake(typed):
    try:
        measure = read_measure(typed)
    except Mistake:
        return
    assert math.isfinite(measure.si)


@pytest.mark.parametrize(
    "typed",
    [
        "2026-12-21",
        "2026/12/21",
        "2026.12.21",
        "２０２６年１２月２１日",
        "令和8年12月21日",
        "R8.12.21",
        "㋿8年12月21日",
    ],
)
def test_dates(typed):
    assert read_date(typed) == date(2026, 12, 21)


def test_the_first_year_of_an_era():
    assert read_date("令和元年5月1日") == date(2019, 5, 1)


@pytest.mark.parametrize("typed", ["01/02/2026", "26/12/21", "2026-02-30", "令和元年4月30日", "平成32年1月1日"])
def test_unclear_or_impossible_dates(typed):
    with pytest.raises(Mistake):
        read_date(typed)
