"""The mesh, whole and close up."""

import numpy as np

from liningcalc.design.drawing.labels import stated
from liningcalc.design.drawing.shapes import rectangle
from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.seismic.mesh import GroundMesh
from liningcalc.mechanics.seismic.model import Model
from liningcalc.mechanics.seismic.outline import Outline
from liningcalc.trace.entries import Value
from liningcalc.trace.figure import Area, DimensionLine, Label, Line, Mark, Markers, Panel, Point, Segments, Stroke
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)


def in_millimetre_steps(coordinates: Floats) -> tuple[Point, ...]:
    """Finer digits would only swell the record."""
    return tuple((x, y) for x, y in (np.round(coordinates.reshape(-1, 2), 3) + 0.0).tolist())


def frame_marks(outline: Outline, stroke: Stroke = "bold", legend: Text = NO_TEXT) -> list[Mark]:
    """The lining and its columns, undeformed."""
    loop = in_millimetre_steps(np.vstack([outline.points, outline.points[:1]]))
    columns = in_millimetre_steps(outline.points[np.array(outline.columns, dtype=np.intp)])
    return [Line(loop, stroke, legend), Segments(columns, stroke)]


def mesh_panels(model: Model, margin: Value) -> tuple[Panel, Panel]:
    """The whole mesh, and that round the tunnel."""
    mesh, lining = model.mesh, model.outline.points
    ends = np.unique(np.sort(mesh.triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)), axis=0)
    edges = mesh.points[ends]
    (left, base), (right, _) = mesh.points.min(axis=0).tolist(), mesh.points.max(axis=0).tolist()
    height = float(np.ptp(lining[:, 1]))
    low = np.maximum(lining.min(axis=0) - height * np.array([1.0, 0.7]), (left, base))
    high = np.minimum(lining.max(axis=0) + height * np.array([1.0, 0.7]), (right, 0))
    window = rectangle(*low.tolist(), *high.tolist())

    # At the scale of the whole model the finest edges would print as one blot.
    visible = np.linalg.norm(edges[:, 1] - edges[:, 0], axis=1) > (right - left) / 400
    whole = [
        Segments(in_millimetre_steps(edges[visible])),
        Area(rectangle(left, 1.08 * base, right, base), "hatch", "none"),
        Line(rectangle(left, base, right, 0), "solid"),
        Markers(tuple((x, base * share) for x in (left, right) for share in (0.15, 0.5, 0.85)), "circle"),
        *frame_marks(model.outline, "solid"),
        Line(window, "dashed"),
        DimensionLine((left, 0.0), (float(lining[:, 0].min()), 0.0), stated(margin), -0.15 * base),
        Label(((left + right) / 2, 1.08 * base), TEXT("supports"), "below"),
    ]
    close = [
        Segments(in_millimetre_steps(_clipped(edges, low, high))),
        Segments(in_millimetre_steps(_clipped(_layer_boundaries(mesh), low, high)), "solid"),
        Line(window, "dashed"),
        *frame_marks(model.outline),
    ]
    return Panel(tuple(whole)), Panel(tuple(close))


def _layer_boundaries(mesh: GroundMesh) -> Floats:
    """The edges with a different layer on either side."""
    ends = np.sort(mesh.triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2))
    in_layers = np.unique(np.column_stack([ends, np.repeat(mesh.stratum, 3)]), axis=0)
    edges, layers = np.unique(in_layers[:, :2], axis=0, return_counts=True)
    return np.asarray(mesh.points[edges[layers > 1]])


def _clipped(edges: Floats, low: Floats, high: Floats) -> Floats:
    """The parts of the edges that lie inside a rectangle."""
    start, step = edges[:, 0], edges[:, 1] - edges[:, 0]
    crossings = (np.array([low - 1e-9, high + 1e-9])[:, None] - start) / np.where(step == 0, 1e-30, step)
    enter = np.maximum(crossings.min(axis=0).max(axis=1), 0)
    leave = np.minimum(crossings.max(axis=0).min(axis=1), 1)
    parts = start[:, None] + np.column_stack([enter, leave])[:, :, None] * step[:, None]
    return np.asarray(parts[leave - enter > 1e-6])
