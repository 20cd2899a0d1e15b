"""A ring solved by its model's method, with its extremes and named points in the record."""

import math
from dataclasses import dataclass

import numpy as np

from liningcalc.design.force_sets import ForcePoint, ForceSet, first_greatest
from liningcalc.design.ring.beam_spring import solve_with_joints
from liningcalc.design.ring.continuum import solve_in_continuum
from liningcalc.design.ring.conventional import solve_conventionally
from liningcalc.design.ring.design_loads import DesignLoads
from liningcalc.design.ring.layout import ring_name
from liningcalc.design.ring.model import RingModel, Stiffness, method_name
from liningcalc.design.ring.solved import SolvedRing
from liningcalc.design.ring.springs import solve_on_springs
from liningcalc.mechanics.concrete import Array
from liningcalc.trace.entries import Result, Value
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import practice
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
UNITS = {"moment": "kN*m/m", "thrust": "kN/m", "shear": "kN/m"}
SYMBOLS = {"moment": "M", "thrust": "N", "shear": "Q"}
_NAMED_POINTS = {"crown": 0, "springline": 90, "invert": 180}
_SOLVERS = {
    "conventional": solve_conventionally,
    "modified": solve_conventionally,
    "springs": solve_on_springs,
    "beam_spring": solve_with_joints,
    "continuum": solve_in_continuum,
}


@dataclass(frozen=True)
class RingForces:
    model: RingModel
    loads: DesignLoads
    stiffness: Stiffness
    solved: SolvedRing
    extremes: dict[str, tuple[int, Result]]
    """Each with its index on the ring."""
    sheet: Sheet

    @property
    def moment_increase(self) -> Value | None:
        modification = self.model.modification
        return modification.moment_increase if modification and self.model.kind == "modified" else None

    @property
    def peak_moment(self) -> int:
        """The index of the moment that is greatest in size."""
        return first_greatest(np.abs(self.solved.arrays.moment))

    @property
    def force_set(self) -> ForceSet:
        """Every point of the lining's body."""
        return self._all_round(1)

    @property
    def joint_set(self) -> ForceSet:
        """One point for each segment joint. A method without joints takes one to be possible anywhere."""
        if (segments := self.solved.segments) is None or (layout := self.model.layout) is None:
            return self._all_round(-1)
        count = len(layout.rings)
        places = [
            position_name(angle, number, count) for number, ring in enumerate(layout.joint_angles) for angle in ring
        ]
        forces = (segments.joints.moment, segments.joints.thrust, segments.joints.shear)

        def pick(sheet: Sheet, index: int) -> ForcePoint:
            sheet = sheet.using(TEXT)
            sheet.note("position", TEXT("joint_position", position=places[index]))
            moment, thrust, shear = (
                _result(self.solved, sheet, force, f"design_{force}", f"{SYMBOLS[force]}_d", values, index)
                for force, values in zip(UNITS, forces, strict=True)
            )
            return ForcePoint(places[index], moment, thrust, shear)

        return ForceSet(self.loads.id, self.loads.context, *forces, (self.solved.solution.solution,), pick)

    def position(self, index: int) -> Text:
        arrays = self.solved.arrays
        return position_name(arrays.angles[index], arrays.ring_of(index), len(arrays.rings))

    def share_of_moment(self, sheet: Sheet, name: str, symbol: str, moment: Value, sign: int) -> Value:
        """What a segment (+1) or a joint (−1) takes of the ring's moment in the modified conventional method."""
        zeta = self.moment_increase
        assert zeta is not None
        formula, title = ((1 + zeta) * moment, "segment_moment") if sign > 0 else ((1 - zeta) * moment, "joint_moment")
        return sheet.step(name, symbol, formula, "kN*m/m", source=practice(method_name("modified")), title=TEXT(title))

    def _all_round(self, sign: int) -> ForceSet:
        arrays, zeta = self.solved.arrays, self.moment_increase

        def pick(sheet: Sheet, index: int) -> ForcePoint:
            sheet, position = sheet.using(TEXT), self.position(index)
            sheet.note("position", TEXT("position" if sign > 0 else "joint_anywhere", position=position))

            def force_at(force: str, name: str = "", symbol: str = "") -> Value:
                name, symbol = name or f"design_{force}", symbol or f"{SYMBOLS[force]}_d"
                return _result(self.solved, sheet, force, name, symbol, getattr(arrays, force), index)

            moment = force_at("moment") if zeta is None else force_at("moment", "ring_moment", "M")
            thrust, shear = force_at("thrust"), force_at("shear")
            if zeta is not None:
                moment = self.share_of_moment(sheet, "design_moment", "M_d", moment, sign)
            return ForcePoint(position, moment, thrust, shear)

        moment = arrays.moment if zeta is None else (1 + sign * zeta.si) * arrays.moment
        solution = self.solved.solution.solution
        inputs = (solution,) if zeta is None else (solution, zeta)
        return ForceSet(self.loads.id, self.loads.context, moment, arrays.thrust, arrays.shear, inputs, pick)


def position_name(radians: float, ring: int = 0, rings: int = 1) -> Text:
    degrees = math.degrees(radians)
    angle = TEXT("angle_is", degrees=f"{round(degrees, 3):g}")
    names = {0: "crown", 90: "springline", 180: "invert", 270: "springline"}
    name = names.get(round(degrees)) if math.isclose(degrees, round(degrees), abs_tol=1e-6) else None
    return Text.joined(ring_name(ring, rings), angle.in_context(TEXT(name) if name else NO_TEXT), ja=" ")


def analyse_ring(chapter: Sheet, model: RingModel, stiffness: Stiffness, loads: DesignLoads) -> RingForces:
    sheet = chapter.using(TEXT).under(f"forces.{loads.id}", loads.context).unprinted()
    sheet = sheet.section("forces", TEXT("forces").in_context(loads.context))
    forces = solve_by_model(sheet, model, stiffness, loads)
    solved, tabled = forces.solved, sheet.unprinted()
    for name, degrees in _NAMED_POINTS.items():
        for force in ("moment", "thrust"):
            values, index = getattr(solved.arrays, force), solved.arrays.index(degrees)
            _result(solved, tabled.under(name, TEXT(name)), force, force, SYMBOLS[force], values, index)
    return forces


def solve_by_model(sheet: Sheet, model: RingModel, stiffness: Stiffness, loads: DesignLoads) -> RingForces:
    sheet = sheet.using(TEXT)
    solved = _SOLVERS[model.kind](sheet, model, stiffness, loads)
    arrays, tabled = solved.arrays, sheet.unprinted()
    extremes: dict[str, tuple[int, Result]] = {}
    for force in UNITS:
        values = getattr(arrays, force)
        # A uniform ring's shear is antisymmetric, so its least value says nothing new.
        for end in ("max",) if force == "shear" and solved.segments is None else ("max", "min"):
            name, index = f"{force}_{end}", first_greatest(values if end == "max" else -values)
            extremes[name] = index, _result(solved, tabled, force, name, f"{SYMBOLS[force]}_{end}", values, index)
    farthest = first_greatest(np.abs(arrays.radial))
    radial = solved.solution.on(tabled).result("displacement_max", "u_max", float(arrays.radial[farthest]), "mm")
    return RingForces(model, loads, stiffness, solved, {**extremes, "displacement_max": (farthest, radial)}, sheet)


def _result(solved: SolvedRing, sheet: Sheet, force: str, name: str, symbol: str, values: Array, index: int) -> Result:
    scale = float(np.abs(getattr(solved.arrays, force)).max())
    return solved.solution.on(sheet).result(name, symbol, float(values[index]), UNITS[force], scale=scale)
