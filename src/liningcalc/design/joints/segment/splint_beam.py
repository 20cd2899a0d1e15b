"""The splint-beam model of a wing joint: two wings, each held at its tip by a shear key and a face spring."""

from dataclasses import dataclass
from fractions import Fraction

from liningcalc.case.segment_joint import WingJoint
from liningcalc.design.joints.segment.bolts import SPRINGS
from liningcalc.design.references import MITO
from liningcalc.design.sections.rc.shape import JIS_BARS, count_bars
from liningcalc.trace.entries import Step, Value
from liningcalc.trace.expression import Expr
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


@dataclass(frozen=True)
class Wings:
    length: Value
    width: Value
    stiffness: Step
    """EI of one wing."""
    key_bar_area: Step
    shear_spring: Step
    keys_only_spring: Step
    """The whole joint's rotational spring if its faces are hinges."""


@dataclass(frozen=True)
class Shares:
    """Of the joint's moment."""

    face_spring: Value
    bolt: Step
    key: Step
    root: Step
    rotational_spring: Step


def spring_of_keys(EI: Expr, k_s: Expr, L: Expr) -> Expr:
    """Mito et al., eq. (14), in which the keys carry everything: d_s = 1 and d_b = 0."""
    return 6 * EI * k_s * L**2 / (k_s * L**3 + 12 * EI)


def describe_wings(
    inputs: Sheet, model: Sheet, given: WingJoint, h: Value, b_f: Value, E_c: Value, E_s: Value
) -> Wings:
    """Mito et al., section 5(1): the stiffness of a wing and of its key."""
    inputs, name = inputs.using(TEXT), TEXT("key_bars")
    L, b_w = inputs.input("wing_length", "L", given.wing_length), inputs.input("wing_width", "b_w", given.wing_width)
    poisson = inputs.input("poisson_ratio", "ν_c", given.poisson_ratio, source=SPRINGS)
    count, one = count_bars(inputs.under("key_bars"), given.key_bars, given.key_of("key_bars"), "k", name)
    diameter = inputs.input("key_bar_diameter", "φ_k", given.key_bars.designation, source=JIS_BARS)

    sheet = model.using(TEXT).section("wings")
    sheet.note("wings_rule")
    EI = sheet.step("wing_stiffness", "EI_w", E_c * b_w * h**3 / 12, "kN*m2", source=SPRINGS)
    sheet.step("concrete_shear_spring", "k_s1", E_c * b_f / (2 * (1 + poisson)), "kN/m", source=SPRINGS)
    A_k = sheet.step("key_bar_area", "A_k", count * one, "mm2")
    k_s2 = sheet.step("bar_shear_spring", "k_s2", A_k * Fraction(7, 8) * E_s / (12 * diameter), "kN/m", source=SPRINGS)
    if given.key_spring:
        sheet.note("given_instead")
        k_s = sheet.step("shear_spring", "k_s", inputs.input("given_spring", "k_s,0", given.key_spring), "kN/m")
    else:
        k_s = sheet.step("shear_spring", "k_s", k_s2 / 2, "kN/m", source=SPRINGS)
    return Wings(
        L,
        b_w,
        EI,
        A_k,
        k_s,
        sheet.step("keys_only_spring", "K_s", spring_of_keys(EI, k_s, L), "kN*m/rad", source=MITO.eq(14)),
    )


def share_moment(sheet: Sheet, wings: Wings, k_b: Value) -> Shares:
    """Mito et al., eqs. (10), (11), (15) and (16)."""
    sheet, L, EI, k_s, source = sheet.using(TEXT), wings.length, wings.stiffness, wings.shear_spring, MITO.eq(10)

    def coefficient(symbol: str, formula: Expr, unit: str = "") -> Step:
        return sheet.step(symbol.replace("_", ""), symbol, formula, unit, source=source, title=TEXT("coefficient"))

    a_11, a_12 = coefficient("a_11", 1 + k_s * L**3 / (3 * EI)), coefficient("a_12", k_s * L**2 / (2 * EI), "1/m")
    a_21, a_22 = coefficient("a_21", k_b * L**2 / (2 * EI), "m"), coefficient("a_22", 1 + k_b * L / EI)
    b_1, b_2 = coefficient("b_1", k_s * L, "kN"), coefficient("b_2", 2 * k_b, "kN*m")
    share = (b_1 * a_21 - b_2 * a_11) / (b_2 * (L * a_12 - 2 * a_11) - b_1 * (L * a_22 - 2 * a_21))
    d_b = sheet.step("bolt_share", "d_b", share, source=source)
    d_w = sheet.step("root_share", "d_w", 1 - d_b, source=MITO.eq(11))
    d_s = sheet.step("key_share", "d_s", d_w - d_b, source=MITO.eq(11))
    if k_b.si == 0:
        return Shares(
            k_b,
            d_b,
            d_s,
            d_w,
            sheet.step("rotational_spring", "K_θ", wings.keys_only_spring, "kN*m/rad", source=MITO.eq(14)),
        )

    bending = sheet.step("energy_factor", "c_U", 4 * (d_s**2 / 3 + d_s * d_b + d_b**2) - 1, source=MITO.eq(15))
    energy = 2 * EI * k_b * k_s * L**2 / (k_b * k_s * L**3 * bending + 4 * EI * (k_s * d_b**2 * L**2 + k_b * d_s**2))
    K = sheet.step("rotational_spring", "K_θ", energy, "kN*m/rad", source=MITO.eq(15).with_note(TEXT("erratum")))
    apparent = sheet.step("apparent_spring", "K'_θ", k_b / d_b, "kN*m/rad", source=MITO.eq(16))
    identities = sheet.branch().solution("identities", [K, apparent, k_b, wings.keys_only_spring])
    identities.evidence("apparent_difference", "r_1", apparent.si / K.si - 1, 1e-6)
    identities.evidence("parallel_difference", "r_2", (2 * k_b.si + wings.keys_only_spring.si) / K.si - 1, 1e-6)
    return Shares(k_b, d_b, d_s, d_w, K)


def share_in_parallel(sheet: Sheet, wings: Wings, k_b: Value) -> Shares:
    """The shares of Mito et al. in few lines, from the identity K_θ = 2k_b + K_s."""
    sheet = sheet.using(TEXT)
    K = sheet.step("rotational_spring", "K_θ", 2 * k_b + wings.keys_only_spring, "kN*m/rad", source=MITO.eq(14, 15))
    d_b = sheet.step("bolt_share", "d_b", k_b / K, source=MITO.eq(16))
    d_w = sheet.step("root_share", "d_w", 1 - d_b, source=MITO.eq(11))
    return Shares(k_b, d_b, sheet.step("key_share", "d_s", d_w - d_b, source=MITO.eq(11)), d_w, K)
