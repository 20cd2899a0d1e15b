"""The old and the new interaction diagram, laid over each other."""

from collections.abc import Iterator
from dataclasses import replace

from liningcalc.trace.figure import Line, Mark, Markers, Panel
from liningcalc.trace.text import NO_TEXT, Catalogue

TEXT = Catalogue(__file__)

_MOST_CROSSES = 40


def overlaid(old: tuple[Panel, ...], new: tuple[Panel, ...]) -> list[Panel]:
    """None where nothing that is drawn has moved."""
    pairs = [(before, after) for before, after in zip(old, new, strict=False) if _units(before) == _units(after)]
    if all(_drawn(before) == _drawn(after) for before, after in pairs):
        return []
    return [replace(after, marks=(*_restyled(before, "old"), *_restyled(after, "new"))) for before, after in pairs]


def _drawn(panel: Panel) -> list[str]:
    return [f"{x:.4g} {y:.4g}" for mark in _restyled(panel, "new") for x, y in getattr(mark, "points", ())]


def _units(panel: Panel) -> list[str | None]:
    return [axis.unit if axis else None for axis in (panel.x, panel.y)]


def _restyled(panel: Panel, side: str) -> Iterator[Mark]:
    """The curve, the cloud of points and the governing point: the old in lighter marks than the new."""
    is_old = side == "old"
    curves = [mark for mark in panel.marks if isinstance(mark, Line) and mark.stroke in ("bold", "solid")]
    for index, curve in enumerate(curves):
        yield Line(curve.points, "dashed" if is_old else "bold", NO_TEXT if index else TEXT(f"{side}_curve"))
    markers = [mark for mark in panel.marks if isinstance(mark, Markers)]
    # Markers with no legend name the curve's states, and the diamond is where the governing ray meets it.
    for index, cloud in enumerate(mark for mark in markers if mark.legend and mark.marker not in ("diamond", "star")):
        legend = NO_TEXT if index else TEXT(f"{side}_forces")
        # The points round a ring lie so close that crosses would blot out the new ones.
        if is_old and len(cloud.points) > _MOST_CROSSES:
            yield Line(cloud.points, "faint", legend)
        else:
            yield Markers(cloud.points, "cross" if is_old else "dot", legend)
    if governing := tuple(at for mark in markers if mark.marker == "star" for at in mark.points):
        yield Markers(governing, "circle" if is_old else "star", TEXT(f"{side}_governing"))
