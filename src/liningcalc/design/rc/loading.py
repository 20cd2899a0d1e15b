"""Forces on a whole section, where a force set gives them per metre."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np

from liningcalc.design.force_sets import ForceSet
from liningcalc.mechanics.concrete import Array
from liningcalc.trace.entries import Value
from liningcalc.trace.expression import Expr
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_FORCES = {"moment": ("M", "kN*m"), "thrust": ("N", "kN"), "shear": ("Q", "kN")}


@dataclass(frozen=True)
class Picked:
    """The forces at one point, as formulas. A check writes down those that it uses."""

    position: Text
    moment: Expr
    thrust: Expr
    shear: Expr | None


@dataclass(frozen=True)
class Loading:
    forces: ForceSet
    """Gives the load case its id and name."""
    moment: Array
    thrust: Array
    shear: Array | None
    pick: Callable[[Sheet, int, Sequence[Value]], Picked]
    """Takes the index, and all that chose it besides the forces."""
    short_term: bool = False


Utilisations = dict[str, Array]
"""Of every point, by the id of its load case. A check that lacks its limit has none."""


def over_width(forces: ForceSet, width: Value, *, short_term: bool = False) -> Loading:
    def pick(sheet: Sheet, index: int, chosen_by: Sequence[Value]) -> Picked:
        point = forces.governing_point(sheet, index, chosen_by)
        shear = None if point.shear is None else point.shear * width
        return Picked(point.position, point.moment * width, point.thrust * width, shear)

    shear = None if forces.shear is None else forces.shear * width.si
    return Loading(forces, forces.moment * width.si, forces.thrust * width.si, shear, pick, short_term)


def written(sheet: Sheet, force: str, formula: Expr | None, *, suffix: str = "") -> Value:
    """A picked moment, thrust or shear as a value that further formulas can cite."""
    assert formula is not None
    if isinstance(formula, Value):
        return formula
    symbol, unit = _FORCES[force]
    return sheet.using(TEXT).step(force, symbol + suffix, formula, unit)


def all_points(loadings: Sequence[Loading]) -> tuple[Array, Array]:
    """Moments and thrusts end to end, so that one call solves every load case."""
    return np.concatenate([each.moment for each in loadings]), np.concatenate([each.thrust for each in loadings])


def with_slices(loadings: Sequence[Loading]) -> Iterator[tuple[Loading, slice]]:
    """Each loading with its place in `all_points`."""
    ends = pairwise(accumulate((len(each.moment) for each in loadings), initial=0))
    return ((each, slice(*span)) for each, span in zip(loadings, ends, strict=True))
