"""The second bound on the motion: the layered ground's own first mode, which equals the cosine in uniform ground."""

import math

import numpy as np

from liningcalc.case.omissions import Omissions
from liningcalc.design.checking.omissions import is_omitted
from liningcalc.design.ground.stiffness import ShakenGround
from liningcalc.design.structures.seismic.motion import Shaking, Spectrum, profile_panels, read_spectrum
from liningcalc.mechanics.seismic.first_mode import FirstMode, ModalSite
from liningcalc.trace.entries import Cell, Column, Input, Value
from liningcalc.trace.expression import PI
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


def shake_in_first_mode(
    chapter: Sheet, ground: ShakenGround, cosine: Shaking, motion: Spectrum | Input, omit: Omissions
) -> list[Shaking]:
    """Assumed: a(z) = Γ·φ(z)·ω·S_v on the same spectrum. None where the ground is uniform."""
    strata = cosine.site.strata
    if len({(stratum.density, stratum.shear_modulus) for stratum in strata}) == 1:
        return []
    sheet = chapter.using(TEXT).under("motion.first_mode").section("section")
    if is_omitted(sheet, omit, "first_mode"):
        return []
    source = assumed(TEXT("label"), TEXT("label_assumed"), omit.key_of("first_mode"))
    sheet.note("about", source=source)
    mode, layers = FirstMode(strata), cosine.inputs[1:]
    solution = sheet.solution("solution", layers)
    T_1 = solution.result("period", "T_M", 2 * math.pi / mode.frequency, "s")
    gamma = solution.result("participation", "Γ", mode.participation)
    *shape, at_base = mode.shape(np.append(0.0, cosine.site.bottoms)).tolist()
    solution.evidence("residual", "r", at_base, 1e-6)
    rows: list[list[Cell]] = [
        [Text.literal(str(layer.number)), layer.bottom, top, bottom]
        for layer, top, bottom in zip(ground.layers, shape, [*shape[1:], 0.0], strict=True)
    ]
    columns = [Column(TEXT("layer_number")), Column(TEXT("bottom"), "z", "m")]
    columns += [Column(TEXT(name), "φ", decimals=3) for name in ("at_top", "at_bottom")]
    sheet.table("shape", columns, rows, inputs=[solution.solution])

    omega, peak = sheet.step("frequency", "ω", 2 * PI / T_1, "1/s"), "surface_acceleration"
    if isinstance(motion, Spectrum):
        S_v = sheet.step("spectral_velocity", "S_v,M", read_spectrum(sheet, motion, T_1), "cm/s", source=motion.source)
        a_0: Value = sheet.step(peak, "a_0,M", gamma * omega * S_v, "m/s2", source=source)
    else:
        a_0 = sheet.step(peak, "a_0,M", motion, "m/s2")
    u_0 = sheet.step("surface_displacement", "u_0,M", a_0 / omega**2, "cm")
    site = ModalSite(strata, a_0.si)
    sheet.figure("profiles", *profile_panels(site, a_0, u_0), columns=2, height=70)
    return [Shaking(site, (a_0, T_1, *layers), u_0, "first_mode")]
