"""Equilibrium of a shell on one-way springs, under several loads at once.

Conjugate gradients with a line search find the least energy. They are preconditioned by the same wall on springs
that are the same all round, which a Fourier transform splits into one cell for each harmonic.
A displacement is an array over (freedom in plan, load, freedom in depth).
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.sparse import csc_array, diags_array
from scipy.sparse.linalg import splu

from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.errors import NoSolution

Product = tuple[Any, Floats]
"""A sparse matrix in plan and a dense one in depth, which stand for their Kronecker product."""
_TOLERANCE = 8e-9
_ROUNDING = 1e-14
"""Of the greatest force that one freedom alone would give. A very thin wall reaches this before the tolerance."""
_MOST_ROUNDS = 1000
_SEARCHES = 30
_SLOPE_LEFT = 1e-2


def apply(around: Any, down: Floats, values: Floats) -> Floats:
    """A Kronecker product times each load's array."""
    _, loads, depths = values.shape
    partly = (around @ values.reshape(len(values), -1)).reshape(-1, depths)
    return np.asarray(partly @ down.T).reshape(around.shape[0], loads, down.shape[0])


def times(matrix: Sequence[Product], values: Floats) -> Floats:
    """The sum of several products, times each load's array."""
    return sum((apply(*each, values) for each in matrix), np.zeros_like(values))


@dataclass(frozen=True)
class Bed:
    """Springs at a grid of points. Their stiffness, per unit of area or length, depends on their stretch's sign."""

    around: Any
    down: Floats
    widths: Floats
    heights: Floats
    positive: Floats
    negative: Floats
    limit: Floats
    """Of a positive force. Like the stiffnesses, it has a value for each depth."""
    likely: Floats
    """A guess at the mean stiffness round the wall. It changes how soon the solution is found, and nothing else."""

    def stretch(self, moved: Floats) -> Floats:
        return apply(self.around, self.down, moved)

    def forces(self, stretch: Floats) -> Floats:
        pressure = np.minimum(np.where(stretch > 0, self.positive, self.negative) * stretch, self.limit)
        return np.asarray(pressure * (self.widths[:, None, None] * self.heights))

    def on_freedoms(self, forces: Floats) -> Floats:
        return apply(self.around.T, self.down.T, forces)

    @property
    def likely_matrix(self) -> Product:
        around, down = self.around, self.down
        return around.T @ diags_array(self.widths) @ around, down.T * (self.likely * self.heights) @ down


@dataclass(frozen=True)
class Held:
    """A wall on its springs."""

    stiffness: Sequence[Product]
    softening: Sequence[Product]
    """Its geometric stiffness, under which it may buckle."""
    beds: Sequence[Bed]
    lent: Product
    """Holds a free wall in place while it iterates, and never enters the forces."""
    cells: int
    lost: float
    """The stretch of a spring at which the wall has lost its shape."""


class _Cyclic:
    """Solves with a matrix that repeats from cell to cell."""

    def __init__(self, matrix: Sequence[Product], cells: int) -> None:
        self._cells, size = cells, matrix[0][0].shape[0] // cells
        in_plan = np.array([around[:size].toarray() for around, _ in matrix]).reshape(len(matrix), size, cells, size)
        in_depth = np.array([down for _, down in matrix])
        rows, columns = np.nonzero(in_plan.any(axis=(0, 2)))
        (above, below), depths = np.nonzero(in_depth.any(axis=0)), in_depth.shape[1]
        places = np.add.outer(rows * depths, above).ravel(), np.add.outer(columns * depths, below).ravel()
        layout = csc_array((np.arange(1, len(places[0]) + 1), places))
        self._factors = []
        for harmonic, waves in enumerate(np.fft.rfft(in_plan[:, rows, :, columns]).conj().T):
            values = ((waves.real if self._is_real(harmonic) else waves).T @ in_depth[:, above, below]).ravel()
            whole = csc_array((values[layout.data - 1], layout.indices, layout.indptr))
            self._factors.append(
                splu(whole, "MMD_AT_PLUS_A", 0.0, relax=1, panel_size=8, options={"SymmetricMode": True})
            )

    def _is_real(self, harmonic: int) -> bool:
        return 2 * harmonic % self._cells == 0

    def solve(self, forces: Floats) -> Floats:
        size, loads, depths = forces.shape
        waves = np.fft.rfft(forces.transpose(1, 0, 2).reshape(loads, self._cells, -1), axis=1)
        for harmonic, factor in enumerate(self._factors):
            own = waves[:, harmonic].T
            waves[:, harmonic] = factor.solve(own.real if self._is_real(harmonic) else own).T
        moved = np.fft.irfft(waves, self._cells, axis=1).reshape(loads, size, depths)
        return np.ascontiguousarray(moved.transpose(1, 0, 2))


