"""A load factor may help: a ring bends by the difference of its loads, and thrust often strengthens it."""

from collections.abc import Iterator

from liningcalc.case.omissions import Omissions
from liningcalc.design.checking.bounds import Bound, Uncertain, corners
from liningcalc.design.checking.combination import OWN, LoadFactors
from liningcalc.design.checking.omissions import is_omitted
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
FACTOR_SYMBOLS = {
    "self_weight": "γ_f,g",
    "vertical_earth": "γ_f,v",
    "horizontal_earth": "γ_f,h",
    "water": "γ_f,w",
    "ground_reaction": "γ_f,k",
}
_BOTH_ENDS = assumed(TEXT("both_ends"), TEXT("both_ends_note"), "omit.low_load_factors")
_UNFACTORED = {
    "horizontal_low": ("horizontal_earth",),
    "vertical_low": ("vertical_earth", "self_weight"),
    "water_low": ("water",),
}


def factor_bounds(sheet: Sheet, omit: Omissions, given: LoadFactors, *also: LoadFactors) -> Uncertain[LoadFactors]:
    """Assumed: the factors as given, then the horizontal or the vertical ones at 1, each with the water's at 1 too.

    `also` are further sets that a check needs. Sets of equal values come once.
    """
    bounds = [Bound(given), *_lowered(given)]
    if len(_distinct(bounds)) > 1 and is_omitted(sheet, omit, "low_load_factors"):
        bounds = bounds[:1]
    elif len(_distinct(bounds)) > 1 and f"{sheet.prefix}.both_ends" not in sheet.calculation.entries:
        sheet.using(TEXT).note("both_ends", TEXT("rule"), source=_BOTH_ENDS)
    return _distinct([*bounds, *(Bound(each, "unfactored", TEXT("unfactored"), is_further=True) for each in also)])


def are_equal(one: LoadFactors, other: LoadFactors) -> bool:
    """Of a stage's factors on loads. A missing one is 1."""
    return _values(one) == _values(other)


def _lowered(given: LoadFactors) -> Iterator[Bound[LoadFactors]]:
    ends = {name: Bound(low, name, TEXT(name)) for name, low in _UNFACTORED.items()}
    high = Bound[tuple[str, ...]](())
    for corner in corners((high, ends["water_low"]), (high, ends["horizontal_low"], ends["vertical_low"])):
        kept = {name: factor for name, factor in given.items() if not any(name in low for low in corner.value)}
        yield Bound(kept, corner.id, corner.name, is_further=True)


def _values(factors: LoadFactors) -> dict[str, float]:
    shared = {name: each.si for name, each in factors.items() if name != "ground_reaction" and not name.startswith(OWN)}
    return {name: value for name, value in shared.items() if value != 1}


def _distinct(bounds: list[Bound[LoadFactors]]) -> Uncertain[LoadFactors]:
    return tuple(each for at, each in enumerate(bounds) if not any(are_equal(each.value, b.value) for b in bounds[:at]))
