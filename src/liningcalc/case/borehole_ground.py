"""A borehole log written as the ground of a case, with a mark on each value that the engineer must confirm."""

import math
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from statistics import fmean
from typing import Any

import tomlkit
from tomlkit.items import Table

from liningcalc.case.borehole import cohesion_from, friction_angle_from, soil_of
from liningcalc.case.mistakes import Mistake
from liningcalc.case.reading.borehole_xml import Bed, BoreholeLog
from liningcalc.case.reading.case_file import case_text, parse_case_file
from liningcalc.case.reading.numbers import read_measure
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)

_UNIT_WEIGHTS = {"sand": 19, "clay": 17}
_UNDER_WATER = 9
_OF_THE_DESIGN = ("lateral_coefficient", "subgrade_reaction", "water_pressure", "poisson_ratio")
"""No log has these. A new layer takes them from the layer that the case had at its depth."""


def with_ground(log: BoreholeLog, file: str, case: bytes | None) -> str:
    """The case with its layers and water table replaced, and its comments kept; or with no case, the ground alone."""
    old = {} if case is None else parse_case_file(case)
    if case is not None and not isinstance(old.get("ground"), dict):
        raise Mistake(TEXT, "no_ground")
    kind, text = old.get("kind"), "[ground]\n" if case is None else case_text(case)
    document: Any = tomlkit.parse(text)
    if not isinstance(ground := document["ground"], Table) or ground.is_super_table():
        # An inline or scattered table cannot hold a list of tables.
        values = ground.unwrap()
        del document["ground"]
        document["ground"] = ground = tomlkit.table()
        ground.update({key: _inline(value) for key, value in values.items()})
    for key in ("layers", "borehole", "assumed"):
        ground.pop(key, None)
    ground["borehole"] = _inline({"file": file})
    if kind != "seismic":
        _set_water(ground, log, has_two_levels=kind == "lining")
    ground["layers"] = layers = tomlkit.aot()
    for bed in log.beds:
        layers.append(_layer(log, bed, old.get("ground", {}).get("layers"), is_shaken=kind == "seismic"))
    return re.sub(r"(?m)^(assumed = .*\n)(?=\[)", r"\1\n", tomlkit.dumps(document))


def _inline(value: Any) -> Any:
    if not isinstance(value, dict):
        return value
    table = tomlkit.inline_table()
    table.update(value)
    return table


def _both(text: Text) -> str:
    return f"{text.plain('ja')} / {text.plain('en')}"


def _set_water(ground: Any, log: BoreholeLog, has_two_levels: bool) -> None:
    """Either end can govern a ring. Where the log found no water, the case keeps its own."""
    if levels := [f"{max(level, 0):g} m" for level in log.water_levels]:
        is_range = has_two_levels and levels[0] != levels[-1]
        ground.pop("water_table", None)
        ground["water_table"] = _inline({"high": levels[0], "low": levels[-1]}) if is_range else levels[0]
    ground["assumed"] = ["water_table"]
    ground.item("assumed").comment(_both(TEXT("confirm")))


def _layer(log: BoreholeLog, bed: Bed, old: object, is_shaken: bool) -> Any:
    counts, soil = [test.n_value for test in log.tests_in(bed)], soil_of(bed.name) or "sand"
    n_value = math.floor(10 * fmean(counts) + 1e-9) / 10 if counts else 0.0
    guessed: dict[str, Any] = {"soil": soil, "unit_weight": f"{_UNIT_WEIGHTS[soil]} kN/m3"}
    if not is_shaken:
        guessed["submerged_unit_weight"] = f"{_UNIT_WEIGHTS[soil] - _UNDER_WATER} kN/m3"
        guessed["friction_angle"] = f"{friction_angle_from(soil, n_value):g} deg"
        guessed["cohesion"] = f"{cohesion_from(soil, n_value):g} kN/m2"
    guessed |= {
        key: value for key, value in _layer_at(old, (bed.top + bed.bottom) / 2).items() if key in _OF_THE_DESIGN
    }
    layer: Any = tomlkit.table()
    layer.comment(f"{bed.top:g} - {bed.bottom:g} m")
    if bed.name:
        layer["name"] = bed.name
    layer["thickness"] = f"{round(bed.bottom - bed.top, 6):g} m"
    if counts:
        layer["n_value"] = int(n_value) if n_value.is_integer() else n_value
        tested = ", ".join(f"{count:.3g}" for count in counts)
        layer.item("n_value").comment(f"N = {tested}; E0 = 2800 N = {2.8 * n_value:.3g} MN/m2")
    else:
        layer.add(tomlkit.comment(_both(TEXT("untested"))))
    for key, value in guessed.items():
        layer[key] = str(value) if isinstance(value, str) else value
    if soil_of(bed.name) is None:
        layer.item("soil").comment(_both(TEXT("unknown_soil")))
    layer["assumed"] = list(guessed)
    return layer


def _layer_at(layers: object, depth: float) -> Mapping[str, Any]:
    """The last one goes on down."""
    found: Mapping[str, Any] = {}
    for layer in layers if isinstance(layers, Sequence) else ():
        if isinstance(layer, dict) and depth > 0:
            found = layer
            with suppress(Mistake):
                depth -= read_measure(str(layer.get("thickness"))).si
    return found
