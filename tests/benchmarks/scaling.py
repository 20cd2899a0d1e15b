"""Ten times the input beside the usual size: reading the case, calculating it and writing its record."""

import random
import re

from measuring import CASES, MAIN_CASE, Row, call_seconds

from liningcalc.case.load import load_origin
from liningcalc.design.calculate import calculate
from liningcalc.trace.origin import Attachment, Origin
from liningcalc.trace.storage import to_json

MAIN = MAIN_CASE.read_text(encoding="utf-8")


def with_layers(count):
    layer = '[[ground.layers]]\nthickness = "{:.4f} m"\nunit_weight = "18 kN/m3"\nsubmerged_unit_weight = "9 kN/m3"\n'
    layers = "".join(layer.format(28 / count) + f'friction_angle = "{25 + n % 10} deg"\n' for n in range(count))
    return {"case.toml": MAIN[: MAIN.index("[[ground.layers]]")] + layers + MAIN[MAIN.index("[analysis]") :]}


def with_water_tables(count):
    tables = ", ".join(f'w{n} = "{2 + n / 2} m"' for n in range(count))
    return {"case.toml": re.sub(r"water_table = \{.*\}", f"water_table = {{ {tables} }}", MAIN)}


def with_force_rows(count):
    draw = random.Random(count).uniform
    table = "".join(f"r{n},{draw(-150, 150):.1f},{draw(500, 3000):.0f},{draw(0, 200):.0f}\n" for n in range(count))
    case = (CASES / "forces-check.toml").read_text(encoding="utf-8")
    return {"case.toml": case, "forces-check.csv": "name,M (kN*m),N (kN),Q (kN)\n" + table}


def seconds(files):
    origin = Origin(tuple(Attachment(name, text.encode()) for name, text in files.items()))
    return call_seconds(lambda: to_json(calculate(load_origin(origin))), number=1, repeat=5)


def rows():
    for name, case, usual in (
        ("layers", with_layers, 8),
        ("water tables", with_water_tables, 1),
        ("force rows", with_force_rows, 40),
    ):
        small, large = seconds(case(usual)), seconds(case(10 * usual))
        result = f"{large / small:.1f} times the time"
        yield Row(
            f"{10 * usual} {name}",
            f"{large:.2f} s",
            f"{usual} of them, {small:.2f} s",
            result,
            "12",
            large <= 12 * small,
        )
