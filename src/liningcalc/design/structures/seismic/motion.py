"""From the spectrum to the acceleration and the free-field displacement with depth."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from liningcalc.case.seismic.site import Motion
from liningcalc.design.drawing.labels import stated
from liningcalc.design.ground.stiffness import ShakenGround, SoilStiffness
from liningcalc.design.references import KANEKO
from liningcalc.mechanics.seismic.free_field import Site, Stratum
from liningcalc.trace.entries import Cell, Column, Input, Value
from liningcalc.trace.expression import PI, Expr, choose, cos, ln, maximum, sin, total
from liningcalc.trace.figure import Axis, Label, Line, Markers, Panel, Segments, points
from liningcalc.trace.measure import Measure
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import Source, assumed, practice
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_LEVEL_2 = ((Measure("0.1", "s"), Measure("8", "cm/s")), (Measure("0.7", "s"), Measure("100", "cm/s")))


@dataclass(frozen=True)
class Spectrum:
    corners: tuple[tuple[Input, Input], ...]
    """Periods and velocities, joined by straight lines on log axes."""
    ends_flat: bool
    source: Source


@dataclass(frozen=True)
class Shaking:
    site: Site
    inputs: tuple[Value, ...]
    """All that `site` was made from."""
    surface_displacement: Value
    id: str = ""
    """What it adds to the ids of its results. The paper's own profile adds nothing."""


def describe_motion(chapter: Sheet, motion: Motion) -> Spectrum | Input:
    """The spectrum, or the surface acceleration where that is given."""
    sheet = chapter.using(TEXT).under("motion").section("conditions")
    if motion.surface_acceleration:
        return sheet.input("given_acceleration", "a_g", motion.surface_acceleration)
    if isinstance(motion.spectrum, tuple):
        measures = tuple((point.period, point.velocity) for point in motion.spectrum)
        source = assumed(TEXT("log_lines"), TEXT("own_spectrum"), "motion.surface_acceleration")
    else:
        measures, source = _LEVEL_2, assumed(TEXT("fitted"), TEXT("fitted_spectrum"), "motion.spectrum")
        sheet.setting("spectrum", "motion.spectrum", str(motion.spectrum), TEXT("level_2"))
    corners = []
    for number, (period, velocity) in enumerate(measures, start=1):
        corner = sheet.under("spectrum").branch(str(number), TEXT("corner", number=number))
        corners.append(
            (corner.input("period", f"T_{number}", period), corner.input("velocity", f"S_{number}", velocity))
        )
    columns = [Column(TEXT("number")), Column(TEXT("period"), "T", "s"), Column(TEXT("velocity"), "S", "cm/s")]
    rows: list[list[Cell]] = [[Text.literal(str(number)), *corner] for number, corner in enumerate(corners, start=1)]
    ends_flat = measures is _LEVEL_2
    sheet.table("corners", columns, rows, note=TEXT("flat_note" if ends_flat else "lines_note"), source=source)
    return Spectrum(tuple(corners), ends_flat, source)


def shake(
    chapter: Sheet, ground: ShakenGround, stiffness: tuple[SoilStiffness, ...], motion: Spectrum | Input
) -> Shaking:
    """Kaneko et al., section 2(5)."""
    sheet = chapter.using(TEXT).under("motion").section("at_surface")
    pairs = list(zip(ground.layers, stiffness, strict=True))
    times = [layer.thickness / of.velocity for layer, of in pairs]
    # A long sum can wrap onto further lines only outside brackets.
    period = 4 * total(times) if len(times) <= 6 else total(4 * time for time in times)
    T_G = sheet.step("ground_period", "T_G", period, "s", source=practice(TEXT("quarter_wave")))
    if isinstance(motion, Spectrum):
        S_v = sheet.step(
            "spectral_velocity", "S_v", read_spectrum(sheet, _covering(motion, T_G), T_G), "cm/s", source=motion.source
        )
        a_0 = sheet.step("surface_acceleration", "a_0", 8 * S_v / T_G, "m/s2", source=KANEKO.section("2(5)"))
        sheet.figure("spectrum_figure", _spectrum_panel(motion, T_G, S_v), height=60)
    else:
        a_0 = sheet.step("surface_acceleration", "a_0", motion, "m/s2")
    strata = [
        Stratum(layer.thickness.si, (layer.unit_weight / ground.gravity).si, of.shear_modulus.si, of.poisson_ratio.si)
        for layer, of in pairs
    ]
    site = Site(tuple(strata), a_0.si)
    read = (v for layer, of in pairs for v in (layer.thickness, layer.unit_weight, of.shear_modulus, of.poisson_ratio))
    sheet = sheet.section("with_depth")
    u_0 = _free_field(sheet, ground, stiffness, a_0)
    sheet.figure("profiles", *profile_panels(site, a_0, u_0), columns=2, height=70, note=TEXT("profiles_note"))
    return Shaking(site, (a_0, ground.depth, *read), u_0)


