"""Buckling of thin plates and of columns: elastic theory, on assumed strength curves."""

from liningcalc.design.sections.steel.metal import Metal
from liningcalc.trace.entries import Step, Value
from liningcalc.trace.expression import PI, Expr, Operand, choose, constant, minimum, sqrt
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
ELASTIC = practice(TEXT("elastic"))
LOCAL = assumed(TEXT("local"), TEXT("local_note"))
COLUMN = assumed(TEXT("column_curve"), TEXT("column_note"))
OUTSTAND = constant("0.425")
"""The buckling coefficient of a long plate with one edge hinged and the other free."""


def plate_stress(metal: Metal, coefficient: Operand, thickness: Expr, width: Expr) -> Expr:
    """Bryan's elastic buckling stress of a plate under even compression."""
    return coefficient * PI**2 * metal.modulus / (12 * (1 - metal.poisson_ratio**2)) * (thickness / width) ** 2


def local_reduction(sheet: Sheet, metal: Metal, critical: Expr, symbol: str) -> Step:
    """Assumed: full strength up to a slenderness of 0.7, and 0.49 of the elastic buckling stress beyond."""
    ratio = minimum(constant("0.49") * critical / metal.yield_strength, 1)
    return sheet.using(TEXT).step("local_reduction", symbol, ratio, source=LOCAL)


def column_reduction(sheet: Sheet, metal: Metal, euler: Value) -> Step:
    """Assumed: the column curve of Japanese steel bridges, as the strength over the yield strength."""
    sheet = sheet.using(TEXT)
    slenderness = sheet.step("slenderness", "λ_c", sqrt(metal.yield_strength / euler))
    curve = choose(
        (slenderness <= 0.2, 1),
        (slenderness <= 1, 1.109 - 0.545 * slenderness),
        otherwise=1 / (0.773 + slenderness**2),
    )
    return sheet.step("column_reduction", "χ", curve, source=COLUMN)
