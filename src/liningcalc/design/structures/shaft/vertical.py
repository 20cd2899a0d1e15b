"""The wall in the vertical direction: a strip on its hoop stiffness, before and after the base slab is cast."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise

import numpy as np

from liningcalc.design.checking.combination import SERVICE, Combination
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.structures.shaft.drawing import depth_axis, level_marks
from liningcalc.design.structures.shaft.pressures import Level, Profile
from liningcalc.design.structures.shaft.rings import RingModel
from liningcalc.design.structures.shaft.structure import Slab, Structure
from liningcalc.mechanics.arrays import first_greatest
from liningcalc.mechanics.shaft.strip import Stretch, Strip, StripSolution, Support
from liningcalc.trace.entries import Cell, Column, Result, Setting, Solution, Step, Table, Value
from liningcalc.trace.figure import Axis, Line, Mark, Panel, Stroke, points
from liningcalc.trace.rounding import digits_of, rounded
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
_UNYIELDING = 1e15


@dataclass(frozen=True)
class StripModel:
    strip: Strip
    bending_stiffness: Step
    hoop_stiffness: Result
    decay: Step
    inputs: tuple[Value | Table, ...]


@dataclass(frozen=True)
class StripStage:
    id: str
    name: Text
    solved: StripSolution
    solution: Solution
    extremes: dict[str, Result | None]

    def force_set(self, structure: Structure) -> ForceSet:
        combination = Combination(SERVICE, f"vertical.{self.id}", self.name)
        return strip_forces(combination, structure, self.solution, {NO_TEXT: self.solved})


def strip_forces(
    combination: Combination, structure: Structure, solution: Solution, stages: Mapping[Text, StripSolution]
) -> ForceSet:
    """Every point twice: skin friction may carry none of the wall's weight, or all of it."""
    depths, moment, shear = (
        np.concatenate([getattr(each, name) for each in stages.values()]) for name in ("depths", "moment", "shear")
    )
    weight = structure.unit_weight.si * structure.thickness.si * depths
    names = [name for name, each in stages.items() for _ in each.depths]

    def position(index: int) -> Text:
        depth = digits_of(rounded(depths[index % len(depths)], -2))
        return Text.joined(
            names[index % len(depths)], TEXT("weightless" if index < len(depths) else "weighted", depth=depth)
        )

    forces = {"moment": np.tile(moment, 2), "thrust": np.concatenate([0 * weight, weight]), "shear": np.tile(shear, 2)}
    inputs = (solution, structure.unit_weight, structure.thickness)
    return ForceSet(combination, forces, inputs, position, {"depth": np.tile(depths, 2)})


def describe_strip(
    chapter: Sheet, structure: Structure, ring: RingModel, profile: Profile, slab: Slab | None
) -> StripModel:
    """The elasto-plastic method of practice, on the hoop stiffness of a cylindrical shell."""
    sheet = chapter.using(TEXT).under("analysis.vertical").section("strip")
    sheet.note("about_strip", source=practice(TEXT("elasto_plastic")))
    sheet.note("about_loads", source=assumed(TEXT("strip"), TEXT("strip_assumed")))
    sheet.note("about_slab" if slab else "about_no_slab")
    E, h, nu, shell = structure.modulus, structure.thickness, structure.poisson_ratio, practice(TEXT("shell"))
    D = sheet.step("bending_stiffness", "D", E * h**3 / (12 * (1 - nu**2)), "kN*m2/m", source=shell)
    sheet.step("cylinder_stiffness", "k_r,0", ring.axial_stiffness / structure.radius**2, "MN/m3", source=shell)
    stiffness, residual = ring.polygon.hoop_stiffness()
    squeezed = sheet.solution("squeezed", ring.inputs)
    k = squeezed.result("hoop_stiffness", "k_r", stiffness, "MN/m3")
    squeezed.evidence("residual", "r", residual, limit=1e-6, title=TEXT("squeezed_residual"))
    decay = sheet.step("decay", "β", (k / (4 * D)) ** Fraction(1, 4), "1/m", source=shell)

    levels = profile.levels
    springs = [level.soil.subgrade for level in levels if level.reserve is not None]
    strip = Strip(D.si, k.si, stretches_of(levels), [slab.depth.si] if slab else [])
    return StripModel(strip, D, k, decay, (D, k, *springs, *([slab.depth] if slab else []), profile.table))


def stretches_of(levels: Sequence[Level]) -> list[Stretch]:
    """The strip's loads and ground. Ground of unknown strength never yields, so it clamps the wall the most."""
    return [_stretch(upper, lower) for upper, lower in pairwise(levels) if upper.soil is lower.soil]


