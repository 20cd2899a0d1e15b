"""The shell's section forces per metre, on upright sections, on level ones and on the joints.

Thin-plate theory resolves nothing narrower than the wall is thick, and its shear has no bound where a corner meets a
free edge. So each force is a mean along its section, over at most one thickness. Across the section it is a point's,
but for the shear and twisting on an upright section, which are read from a straight line fitted over such a width.
Signs are those of the rings and the strip: M has the inner face in tension, N is compression, and Q is M's slope.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np

from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.shaft.shell.line import Line
from liningcalc.mechanics.shaft.shell.model import Moved, Shell
from liningcalc.mechanics.shaft.shell.plan import Field
from liningcalc.mechanics.shaft.shell.solver import apply

_STATION = 0.2
"""The widest gap between level sections, in lengths 1/β."""
_PER_SIDE = 4
Three = tuple[Floats, Floats, Floats]
Reader = Callable[[Line, int], Floats]


@dataclass(frozen=True)
class Grid:
    """Its forces are arrays over (angle, direction of the uneven pressure, depth)."""

    angles: Floats
    directions: Floats
    depths: Floats
    moment: Floats
    thrust: Floats
    shear: Floats


@dataclass(frozen=True)
class Sections(Grid):
    """The cross forces are those on the section at right angles."""

    cross_moment: Floats
    cross_thrust: Floats
    cross_shear: Floats
    twisting: Floats
    in_plane: Floats
    inward: Floats
    edge: Floats
    """One over the width of the mean, where that ends at the wall's top or toe, or at a joint. Otherwise nothing."""


@dataclass(frozen=True)
class Joints(Grid):
    """On the radial plane of each joint. `shear` is radial, and includes the twisting moment's slope in depth."""

    in_plane: Floats


@dataclass(frozen=True)
class ShellForces:
    hoop: Sections
    vertical: Sections
    joints: Joints
    residual: float


def _bands(length: float, thickness: float) -> int:
    return math.ceil(length / thickness - 1e-9)


def _courses(shell: Shell) -> Floats:
    """The edges of the bands in depth. None straddles the slab, where the shear changes sign."""
    h, ends = shell.thickness, [0.0, shell.toe]
    if shell.slab and h / 2 < shell.slab.depth < shell.toe - h / 2:
        ends.insert(1, shell.slab.depth)
    return np.concatenate([[0.0], *(np.linspace(a, b, _bands(b - a, h) + 1)[1:] for a, b in pairwise(ends))])


def _plate_forces(shell: Shell, moved: Moved, around: Reader, down: Reader) -> tuple[Three, Three, Three]:
    """M, N and Q round the wall; the same down it; and the twisting moment, in-plane shear and movement."""
    nu, D, h = shell.poisson_ratio, shell.bending_stiffness, shell.thickness
    C = 12 * D / h**2
    in_plan = cache(lambda field, order: shell.plan.read(field, around(shell.plan.lines[field], order)))
    in_depth = cache(lambda order: down(shell.down, order))

    @cache
    def d(field: Field, s: int, z: int) -> Floats:
        return apply(in_plan(field, s), in_depth(z), moved.freedoms)

    hoop = (
        -D * (d("w", 2, 0) + nu * d("w", 0, 2)),
        -C * (d("u", 1, 0) + nu * d("v", 0, 1)),
        -D * (d("w", 3, 0) + d("w", 1, 2)),
    )
    vertical = (
        -D * (d("w", 0, 2) + nu * d("w", 2, 0)),
        -C * (d("v", 0, 1) + nu * d("u", 1, 0)),
        -D * (d("w", 0, 3) + d("w", 2, 1)),
    )
    twisting, in_plane = -D * (1 - nu) * d("w", 1, 1), C * (1 - nu) / 2 * (d("u", 0, 1) + d("v", 1, 0))
    return hoop, vertical, (twisting, in_plane, d("w", 0, 0))


def read_forces(shell: Shell, moved: Moved) -> ShellForces:
    """On every section, for each direction of the uneven pressure."""
    plan, edges, side = shell.plan, _courses(shell), shell.plan.side_length
    bands = (edges[1:] + edges[:-1]) / 2
    places, sides = (plate := plan.lines["w"]).stations(min(side / _PER_SIDE, shell.thickness))
    at_ends = np.zeros((1, 1, len(bands)))
    at_ends[..., [0, -1]] = 1 / np.diff(edges)[[0, -1]]
    strips = np.linspace(0.0, side, _bands(side, shell.thickness) + 1)

    def round_the_wall(line: Line, order: int) -> Floats:
        is_fitted = line is plate and order % 2 == 1
        return line.fitted(places, order, strips) if is_fitted else line.across(places, order, sides)

    own, cross, rest = _plate_forces(shell, moved, round_the_wall, lambda line, order: line.mean(edges, order))
    hoop = Sections(plan.angles(places), moved.directions, bands, *own, *cross, *rest, at_ends)

    depths, rows = shell.down.stations(_STATION * shell.decay_length, shell.propped_at)
    cross, own, rest = _plate_forces(
        shell, moved, lambda line, order: line.mean(strips, order), lambda line, order: line.across(depths, order, rows)
    )
    angles, firsts = plan.angles((strips[1:] + strips[:-1]) / 2), plan.joint_corners * (len(strips) - 1)
    at_joints = np.zeros((len(angles), 1, 1))
    at_joints[[*firsts, *(firsts - 1)]] = 1 / max(strips[1], shell.thickness / 2)
    vertical = Sections(angles, moved.directions, depths, *own, *cross, *rest, at_joints)

    springs, mean = shell.springs, shell.down.mean(edges)
    slip, turn, drop = (apply(matrix, mean, moved.freedoms)[plan.are_joints] for matrix in plan.springs.values())
    shear, moment = springs.shear * slip, np.where(turn > 0, springs.positive, springs.negative) * turn
    # The side after a joint carries N·cos α − Q·sin α of the joint's forces, and the side before it N·cos α + Q·sin α.
    after = plan.joint_corners * len(places)
    thrust = (hoop.thrust[after] + hoop.thrust[after - 1]) / (2 * math.cos(plan.half_angle))
    joints = Joints(plan.joint_angles, moved.directions, bands, moment, thrust, shear, springs.shear * drop)
    return ShellForces(hoop, vertical, joints, moved.residual)
