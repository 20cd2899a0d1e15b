"""The readers of quantities, case files, tables and records, on text and bytes that nobody meant to write.

Whatever comes in is read, or refused with a reason. FUZZ_SCALE=20 tries twenty times as many examples.
"""

import datetime
import io
import json
import math
import os
import zipfile
from contextlib import suppress
from functools import cache
from pathlib import Path

import pytest
from case_helpers import force_rows, from_bytes, workbook
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from robustness import members
from robustness.drafts import draft_of

from liningcalc.case.load import load_case, load_origin
from liningcalc.case.mistakes import Mistake
from liningcalc.case.reading.numbers import read_measure
from liningcalc.cli.messages import say_lines
from liningcalc.design.calculate import calculate
from liningcalc.review import changes
from liningcalc.review.diff import compare
from liningcalc.review.explain import explain
from liningcalc.review.loading import Document, open_document
from liningcalc.review.outline import outline
from liningcalc.review.verify import as_json, describe, verify
from liningcalc.study.route_table import RouteTable
from liningcalc.trace.origin import Attachment, Origin
from liningcalc.trace.problems import Refusal
from liningcalc.trace.storage import to_json

CASES = Path(__file__).parents[2] / "cases"
SAMPLES = [path.read_bytes() for path in sorted(CASES.glob("*.toml"))]
PIECES = [
    *"0123456789.,;-+eE\"'=[]{}()#/*^ \t\r\n\0",
    *(
        "nan",
        "inf",
        "1e999",
        "1e-999",
        "9" * 40,
        "true",
        "kN",
        "m",
        "%",
        "²",
        "▲",
        "１",
        "٣",
        "①",
        "½",
        "\ufeff",
        "天端",
    ),
]


def examples(count):
    scale = int(os.environ.get("FUZZ_SCALE", "1"))
    return settings(max_examples=count * scale, suppress_health_check=list(HealthCheck))


@st.composite
def damaged(draw, content):
    """With a few places cut out, doubled or typed over."""
    random = draw(st.randoms(use_true_random=True))
    for _ in range(random.randint(1, 3)):
        start = random.randrange(len(content) + 1)
        end = start + random.choice([0, 1, 1, 2, 5, 40])
        piece = random.choice([b"", content[start:end] * 2, random.randbytes(1), *[random.choice(PIECES).encode()] * 4])
        content = content[:start] + piece + content[end:]
    return content


def read_or_refused(read, *arguments):
    try:
        return read(*arguments)
    except Refusal as refusal:
        assert refusal.problems
        for problem in refusal.problems:
            assert problem.cause.en and problem.remedy.en and problem.describe("ja").encode()
        return None


FORCES = {"N": 1, "kN": 1e3, "ｋＮ": 1e3, "KN": 1e3, "MN": 1e6, "kgf": 9.80665, "tf": 9806.65}
LENGTHS = {"mm": 1e-3, "㎜": 1e-3, "cm": 1e-2, "m": 1, "ｍ": 1}


@examples(150)
@given(
    st.decimals(-9999, 9999, places=2),
    st.sampled_from([("", 1), ("e3", 1e3), ("E-2", 1e-2), ("×10^4", 1e4), (" × 10⁻³", 1e-3)]),
    st.sampled_from(sorted(FORCES)),
    st.sampled_from([("*", 1), ("・", 1), ("·", 1), ("/", -1), (" / ", -1), ("／", -1)]),
    st.sampled_from(sorted(LENGTHS)),
    st.sampled_from([("", 1), ("2", 2), ("²", 2), ("^2", 2), ("3", 3), ("³", 3)]),
)
def test_a_quantity_is_the_product_of_its_parts(number, exponent, force, operator, length, power):
    measure = read_measure(f"{number}{exponent[0]} {force}{operator[0]}{length}{power[0]}")
    size = FORCES[force] * LENGTHS[length] ** (operator[1] * power[1])
    assert measure.si == pytest.approx(float(number) * exponent[1] * size, rel=1e-12, abs=0)


@examples(300)
@given(st.lists(st.sampled_from(PIECES) | st.characters(), max_size=6).map("".join), st.sampled_from(["", "1", "1 kN"]))
def test_any_script_gives_a_finite_quantity_that_reads_back_or_a_mistake(text, start):
    with suppress(Mistake):
        measure = read_measure(start + text)
        assert math.isfinite(measure.si)
        assert read_measure(str(measure)).si == measure.si


@examples(200)
@given(st.sampled_from(SAMPLES).flatmap(damaged))
def test_a_damaged_case_file(content):
    read_or_refused(from_bytes, content)


@examples(150)
@given(damaged((CASES / "rc-section.csv").read_bytes().replace(b"service", b"completed", 1)[:150].rpartition(b"\n")[0]))
def test_a_damaged_force_table(content):
    for row in read_or_refused(force_rows, content) or ():
        assert math.isfinite(row.moment.si) and math.isfinite(row.thrust.si)


