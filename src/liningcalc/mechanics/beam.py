"""The straight plane beam element, for many beams at once.

x runs right, y up and rotations anticlockwise; a beam's six freedoms are (x, y, rotation) at its start, then its end.
Thrust is positive in compression, moment with tension on the right of the way from start to end, and shear is dM/ds.
"""

import numpy as np
from numpy.typing import ArrayLike

from liningcalc.mechanics.arrays import Floats


class Beams:
    """Beams from `starts` to `ends`, both (n, 2), with stiffnesses EA and EI, one value or one for each."""

    def __init__(self, starts: Floats, ends: Floats, axial_stiffness: ArrayLike, bending_stiffness: ArrayLike) -> None:
        chords = ends - starts
        self.lengths: Floats = np.hypot(chords[:, 0], chords[:, 1])
        self.along: Floats = chords / self.lengths[:, None]
        self.left: Floats = self.along[:, ::-1] * (-1.0, 1.0)

        # Forces come from the three deformations (stretch, and each end's turn from the chord), so that
        # rounding never leaves a beam out of balance.
        self.deformation: Floats = np.zeros((len(chords), 3, 6))
        self.deformation[:, 0, 0:2] = -self.along
        self.deformation[:, 1:, 0:2] = (self.left / self.lengths[:, None])[:, None, :]
        self.deformation[:, :, 3:5] = -self.deformation[:, :, 0:2]
        self.deformation[:, 1, 2] = self.deformation[:, 2, 5] = 1.0

        self.rigidity: Floats = np.zeros((len(chords), 3, 3))
        self.rigidity[:, 0, 0] = np.asarray(axial_stiffness) / self.lengths
        self.rigidity[:, 1:, 1:] = (np.asarray(bending_stiffness) / self.lengths)[:, None, None] * [[4, 2], [2, 4]]

    def stiffness(self) -> Floats:
        """The (n, 6, 6) stiffness matrices in global axes."""
        return self.deformation.transpose(0, 2, 1) @ self.rigidity @ self.deformation

    def equivalent_loads(self, line_loads: Floats) -> Floats:
        """The (n, 6) end loads that stand for uniform (n, 2) loads per length."""
        half = line_loads * self.lengths[:, None] / 2
        moment = (half * self.left).sum(axis=1) * self.lengths / 6
        return np.column_stack([half, moment, half, -moment])

    def forces(self, displacements: Floats, line_loads: Floats | None = None) -> tuple[Floats, Floats, Floats]:
        """Moment, thrust and shear, each (n, 2) for start and end, from (n, 6) end displacements."""
        return self.section_forces(
            (self.rigidity @ (self.deformation @ displacements[:, :, None]))[:, :, 0], line_loads
        )

    def section_forces(self, resisting: Floats, line_loads: Floats | None) -> tuple[Floats, Floats, Floats]:
        """The same, from the (n, 3) forces that resist the three deformations."""
        tension, at_start, at_end = resisting.T
        across = (at_start + at_end) / self.lengths
        moment, thrust, shear = np.array([[-at_start, at_end], [-tension, -tension], [across, across]]).transpose(
            0, 2, 1
        )
        if line_loads is not None:
            ends = self.equivalent_loads(line_loads)
            moment += ends[:, 2:3]
            thrust += np.outer((ends[:, :2] * self.along).sum(axis=1), (-1, 1))
            shear += np.outer((ends[:, :2] * self.left).sum(axis=1), (-1, 1))
        return moment, thrust, shear
