"""A closed frame whose thrust and pressure follow its deformation, on springs that depend on their stretch's sign."""

import numpy as np
from scipy.linalg.lapack import dpbtrf, dpbtrs
from scipy.sparse import coo_array, csr_array, diags_array
from scipy.sparse.csgraph import reverse_cuthill_mckee

from liningcalc.mechanics.arrays import Floats, Indices
from liningcalc.mechanics.beam import Beams
from liningcalc.mechanics.errors import NoSolution
from liningcalc.mechanics.frame import Frame, FrameSolution

_MOST_ROUNDS = 300
_WHOLE_STEPS = 5
_LENGTHS = 2.0 ** np.arange(-10, 2.5, 0.5)
_SHARES = (1.0, 0.9, 0.7, 0.5, 0.3, 0.15, 0.0)
_TOLERANCE = 1e-8
_LOST_SHAPE = 0.1
"""A displacement, over the radius."""
_LENT = 1e-3
"""Of EI/R⁴: a bed that holds the free ring while it iterates, and never enters the forces."""


def _assembled(blocks: Floats, freedoms: Indices, size: int) -> csr_array:
    rows, columns = np.broadcast_arrays(freedoms[:, :, None], freedoms[:, None, :])
    return coo_array((blocks.ravel(), (rows.ravel(), columns.ravel())), shape=(size, size)).tocsr()


