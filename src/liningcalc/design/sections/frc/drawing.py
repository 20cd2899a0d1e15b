"""The laws of fibre concrete, and the strains and stresses of a state of failure. The outer face is on top."""

import numpy as np

from liningcalc.case.rc import Face
from liningcalc.design.drawing.labels import stated
from liningcalc.design.drawing.shapes import rectangle
from liningcalc.design.sections.frc.laws import Laws
from liningcalc.mechanics.arrays import Floats
from liningcalc.trace.entries import Value
from liningcalc.trace.figure import Area, Axis, Label, Line, Mark, Panel, points
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def _compression(laws: Laws, strain: Floats) -> Floats:
    """Over the design strength."""
    return 1 - (1 - np.clip(strain / laws.peak_strain.si, 0, 1)) ** laws.exponent.si


def law_panels(laws: Laws) -> tuple[Panel, Panel]:
    """Design stress against strain, in compression and in tension."""
    strains, f_cd = np.linspace(0, laws.crushing_strain.si, 36), laws.strength.si / 1e6
    end, limit = 1e3 * laws.crushing_strain.si, 1e3 * laws.section.tensile_strain.si
    first, last = laws.first_tension.si / 1e6, laws.last_tension.si / 1e6
    compression: list[Mark] = [
        Line((*points(1e3 * strains, f_cd * _compression(laws, strains)), (end, 0.0)), "bold"),
        Label((0.75 * end, f_cd), stated(laws.strength), "above"),
    ]
    tension: list[Mark] = [
        Line(((0.0, 0.0), (0.0, first), (limit, last), (limit, 0.0)), "bold"),
        Label((0.98 * limit, 0.5 * last + 0.05 * first), stated(laws.last_tension), "left"),
    ]
    if laws.first_tension is not laws.last_tension:
        tension.append(Label((0.22 * limit, max(first, 0.6 * first + 0.4 * last)), stated(laws.first_tension), "above"))
    return (
        Panel(tuple(compression), TEXT("in_compression"), *_axes(1.1 * end, 1.25 * f_cd)),
        Panel(tuple(tension), TEXT("in_tension"), *_axes(1.1 * limit, 1.25 * max(first, last))),
    )


def _axes(strain: float, stress: float) -> tuple[Axis, Axis]:
    return Axis(TEXT("strain_axis"), low=0.0, high=strain), Axis(TEXT("stress_axis"), "N/mm2", low=0.0, high=stress)


def state_panel(laws: Laws, face: Face, near: Value, far: Value) -> Panel:
    """Drawn with the thickness as 1, and compression to the right. The fibres' stress has a scale of its own."""
    top, bottom = (near.si, -far.si) if face == "outer" else (-far.si, near.si)
    at_near, at_far = (1.0, 0.0) if face == "outer" else (0.0, 1.0)
    scale, strain_base, stress_base = 0.7 / max(abs(top), abs(bottom)), 2.0, 3.7
    marks: list[Mark] = [Area(rectangle(0, 0, 0.8, 1), "light", "solid"), Label((0.4, 1), TEXT("outer"), "above")]
    for bars in laws.section.bars:
        level = bars.depth_from("inner").si / laws.section.shape.thickness.si
        marks.append(Line(((0.1, level), (0.7, level)), "bold"))
    plane = (
        (strain_base, 0.0),
        (strain_base + scale * bottom, 0.0),
        (strain_base + scale * top, 1.0),
        (strain_base, 1.0),
    )
    marks += [
        Line((*plane, plane[0])),
        Label((strain_base, at_near), stated(near), "above" if at_near else "below"),
        Label((strain_base, at_far), stated(far), "above" if at_far else "below"),
    ]
    axis = (
        float(np.clip(bottom / (bottom - top), 0, 1))
        if abs(top - bottom) > 1e-12
        else float(at_far if top > 0 else at_near)
    )
    first, last = laws.first_tension.si, laws.last_tension.si
    for end, is_compressed in ((at_near, True), (at_far, False)):
        if abs(end - axis) < 1e-6:
            continue
        levels = np.linspace(axis, end, 25)
        strains = bottom + (top - bottom) * levels
        pulled = (first - (last - first) * strains / laws.section.tensile_strain.si) / max(first, last)
        sizes = 0.8 * _compression(laws, strains) if is_compressed else -0.3 * pulled
        outline = ((stress_base, axis), *points(stress_base + sizes, levels), (stress_base, end), (stress_base, axis))
        marks.append(Area(outline, "medium" if is_compressed else "hatch", "solid"))
        marks.append(
            Label((stress_base, end), TEXT("concrete" if is_compressed else "fibres"), "above" if end else "below")
        )
    if 0 < axis < 1:
        marks.append(Line(((0, axis), (stress_base + 0.8, axis)), "dash-dot"))
    return Panel(tuple(marks))
