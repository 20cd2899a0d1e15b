"""The simulated beam, drawn over the tests (Kito et al., figures 5, 20 and 25)."""

import numpy as np

from liningcalc.case.curve_file import Gauge
from liningcalc.design.drawing.labels import stated
from liningcalc.design.sections.sfrc.readings import Reading, load_axes
from liningcalc.design.sections.sfrc.strength import SpecimenStrength
from liningcalc.mechanics.beam_simulation import Beam, BeamStates
from liningcalc.mechanics.sfrc import CRACK_DEPTH_RATIO
from liningcalc.trace.entries import Value
from liningcalc.trace.figure import Axis, Label, Line, Mark, Markers, Panel, Point, points
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import NO_TEXT, Catalogue

TEXT = Catalogue(__file__)
_MEASURED_DEPTHS = 12


def draw_simulation(
    sheet: Sheet, beam: Beam, tested: SpecimenStrength, top: BeamStates, strength: Value, spent: Value
) -> BeamStates:
    """Returns the curve that was drawn."""
    specimens = tested.readings.specimens if tested.readings else []
    legend = tested.readings.legend if tested.readings else NO_TEXT
    as_opening = {"opening": 1.0, "deflection": tested.opening.si / tested.deflection.si}
    reaches = [log.movement.max() * as_opening[gauge] for each in specimens for gauge, log in each.logs.items()]
    curve = beam.curve(max(*reaches, 1.2 * top.opening[0]) if reaches else max(spent.si, 1.5 * tested.opening.si))

    def load_panel(gauge: Gauge, at: Value) -> Panel:
        tests = [Line(each.logs[gauge].drawn(), "faint", legend) for each in specimens if gauge in each.logs]
        marks: tuple[Mark, ...] = (
            *tests,
            Line(points(getattr(curve, gauge) * 1e3, curve.load / 1e3), "bold", TEXT("simulated")),
            Markers(points(getattr(top, gauge) * 1e3, top.load / 1e3), "diamond", TEXT("peak")),
            Markers(((at.si * 1e3, tested.test_load.si / 1e3),), "star", TEXT("test_load")),
        )
        return Panel(marks, TEXT(f"{gauge}_panel"), *load_axes(gauge))

    end = float(curve.opening[-1]) * 1e3
    depths: list[Mark] = [Line(((0.0, CRACK_DEPTH_RATIO), (end, CRACK_DEPTH_RATIO)), "dashed", TEXT("depth_limit"))]
    if measured := tuple(point for each in specimens for point in _measured_depths(beam, each, tested.opening.si)):
        depths.append(Markers(measured, "cross", legend))
    depths.append(Line(points(curve.opening * 1e3, curve.depth), "bold", TEXT("simulated")))
    depths.append(Markers(points(top.opening * 1e3, top.depth), "diamond", TEXT("peak")))
    opening_axis = load_axes("opening")[0]
    corners = (0.0, strength.si / 1e6), (spent.si * 1e3, 0.0)
    law = (
        Line(corners, "bold"),
        Label((0.05 * corners[1][0], 1.04 * corners[0][1]), stated(strength), "right"),
        Label((0.88 * corners[1][0], 0.06 * corners[0][1]), stated(spent), "left"),
    )
    sheet.using(TEXT).figure(
        "curves",
        load_panel("deflection", tested.deflection),
        load_panel("opening", tested.opening),
        Panel(tuple(depths), TEXT("depth_panel"), opening_axis, Axis(TEXT("depth_axis"), low=0.0, high=1.0)),
        Panel(
            law, TEXT("law_panel"), opening_axis, Axis(TEXT("stress_axis"), "N/mm2", low=0.0, high=1.2 * corners[0][1])
        ),
        columns=2,
        height=122,
        note=TEXT("measured_depth_note") if measured else NO_TEXT,
    )
    return curve


def _measured_depths(beam: Beam, specimen: Reading, limiting: float) -> tuple[Point, ...]:
    """Where a test logged both gauges, eqs. (3) and (4) give its crack depth."""
    if len(specimen.logs) < 2:
        return ()
    deflection, opening = specimen.logs["deflection"], specimen.logs["opening"]
    _, first, second = np.intersect1d(deflection.rows, opening.rows, return_indices=True)
    W = opening.movement[second]
    depth = beam.crack_depth_from(deflection.load[first], deflection.movement[first], W)
    # Small openings are lost in the gauges' noise.
    usable = np.flatnonzero((limiting / 20 < W) & (depth > 0) & (depth <= 1))
    kept = usable[:: max(len(usable) // _MEASURED_DEPTHS, 1)]
    return points(W[kept] * 1e3, depth[kept])