CELLS = st.one_of(
    st.none(),
    st.booleans(),
    st.floats(allow_nan=False),
    st.datetimes(datetime.datetime(1900, 3, 1)),
    st.timedeltas(datetime.timedelta(0), datetime.timedelta(400)),
    st.sampled_from(["=1+1", "#DIV/0!", "name", "M (kN*m)", "N (kN)", " ", "1,200", "▲5"]),
)
TABLE = [["name", "M (kN*m)", "N (kN)"], ["crown", 180, 900], ["side", -95.5, 1250]]


@examples(25)
@given(st.dictionaries(st.tuples(st.integers(1, 4), st.integers(1, 4)), CELLS, max_size=3))
def test_a_workbook_with_any_cells(cells):
    content = workbook(TABLE, lambda sheet: [setattr(sheet.cell(*at), "value", cell) for at, cell in cells.items()])
    for row in read_or_refused(force_rows, content) or ():
        assert math.isfinite(row.moment.si) and math.isfinite(row.thrust.si)


@cache
def workbook_parts():
    with zipfile.ZipFile(io.BytesIO(workbook(TABLE))) as book:
        return {name: book.read(name) for name in book.namelist() if "theme" not in name and "docProps" not in name}


@examples(50)
@given(st.data())
def test_a_damaged_workbook(data):
    spoilt, saved = data.draw(st.sampled_from(["the archive", *workbook_parts()])), io.BytesIO()
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as book:
        for name, part in workbook_parts().items():
            book.writestr(name, data.draw(damaged(part)) if name == spoilt else part)
    read_or_refused(force_rows, data.draw(damaged(saved.getvalue())) if spoilt == "the archive" else saved.getvalue())


CURVE_CASE = b"""format = 1
kind = "beam-test"
project = { title = "T" }
concrete = { strength = "30 N/mm2" }
beam_test = { width = "150 mm", height = "150 mm", span = "450 mm", characteristic = "mean", curves = [{ file = "a" }] }
"""
CURVE = b"load (kN),deflection (mm)\n" + b"".join(
    b"%d,%.2f\n" % (min(25 * n, 52 - 2 * n), n * n / 50) for n in range(12)
)


def curve_record(content):
    return calculate(load_origin(Origin((Attachment("case.toml", CURVE_CASE), Attachment("a", content)))))


def test_the_undamaged_curve_is_read():
    assert curve_record(CURVE).verdict == "no checks"


@examples(100)
@given(damaged(CURVE))
def test_a_damaged_test_curve(content):
    read_or_refused(curve_record, content)


@cache
def subway():
    return load_case(CASES / "sfrc-subway.toml")


@examples(100)
@given(damaged(b"\n".join((CASES / "studies" / "subway-route.csv").read_bytes().splitlines()[:4])))
def test_a_damaged_route_table(content):
    for section in read_or_refused(lambda: list(RouteTable(subway(), Attachment("route.csv", content)))) or ():
        assert section.problems or section.name


@cache
def joint_record():
    return draft_of(members.bolted_joint, 0).record()


def places_in(node):
    if isinstance(node, dict | list):
        for key, child in node.items() if isinstance(node, dict) else enumerate(node):
            yield node, key
            # A drawing's many points would crowd out everything else.
            if key != "points":
                yield from places_in(child)


def review(content, folder):
    """All that the three review commands do with someone else's record."""
    (path := folder / "record.json").write_bytes(content)
    if (document := read_or_refused(open_document, path)) is None:
        return
    if found := read_or_refused(verify, document, lambda origin: joint_record()):
        say_lines([*describe(found), json.dumps(as_json(found))])
    read_or_refused(lambda: say_lines(explain(document, joint_record().governing.id)))
    if other := read_or_refused(outline, document):
        difference = compare(outline(Document.of(joint_record())), other)
        say_lines([*changes.describe(difference, "en"), json.dumps(changes.as_json(difference))])


STRANGERS = [
    None,
    True,
    0,
    -1,
    2.5,
    10**400,
    1e308,
    "",
    "x",
    "⟦@x⟧",
    "⟦",
    "\ud800",
    "1e999",
    [],
    [[]],
    ["x"],
    {},
    {"x": 1},
]


@examples(100)
@given(st.randoms(use_true_random=True))
def test_a_record_of_the_wrong_shape(tmp_path_factory, random):
    data = json.loads(to_json(joint_record()))
    places = list(places_in(data))
    holder, key = random.choice(places)
    other, other_key = random.choice(places)
    if random.random() < 0.2:
        del holder[key]
    else:
        holder[key] = json.loads(json.dumps(other[other_key] if random.random() < 0.2 else random.choice(STRANGERS)))
    review(json.dumps(data).encode(), tmp_path_factory.getbasetemp())


@examples(40)
@given(st.data())
def test_a_record_with_damaged_bytes(tmp_path_factory, data):
    review(data.draw(damaged(to_json(joint_record()))), tmp_path_factory.getbasetemp())
