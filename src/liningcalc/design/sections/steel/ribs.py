"""The ribs along the tunnel: their section with its skin, and how soon their thin plates buckle."""

from dataclasses import dataclass

from liningcalc.case.steel.lining import Ribs
from liningcalc.design.sections.steel.buckling import ELASTIC, OUTSTAND, local_reduction, plate_stress
from liningcalc.design.sections.steel.metal import Metal
from liningcalc.trace.entries import Input, Step, Value
from liningcalc.trace.expression import PI, Expr, minimum
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_EFFECTIVE = assumed(TEXT("effective"), TEXT("effective_note"))


@dataclass(frozen=True)
class Profile:
    """A rib below the skin. Its flange, if it has one, is as thick as its web."""

    height: Value
    thickness: Value
    flange: Value | None = None
    is_tee: bool = False

    @property
    def area(self) -> Expr:
        h, t = self.height, self.thickness
        return h * t if self.flange is None else (h + self.flange - t) * t


@dataclass(frozen=True)
class RibSection:
    profile: Profile
    skin: Value
    effective_width: Step
    area: Step
    outer: Step
    inner: Step
    second_moment: Step
    reduction: Step
    """Of its strength in compression, for local buckling."""


def describe_ribs(inputs: Sheet, given: Ribs) -> tuple[Input, Profile]:
    """Write their count and their profile as made, from the case."""
    sheet = inputs.using(TEXT)
    sheet.setting("shape", given.key_of("shape"), given.shape)
    count = sheet.input("count", "n_rib", given.count)
    height, thickness = sheet.input("height", "h_r", given.height), sheet.input("thickness", "t_r0", given.thickness)
    flange = None if given.flange_width is None else sheet.input("flange", "b_f0", given.flange_width)
    return count, Profile(height, thickness, flange, given.shape == "T")


def work_out_rib(
    sheet: Sheet,
    metal: Metal,
    rib: Profile,
    t_s: Value,
    spacing: Value,
    bay: Value,
    *,
    sides: int = 2,
    reduction: Step | None = None,
) -> RibSection:
    """Beam theory, with an assumed 20 thicknesses of skin on each of the rib's `sides`.

    `reduction` is that for local buckling, if it is known for this profile already.
    """
    sheet, h, t, b_f = sheet.using(TEXT), rib.height, rib.thickness, rib.flange
    widest = spacing if sides == 2 else spacing / 2
    b_e = sheet.step("effective_width", "b_er", minimum(20 * sides * t_s, widest), "mm", source=_EFFECTIVE)
    A = sheet.step("area", "A_r", b_e * t_s + rib.area, "mm2")
    first = b_e * t_s**2 / 2 + h * t * (t_s + h / 2)
    if b_f is not None:
        first += (b_f - t) * t * (t_s + h - t / 2)
    y_o = sheet.step("to_outer", "y_ro", first / A, "mm")
    y_i = sheet.step("to_inner", "y_ri", t_s + h - y_o, "mm")
    second = b_e * t_s * (t_s**2 / 12 + (y_o - t_s / 2) ** 2) + h * t * (h**2 / 12 + (y_i - h / 2) ** 2)
    if b_f is not None:
        second += (b_f - t) * t * (t**2 / 12 + (y_i - t / 2) ** 2)
    inertia = sheet.step("second_moment", "I_r", second, "mm4")
    if reduction is None:
        reduction = local_reduction(sheet, metal, _critical(sheet, metal, rib, bay), "ρ_r")
    return RibSection(rib, t_s, b_e, A, y_o, y_i, inertia, reduction)


def _critical(sheet: Sheet, metal: Metal, rib: Profile, bay: Value) -> Expr:
    """A flat rib is an outstand. One with a flange may also twist as a whole about its toe."""
    h, t, b_f, E = rib.height, rib.thickness, rib.flange, metal.modulus

    def stress(name: str, symbol: str, formula: Expr) -> Step:
        return sheet.step(name, symbol, formula, "N/mm2", source=ELASTIC)

    if b_f is None:
        return stress("outstand", "σ_cr,r", plate_stress(metal, OUTSTAND + (h / bay) ** 2, t, h))
    web = stress("web", "σ_cr,w", plate_stress(metal, 4, t, h))
    flange = stress("outstand_flange", "σ_cr,f", plate_stress(metal, OUTSTAND, t, b_f / 2 if rib.is_tee else b_f))
    polar = sheet.step(
        "polar", "I_p", t * h**3 / 3 + (b_f - t) * t * h**2 + t * b_f**3 / (12 if rib.is_tee else 3), "mm4"
    )
    torsion = E * (h + b_f - t) * t**3 / (6 * (1 + metal.poisson_ratio))
    warping = PI**2 * E * t * b_f**3 * (h - t / 2) ** 2 / (12 * bay**2)
    return minimum(web, flange, stress("tripping", "σ_cr,t", (torsion + warping) / polar))
