"""The shell's forces as force sets: on the wall in both directions, and on the joints."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Literal

import numpy as np

from liningcalc.design.checking.combination import SERVICE, Combination
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.structures.shaft.rings import degrees_text
from liningcalc.design.structures.shaft.shell.analysis import Solved
from liningcalc.design.structures.shaft.structure import Structure
from liningcalc.mechanics.arrays import Floats, Indices
from liningcalc.mechanics.shaft.envelope import distinct, enclosing, outlying
from liningcalc.mechanics.shaft.shell.faces import design_bending, design_shear
from liningcalc.mechanics.shaft.shell.forces import Grid, Joints, Sections
from liningcalc.trace.rounding import digits_of, rounded
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
ShellPart = Literal["hoop", "vertical", "joint"]
_PARTS: tuple[ShellPart, ...] = ("hoop", "vertical", "joint")
_DESIGN = ("design_moment", "design_thrust", "design_shear")
Columns = dict[str, Floats]


@dataclass(frozen=True)
class ShellSet:
    part: ShellPart
    forces: ForceSet
    columns: Columns
    """Of each point: where it lies, the shell's own forces there, and for the wall the `state` of its two layers."""


def _picked(grid: Grid, where: Sequence[Indices]) -> Columns:
    angle, direction, depth = where
    columns = {"angle": grid.angles[angle], "direction": grid.directions[direction], "depth": grid.depths[depth]}
    # The shear jumps at the slab, so its depth comes twice: 1 marks the upper side, and −1 the lower.
    columns["side"] = np.diff(np.pad(np.diff(grid.depths) < 1e-9, 1).astype(float))[depth]
    arrays = ((each.name, getattr(grid, each.name)) for each in fields(grid))
    return columns | {name: np.broadcast_to(a, grid.moment.shape)[tuple(where)] for name, a in arrays if a.ndim == 3}


def _of_wall(sections: Sections, thickness: float, weights: Floats) -> Columns:
    """The points that may govern. Skin friction may carry none of the wall's weight, or all of it."""
    moment, thrust = design_bending(sections, thickness)
    thrust = thrust + weights[:, None, None, None, None] * sections.depths
    design = [np.broadcast_to(each, thrust.shape).ravel() for each in (moment, thrust, design_shear(sections))]
    kept = outlying(*design)
    weight, state, *where = np.unravel_index(kept, thrust.shape)
    columns = _picked(sections, where) | {name: each[kept] for name, each in zip(_DESIGN, design, strict=True)}
    return columns | {"weight": weights[weight] * columns["depth"], "state": state.astype(float)}


def _of_joints(joints: Joints) -> Columns:
    """The dowels are round, so they take the resultant of the radial and the vertical shear."""
    columns = _picked(joints, np.unravel_index(np.arange(joints.moment.size), joints.moment.shape))
    design = (columns["moment"], columns["thrust"], np.hypot(columns["shear"], columns["in_plane"]))
    return columns | dict(zip(_DESIGN, design, strict=True))


def _may_govern(moment: Floats, thrust: Floats, shear: Floats) -> Indices:
    """Tension takes away the concrete's share of shear and then no more, so there the safe region is not convex."""
    outer = outlying(moment, thrust, shear)
    return np.union1d(enclosing(moment, thrust, shear), outer[thrust[outer] < 0])


def _force_set(solved: Solved, part: ShellPart, structure: Structure) -> ShellSet:
    h, names = structure.thickness.si, list(solved.forces)
    weights = np.array([0.0, structure.unit_weight.si * h] if part == "vertical" else [0.0])
    stages = [
        _of_joints(each.joints) if part == "joint" else _of_wall(getattr(each, part), h, weights)
        for each in solved.forces.values()
    ]
    columns = {name: np.concatenate([each[name] for each in stages]) for name in stages[0]}
    columns["stage"] = np.repeat(np.arange(len(stages), dtype=float), [len(each["depth"]) for each in stages])
    kept = (distinct if part == "joint" else _may_govern)(*(columns[name] for name in _DESIGN))
    columns = {name: values[kept] for name, values in columns.items()}

    def position(index: int) -> Text:
        place = TEXT(
            "position" if part != "vertical" else "weighted" if columns["weight"][index] else "weightless",
            depth=digits_of(rounded(round(columns["depth"][index], 6), -2)),
            angle=degrees_text(columns["angle"][index]),
            direction=degrees_text(columns["direction"][index]),
        )
        side = {1: TEXT("above_slab"), -1: TEXT("below_slab")}.get(int(columns["side"][index]), NO_TEXT)
        return Text.joined(names[int(columns["stage"][index])], side, place, ja="、")

    weight = (structure.unit_weight,) if part == "vertical" else ()
    forces = ForceSet(
        Combination(SERVICE, f"{part}.{solved.id}", solved.name),
        {name.removeprefix("design_"): columns[name] for name in _DESIGN},
        (solved.solution.solution, structure.thickness, *weight),
        position,
        {"depth": columns["depth"], "angle": columns["angle"]},
    )
    return ShellSet(part, forces, columns)


def force_sets(solved: Sequence[Solved], structure: Structure) -> list[ShellSet]:
    """Assumed: twisting and in-plane shear are added to the wall's moment and thrust, by two layers' lower bound."""
    return [_force_set(each, part, structure) for part in _PARTS for each in solved]