class SwayingRing:
    """Beam i runs clockwise from node i to the next. Any ground springs are one group, and act outward.

    The thrust is taken as even all round, with the pressure N/R that causes it. So a free circle buckles at 3EI/R³.
    The matrices are assembled once, since a shaft's ring is solved under some hundred loads.
    """

    def __init__(self, frame: Frame, radius: float) -> None:
        self._frame, self._radius, joints = frame, radius, frame.joints
        count, (starts, finishes) = len(frame.nodes), frame.nodes[frame.beams.T]
        self._beams = beams = Beams(starts, finishes, frame.axial_stiffness, frame.bending_stiffness)
        jointed = np.asarray(joints.beams if joints else [], dtype=np.intp)
        self._turns = turns = 3 * count + 2 * np.arange(len(jointed))
        size, at_nodes = 3 * count + 2 * len(jointed), (3 * frame.beams[:, :, None] + np.arange(3)).reshape(-1, 6)

        # A joint's rotation and slip add to the movement of its beam's start.
        slip = np.asarray(joints.slip_directions if joints else np.zeros((0, 2)))
        rows = np.concatenate([np.arange(6 * count), 6 * jointed + 2, 6 * jointed, 6 * jointed + 1])
        columns = np.concatenate([at_nodes.ravel(), turns, turns + 1, turns + 1])
        values = np.concatenate([np.ones(6 * count + len(jointed)), *slip.T])
        self._to_ends = ends = coo_array((values, (rows, columns)), shape=(6 * count, size)).tocsr()
        own, diagonal = np.arange(6 * count).reshape(-1, 6), np.zeros(size)
        diagonal[turns + 1] = joints.shear if joints else 0.0
        self._elastic = ends.T @ _assembled(beams.stiffness(), own, 6 * count) @ ends + diags_array(diagonal)

        # The thrust works on each chord's turn, and the pressure against the change in the enclosed area.
        turn = np.hstack([-beams.left, np.zeros((count, 1)), beams.left, np.zeros((count, 1))])
        chords = _assembled(turn[:, :, None] * turn[:, None] / beams.lengths[:, None, None], own, 6 * count)
        area = np.zeros((count, 6, 6))
        area[:, [0, 4, 1, 3], [4, 0, 3, 1]] = np.array([1, 1, -1, -1]) / (2 * radius)
        self._geometric = ends.T @ chords @ ends + _assembled(area, at_nodes, size)

        freedoms, directions = [np.column_stack([turns, turns])], [np.tile([1.0, 0.0], (len(turns), 1))]
        stiffness = [np.tile([joints.positive, joints.negative] if joints else [0.0, 0.0], (len(turns), 1))]
        for ground in frame.springs:
            freedoms.append(3 * np.asarray(ground.nodes)[:, None] + np.arange(2))
            directions.append(np.asarray(ground.directions))
            stiffness.append(np.tile([ground.positive, ground.negative], (len(freedoms[-1]), 1)))
        self._freedoms, self._directions, self._springs = map(np.vstack, (freedoms, directions, stiffness))

        pattern = csr_array(
            abs(self._elastic) + abs(self._geometric) + _assembled(np.ones((count, 6, 6)), at_nodes, size)
        )
        self._order = reverse_cuthill_mckee(pattern, symmetric_mode=True)
        self._rank = np.argsort(self._order)
        self._width = 1 + int(np.ptp(self._rank[np.array(pattern.nonzero())], axis=0).max())
        diagonal = np.zeros(size)
        diagonal[at_nodes[:, :2]] = (_LENT * np.asarray(frame.bending_stiffness) * beams.lengths / radius**4)[:, None]
        self._bands = [self._banded(each) for each in (self._elastic + diags_array(diagonal), self._geometric)]

    def _band(self, rows: Indices, columns: Indices, values: Floats) -> Floats:
        i, j = self._rank[rows], self._rank[columns]
        places = np.minimum(i, j) * self._width + abs(i - j)
        return np.bincount(places, values * (i >= j), len(self._rank) * self._width).astype(float, copy=False)

    def _banded(self, matrix: csr_array) -> Floats:
        entries = matrix.tocoo()
        entries.eliminate_zeros()
        return self._band(entries.row, entries.col, entries.data)

    def _factorised(self, springs: Floats, thrust: float) -> Floats | None:
        """None where the ring is not stable on these springs."""
        first, second = [0, 0, 1, 1], [0, 1, 0, 1]
        values = springs[:, None] * self._directions[:, first] * self._directions[:, second]
        band = self._band(self._freedoms[:, first].ravel(), self._freedoms[:, second].ravel(), values.ravel())
        band = band + self._bands[0] - thrust * self._bands[1]
        factor, failed = dpbtrf(band.reshape(-1, self._width).T, lower=1, overwrite_ab=1)
        return None if failed else factor

    def _stretch(self, moved: Floats) -> Floats:
        return np.asarray((self._directions * moved[self._freedoms]).sum(axis=1))

    def _length(self, moved: Floats, step: Floats, unbalanced: Floats, thrust: float) -> float:
        """How far along a step the energy keeps falling. Whole steps may cycle once the ring leans on the ground."""
        curvature = step @ (self._elastic @ step) - thrust * step @ (self._geometric @ step)
        start, change = self._stretch(moved), self._stretch(step)
        reached = start + _LENGTHS[:, None] * change
        gained = np.where(reached > 0, *self._springs.T) * reached - np.where(start > 0, *self._springs.T) * start
        slopes = np.append(0.0, _LENGTHS * curvature + gained @ change) - step @ unbalanced
        if not (rising := np.flatnonzero(slopes[1:] >= 0)).size:
            return float(_LENGTHS[-1])
        return float(np.interp(0.0, slopes[rising[0] :][:2], np.append(0.0, _LENGTHS)[rising[0] :][:2]))

    def _descent(self, springs: Floats, thrust: float) -> tuple[Floats, bool]:
        """The factorised matrix, and whether the ring is stable. If not, it takes only part of the thrust."""
        for share in _SHARES:
            if (factor := self._factorised(springs, share * thrust)) is not None:
                return factor, share == 1
        raise NoSolution("ill_conditioned")

    def solve(self, line_loads: Floats, thrust: float, likely: Floats) -> FrameSolution:
        """`likely` has the sign of each joint's moment, then of each ground spring's stretch.

        Raises NoSolution("unstable") where the ring finds no stable shape.
        """
        loads, at_nodes = self._to_ends.T @ self._beams.equivalent_loads(line_loads).ravel(), 3 * len(self._frame.nodes)
        weights = np.where(np.arange(len(loads)) % 3 == 2, 1 / self._radius, 1.0)
        weights[self._turns], weights[self._turns + 1] = 1 / self._radius, 1.0
        moved, unbalanced, scale = np.zeros(len(loads)), loads, np.abs(loads) @ weights
        springs, step = np.where(likely > 0, *self._springs.T), np.zeros(len(loads))
        factor, is_stable = self._descent(springs, thrust)
        for rounds in range(1, _MOST_ROUNDS + 1):
            step[self._order] = dpbtrs(factor, unbalanced[self._order], lower=1)[0]
            is_whole = rounds == 1 or (is_stable and rounds <= _WHOLE_STEPS)
            moved += step if is_whole else step * self._length(moved, step, unbalanced, thrust)
            if np.abs(moved[:at_nodes].reshape(-1, 3)[:, :2]).max() > _LOST_SHAPE * self._radius:
                break
            stretch, last = self._stretch(moved), springs
            springs = np.where(stretch > 0, *self._springs.T)
            if (springs != last).any():
                factor, is_stable = self._descent(springs, thrust)
            forces = springs * stretch
            unbalanced = loads - self._elastic @ moved + thrust * (self._geometric @ moved)
            unbalanced -= np.bincount(self._freedoms.ravel(), (forces[:, None] * self._directions).ravel(), len(loads))
            residual = float(np.abs(unbalanced * weights).max() / scale)
            # Rounding error leaves a very fine mesh short of the tolerance.
            if is_stable and residual <= _TOLERANCE * (1 if rounds < 30 else 100):
                joints = len(self._turns)
                return FrameSolution(
                    moved[:at_nodes].reshape(-1, 3),
                    *self._beams.forces((self._to_ends @ moved).reshape(-1, 6), line_loads),
                    (stretch[joints:],), (forces[joints:],),
                    moved[self._turns], moved[self._turns + 1], forces[:joints], rounds, residual,
                )  # fmt: skip
        raise NoSolution("unstable")
