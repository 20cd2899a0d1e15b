"""Horizontal rings at every level, each under every direction of the uneven pressure."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from liningcalc.design.checking.combination import SERVICE, Combination, Stage
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.joints.wall.springs import PanelJoint
from liningcalc.design.references import IWANAMI
from liningcalc.design.structures.shaft.drawing import ring_panel
from liningcalc.design.structures.shaft.pressures import Level, Profile
from liningcalc.design.structures.shaft.structure import Structure
from liningcalc.mechanics.arrays import Floats, first_greatest
from liningcalc.mechanics.shaft.envelope import distinct, enclosing
from liningcalc.mechanics.shaft.polygon import JointSprings, PolygonRing, RingSolution
from liningcalc.trace.entries import Result, Step, Value
from liningcalc.trace.rounding import digits_of, rounded
from liningcalc.trace.sheet import Sheet, SolutionSheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
RingPart = Literal["wall", "joints"]
_DIRECTION, _ANGLE, _MOMENT, _THRUST, _SHEAR = range(5)


@dataclass(frozen=True)
class RingModel:
    id: str
    name: Text
    polygon: PolygonRing
    inputs: tuple[Value, ...]
    axial_stiffness: Step
    bending_stiffness: Step
    rotational_springs: tuple[Step, ...] = ()


def degrees_text(angle: float) -> str:
    """An angle in radians, as degrees from 0 to 360 for a label."""
    return digits_of(rounded(round(math.degrees(angle), 6) % 360, -1))


def describe_rings(chapter: Sheet, structure: Structure, joint: PanelJoint) -> tuple[RingModel, RingModel]:
    """Iwanami et al., section 1: the wall with its joints, and the same wall without them."""
    sheet = chapter.using(TEXT).under("analysis").section("rings")
    sheet.note("about_rings", source=IWANAMI.section("1").with_note(TEXT("paper_outline")))
    E, h, b_j = structure.modulus, structure.thickness, joint.parts.width
    sheet.note("about_bounds", source=assumed(TEXT("bounds"), TEXT("bounds_assumed")))
    EA = sheet.step("axial_stiffness", "EA", E * h, "kN/m")
    EI = sheet.step("bending_stiffness", "EI", E * h**3 / 12, "kN*m2/m")
    positive = negative = sheet.step("rotational_spring", "k_θ", joint.positive.spring / b_j, "kN*m/rad/m")
    if joint.negative is not joint.positive:
        negative = sheet.step("negative_spring", "k'_θ", joint.negative.spring / b_j, "kN*m/rad/m")
    shear = sheet.step("shear_spring", "k_s", joint.shear.spring / b_j, "kN/m/m")

    first, second = structure.sides_per_panel
    springs = JointSprings(positive.si, negative.si, shear.si)
    polygon = PolygonRing(
        structure.radius.si, round(structure.panels.si), (round(first.si), round(second.si)), EA.si, EI.si, springs
    )
    sheet.figure("ring_model", ring_panel(polygon), height=95, note=TEXT("ring_model_note"))
    inputs = (structure.radius, structure.panels, first, second, EA, EI)
    rotational = (positive,) if negative is positive else (positive, negative)
    return (
        RingModel("jointed", TEXT("jointed"), polygon, (*inputs, positive, negative, shear), EA, EI, rotational),
        RingModel("continuous", TEXT("continuous"), replace(polygon, joint=None), inputs, EA, EI),
    )


@dataclass(frozen=True)
class Turned:
    """One ring under the same pressures, with the uneven one from each direction."""

    directions: Floats
    solutions: list[RingSolution]

    @cached_property
    def points(self) -> dict[RingPart, Floats]:
        """Rows of direction, angle, M, N and Q: the wall's points that enclose all others, and every joint."""
        found: dict[RingPart, Floats] = {}
        for part in ("wall", "joints"):
            forces = [getattr(solution, part) for solution in self.solutions]
            columns = [
                np.concatenate([getattr(f, name) for f in forces]) for name in ("angles", "moment", "thrust", "shear")
            ]
            rows = np.column_stack([np.repeat(self.directions, len(forces[0].angles)), *columns])
            found[part] = rows[(enclosing if part == "wall" else distinct)(*columns[1:])]
        return found


@dataclass(frozen=True)
class Ring:
    level: Level
    size: float
    """What `turned` is multiplied by. To first order that is p + Δq, as the springs have no gap and no limit."""
    turned: Turned
    extremes: dict[str, Result]

    def points(self, part: RingPart) -> Floats:
        return self.turned.points[part] * [1, 1, self.size, self.size, self.size]

    def under_unit_pressure(self, direction: float) -> RingSolution:
        return self.turned.solutions[int(np.argmin(np.abs(self.turned.directions - direction)))]


