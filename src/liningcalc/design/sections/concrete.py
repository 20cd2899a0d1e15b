"""The constants of concrete's parabola-rectangle curve, for strengths up to 80 N/mm²."""

from liningcalc.trace.entries import Step, Value
from liningcalc.trace.expression import maximum, minimum
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import practice
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
COMPRESSION_CURVE = practice(TEXT("compression_curve"))


def peak_ratio(sheet: Sheet, strength: Value) -> Step:
    """k_1 of the compression curve of Japanese practice."""
    ratio = minimum(1 - 0.003 * strength.number_in("N/mm2"), 0.85)
    return sheet.using(TEXT).step("peak_ratio", "k_1", ratio, source=COMPRESSION_CURVE)


def ultimate_strain(sheet: Sheet, strength: Value) -> Step:
    """ε'_cu of the compression curve of Japanese practice."""
    strain = minimum(maximum((155 - strength.number_in("N/mm2")) / 30000, 0.0025), 0.0035)
    return sheet.using(TEXT).step("ultimate_strain", "ε'_cu", strain, source=COMPRESSION_CURVE)