def _dot(one: Floats, other: Floats) -> Floats:
    return np.asarray(np.einsum("ilk,ilk->l", one, other))[:, None]


def _ratio(above: Floats, below: Floats) -> Floats:
    return np.asarray(np.divide(above, below, out=np.zeros_like(above), where=below > 0))


def _along(
    beds: Sequence[Bed], stretch: list[Floats], forces: list[Floats], change: list[Floats], slope: Floats, bend: Floats
) -> tuple[Floats, list[Floats]]:
    """How far along a step each load's energy is least, and the springs' forces there. `bend` is the wall's own."""
    length, low, high = np.ones_like(slope), np.zeros_like(slope), np.full_like(slope, np.inf)
    at_low, at_high = -slope, np.zeros_like(slope)
    for search in range(_SEARCHES):
        reached = [bed.forces(at + length * by) for bed, at, by in zip(beds, stretch, change, strict=True)]
        now = length * bend - slope
        now += sum(_dot(new - old, by) for new, old, by in zip(reached, forces, change, strict=True))
        is_found = (np.abs(now) <= _SLOPE_LEFT * slope) | (slope <= 0)
        if is_found.all() or search == _SEARCHES - 1:
            break
        is_past = now > 0
        low, at_low = np.where(is_past, low, length), np.where(is_past, at_low, now)
        high, at_high = np.where(is_past, length, high), np.where(is_past, now, at_high)
        is_held = np.isfinite(high)
        share = _ratio(-at_low, at_high - at_low) if search < 3 or search % 2 else 0.5
        between = low + np.where(is_held, high - low, 0.0) * share
        further = length * _ratio(slope, np.maximum(now + slope, slope / 10))
        length = np.where(is_found, length, np.where(is_held, between, further))
    return length, reached


def balance(wall: Held, loads: Floats, start: Floats, scale: float) -> tuple[Floats, float]:
    """The further movement from `start`, and the greatest force left out of balance, over `scale`.

    `loads` are what the stiffness leaves unbalanced at the start.
    """
    stiffness, beds = [*wall.stiffness, *wall.softening], wall.beds
    cyclic = _Cyclic([*wall.stiffness, wall.lent, *(bed.likely_matrix for bed in beds)], wall.cells)
    moved, step, elastic = np.zeros_like(loads), np.zeros_like(loads), loads.copy()
    stretch = [bed.stretch(start) for bed in beds]
    forces = [bed.forces(each) for bed, each in zip(beds, stretch, strict=True)]
    last, work = np.zeros_like(loads), np.zeros((loads.shape[1], 1))
    diagonal = np.sum([np.outer(around.diagonal(), down.diagonal()) for around, down in stiffness], axis=0)[:, None]
    for _ in range(_MOST_ROUNDS):
        held = sum(bed.on_freedoms(each) for bed, each in zip(beds, forces, strict=True))
        unbalanced = elastic - held
        noise = _ROUNDING * np.abs(diagonal * moved).max()
        is_open = np.abs(unbalanced).max(axis=(0, 2))[:, None] > max(_TOLERANCE * scale, noise)
        if not is_open.any():
            return moved, float(np.abs(loads - times(stiffness, moved) - held).max() / scale)
        guess = np.zeros_like(loads)
        guess[:, is_open[:, 0]] = cyclic.solve(unbalanced[:, is_open[:, 0]])
        step = guess + np.maximum(_ratio(_dot(guess, unbalanced - last), work), 0) * step
        step = np.where(_dot(step, unbalanced) > 0, step, guess)
        last, work = unbalanced, _dot(guess, unbalanced)
        resisted, change = times(stiffness, step), [bed.stretch(step) for bed in beds]
        length, forces = _along(beds, stretch, forces, change, _dot(step, unbalanced), _dot(step, resisted))
        moved += length * step
        elastic -= length * resisted
        stretch = [at + length * by for at, by in zip(stretch, change, strict=True)]
        if max(np.abs(each).max() for each in stretch) > wall.lost:
            raise NoSolution("unstable")
    raise NoSolution("not_converged")