@dataclass(frozen=True)
class Rings:
    model: RingModel
    rings: list[Ring]
    solution: SolutionSheet
    stage: Stage = SERVICE
    order: Text = NO_TEXT
    """Names the analysis, unless it is of first order."""

    @property
    def id(self) -> str:
        return f"{self.model.id}.second_order" if self.order else self.model.id

    @property
    def name(self) -> Text:
        return Text.joined(self.model.name, self.order)

    def _owners(self, part: RingPart) -> Floats:
        return np.repeat(
            np.arange(len(self.rings), dtype=float), [len(ring.turned.points[part]) for ring in self.rings]
        )

    def _points(self, part: RingPart) -> Floats:
        return np.vstack([ring.points(part) for ring in self.rings])

    def force_set(self, part: RingPart) -> ForceSet:
        rows = self._points(part)

        def position(index: int) -> Text:
            ring, direction = self.locate(part, index)
            angle, turn = degrees_text(rows[index, _ANGLE]), degrees_text(direction)
            return TEXT(
                "position",
                depth=digits_of(rounded(ring.level.depth.si, -2)),
                layer=ring.level.soil.stratum.number,
                angle=angle,
                direction=turn,
            )

        name = TEXT("joints_shut") if part == "joints" and self.model.polygon.joint is None else self.model.name
        combination = Combination(
            self.stage, f"{'hoop' if part == 'wall' else 'joint'}.{self.id}", Text.joined(name, self.order)
        )
        forces = {"moment": rows[:, _MOMENT], "thrust": rows[:, _THRUST], "shear": rows[:, _SHEAR]}
        depths = np.array([ring.level.depth.si for ring in self.rings])[self._owners(part).astype(int)]
        return ForceSet(
            combination, forces, (self.solution.solution,), position, {"depth": depths, "angle": rows[:, _ANGLE]}
        )

    def locate(self, part: RingPart, index: int) -> tuple[Ring, float]:
        """The ring of a point of the force set, and the direction of the uneven pressure there."""
        return self.rings[int(self._owners(part)[index])], float(self._points(part)[index, _DIRECTION])

    def worst_of_each(self, part: RingPart, values: Floats) -> dict[str, tuple[float, float]]:
        """By each ring's level, the greatest of its points' values, and the direction that gives it."""
        owners, directions = self._owners(part), self._points(part)[:, _DIRECTION]
        indices = (first_greatest(np.where(owners == number, values, -np.inf)) for number in range(len(self.rings)))
        pairs = zip(self.rings, indices, strict=True)
        return {ring.level.id: (float(values[index]), float(directions[index])) for ring, index in pairs}


def analyse_rings(chapter: Sheet, model: RingModel, profile: Profile) -> Rings:
    """Iwanami et al., section 1: a polygonal frame on ground springs at each level."""
    sheet = chapter.using(TEXT).under(f"forces.{model.id}", model.name)
    polygon, loaded = model.polygon, [level for level in profile.levels if level.net.si + level.uneven.si > 0]
    springs = [level.soil.subgrade for level in loaded]
    directions = polygon.directions
    method = TEXT(
        "frames_method", rings=len(loaded), directions=len(directions), last=f"{math.degrees(directions[-1]):.4g}"
    )
    solution = sheet.solution(
        "frames", [*model.inputs, *springs, profile.table], method=method, title=TEXT("frames").in_context(model.name)
    )
    solved: dict[tuple[float, float], Turned] = {}
    rings = []
    for level in loaded:
        size = level.net.si + level.uneven.si
        share, subgrade = key = round(level.uneven.si / size, 12), level.soil.subgrade.si
        if key not in solved:
            solved[key] = Turned(directions, [polygon.solve(1 - share, share, turn, subgrade) for turn in directions])
        rings.append(ring := Ring(level, size, solved[key], {}))
        write_extremes(solution.on(sheet.branch(level.id, level.name)), ring)
    residual = max(each.residual for turned in solved.values() for each in turned.solutions)
    solution.evidence("residual", "r", residual, limit=1e-6)
    return Rings(model, rings, solution)


def write_extremes(solution: SolutionSheet, ring: Ring) -> None:
    """Of one ring, over all directions."""
    solution = solution.on(solution.sheet.using(TEXT))
    wall, joints = ring.points("wall"), ring.points("joints")
    movement = ring.size * max(np.abs(each.outward).max() for each in ring.turned.solutions)
    for name, symbol, value, unit in (
        ("moment_max", "M_max", wall[:, _MOMENT].max(), "kN*m/m"),
        ("moment_min", "M_min", wall[:, _MOMENT].min(), "kN*m/m"),
        ("thrust_max", "N_max", wall[:, _THRUST].max(), "kN/m"),
        ("shear_max", "Q_max", np.abs(wall[:, _SHEAR]).max(), "kN/m"),
        ("displacement_max", "u_max", movement, "mm"),
        ("joint_moment", "M_j", np.abs(joints[:, _MOMENT]).max(), "kN*m/m"),
        ("joint_shear", "Q_j", np.abs(joints[:, _SHEAR]).max(), "kN/m"),
    ):
        ring.extremes[name] = solution.result(name, symbol, float(value), unit, decimals=2 if unit == "mm" else 1)