def _stretch(upper: Level, lower: Level) -> Stretch:
    stretch = Stretch(
        (upper.depth.si, lower.depth.si), (upper.net.si + upper.uneven.si, lower.net.si + lower.uneven.si)
    )
    if upper.inside is None or lower.inside is None:
        return stretch
    top, bottom = (_UNYIELDING if level.reserve is None else level.reserve.si for level in (upper, lower))
    return replace(stretch, subgrade=upper.soil.subgrade.si, reserve=(top, bottom))


def _solve_stages(strip: Strip, slab: Slab | None) -> dict[str, StripSolution]:
    solved = {"excavated": strip.solve()}
    if slab:
        moved, turned = ((1 - slab.share.si) * value for value in solved["excavated"].movement_at(slab.depth.si))
        stiffness = math.inf if slab.stiffness is None else slab.stiffness.si
        solved["completed"] = strip.solve(
            Support(slab.depth.si, stiffness, slab.support.value == "fixed", (moved, turned))
        )
    return solved


def analyse_strip(chapter: Sheet, structure: Structure, model: StripModel, slab: Slab | None) -> list[StripStage]:
    """The elasto-plastic method of practice, before and after the slab is cast."""
    sheet = chapter.using(TEXT).under("forces").section("vertical")
    finer = _solve_stages(replace(model.strip, refinement=2), slab)
    # A wall in pure hoop compression has no moment to measure an error against.
    least = 0.01 * max(max(stretch.pressure) for stretch in model.strip.stretches) / model.decay.si**2
    stages = []
    for id, solved in _solve_stages(model.strip, slab).items():
        inputs: list[Value | Setting | Table] = [*model.inputs]
        if slab and id == "completed":
            inputs += [slab.support, slab.share, *([] if slab.stiffness is None else [slab.stiffness])]
        own = sheet.under(id, TEXT(id))
        solution = own.solution("beam", inputs, title=TEXT("beam").in_context(TEXT(id))).on(own.branch())
        extremes: dict[str, Result | None] = {}
        for name, letter, values, ranked, unit in (
            ("displacement_max", "w_max", solved.displacement, solved.displacement, "mm"),
            ("moment_max", "M_max", solved.moment, solved.moment, "kN*m/m"),
            ("moment_min", "M_min", solved.moment, -solved.moment, "kN*m/m"),
            ("shear_max", "Q_max", np.abs(solved.shear), np.abs(solved.shear), "kN/m"),
        ):
            index = first_greatest(ranked)
            extremes[name] = solution.result(
                name, letter, float(values[index]), unit, scale=float(np.abs(values).max())
            )
            extremes[f"{name}_depth"] = solution.result(
                f"{name}_depth", "z", float(solved.depths[index]), "m", title=TEXT("its_depth"), decimals=2
            )
        extremes["reaction"] = (
            solution.result("reaction", "R_b", solved.reaction, "kN/m", decimals=1) if id == "completed" else None
        )
        extremes["yielded"] = solution.result("yielded", "l_p", solved.yielded_length, "m", decimals=1)
        peak = np.abs(solved.moment).max()
        solution.evidence("residual", "r", solved.residual, limit=1e-6)
        solution.evidence("mesh", "ε", (np.abs(finer[id].moment).max() - peak) / max(peak, least), limit=0.02, unit="%")
        stages.append(StripStage(id, TEXT(id), solved, solution.solution, extremes))
    _draw(sheet, structure, stages)
    _tabulate(sheet, stages)
    return stages


def _tabulate(sheet: Sheet, stages: Sequence[StripStage]) -> None:
    columns, rows = [Column(TEXT("quantity"))], []
    for stage in stages:
        columns += [Column(stage.name), Column(TEXT("depth"), "z", "m")]
    for name, sample in stages[-1].extremes.items():
        if sample is not None and not name.endswith("_depth"):
            cells: list[Cell] = [stage.extremes.get(key) for stage in stages for key in (name, f"{name}_depth")]
            rows.append([sample.title, *cells])
    sheet.table("vertical_table", columns, rows)


def _draw(sheet: Sheet, structure: Structure, stages: Sequence[StripStage]) -> None:
    strokes: tuple[Stroke, ...] = ("bold", "dashed")

    def panel(name: str, letter: str, factor: float, unit: str) -> Panel:
        lines = [points(factor * getattr(stage.solved, name), stage.solved.depths) for stage in stages]
        xs = [x for line in lines for x, _ in line]
        marks: list[Mark] = [
            Line(line, stroke, stage.name) for line, stroke, stage in zip(lines, strokes, stages, strict=False)
        ]
        marks += level_marks(structure, min(0.0, *xs), max(xs))
        return Panel(tuple(marks), TEXT(f"{name}_panel"), Axis(Text.symbol(letter), unit), depth_axis(structure))

    panels = (
        panel("displacement", "w", 1e3, "mm"),
        panel("moment", "M", 1e-3, "kN*m/m"),
        panel("shear", "Q", 1e-3, "kN/m"),
    )
    sheet.figure("vertical_diagrams", *panels, columns=3, height=100, note=TEXT("diagrams_note"))
