"""Forces and displacements drawn on the ring. The angles need not be even, and may repeat at a jump."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from liningcalc.design.drawing.shapes import circle, pairs, polar
from liningcalc.mechanics.arrays import Floats
from liningcalc.trace.figure import Area, Label, Line, Mark, Marker, Markers, Panel, Segments
from liningcalc.trace.text import Text

_REACH = 0.36
"""The greatest value's distance from the ring, as a share of its radius."""
_RIBS = np.radians(np.arange(0, 360, 5))
_PAST_A_JUMP = 1e-6
"""A rib on a jump of the diagram would otherwise pick its side by rounding error."""
# An unseen frame gives the rings of all panels one size.
_FRAME = Line(((-1.4, -1.4), (1.4, 1.4)), "none")
_SPOTS: tuple[tuple[Marker, str], ...] = (("circle", "○"), ("square", "□"), ("triangle", "△"), ("diamond", "◇"))

Callout = tuple[int, Text]
"""The index of a point, and what to write of it. The point is marked, and the words stand clear under the ring."""


def force_panel(
    title: Text,
    angles: Floats,
    outward: Floats,
    callouts: Sequence[Callout] = (),
    *,
    joints: ArrayLike = (),
    greatest: float = 0.0,
) -> Panel:
    """Positive values are drawn outside the ring. Pass −M to draw moments on their tension side.

    Panels that are given the same `greatest` have the same scale.
    """
    radii = 1 + _REACH * outward / (greatest or np.abs(outward).max() or 1.0)
    radii, closed = np.append(radii, radii[0]), np.append(angles, angles[0] + 2 * np.pi)
    outline = polar(radii, closed)
    # Not interp's own `period`: it sorts, and leaves the two sides of a jump in an order that depends on the processor.
    at_ribs = np.interp((_RIBS + _PAST_A_JUMP - angles[0]) % (2 * np.pi) + angles[0], closed, radii)
    ribs = pairs(polar(1.0, _RIBS), polar(at_ribs, _RIBS))
    ring = circle(1.0)
    marks = (Area(outline + ring[::-1], "light", "none"), Segments(ribs), Line(outline), Line(ring, "bold"))
    return Panel((_FRAME, *marks, *_joint_marks(joints), *_callouts(outline, callouts)), title)


def displacement_panel(
    title: Text,
    angles: Floats,
    radial: Floats,
    tangential: Floats,
    callouts: Sequence[Callout] = (),
    *,
    joints: ArrayLike = (),
) -> Panel:
    """The deformed ring, magnified."""
    scale = 0.6 * _REACH / (np.hypot(radial, tangential).max() or 1.0)
    out, along = 1 + scale * radial, scale * tangential
    shape = polar(np.hypot(out, along), angles + np.arctan2(along, out))
    return Panel(
        (
            _FRAME,
            Line(circle(1.0), "dashed"),
            Line((*shape, shape[0]), "bold"),
            *_joint_marks(joints),
            *_callouts(shape, callouts),
        ),
        title,
    )


def _joint_marks(angles: ArrayLike) -> list[Mark]:
    return [Segments(pairs(polar(0.93, angles), polar(1.07, angles)), "bold")] if np.size(angles) else []


def _callouts(outline: Sequence[tuple[float, float]], callouts: Sequence[Callout]) -> list[Mark]:
    spots = list(zip(callouts, _SPOTS[: len(callouts)], strict=True))
    lines = [Text(f"{sign} {text.ja}", f"{sign} {text.en}") for (_, text), (_, sign) in spots]
    # Two lines at least, so that the rings of a row stand level.
    lines += [Text("\N{IDEOGRAPHIC SPACE}", "\N{IDEOGRAPHIC SPACE}")] * (2 - len(lines))
    key = Label((0.0, -1.4), Text.joined(*lines, ja="\n", en="\n"), "below")
    return [*(Markers((outline[index],), marker) for (index, _), (marker, _) in spots), key]
