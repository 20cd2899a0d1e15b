"""How stiff the ground is: given springs, an elastic modulus, or a box test (Kimura et al.)."""

from dataclasses import dataclass

from liningcalc.case.analysis import BoxTest, Continuum, Method
from liningcalc.design.references import KIMURA
from liningcalc.trace.entries import Step, Value
from liningcalc.trace.expression import Expr
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_FROM_MODULUS = KIMURA.eq(2).with_note(TEXT("radius_erratum"))
_CONFINED = assumed(TEXT("confined"), TEXT("confined_assumed"), "analysis.ground_modulus")


@dataclass(frozen=True)
class ElasticGround:
    modulus: Value
    poisson_ratio: Value


@dataclass(frozen=True)
class GroundSupport:
    passive_spring: Step
    tested_active_ratio: Step | None = None
    elastic: ElasticGround | None = None


def describe_ground_support(inputs: Sheet, chapter: Sheet, analysis: Method, outer_radius: Value) -> GroundSupport:
    """The subgrade modulus as given, or by Kimura et al., eq. (2)."""
    inputs, sheet = inputs.using(TEXT), chapter.using(TEXT).section("ground")
    if not isinstance(analysis, Continuum) and analysis.passive_spring is not None:
        given = inputs.input("given_spring", "k_in", analysis.passive_spring)
        return GroundSupport(sheet.step("passive_spring", "k", given, "MN/m3"))

    assert analysis.poisson_ratio is not None
    nu = inputs.input("poisson_ratio", "ν", analysis.poisson_ratio)
    E: Value
    if analysis.box_test is None:
        assert analysis.ground_modulus is not None
        E, E_t = inputs.input("ground_modulus", "E_g", analysis.ground_modulus), None
    else:
        E, E_t = _tested_moduli(inputs, sheet, analysis.box_test, nu)
    sheet = sheet.branch()

    def spring(name: str, symbol: str, modulus: Value) -> Step:
        formula = 3 * modulus / (outer_radius * (1 + nu) * (5 - 6 * nu))
        return sheet.step(name, symbol, formula, "MN/m3", source=_FROM_MODULUS)

    k, ratio = spring("passive_spring", "k", E), None
    if E_t is not None:
        ratio = sheet.step("active_ratio", "κ", spring("active_spring", "k_t", E_t) / k, source=KIMURA.table(3))
    return GroundSupport(k, ratio, ElasticGround(E, nu))


def _tested_moduli(inputs: Sheet, sheet: Sheet, test: BoxTest, nu: Value) -> tuple[Step, Step | None]:
    L = inputs.input("half_length", "L", test.half_length)

    def confined(slope: Value) -> Expr:
        return slope * L * (1 + nu) * (1 - 2 * nu) / (1 - nu)

    pushed = inputs.input("box_passive", "K_gc", test.passive_spring)
    passive = sheet.step("ground_modulus", "E_g", confined(pushed), "MN/m2", source=_CONFINED)
    if test.active_spring is None:
        return passive, None
    drawn = inputs.input("box_active", "K_gt", test.active_spring)
    return passive, sheet.step("active_modulus", "E_gt", confined(drawn), "MN/m2", source=_CONFINED)
