"""A ring's reserve in the record: its load factors, the order of its cracks, and their figures."""

import math

import numpy as np

from liningcalc.design.analysis.ring_forces import position_name
from liningcalc.design.drawing.shapes import circle, pairs, polar
from liningcalc.mechanics.ring_reserve import Crack, Event, Reserve, State
from liningcalc.mechanics.softening import SofteningSection
from liningcalc.trace.entries import Cell, Column, Result, Value
from liningcalc.trace.figure import Area, Arrows, Axis, Label, Line, Mark, Marker, Markers, Panel, Point, Segments
from liningcalc.trace.sheet import Sheet, SolutionSheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)

_MARKERS: dict[str, Marker] = {
    "design_limit": "star",
    "deep_crack": "triangle",
    "peak": "diamond",
    "crushing": "square",
}
_SYMBOLS = {"first_crack": "Λ_cr", "design_limit": "Λ_d", "deep_crack": "Λ_70", "peak": "Λ_max", "crushing": "Λ_u"}
_SECOND_ORDER = 0.1
_DRAWN_THICKNESS = 0.22  # of the radius, so that the cracks of a thin ring can be seen


def events_of(reserve: Reserve) -> dict[str, Event]:
    """Those that happened. The peak is one only where the load fell again."""
    peak = reserve.peak
    events = {
        "first_crack": reserve.cracks[0] if reserve.cracks else None,
        "design_limit": reserve.design_limit,
        "deep_crack": reserve.deep_crack,
        "peak": None if peak is reserve.path[-1] else Event(peak, _widest(peak)),
        "crushing": reserve.crushing,
    }
    return {name: event for name, event in events.items() if event is not None}


def _widest(state: State) -> int:
    stretch = -state.faces.min(axis=1)
    return int(np.argmax(stretch >= stretch.max() - 1e-6 * abs(stretch.max())))


def write_reserve(
    sheet: Sheet,
    solution: SolutionSheet,
    reserve: Reserve,
    section: SofteningSection,
    linear: float,
    point_load: Value | None,
) -> None:
    """`linear` is the load factor at which the elastic forces reach the design curve."""
    sheet = sheet.using(TEXT)
    solution, events = solution.on(sheet), events_of(reserve)
    factors = {
        name: solution.result(f"{name}_factor", _SYMBOLS[name], event.state.factor) for name, event in events.items()
    }
    solution.result("linear_factor", "Λ_e", linear)
    last = reserve.path[-1]
    sheet.note("ending", TEXT(f"ends_by_{reserve.ending}"))
    if not reserve.cracks:
        sheet.note("no_cracks")

    def place(event: Event) -> Text:
        return position_name(math.radians(round(math.degrees(reserve.angles[event.hinge]), 1)))

    loads = [] if point_load is None else [Column(TEXT("point_load"), "P", "kN/m")]
    columns = [Column(TEXT("event")), Column(TEXT("factor"), "Λ"), *loads, Column(TEXT("position"))]
    columns += [Column(symbol="M", unit="kN*m/m"), Column(symbol="N", unit="kN/m")]
    columns += [
        Column(symbol="ε'_c", unit="um/m", decimals=0),
        Column(symbol="α", decimals=2),
        Column(symbol="W", unit="mm", decimals=2),
    ]
    columns.append(Column(symbol="ΔD", unit="mm", decimals=1))
    rows: list[list[Cell]] = []
    for name, event in sorted(events.items(), key=lambda pair: float(np.abs(pair[1].state.faces).max())):
        state, faces = event.state, event.state.faces[[event.hinge]]
        thrust, moment = np.round(state.forces[event.hinge] / 1e3, 5)
        load = [] if point_load is None else [state.factor * point_load.si / 1e3]
        crack = np.round([section.crack_depth(faces)[0], section.crack_opening(faces)[0] * 1e3], 9)
        rows.append([TEXT(name), factors[name], *load, place(event), moment, thrust, faces.max() * 1e6, *crack])
        rows[-1].append(state.closure * 1e3)
    sheet.table("events", columns, rows, inputs=[solution.solution], note=TEXT("events_note"))

    # The thrust acting on half the change of diameter: what first-order theory leaves out, roughly.
    added = float(last.forces[:, 0].max()) * abs(last.closure) / 2
    if added > _SECOND_ORDER * np.abs(last.forces[:, 1]).max() > 1e-3 * added:
        share = solution.result("second_order", "r_2", added / np.abs(last.forces[:, 1]).max(), "%", decimals=0)
        sheet.note("second_order_note", TEXT("second_order_note", share=share))

    if reserve.cracks:
        rows = [
            _crack_row(solution, number, crack, place(crack), reserve, section)
            for number, crack in enumerate(reserve.cracks, 1)
        ]
        columns = [Column(TEXT("order"), decimals=0), Column(TEXT("position")), Column(TEXT("face"))]
        columns += [Column(TEXT("factor"), "Λ"), Column(TEXT("extent")), Column(TEXT("widest"), "W", "mm", decimals=2)]
        columns.append(Column(TEXT("widest_at"), "θ", "deg", decimals=1))
        sheet.table("cracks", columns, rows, inputs=[solution.solution], note=TEXT("cracks_note"))
    panels = _path_panel(reserve, events, point_load), _crack_panel(reserve, section, point_load is not None)
    sheet.figure("figure", *panels, columns=2, height=88, note=TEXT("figure_note"))


