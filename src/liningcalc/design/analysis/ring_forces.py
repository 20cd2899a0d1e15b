"""A ring solved by its model's method, with its extremes and named points in the record."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from liningcalc.design.actions.design_loads import DesignLoads
from liningcalc.design.analysis.beam_spring import solve_with_joints
from liningcalc.design.analysis.continuum import solve_in_continuum
from liningcalc.design.analysis.conventional import solve_conventionally
from liningcalc.design.analysis.layout import face_name, ring_name
from liningcalc.design.analysis.model import RingModel, Stiffness, method_name
from liningcalc.design.analysis.solved import SolvedRing
from liningcalc.design.analysis.springs import solve_on_springs
from liningcalc.design.checking.forces import ForceSet
from liningcalc.mechanics.arrays import Floats, first_greatest
from liningcalc.trace.entries import Input, Result, Value
from liningcalc.trace.expression import Expr
from liningcalc.trace.problems import Problem, Refusal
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


@dataclass(frozen=True, eq=False)
class RingForces:
    model: RingModel
    loads: DesignLoads
    stiffness: Stiffness
    solved: SolvedRing
    extremes: dict[str, tuple[int, Result]]
    """Each with its index on the ring."""
    sheet: Sheet

    @property
    def moment_increase(self) -> Input | None:
        modification = self.model.modification
        return modification.moment_increase if modification and self.model.kind == "modified" else None

    @property
    def is_symmetric(self) -> bool:
        """Whether the left half mirrors the right."""
        return self.solved.segments is None and self.loads.is_symmetric and not self.loads.combination.stage.is_seismic

    @property
    def peak_moment(self) -> int:
        """The index of the moment that is greatest in size."""
        return first_greatest(np.abs(self.solved.arrays.moment))

    @cached_property
    def body(self) -> ForceSet:
        """Every point of the lining's body."""
        return self._all_round(1)

    @cached_property
    def is_relieved(self) -> NDArray[np.bool_]:
        """The points at which a joint passes ζ of its moment to the next ring, which must be continuous there."""
        angles, zeta, layout = self.solved.arrays.angles, self.moment_increase, self.model.layout
        relieved = np.full(len(angles), zeta is not None and not zeta.is_default)
        if layout is not None and len(layout.rings) == 1:
            relieved[:] = False
        elif layout is not None:
            through = layout.through_joints(self.model.thickness.si / self.model.radius.si)
            relieved[[self.solved.arrays.index(math.degrees(angle)) for angle in through]] = False
        return relieved

    @property
    def at_joints(self) -> ForceSet:
        """One point for each segment joint. A method without joints takes one to be possible anywhere."""
        if (segments := self.solved.segments) is None or (layout := self.model.layout) is None:
            return self._all_round(-1)
        count = len(layout.rings)
        places = [
            position_name(angle, number, count) for number, ring in enumerate(layout.joint_angles) for angle in ring
        ]
        # Less thrust is worse for the bolts and more for the concrete, so a jump at a ring joint gives two points.
        joints = segments.joints
        jumps = np.flatnonzero(~np.isclose(joints.greater_thrust, joints.thrust, rtol=1e-6))
        places += [places[index] for index in jumps]
        forces = {
            "moment": np.append(joints.moment, joints.moment[jumps]),
            "thrust": np.append(joints.thrust, joints.greater_thrust[jumps]),
            "shear": np.append(joints.shear, joints.shear[jumps]),
        }
        return ForceSet(self.loads.combination, forces, (self.solved.solution.solution,), places.__getitem__)

    @property
    def at_ring_joints(self) -> ForceSet:
        """The shear on each bolt position of a face between staggered rings."""
        solved, layout = self.solved.segments, self.model.layout
        assert solved is not None and layout is not None
        angles, count = layout.tie_angles, len(layout.rings)
        # The two faces of a pair are mirror images, so one is enough.
        faces = count if count > 2 else 1
        ties = {"radial": solved.radial_ties, "tangential": solved.tangential_ties}

        def position(index: int) -> Text:
            face, at = divmod(index, len(angles))
            return Text.joined(face_name(face, count) if faces > 1 else NO_TEXT, position_name(angles[at]), ja=" ")

        forces = {name: np.ravel(values[:faces]) * layout.width.si for name, values in ties.items()}
        return ForceSet(self.loads.combination, forces, (self.solved.solution.solution,), position)

    def position(self, index: int) -> Text:
        arrays = self.solved.arrays
        name = position_name(arrays.angles[index], arrays.ring_of(index), len(arrays.rings))
        for side, neighbour in (("just_before", (index + 1) % len(arrays.angles)), ("just_past", index - 1)):
            if arrays.angles[neighbour] == arrays.angles[index]:
                return TEXT(side, position=name)
        return name

    def share_of_moment(self, sheet: Sheet, name: str, symbol: str, moment: Expr, sign: int) -> Value:
        """What a segment (+1) or a joint (−1) takes of the ring's moment in the modified conventional method."""
        zeta = self.moment_increase
        assert zeta is not None
        formula, title = ((1 + zeta) * moment, "segment_moment") if sign > 0 else ((1 - zeta) * moment, "joint_moment")
        if sign < 0 and not self.is_relieved.all():
            formula = moment
        return sheet.step(name, symbol, formula, "kN*m/m", source=practice(method_name("modified")), title=TEXT(title))

    def _all_round(self, sign: int) -> ForceSet:
        arrays, zeta = self.solved.arrays, self.moment_increase
        share = 1 if sign > 0 else np.where(self.is_relieved, -1, 0)
        moment = arrays.moment if zeta is None else (1 + share * zeta.si) * arrays.moment
        solution = self.solved.solution.solution
        inputs = (solution,) if zeta is None else (solution, zeta)
        forces = {"moment": moment, "thrust": arrays.thrust, "shear": arrays.shear}
        return ForceSet(self.loads.combination, forces, inputs, self.position, {"angle": arrays.angles})


