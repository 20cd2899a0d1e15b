"""The tunnel in its ground, to scale."""

from collections.abc import Mapping
from itertools import cycle, pairwise

import numpy as np

from liningcalc.design.drawing.labels import stated
from liningcalc.design.drawing.shapes import rectangle
from liningcalc.design.ground.layers import water_case_name
from liningcalc.design.ground.stiffness import ShakenGround
from liningcalc.design.structures.seismic.device import Device
from liningcalc.design.structures.seismic.mesh_drawing import frame_marks, in_millimetre_steps
from liningcalc.design.structures.seismic.tunnel import Tunnel
from liningcalc.mechanics.seismic.outline import divide
from liningcalc.trace.entries import Input
from liningcalc.trace.figure import Area, DimensionLine, Fill, Label, Line, Mark, Markers, Panel, Segments
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_FILLS: tuple[Fill, ...] = ("light", "white")
_MOST_NAMED_LAYERS = 20


def draw_section(
    sheet: Sheet, ground: ShakenGround, tunnel: Tunnel, device: Device, water_tables: Mapping[str, Input | None]
) -> None:
    """The tunnel in its ground."""
    shape, H = tunnel.shape, ground.depth.si
    outline = divide(shape, min(circle.radius for circle in shape.circles) / 16)
    axis, step = -shape.axis_depth, H / 12
    left, right = shape.extent[0] - 3 * step, shape.extent[1] + 2 * step
    marks: list[Mark] = [Area(rectangle(left, -H - step / 2, right, -H), "hatch", "none")]
    for layer, fill in zip(ground.layers, cycle(_FILLS)):
        bottom, top = -layer.bottom.si, layer.thickness.si - layer.bottom.si
        marks.append(Area(rectangle(left, bottom, right, top), fill, "none"))
        marks.append(Line(((left, bottom), (right, bottom)), "thin"))
        if layer.thickness.si >= H / _MOST_NAMED_LAYERS:
            name = layer.name if layer.name == layer.context else TEXT("layer", number=layer.number, name=layer.name)
            marks.append(Label((right, (top + bottom) / 2), name, "right"))
    for case, table in water_tables.items():
        if table is not None and table.si <= H:
            level, at = -table.si, (shape.extent[0] + step, -table.si)
            marks += [Line(((left, level), (right, level)), "dashed"), Markers((at,), "water")]
            marks.append(Label(((at[0] + right) / 2, level), stated(table).in_context(water_case_name(case)), "above"))
    marks += [
        Segments(((left, 0.0), (right, 0.0), (left, -H), (right, -H)), "solid"),
        Area(in_millimetre_steps(outline.points), "white", "none"),
        *frame_marks(outline, "solid"),
        Markers(tuple((circle.offset, axis) for circle in shape.circles), "cross"),
        DimensionLine((left, -H), (left, 0.0), stated(ground.depth), step),
        DimensionLine((left + 2 * step, axis), (left + 2 * step, 0.0), stated(tunnel.axis_depth)),
        Line(((left + 1.7 * step, axis), (shape.extent[1] + step / 2, axis)), "dash-dot"),
        Label(((left + right) / 2, 0.0), TEXT("surface"), "above"),
        Label(((left + right) / 2, -H - step / 2), TEXT("base"), "below"),
    ]
    for number, (offset, _) in enumerate(tunnel.circles, start=1):
        marks.append(Label((offset.si, axis), Text.literal(str(number)), "below"))
    for (a, _), (b, _) in pairwise(tunnel.circles):
        level = axis - max(circle.radius for circle in shape.circles)
        marks.append(DimensionLine((a.si, level), (b.si, level), Text.literal(f"{b.si - a.si:.10g} m"), -0.7 * step))
    if outline.in_haunch.any():
        haunches = in_millimetre_steps(outline.points[outline.elements[outline.in_haunch]])
        marks.append(Segments(haunches, "bold", TEXT("gull_wing")))
    if device.type != "none" and device.setting:
        heads = outline.points[np.array(outline.columns)[:, 1]]
        marks.append(Markers(in_millimetre_steps(heads), "square", device.setting.label))
    sheet.using(TEXT).figure(
        "drawing", Panel(tuple(marks)), height=105, note=TEXT("note" if tunnel.columns else "ring_note")
    )
