"""Quantities that are known only between bounds. For a ring neither bound is always the safe one, so all are solved."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Generic, TypeVar

from liningcalc.trace.text import NO_TEXT, Text

T = TypeVar("T", covariant=True)


@dataclass(frozen=True)
class Bound(Generic[T]):
    value: T
    id: str = ""
    """What it adds to the id of a combination. The bound that a method's source uses adds nothing."""
    name: Text = NO_TEXT
    parts: tuple[str, ...] = ()
    """For a corner of several quantities, the ids of their bounds."""
    is_further: bool = False
    """It goes beyond what the method's source solves."""


Uncertain = tuple[Bound[T], ...]
"""Every bound of one quantity."""


def certain(value: T) -> Uncertain[T]:  # type: ignore[misc]
    """A quantity with one bound."""
    return (Bound(value),)


def corners(*quantities: Uncertain[T]) -> Iterator[Bound[tuple[T, ...]]]:
    """Each choice of one bound for every quantity."""
    for bounds in product(*quantities):
        ids = tuple(id for bound in bounds for id in bound.parts or (bound.id,) if id)
        name, is_further = Text.joined(*(bound.name for bound in bounds)), any(bound.is_further for bound in bounds)
        yield Bound(tuple(bound.value for bound in bounds), ".".join(ids), name, ids, is_further)


def together(*lists: Uncertain[Sequence[T]]) -> Uncertain[list[T]]:
    """Each corner of several uncertain lists, as one list."""
    return tuple(
        Bound([item for own in each.value for item in own], each.id, each.name, each.parts, each.is_further)
        for each in corners(*lists)
    )
