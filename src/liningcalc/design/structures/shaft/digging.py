"""The vertical strip on the way down, where stiff ground under a passing formation clamps the wall."""

from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np

from liningcalc.case.ground import SAME_DEPTH
from liningcalc.case.omissions import Omissions
from liningcalc.design.chapters import Chapters
from liningcalc.design.checking.combination import SERVICE, Combination
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.omissions import is_omitted
from liningcalc.design.structures.shaft.pressures import Level, Profile, pressures_while_digging, tabulate_pressures
from liningcalc.design.structures.shaft.site import Site, Soil
from liningcalc.design.structures.shaft.structure import Structure
from liningcalc.design.structures.shaft.vertical import StripModel, stretches_of, strip_forces
from liningcalc.mechanics.arrays import first_greatest
from liningcalc.mechanics.shaft.envelope import enclosing
from liningcalc.trace.entries import Column, Solution, Value
from liningcalc.trace.rounding import digits_of, rounded
from liningcalc.trace.search import trial
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_ABOVE_AN_END = (0.25, 0.5, 1.0, 1.5, 2.0, 3.0)
"""In lengths 1/β. Stiff ground clamps most while enough of it is left under the formation."""
_ON_THE_WAY = (0.5, 0.75, 0.9)
"""Of the final depth, which even in uniform ground is not always the worst."""


@dataclass(frozen=True)
class Digging:
    sets: list[ForceSet] = field(default_factory=list)
    stages: dict[Text, list[Level]] = field(default_factory=dict)
    """The pressures of each stage, by its name."""
    solutions: tuple[Solution, ...] = ()
    """What another analysis of these stages names as its input."""


def analyse_digging(
    chapters: Chapters, omit: Omissions, site: Site, structure: Structure, profile: Profile, model: StripModel
) -> Digging:
    """Assumed: each stage is the elasto-plastic method of practice again, with its own formation and no slab."""
    depths = _formations(site, structure, 1 / model.decay.si)
    sheet = chapters.forces.using(TEXT).under("forces.digging").section("section")
    if not depths or is_omitted(sheet, omit, "digging_stages"):
        return Digging()
    sheet.note("about", source=assumed(TEXT("stages"), TEXT("stages_assumed"), omit.key_of("digging_stages")))
    if any(soil.passive_coefficient is None for soil in site.soils):
        sheet.note(
            "unyielding", source=assumed(TEXT("safe_side"), TEXT("unyielding_assumed"), "ground.layers.friction_angle")
        )
    ground = [value for soil in site.soils for value in _properties(soil) if value is not None]
    solution = sheet.solution("beams", [*model.inputs, model.decay, structure.excavation, *ground])
    formations, pressures, solved, rows = [], [], [], []
    for number, depth in enumerate(depths, start=1):
        results = solution.on(sheet.branch(str(number)))
        formations.append(z_f := results.result("formation", "z_f", depth, "m", decimals=2))
        pressures.append(levels := pressures_while_digging(trial(sheet), site, structure, profile, z_f))
        solved.append(strip := replace(model.strip, stretches=stretches_of(levels), marks=()).solve())
        extremes = (
            ("moment_max", "M_max", strip.moment.max(), "kN*m/m"),
            ("moment_min", "M_min", strip.moment.min(), "kN*m/m"),
            ("shear_max", "Q_max", np.abs(strip.shear).max(), "kN/m"),
        )
        rows.append([z_f, *(results.result(*each, decimals=1) for each in extremes)])
    solution.evidence("residual", "r", max(strip.residual for strip in solved), limit=1e-6)
    worst = first_greatest(np.array([np.abs(strip.moment).max() for strip in solved]))
    columns = [Column(each.title, each.symbol, each.unit) for each in rows[0]]
    sheet.table("table", columns, rows, emphasised=[worst], note=TEXT("table_note"))
    _show_pressures(chapters.loads, site, structure, profile, formations[worst])

    combination = Combination(SERVICE, "vertical.digging", TEXT("digging"))
    stages = [(TEXT("dug_to", depth=digits_of(rounded(z, -2))), each) for z, each in zip(depths, solved, strict=True)]
    every = strip_forces(combination, structure, solution.solution, dict(stages))
    # A stage whose forces all lie within those of the others cannot govern.
    owners = np.tile(np.repeat(np.arange(len(solved)), [len(each.depths) for each in solved]), 2)
    outermost = np.unique(owners[enclosing(every.moment, every.thrust, every.forces["shear"])])
    forces = strip_forces(combination, structure, solution.solution, dict(stages[index] for index in outermost))
    return Digging([forces], dict(zip(dict(stages), pressures, strict=True)), (solution.solution,))


def _properties(soil: Soil) -> list[Value | None]:
    return [soil.subgrade, soil.passive_coefficient, soil.stratum.cohesion, soil.lateral_coefficient]


def _nature(soil: Soil) -> list[object]:
    """Equal for the two parts of one layer."""
    values = (*_properties(soil), soil.stratum.unit_weight, soil.stratum.submerged_unit_weight)
    return [soil.is_separate, *(None if value is None else value.si for value in values)]


def _formations(site: Site, structure: Structure, length: float) -> list[float]:
    """Every layer boundary, and a few depths on the way, above the toe and above each layer of softer ground."""
    pairs, final = list(pairwise(site.soils)), structure.excavation.si
    ends = [structure.toe.si, *(upper.stratum.bottom.si for upper, lower in pairs if _softens(upper, lower))]
    boundaries = (upper.stratum.bottom.si for upper, lower in pairs if _nature(upper) != _nature(lower))
    kept = [depth for depth in boundaries if depth < final - SAME_DEPTH]
    above_ends = (end - share * length for end in ends for share in _ABOVE_AN_END)
    for depth in (round(round(each, 6), 2) for each in (*above_ends, *(share * final for share in _ON_THE_WAY))):
        if 0 < depth < final and min(abs(depth - other) for other in (*kept, final)) > max(length / 5, 0.02):
            kept.append(depth)
    # Stages are named by their depth to the centimetre.
    return sorted({digits_of(rounded(depth, -2)): depth for depth in kept}.values())


def _softens(upper: Soil, lower: Soil) -> bool:
    """In stiffness or in strength. A strength that is not known is unlimited."""
    pairs = zip(_properties(upper)[:3], _properties(lower)[:3], strict=True)
    return any(below is not None and (above is None or below.si < above.si) for above, below in pairs)


def _show_pressures(loads: Sheet, site: Site, structure: Structure, profile: Profile, formation: Value) -> None:
    sheet = loads.using(TEXT).under("loads.digging", TEXT("digging"))
    section = sheet.section("pressures")
    section.note("about_pressures", TEXT("about_pressures", depth=formation))
    levels = pressures_while_digging(sheet, site, structure, profile, formation)
    tabulate_pressures(section, levels, TEXT("pressures"))
