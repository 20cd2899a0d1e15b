"""The shell's stages on a mesh that is fine enough, and how much a finer one changes them."""

from dataclasses import dataclass, replace

import numpy as np

from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.shaft.shell.forces import ShellForces, read_forces
from liningcalc.mechanics.shaft.shell.model import Shell

LIMITS = {"moment": 0.02, "shear": 0.05}
"""Of the change in a peak force."""


@dataclass(frozen=True)
class Settled:
    shell: Shell
    stages: list[ShellForces]
    changes: dict[str, float]


def solve_stages(shell: Shell, directions: Floats) -> list[ShellForces]:
    """Without the slab, and then with it if there is one."""
    moved = [shell.solve(directions)]
    if shell.slab:
        moved.append(shell.solve(directions, moved[0]))
    return [read_forces(shell, each) for each in moved]


def _peaks(stages: list[ShellForces], force: str) -> Floats:
    grids = ((each.hoop, each.vertical, each.joints) for each in stages)
    return np.asarray(np.max([[np.abs(getattr(grid, force)[:, 0]).max() for grid in own] for own in grids], axis=0))


def mesh_changes(shell: Shell, stages: list[ShellForces]) -> dict[str, float]:
    """In the peak moments and in the peak shears, on the next finer mesh, for the first direction."""
    finer = solve_stages(replace(shell, refinement=shell.refinement + 1), stages[0].hoop.directions[:1])
    # A wall in pure hoop compression has no moment or shear to measure an error against.
    least = max(0.05 * shell.decay_length * max(max(each.pressure) + max(each.uneven) for each in shell.courses), 1.0)
    changes = {}
    for force, floor in (("moment", least * shell.decay_length), ("shear", least)):
        coarse, fine = _peaks(stages, force), _peaks(finer, force)
        # The wall is about as strong in one direction as in the other, and a joint has a strength of its own.
        scales = np.maximum([fine[:2].max(), fine[:2].max(), fine[2]], floor)
        changes[force] = float(np.abs((fine - coarse) / scales).max())
    return changes


def settle(shell: Shell) -> Settled:
    """On the usual mesh, or else on the next. A clamped wall whose joints slip may need that."""
    for each in (shell, replace(shell, refinement=shell.refinement + 1)):
        stages = solve_stages(each, each.directions)
        changes = mesh_changes(each, stages)
        if all(changes[force] <= limit for force, limit in LIMITS.items()):
            break
    return Settled(each, stages, changes)