def _crack_row(
    solution: SolutionSheet, number: int, crack: Crack, place: Text, reserve: Reserve, section: SofteningSection
) -> list[Cell]:
    own = solution.on(solution.sheet.under("crack").branch(str(number)))
    own.result("angle", "θ", reserve.angles[crack.hinge], "deg", decimals=1)
    factor: Result = own.result("factor", "Λ", crack.state.factor)
    stretch = np.max([-state.faces[:, int(crack.is_inner)] for state in reserve.path], axis=0) - section.cracking_strain
    low = high = crack.hinge
    while low > 0 and stretch[low - 1] > 0:
        low -= 1
    while high + 1 < len(stretch) and stretch[high + 1] > 0:
        high += 1
    widest = low + int(np.argmax(stretch[low : high + 1] >= stretch[low : high + 1].max() * (1 - 1e-6)))
    degrees = np.degrees(reserve.angles)
    face, extent = (
        TEXT("inner" if crack.is_inner else "outer"),
        Text.literal(f"{degrees[low]:.0f}°–{degrees[high]:.0f}°"),
    )
    return [number, place, face, factor, extent, stretch[widest] * section.influence_length * 1e3, degrees[widest]]


def _path_panel(reserve: Reserve, events: dict[str, Event], point_load: Value | None) -> Panel:
    def at(state: State) -> Point:
        return state.closure * 1e3, state.factor * (1.0 if point_load is None else point_load.si / 1e3)

    marks: list[Mark] = [Line(tuple(map(at, reserve.path)), "bold")]
    if point_load is None:
        closures = [at(state)[0] for state in reserve.path]
        marks.insert(0, Line(((min(closures), 1.0), (max(closures), 1.0)), "dashed", TEXT("design_load")))
    if reserve.cracks:
        marks.append(Markers(tuple(at(crack.state) for crack in reserve.cracks), "circle", TEXT("crack")))
    together: dict[float, list[int]] = {}
    for number, crack in enumerate(reserve.cracks, 1):
        together.setdefault(round(crack.state.factor, 5), []).append(number)
    for numbers in together.values():
        marks.append(Label(at(reserve.cracks[numbers[0] - 1].state), Text.literal(", ".join(map(str, numbers)))))
    marks += [Markers((at(events[name].state),), mark, TEXT(name)) for name, mark in _MARKERS.items() if name in events]
    y = Axis(TEXT("factor_axis"), low=0.0) if point_load is None else Axis(TEXT("load_axis"), "kN/m", low=0.0)
    return Panel(tuple(marks), TEXT("path_panel"), Axis(TEXT("closure_axis"), "mm"), y)


def _crack_panel(reserve: Reserve, section: SofteningSection, has_point_loads: bool) -> Panel:
    inner, outer, last = 1 - _DRAWN_THICKNESS / 2, 1 + _DRAWN_THICKNESS / 2, reserve.path[-1]
    marks: list[Mark] = [Area(circle(outer), "none"), Area(circle(inner), "none")]
    for face, mouth, inward in ((0, outer, -1), (1, inner, 1)):
        reached = [section.crack_depth(s.faces) * (s.faces.argmin(axis=1) == face) for s in reserve.path]
        depth = np.max(reached, axis=0) * _DRAWN_THICKNESS
        for side in (1, -1) if depth.any() else ():
            angles, tips = side * reserve.angles[depth > 0], mouth + inward * depth[depth > 0]
            marks.append(Segments(pairs(polar(mouth, angles), polar(tips, angles)), "solid"))
    for number, crack in enumerate(reserve.cracks, 1):
        at = polar(inner - 0.13 if crack.is_inner else outer + 0.13, reserve.angles[crack.hinge])[0]
        marks.append(Label(at, Text.literal(str(number)), "centre"))
    if reserve.crushing is not None:
        hinge = reserve.crushing.hinge
        marks.append(Markers(polar(inner if last.faces[hinge].argmax() else outer, reserve.angles[hinge]), "square"))
    if has_point_loads:
        marks.append(Arrows(((0.0, outer + 0.35), (0.0, outer), (0.0, -outer - 0.35), (0.0, -outer)), "bold"))
    return Panel(tuple(marks), TEXT("crack_panel"))
