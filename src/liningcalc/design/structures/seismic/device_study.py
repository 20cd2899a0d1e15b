"""Choosing a device: the force ratios against its shear stiffness, with and without rotational stiffness."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import product

import numpy as np

from liningcalc.case.seismic.criteria import DeviceStudy, Limits
from liningcalc.design.references import KANEKO
from liningcalc.design.structures.seismic.analysis import Analysis
from liningcalc.design.structures.seismic.device import CREEP_STIFFNESS, Springs
from liningcalc.design.structures.seismic.limits import moment_ratio_factor
from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.seismic.members import Device
from liningcalc.mechanics.seismic.model import Model
from liningcalc.mechanics.seismic.peaks import peaks
from liningcalc.mechanics.seismic.stiffness_range import ranges_within
from liningcalc.trace.entries import Cell, Column, Value
from liningcalc.trace.figure import Area, Axis, Line, Mark, Markers, Panel, Stroke, points
from liningcalc.trace.sheet import Sheet, SolutionSheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_STROKES: dict[str, Stroke] = {"column": "bold", "gull_wing": "dash-dot"}
_TABLE_STEPS = 6


@dataclass(frozen=True)
class _Trial:
    ratios: dict[tuple[str, str], float]
    displacement: float
    rotation: float


class _Family:
    """Devices of one type, called by their shear spring."""

    def __init__(self, model: Model, rotational_to_shear: float, moment_factor: float = 1.0) -> None:
        self._model, self._rotational_to_shear = model, rotational_to_shear
        self._rigid = peaks(model.outline, model.respond(Device()))
        self._rigid["column", "moment"] /= moment_factor
        self._trials: dict[float, _Trial] = {}

    def __call__(self, stiffness: float) -> _Trial:
        if stiffness not in self._trials:
            response = self._model.respond(Device(stiffness, self._rotational_to_shear * stiffness))
            found = peaks(self._model.outline, response)
            self._trials[stiffness] = _Trial(
                {key: found[key] / self._rigid[key] for key in product(_STROKES, ("shear", "moment")) if key in found},
                max(abs(column.device_displacement) for column in response.columns),
                max(abs(column.device_rotation) for column in response.columns),
            )
        return self._trials[stiffness]

    def includes(self, device: Device) -> bool:
        return math.isclose(device.rotational, self._rotational_to_shear * device.shear)

    def worst(self, members: set[str]) -> Callable[[float], float]:
        return lambda stiffness: max(ratio for key, ratio in self(stiffness).ratios.items() if key[0] in members)


def study_devices(chapter: Sheet, study: DeviceStudy, limits: Limits, analysis: Analysis) -> None:
    """Kaneko et al., section 3(2)."""
    springs = analysis.springs
    chapter = chapter.using(TEXT).under("device_study")
    chapter.note("introduction")
    if analysis.name:
        chapter.note("one_motion", TEXT("one_motion", name=analysis.name))
    sheet = chapter.section("conditions")
    target = sheet.input("target", "ρ_t", study.target, source=KANEKO.section("3(2)"))
    usual = assumed(TEXT("paper_range"), TEXT("paper_range_assumed"), study.greatest_shear_stiffness.key)
    k_max = sheet.input("greatest_shear_stiffness", "k_max", study.greatest_shear_stiffness, source=usual)
    alpha: Value
    if springs.bearing and study.rotational_to_shear.is_default:
        alpha = sheet.step("rotational_to_shear", "α", springs.bearing[1] / springs.bearing[0], "m2")
    else:
        alpha = sheet.input("rotational_to_shear", "α", study.rotational_to_shear, source=KANEKO.table(4))
    factor = moment_ratio_factor(sheet, limits)
    sheet.note("factored", TEXT("factored", factor=factor))
    solution = sheet.solution(
        "solution", [analysis.solution.solution, target, k_max, alpha, factor], source=KANEKO.section("3(2)")
    )

    # Closer near zero, where the ratios rise fastest.
    grid = k_max.si * np.linspace(0, 1, 41) ** 2
    families = {"isolator": _Family(analysis.model, 0.0, factor.si), "bearing": _Family(analysis.model, alpha.si)}
    sheet = chapter.section("ratios")
    panels = [
        _panel(name, family, force, grid, target.si, springs)
        for name, family in families.items()
        for force in ("shear", "moment")
    ]
    sheet.figure("curves", *panels, columns=2, height=125, note=TEXT("curves_note"))
    for name, family in families.items():
        _tabulate(sheet.under(name), TEXT("trials", device=TEXT(name)), family, k_max.si, solution)
    _ranges(chapter.section("range"), families, grid, target, solution)


def _panel(name: str, family: _Family, force: str, grid: Floats, target: float, springs: Springs) -> Panel:
    curves = {m: [family(k).ratios[m, f] for k in grid.tolist()] for m, f in family(0.0).ratios if f == force}
    right, top = float(grid[-1]) / 1e3, 1.1 * max(1.0, target, *(max(curve) for curve in curves.values()))
    creep = min(CREEP_STIFFNESS / 1e3, right)
    marks: list[Mark] = [
        Area(((0.0, 0.0), (creep, 0.0), (creep, top), (0.0, top)), "light", "none"),
        Line(((0.0, target), (right, target)), "dotted", TEXT("target_line")),
        *(Line(points(grid / 1e3, curve), _STROKES[member], TEXT(member)) for member, curve in curves.items()),
    ]
    chosen = springs.device
    if chosen.shear <= grid[-1] and family.includes(chosen):
        at = tuple((chosen.shear / 1e3, family(chosen.shear).ratios[member, force]) for member in curves)
        marks.append(Markers(at, "star", TEXT("chosen")))
    x, y = Axis(TEXT("axis"), "kN/m/m", low=0.0, high=right), Axis(TEXT(f"{force}_ratio"), low=0.0, high=top)
    return Panel(tuple(marks), TEXT(name), x, y)


def _tabulate(sheet: Sheet, title: Text, family: _Family, greatest: float, solution: SolutionSheet) -> None:
    heads = [Column(TEXT("shear_spring"), "k_H", "kN/m/m", decimals=0)]
    heads += [Column(TEXT(f"{member}_{force}"), decimals=3) for member, force in family(0.0).ratios]
    heads += [Column(TEXT("displacement"), "δ", "cm"), Column(TEXT("rotation"), "φ", "rad")]
    trials = {k: family(k) for k in np.linspace(0, greatest, _TABLE_STEPS + 1).tolist()}
    rows = [[k / 1e3, *one.ratios.values(), 100 * one.displacement, one.rotation] for k, one in trials.items()]
    sheet.table("trials", heads, rows, inputs=[solution.solution], title=title)


def _ranges(sheet: Sheet, families: dict[str, _Family], grid: Floats, target: Value, solution: SolutionSheet) -> None:
    rows: list[list[Cell]] = []
    for name, family in families.items():
        groups = {member: {member} for member, _ in family(0.0).ratios}
        groups |= {"all": set(groups)} if len(groups) > 1 else {}
        for group, members in groups.items():
            found = ranges_within(family.worst(members), target.si, grid)
            if not found:
                rows.append([TEXT(name), TEXT(group), None, None, TEXT("nowhere")])
            for number, (low, high) in enumerate(found, start=1):
                prefix = f"{name}.{group}" + f".{number}" * (number > 1)
                results = solution.on(sheet.branch(prefix, Text.joined(TEXT(name), TEXT(group))))
                ends = results.result("least", "k_1", low, "kN/m/m"), results.result("greatest", "k_2", high, "kN/m/m")
                remark = "all_creep" if high <= CREEP_STIFFNESS else "open_ended" if high == grid[-1] else "bounded"
                rows.append([TEXT(name), TEXT(group), *ends, TEXT(remark)])
    sheet.note("range_rule", TEXT("range_rule", target=target))
    ends_heads = [Column(TEXT("least"), "k_1", "kN/m/m"), Column(TEXT("greatest"), "k_2", "kN/m/m")]
    sheet.table("ranges", [Column(TEXT("device")), Column(TEXT("members")), *ends_heads, Column(TEXT("remark"))], rows)