def _covering(spectrum: Spectrum, T_G: Value) -> Spectrum:
    (first, _), (last, _) = spectrum.corners[0], spectrum.corners[-1]
    if first.si * (1 - 1e-9) > T_G.si or (last.si * (1 + 1e-9) < T_G.si and not spectrum.ends_flat):
        span = f"{first.si:g} s ≤ T" + ("" if spectrum.ends_flat else f" ≤ {last.si:g} s")
        cause = TEXT("off_spectrum", period=f"{T_G.si:.4g} s", span=span)
        raise Refusal(Problem("motion.spectrum", cause, TEXT("off_spectrum_remedy")))
    return spectrum


def read_spectrum(sheet: Sheet, spectrum: Spectrum, T: Value) -> Expr:
    """Assumed: straight lines on log axes. Past an end, the greater of that end's value and its line's."""
    (first, S_first), (last, S_last) = spectrum.corners[0], spectrum.corners[-1]
    lines = list(pairwise(spectrum.corners))
    (T_a, S_a), (T_b, S_b) = next((line for line in lines if T.si <= line[1][0].si), lines[-1])
    m = sheet.using(TEXT).step("spectrum_slope", "m", ln(S_b / S_a) / ln(T_b / T_a), source=spectrum.source)
    on_line = S_a * (T / T_a) ** m
    if first.si * (1 - 1e-9) > T.si:
        return maximum(on_line, S_first)
    if spectrum.ends_flat:
        return choose((last <= T, S_last), otherwise=on_line)
    return maximum(on_line, S_last) if last.si * (1 + 1e-9) < T.si else on_line


def _free_field(section: Sheet, ground: ShakenGround, stiffness: tuple[SoilStiffness, ...], a_0: Value) -> Value:
    """Down through the layers: the inertia above gives the shear stress, and τ/G the slip across each layer."""
    in_layers = assumed(TEXT("extended"), TEXT("extended_to_layers"))
    section.note("cosine", source=KANEKO.section("2(5)") if len(stiffness) == 1 else in_layers)
    statics = practice(TEXT("shear_beam"))
    L = section.step("depth_scale", "L", 2 * ground.depth / PI, "m", source=KANEKO.section("2(5)"))
    rows: list[list[Value]] = []
    for layer, of in zip(ground.layers, stiffness, strict=True):
        n, z, G = layer.number, layer.bottom, of.shear_modulus
        sheet = section.under("layers").branch(str(n), layer.context, series="below" if rows else "top")
        a = sheet.step("acceleration", f"a_{n}", a_0 * cos(z / L), "m/s2", decimals=3)
        p = sheet.step("inertia", f"p_{n}", layer.unit_weight / ground.gravity * a_0 * L, "kN/m2", source=statics)
        if rows:
            top, _, above, _ = rows[-1]
            stress = above + p * (sin(z / L) - sin(top / L))
            slip = (above - p * sin(top / L)) * layer.thickness / G + p * L / G * (cos(top / L) - cos(z / L))
        else:
            stress, slip = p * sin(z / L), p * L / G * (1 - cos(z / L))
        tau = sheet.step("shear_stress", f"τ_{n}", stress, "kN/m2", source=statics)
        rows.append([z, a, tau, sheet.step("slip", f"Δu_{n}", slip, "cm", source=statics)])
    if len(rows) > 1:
        heads = (
            ("bottom", "z", "m"),
            ("acceleration", "a", "m/s2"),
            ("shear_stress", "τ", "kN/m2"),
            ("slip", "Δu", "cm"),
        )
        columns = [Column(TEXT("layer")), *(Column(TEXT(name), symbol, unit) for name, symbol, unit in heads)]
        section.table("by_layer", columns, ([Text.literal(str(n)), *row] for n, row in enumerate(rows, start=1)))
    return section.step("surface_displacement", "u_0", total(row[-1] for row in rows), "cm", source=statics)


def _spectrum_panel(spectrum: Spectrum, T_G: Value, S_v: Value) -> Panel:
    corners = [(period.si, velocity.value_in("cm/s")) for period, velocity in spectrum.corners]
    if spectrum.ends_flat:
        corners.append((max(5.0, 2 * T_G.si), corners[-1][1]))
    at = (T_G.si, S_v.value_in("cm/s"))
    marks = (Line(tuple(corners), "bold"), Markers((at,), "star"), Label(at, stated(S_v)))
    return Panel(marks, x=Axis(TEXT("period"), "s", log=True), y=Axis(TEXT("velocity"), "cm/s", log=True))


def profile_panels(site: Site, a_0: Value, u_0: Value) -> list[Panel]:
    """The acceleration and the free field's displacement against depth."""
    depths = np.union1d(np.linspace(0, site.depth, 41), site.bottoms)
    panels = []
    for name, values, at_surface in (
        ("a", site.acceleration(depths), a_0),
        ("u", 100 * site.displacement(depths), u_0),
    ):
        reach = 1.1 * float(values[0])
        boundaries = Segments(tuple((x, float(z)) for z in site.bottoms[:-1] for x in (0.0, reach)), "dotted")
        label = Label((float(values[0]), 0.0), stated(at_surface))
        x = Axis(TEXT(f"axis_{name}"), at_surface.unit, low=0.0, high=reach)
        y = Axis(TEXT("axis_z"), "m", reversed=True, low=0.0, high=site.depth)
        panels.append(Panel((boundaries, Line(points(values, depths), "bold"), label), x=x, y=y))
    return panels
