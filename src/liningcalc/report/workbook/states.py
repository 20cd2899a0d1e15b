"""How far a cell can still be trusted after an edit.

Every entry has a cell with one of four states, which is never better than the state of anything it follows from.
"""

from collections.abc import Iterable
from itertools import groupby

from liningcalc.report.workbook import limits
from liningcalc.report.workbook.overflow import Overflow
from liningcalc.report.workbook.page import Page, Place

REPORTED, CHANGED, STALE, ERROR = range(4)

_BATCH = 100


def worst(places: Iterable[Place], page: Page | None, overflow: Overflow, *others: str) -> str:
    """A formula for the worst of these states. Where they are too many, it reads the worst of each batch."""
    places = sorted(set(places), key=lambda place: (place.page.name, place.column, place.row))
    parts = [*others, *_ranges(places, page)] or [str(REPORTED)]
    if len(parts) > limits.PART_ARGUMENTS or len(",".join(parts)) > limits.PART_LENGTH:
        ranges = _ranges(places, None)
        batches = (",".join(ranges[at : at + _BATCH]) for at in range(0, len(ranges), _BATCH))
        return worst([overflow.hold(f"MAX({batch})", REPORTED) for batch in batches], page, overflow, *others)
    return parts[0] if len(parts) == 1 and ":" not in parts[0] else f"MAX({','.join(parts)})"


def _ranges(places: list[Place], page: Page | None) -> list[str]:
    ranges = []
    for _, run in groupby(enumerate(places), lambda pair: (pair[1].page, pair[1].column, pair[1].row - pair[0])):
        first, *rest = (place for _, place in run)
        ranges.append(first.seen_from(page) + (f":{rest[-1].seen_from(first.page)}" if rest else ""))
    return ranges


def moved(value: str, reported: str) -> str:
    """A condition that the rounding errors of another program do not meet."""
    return f"ABS({value}-{reported})>1E-7*ABS({reported})+1E-9"


def fixed(upstream: str) -> str:
    """The state of what the spreadsheet cannot work out again: any change before it makes it stale."""
    return f"CHOOSE(1+{upstream},{REPORTED},{STALE},{STALE},{ERROR})"
