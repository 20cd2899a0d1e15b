"""A small calculation with every kind of entry, whose "case" is a JSON object of typed values."""

import json

from liningcalc.case.reading.numbers import read_measure
from liningcalc.review.loading import Document
from liningcalc.trace.entries import Column
from liningcalc.trace.expression import choose, constant, cos, maximum
from liningcalc.trace.figure import Axis, Label, Line, Markers, Panel
from liningcalc.trace.measure import Measure
from liningcalc.trace.origin import Attachment, Origin, Project
from liningcalc.trace.sheet import Calculation
from liningcalc.trace.source import practice
from liningcalc.trace.storage import to_json
from liningcalc.trace.text import Text

USUAL = {"span": "4 m", "depth": "400 mm", "load": "30 kN/m", "angle": "20 deg", "strength": "9 N/mm2"}
words = Text.literal


def run(origin, *, solver_error=0.0, width="300", safety="1.2", with_shear=False):
    """The keywords stand for changes to the program."""
    case = json.loads(origin.files[0].content)
    calculation = Calculation("beam", Project(words("梁", "Beam")), origin)
    sheet = calculation.chapter("beam", words("梁の照査", "Beam check"))

    def given(key, symbol):
        typed = read_measure(case[key])
        return sheet.input(key, symbol, Measure(typed.text, typed.unit, key), title=words(key))

    def step(name, symbol, formula, unit):
        return sheet.step(name, symbol, formula, unit, title=words(name), source=practice(words("statics")))

    L, h, w, theta, f = map(given, USUAL, ("L", "h", "w", "θ", "f"))
    gamma = sheet.input("safety", "γ", Measure(safety, "", "safety", True), title=words("safety"))
    load = step("load", "w_d", maximum(gamma * w * cos(theta), constant("5", "kN/m")), "kN/m")
    frame = sheet.solution("frame", [L, load], title=words("frame"), method=words("stiffness method"))
    moment = load.si * L.si**2 / 8 * (1 + solver_error)
    M = frame.result("moment", "M", moment, "kN*m", title=words("moment"))
    frame.evidence("residual", "r", 1e-13, 1e-6, title=words("residual"))
    b = constant(width, "mm")
    Z = step("modulus", "Z", choose((h <= constant("1", "m"), b * h**2 / 6), otherwise=b * h**2 / 7), "mm3")
    sigma = step("stress", "σ", M / Z, "N/mm2")
    checks = [sheet.check("bending", sigma, f, title=words("bending"))]
    least = step("least_depth", "h_min", L / 20, "m")
    checks.append(sheet.check("depth", least, h, title=words("depth")))
    if with_shear:
        step("shear", "V", load * L / 2, "kN")
    sheet.check_not_made("deflection", words("no limit given"), title=words("deflection"))
    columns = [
        Column(words("x")),
        Column(words("M"), unit="kN*m"),
        Column(words("h"), unit="m"),
        Column(words("check")),
    ]
    rows = [[x, 4 * x * (1 - x) * moment / 1e3, h, check] for x, check in zip((0.25, 0.5), checks, strict=True)]
    sheet.table("moments", columns, rows, inputs=[frame.solution], title=words("moments"))
    capacity, at = f.si * Z.si / 1e3, (moment / 1e3, 0.0)
    curve = Line(((-capacity, 0.0), (0.0, 900.0), (capacity, 0.0)), "bold")
    marks = (
        curve,
        Markers((at,), "star"),
        Markers(((0.0, 900.0),), "square"),
        Label(at, Text("⟦@moment⟧", "⟦@moment⟧")),
    )
    sheet.figure(
        "curve", Panel(marks, x=Axis(words("M")), y=Axis(words("N"))), role="interaction", title=words("curve")
    )
    return calculation.record()


def design(case=None, **program):
    return run(Origin((Attachment("beam.case", json.dumps(USUAL | (case or {})).encode()),)), **program)


def stored(record):
    """As it comes back from a file."""
    return Document("record.json", json.loads(to_json(record)))
