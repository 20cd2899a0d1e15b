"""From the beam test to the tensile strength that the fibres give the lining (Kito et al., section 5)."""

import math
from dataclasses import dataclass
from fractions import Fraction

from liningcalc.design.references import KITO
from liningcalc.design.sections.concrete import peak_ratio, ultimate_strain
from liningcalc.design.sections.sfrc.conditions import Materials, Mix, Series, Specimen
from liningcalc.design.sections.sfrc.lining_opening import AS_MEASURED, load_at_opening
from liningcalc.design.sections.sfrc.readings import Readings, read_tests
from liningcalc.design.sections.sfrc.stress_state import block_factors
from liningcalc.mechanics.errors import NoSolution
from liningcalc.mechanics.sfrc import specimen_face_strain
from liningcalc.trace.entries import Step, Value
from liningcalc.trace.expression import Expr, minimum
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_STANDARD_SPECIMEN = 0.15
_FROM_THE_TEST = KITO.section("5(1)")


@dataclass(frozen=True)
class SpecimenStrength:
    """What the beam test alone gives. No safety factor is in it."""

    peak_ratio: Step
    ultimate_strain: Step
    opening: Step
    deflection: Step
    test_load: Value
    readings: Readings | None
    fibres: Step
    sheet: Sheet


@dataclass(frozen=True)
class Strengths:
    """Characteristic values: no safety factor is in them."""

    compressive: Value
    peak_ratio: Step
    ultimate_strain: Step
    fibres: Step
    test_load: Value
    specimen: SpecimenStrength
    opening: Step
    size_factor: Step


def too_strong(test_load: Value) -> Refusal:
    """For fibres that the compression zone cannot balance."""
    return Refusal(Problem(test_load.id.removeprefix("input."), TEXT("too_strong"), TEXT("too_strong_remedy")))


def _limiting_opening(depth: Value, ultimate_strain: Value) -> Expr:
    return 0.7 * depth * ultimate_strain * 0.7 / 0.3


def fibre_strength(sheet: Sheet, tests: Sheet, materials: Materials, mix: Mix, h: Value) -> Strengths:
    """Kito et al., section 5(2) and eq. (15).

    `tests` takes the curves and their readings, which are printed for every stage.
    """
    tested = specimen_strength(sheet, tests, materials.specimen, mix)
    sheet, ultimate = tested.sheet, tested.ultimate_strain
    W = sheet.step("crack_opening_limit", "W_tf", _limiting_opening(h, ultimate), "mm", source=KITO.eq(14))
    k_t = _size_factor(sheet, materials, h)
    strength = k_t * tested.fibres
    if isinstance(mix.test, Series) and tested.readings:
        own = sheet.under("lining_opening")
        P = load_at_opening(own, mix.test, tested.readings, materials.specimen, W)
        # The lever arm hardly changes with the load, so the strength goes in step with it.
        shown = own.step(
            "measured_strength", "f_tf,L", tested.fibres * P / tested.test_load, "N/mm2", source=AS_MEASURED
        )
        strength = minimum(strength, shown)
    f_tf = sheet.step("fibre_strength", "f_tf", strength, "N/mm2", source=KITO.section("5(2)"))
    return Strengths(mix.strength, tested.peak_ratio, ultimate, f_tf, tested.test_load, tested, W, k_t)


def specimen_strength(sheet: Sheet, tests: Sheet, specimen: Specimen, mix: Mix) -> SpecimenStrength:
    """Kito et al., section 5(1), with eqs. (2) and (14)."""

    def section(on: Sheet, name: str) -> Sheet:
        opened = on.using(TEXT).section(name, TEXT(name).in_context(on.context))
        opened.note(f"{name}_introduction")
        return opened

    first = section(tests, "beam_tests") if isinstance(mix.test, Series) else section(sheet, "strength")
    h_0, ultimate = specimen.height, ultimate_strain(first, mix.strength)
    W_0 = first.step("specimen_opening", "W_0", _limiting_opening(h_0, ultimate), "mm", source=KITO.eq(14))
    delta = first.step("specimen_deflection", "δ_0", specimen.span * W_0 / (6 * h_0), "mm", source=KITO.eq(2))
    P: Value
    if isinstance(mix.test, Series):
        readings = read_tests(first, mix.test, W_0, delta)
        P, sheet = readings.characteristic, section(sheet, "strength")
    else:
        readings, P, sheet = None, mix.test, first
    k_1 = peak_ratio(sheet, mix.strength)
    f_0 = _fibres_of_specimen(sheet, specimen, mix.strength, P, k_1, ultimate)
    return SpecimenStrength(k_1, ultimate, W_0, delta, P, readings, f_0, sheet)


def _fibres_of_specimen(sheet: Sheet, specimen: Specimen, f_ck: Value, P: Value, k_1: Value, ultimate: Value) -> Step:
    b_0, h_0 = specimen.width, specimen.height
    M_0 = sheet.step("specimen_moment", "M_0", P * specimen.span / 6, "kN*m", source=KITO.eq(11))
    x_0 = sheet.step("specimen_neutral_axis", "x_0", 0.3 * h_0, "mm", source=_FROM_THE_TEST)
    try:
        found = specimen_face_strain(M_0.si / b_0.si, h_0.si, k_1.si * f_ck.si, ultimate.si)
    except NoSolution:
        raise too_strong(P) from None
    root = sheet.solution("specimen_balance", [M_0, b_0, h_0, x_0, k_1, f_ck, ultimate], source=KITO.eq(11, 12))
    mean, depth = block_factors(sheet.under("specimen"), root.result("specimen_face_strain", "ε'_c", found))
    C_0 = sheet.step("specimen_compression", "C_0", mean * k_1 * f_ck * b_0 * x_0, "kN", source=KITO.eq(12))
    arm = (h_0 + x_0) / 2 - depth * x_0
    carried = sheet.step("specimen_moment_carried", "M_r", C_0 * arm, "kN*m", source=KITO.eq(11))
    root.evidence("specimen_residual", "r_M", carried.si / M_0.si - 1, 1e-6)
    return sheet.step("specimen_fibre_strength", "f_tf,0", C_0 / (b_0 * (h_0 - x_0)), "N/mm2", source=KITO.eq(12))


def _size_factor(sheet: Sheet, materials: Materials, h: Value) -> Step:
    if materials.size_factor is not None:
        return sheet.step("size_factor", "k_t", materials.size_factor)
    h_0 = materials.specimen.height
    if math.isclose(h_0.si, _STANDARD_SPECIMEN):
        factor = 0.53 / h.number_in("m") ** Fraction(1, 3)
        return sheet.step("size_factor", "k_t", minimum(factor, 1), source=KITO.eq(15))
    source = assumed(
        TEXT("other_specimen"), TEXT("other_specimen_note"), materials.key and f"{materials.key}size_factor"
    )
    return sheet.step("size_factor", "k_t", minimum((h_0 / h) ** Fraction(1, 3), 1), source=source)
