"""The permanent loads on the tunnel, all to one scale, and where its ground springs push."""

from collections.abc import Sequence

import numpy as np

from liningcalc.design.drawing.labels import stated
from liningcalc.design.structures.seismic.mesh_drawing import frame_marks, in_millimetre_steps
from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.seismic.bedded_loads import Pressures, fill_depth
from liningcalc.mechanics.seismic.outline import Outline
from liningcalc.trace.entries import Value
from liningcalc.trace.figure import Area, Arrows, Label, Mark, Panel, Segments
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_DEEPEST, _GAP = 0.28, 0.09
"""As shares of the tunnel's height."""


def load_panel(outline: Outline, loads: Pressures, labels: Sequence[Value], ground_pressure: Floats) -> Panel:
    """On the projections of the centroid line."""
    (left, bottom), (right, top) = outline.points.min(axis=0), outline.points.max(axis=0)
    vertical, at_top, at_bottom, *reaction = labels
    ends, height = outline.points[outline.elements], top - bottom
    upper = ends[:, 1, 0] > ends[:, 0, 0]
    xs = np.concatenate([[left], ends[upper, :, 0].mean(axis=1), [right]])
    above = np.pad(loads.vertical + loads.fill_weight * fill_depth(outline)[upper], 1, "edge")
    below, sides = np.array([each.si for each in reaction]), np.array(loads.horizontal)
    scale, gap = _DEEPEST * height / max(*above, *below, *sides), _GAP * height
    levels = top - height * np.array(loads.places)

    marks = _block(xs, scale * above, top + gap, 1, height) + _block(
        np.array([left, right]), scale * below, bottom - gap, -1, height
    )
    for edge, outward in ((left - gap, -1), (right + gap, 1)):
        marks += _block(levels[::-1], scale * sides[::-1], edge, outward, height, is_upright=True)
    marks += frame_marks(outline, "solid")
    if (pushed := ground_pressure.min(axis=1) > 0).any():
        marks.append(Segments(in_millimetre_steps(ends[pushed]), "bold", TEXT("pushed")))
    places = [
        ((xs[above.argmin()], top + gap + scale * above.max()), vertical, "above"),
        ((left, bottom - gap - scale * below[0]), reaction[0], "below"),
        ((right, bottom - gap - scale * below[1]), reaction[1], "below"),
        ((right + gap + scale * sides[0], top), at_top, "right"),
        ((right + gap + scale * sides[-1], bottom), at_bottom, "right"),
    ]
    marks += [Label(in_millimetre_steps(np.array(at))[0], stated(value), side) for at, value, side in places]  # type: ignore[arg-type]
    return Panel(tuple(marks))


def _block(
    along: Floats, depths: Floats, edge: float, outward: int, height: float, *, is_upright: bool = False
) -> list[Mark]:
    def points(places: Floats, offsets: Floats) -> Floats:
        return np.column_stack([places, edge + outward * offsets])[:, :: -1 if is_upright else 1]

    outline = np.vstack([points(along, depths), points(along[[-1, 0]], np.zeros(2)), points(along[:1], depths[:1])])
    places = np.linspace(along[0], along[-1], 1 + round(8 * np.ptp(along) / height))
    lengths = np.interp(places, along, depths)
    arrows = np.stack([points(places, lengths), points(places, 0 * lengths)], axis=1)[lengths > 0.04 * height]
    return [Area(in_millimetre_steps(outline), "light"), Arrows(in_millimetre_steps(arrows))]
