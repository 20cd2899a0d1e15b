"""The deformed shape, and M, N and Q drawn on the lining and its columns."""

import math
from collections.abc import Mapping

import numpy as np

from liningcalc.design.structures.seismic.mesh_drawing import frame_marks, in_millimetre_steps
from liningcalc.mechanics.arrays import Floats, Indices, first_greatest
from liningcalc.mechanics.seismic.model import Response
from liningcalc.mechanics.seismic.outline import Outline
from liningcalc.mechanics.seismic.peaks import by_member
from liningcalc.trace.entries import Value
from liningcalc.trace.figure import Area, Label, Line, Mark, Markers, Panel, Segments
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_REACH = 0.26
"""The greatest value's distance from its member, as a share of the tunnel's height."""


def _frame(outline: Outline, share: float) -> Line:
    """Unseen; it gives all panels of a figure one scale."""
    room = share * np.ptp(outline.points[:, 1])
    return Line(in_millimetre_steps(np.array([outline.points.min(0) - room, outline.points.max(0) + room])), "none")


def force_panel(
    title: Text, outline: Outline, response: Response, force: str, greatest: float, labels: Mapping[str, Value]
) -> Panel:
    """Moments lie on their tension side; positive N and Q lie outside the lining, and to the right of a column."""
    scale = _REACH * np.ptp(outline.points[:, 1]) / greatest
    marks: list[Mark] = [_frame(outline, 1.1 * _REACH)]
    leaders: list[Mark] = []
    top, bottom, room = outline.points[:, 1].max(), outline.points[:, 1].min(), scale * greatest
    for name, member in by_member(outline, response).items():
        values, elements = getattr(member, force).reshape(-1, 2), member.elements[::2]
        if name == "column":
            feet = outline.points[np.array(outline.columns)]
            towards = np.array([1.0, 0.0])
        else:
            feet, angles = outline.points[outline.elements[elements]], outline.angles[elements]
            towards = np.stack([np.sin(angles), np.cos(angles)], axis=-1) * (-1 if force == "moment" else 1)
        tips = feet + scale * values[:, :, None] * towards
        for run in _runs(feet):
            line, edge = in_millimetre_steps(_chain(feet[run])), in_millimetre_steps(_chain(tips[run]))
            marks += [Area(edge + line[::-1], "medium", "none"), Line(edge, "thin")]
            marks.append(Segments((line[0], edge[0], line[-1], edge[-1]), "thin" if name == "column" else "faint"))
        if name in labels and labels[name].si:
            (at,) = in_millimetre_steps(
                tips.reshape(-1, 2)[first_greatest(np.round(abs(values) / greatest, 2).ravel())]
            )
            end = (at[0], float(top + room if name != "column" else bottom - room))
            leaders += [Segments((at, end), "dotted"), Markers((at,), "circle")]
            leaders.append(Label(end, TEXT("value", value=labels[name]), "below" if name == "column" else "above"))
    return Panel((*marks, *frame_marks(outline, "solid"), *leaders), title)


def callouts(found: Mapping[tuple[str, str], Value], force: str) -> dict[str, Value]:
    """The greatest in the columns, and the greatest in the lining as a whole."""
    values = {member: value for (member, kind), value in found.items() if kind == force}
    members = [member for member in values if member != "column"]
    lining = members[first_greatest(np.array([values[member].si for member in members]))]
    return {member: value for member, value in values.items() if member in ("column", lining)}


def _runs(ends: Floats) -> list[Indices]:
    """The indices of elements that follow on from each other."""
    breaks = np.flatnonzero((ends[1:, 0] != ends[:-1, 1]).any(axis=1)) + 1
    return np.split(np.arange(len(ends)), breaks)


def _chain(ends: Floats) -> Floats:
    """Element ends as one line, in which a point repeats only where the line is seen to jump."""
    chain = ends.reshape(-1, 2)
    return np.asarray(chain[np.append(True, abs(np.diff(chain, axis=0)).max(axis=1) > 0.005)])


def magnification(outline: Outline, response: Response) -> int:
    """A round factor that makes the deformation about a fifth of the tunnel's height."""
    wanted = 0.2 * np.ptp(outline.points[:, 1]) / np.ptp(response.displacements[: len(outline.points)], axis=0).max()
    decade = 10 ** max(math.floor(math.log10(wanted)), 0)
    return int(max(step * decade for step in (1, 2, 5) if step == 1 or step * decade <= wanted))


def deformed_panel(title: Text, outline: Outline, response: Response, factor: int) -> Panel:
    """Drawn against the invert's horizontal movement, so that the shape stays over its outline."""
    moved = response.displacements[: len(outline.points)]
    shape = outline.points + factor * (moved - [moved[outline.points[:, 1].argmin(), 0], 0])
    marks = [_frame(outline, 0.2), *frame_marks(outline, "dashed")]
    marks.append(Line(in_millimetre_steps(np.vstack([shape, shape[:1]])), "bold"))
    along = np.linspace(0, 1, 13)
    for (foot, head), column in zip(outline.columns, response.columns, strict=True):
        line = np.linspace(shape[foot], shape[head], len(along))
        line[:, 0] = shape[foot, 0] + factor * column.sway(along)
        slip = in_millimetre_steps(np.array([line[-1], shape[head]]))
        marks += [Line(in_millimetre_steps(line), "bold"), Segments(slip, "dotted")]
    return Panel(tuple(marks), title)