def position_name(radians: float, ring: int = 0, rings: int = 1) -> Text:
    """A place on the ring, in words."""
    degrees = math.degrees(radians)
    angle = TEXT("angle_is", degrees=f"{round(degrees, 3):g}")
    names = {0: "crown", 90: "springline", 180: "invert", 270: "springline"}
    name = names.get(round(degrees)) if math.isclose(degrees, round(degrees), abs_tol=1e-6) else None
    return Text.joined(ring_name(ring, rings), angle.in_context(TEXT(name) if name else NO_TEXT), ja=" ")


def analyse_ring(chapter: Sheet, model: RingModel, stiffness: Stiffness, loads: DesignLoads) -> RingForces:
    """One combination, with the forces at the crown, the springline and the invert."""
    combination = loads.combination
    sheet = chapter.using(TEXT).under("forces").branch(combination.id, combination.context)
    sheet = sheet.section("forces", TEXT("forces").in_context(combination.context))
    forces = solve_by_model(sheet, model, stiffness, loads)
    for name, degrees in _NAMED_POINTS.items():
        own, arrays = sheet.branch(name, TEXT(name)), forces.solved.arrays
        for force in ("moment", "thrust"):
            _result(forces.solved, own, force, force, SYMBOLS[force], getattr(arrays, force), arrays.index(degrees))
    return forces


def solve_by_model(sheet: Sheet, model: RingModel, stiffness: Stiffness, loads: DesignLoads) -> RingForces:
    """By the model's own method, which refuses a shape of load that it cannot carry."""
    sheet = sheet.using(TEXT)
    if loads.profiles and not model.is_frame:
        cause = TEXT("cannot_carry", method=method_name(model.kind), load=loads.profiles[0].name)
        raise Refusal(Problem("analysis.method", cause, TEXT("cannot_carry_remedy")))
    if loads.filling and model.kind == "continuum":
        cause = TEXT("cannot_carry", method=method_name(model.kind), load=TEXT("internal_water"))
        raise Refusal(Problem("analysis.method", cause, TEXT("cannot_carry_remedy")))
    solved = _SOLVERS[model.kind](sheet, model, stiffness, loads)
    return RingForces(model, loads, stiffness, solved, find_extremes(sheet, solved), sheet)


def find_extremes(sheet: Sheet, solved: SolvedRing) -> dict[str, tuple[int, Result]]:
    """Write the greatest forces and displacement of a solution."""
    sheet, arrays = sheet.using(TEXT), solved.arrays
    extremes: dict[str, tuple[int, Result]] = {}
    for force in UNITS:
        values = getattr(arrays, force)
        # Shear is ranked by size: its sign only says which side of the ring it is on.
        for end, ranked in (
            {"max": np.abs(values)}.items() if force == "shear" else {"max": values, "min": -values}.items()
        ):
            name, index = f"{force}_{end}", first_greatest(ranked)
            shown = ranked if force == "shear" else values
            extremes[name] = index, _result(solved, sheet, force, name, f"{SYMBOLS[force]}_{end}", shown, index)
    farthest = first_greatest(np.abs(arrays.radial))
    radial = solved.solution.on(sheet).result("displacement_max", "u_max", float(arrays.radial[farthest]), "mm")
    return {**extremes, "displacement_max": (farthest, radial)}


def _result(solved: SolvedRing, sheet: Sheet, force: str, name: str, symbol: str, values: Floats, index: int) -> Result:
    scale = float(np.abs(getattr(solved.arrays, force)).max())
    return solved.solution.on(sheet).result(name, symbol, float(values[index]), UNITS[force], scale=scale)
