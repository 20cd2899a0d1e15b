"""Finite elements along one line, assembled by scikit-fem. A plate's matrices are Kronecker products of two lines'."""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.polynomial import Polynomial
from numpy.polynomial.legendre import leggauss
from skfem import Basis, BilinearForm, MeshLine
from skfem.element import DiscreteField, Element
from skfem.refdom import RefLine

from liningcalc.mechanics.arrays import Floats, Indices

_X = Polynomial([0.0, 1.0])
_HERMITE = (1 - 3 * _X**2 + 2 * _X**3, _X * (1 - _X) ** 2, 3 * _X**2 - 2 * _X**3, _X**2 * (_X - 1))
_BUBBLE = 16 * _X**2 * (1 - _X) ** 2


class Shapes(Element):  # type: ignore[misc]
    """A line element of any degree, with up to three derivatives. scikit-fem's own stop at the cubic, or the first."""

    refdom = RefLine

    def __init__(self, at_ends: Sequence[Polynomial], inside: Sequence[Polynomial]) -> None:
        shapes = (*at_ends, *inside)
        self.nodal_dofs, self.interior_dofs, self.maxdeg = len(at_ends) // 2, len(inside), len(shapes) - 1
        self.dofnames = ["u", "u_x"][: self.nodal_dofs] + ["u"] * len(inside)
        self.doflocs = np.repeat([0.0, 1.0, 0.5], [self.nodal_dofs, self.nodal_dofs, len(inside)])[:, None]
        self._derivatives = [[shape.deriv(order).coef[::-1].astype(float) for order in range(4)] for shape in shapes]

    def value(self, index: int, order: int, places: Floats, lengths: Floats) -> Floats:
        """A derivative of one shape function, at places from 0 to 1 in elements of these lengths."""
        is_slope = self.nodal_dofs == 2 and index in (1, 3)
        return np.asarray(np.polyval(self._derivatives[index][order], places) * lengths ** (is_slope - order))

    def gbasis(self, mapping: Any, X: Floats, i: int, tind: Any = None) -> tuple[Any]:
        value, slope, curvature = (self.value(i, order, X[0], mapping.detDF(X, tind)) for order in range(3))
        return (DiscreteField(value, grad=slope[None], hess=curvature[None, None]),)


QUADRATIC = Shapes((1 - _X, _X), (4 * _X * (1 - _X),))
SMOOTH_QUARTIC = Shapes(_HERMITE, (_BUBBLE,))
"""It holds a beam under an even load exactly."""
SMOOTH_QUINTIC = Shapes(_HERMITE, (_BUBBLE, _BUBBLE * (2 * _X - 1)))


def gauss(cuts: Floats, count: int) -> tuple[Floats, Floats]:
    """The places and weights of `count` Gauss points between each pair of cuts."""
    places, weights = leggauss(count)
    halves = np.diff(cuts)[:, None] / 2
    return (cuts[:-1, None] + halves * (1 + places)).ravel(), (halves * weights).ravel()


def _derivative(field: Any, order: int) -> Any:
    return (field, field.grad[0], field.hess[0, 0])[order]


class Line:
    def __init__(self, cuts: Floats, shapes: Shapes) -> None:
        self.cuts, self._shapes = cuts, shapes
        self._basis = Basis(MeshLine(cuts), shapes, intorder=10)
        self.size = int(self._basis.N)
        self._integrals: dict[tuple[int, Line, int], Floats] = {}

    @cached_property
    def ends(self) -> Indices:
        """The freedoms of the first node and of the last: a value, then any slope."""
        return np.asarray(self._basis.nodal_dofs[:, [0, -1]].T, dtype=np.intp)

    def integral(self, order: int, other: "Line", other_order: int) -> Floats:
        """∫ of a derivative of this line's functions (rows) times one of another's on the same cuts (columns)."""
        if (key := (order, other, other_order)) not in self._integrals:
            form = BilinearForm(lambda u, v, _: _derivative(v, order) * _derivative(u, other_order))
            self._integrals[key] = form.assemble(other._basis, self._basis).toarray()
        return self._integrals[key]

    def at(self, places: Floats, order: int = 0, elements: Indices | None = None) -> Floats:
        """The matrix that gives a derivative at these places. `elements` chooses the side of a node."""
        lengths = np.diff(self.cuts)
        if elements is None:
            elements = np.clip(np.searchsorted(self.cuts, places) - 1, 0, len(lengths) - 1)
        local, freedoms = (places - self.cuts[elements]) / lengths[elements], self._basis.element_dofs[:, elements]
        matrix = np.zeros((len(places), self.size))
        for index, columns in enumerate(freedoms):
            matrix[np.arange(len(places)), columns] = self._shapes.value(index, order, local, lengths[elements])
        return matrix

    def mean(self, edges: Floats, order: int = 0) -> Floats:
        """The matrix that gives a derivative's mean between each pair of edges."""
        places, weights = gauss(np.union1d(edges, self.cuts), 3)
        bands = np.clip(np.searchsorted(edges, places) - 1, 0, len(edges) - 2)
        shares = np.zeros((len(edges) - 1, len(places)))
        shares[bands, np.arange(len(places))] = weights / np.diff(edges)[bands]
        return np.asarray(shares @ self.at(places, order))

    def fitted(self, places: Floats, order: int, edges: Floats) -> Floats:
        """The matrix that reads, at these places, the straight line that best fits a derivative between the edges."""
        points, weights = gauss(np.union1d(edges, self.cuts), 3)
        own, bands = (np.clip(np.searchsorted(edges, each) - 1, 0, len(edges) - 2) for each in (places, points))
        middles, widths = (edges[1:] + edges[:-1]) / 2, np.diff(edges)
        slope = 12 * np.outer(places - middles[own], (points - middles[bands]) / widths[bands] ** 2)
        shares = (own[:, None] == bands) * (1 + slope) * weights / widths[bands]
        return np.asarray(shares @ self.at(points, order))

    def across(self, places: Floats, order: int, sides: Indices) -> Floats:
        """As `at`, but a node has the mean of its elements, unless `sides` picks that before (−1) or after (1)."""
        last = len(self.cuts) - 2
        before, after = (np.clip(np.searchsorted(self.cuts, places, side) - 1, 0, last) for side in ("left", "right"))
        share = (1 + sides[:, None]) / 2
        return np.asarray((1 - share) * self.at(places, order, before) + share * self.at(places, order, after))

    def stations(self, widest: float, jump: float | None = None) -> tuple[Floats, Indices]:
        """The nodes and places between, at most this far apart, with their sides. A node with a jump is there twice."""
        parts = (np.linspace(a, b, math.ceil((b - a) / widest - 1e-9), endpoint=False) for a, b in pairwise(self.cuts))
        places = np.concatenate([*parts, self.cuts[-1:]])
        sides = np.zeros(len(places), dtype=np.intp)
        if jump is not None:
            at = int(np.searchsorted(places, jump))
            places, sides = np.insert(places, at, jump), np.insert(sides, at, -1)
            sides[at + 1] = 1
        return places, sides
