"""The bolts of a joint face, and the rotational spring that they give it once it has opened."""

import math
from dataclasses import dataclass

from liningcalc.case.bars import BOLT_STRESS_AREAS
from liningcalc.case.rc import Face
from liningcalc.case.segment_joint import Bolts, RingBolts
from liningcalc.design.checking.criterion import Limit
from liningcalc.design.joints.cracked import neutral_axis
from liningcalc.design.references import MITO
from liningcalc.design.sections.rc.limits import describe_limit
from liningcalc.design.sections.rc.shape import Layer, opposite
from liningcalc.trace.entries import Input, Step, Value
from liningcalc.trace.expression import PI
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
SPRINGS = MITO.section("5(1)")
_ALLOWABLE_TENSION = {"4.6": "120", "6.8": "210", "8.8": "290", "10.9": "380"}
_ALLOWED_SHARE = 225 / 640
"""The paper's 26.1 kN·m/m is reached at 225 N/mm² in its bolts of grade 8.8."""


@dataclass(frozen=True)
class BoltGroup:
    count: Input
    diameter: Input
    area: Step
    """The stress area of them all."""
    shear_limit: Limit


@dataclass(frozen=True)
class FaceBolts(BoltGroup):
    layer: Layer
    shank_area: Step
    free_length: Input
    given: Bolts

    def tension_limit(self, materials: Sheet, *, in_steel: bool = False) -> Limit:
        """It goes into the design conditions only if the bolts are checked.

        Between concrete faces, the default is the share of the yield stress that Mito et al. allow in their table 2.
        """
        given, sheet, strength = self.given, materials.using(TEXT), yield_stress(self.given.grade)
        key = given.key_of("allowable_tension")
        if in_steel or given.allowable_tension:
            usual = _usual_tension(given.grade)
            return describe_limit(sheet, "tension_limit", "σ_ba", key, given.allowable_tension, usual, strength)
        stress = Measure(str(math.floor(round(strength * _ALLOWED_SHARE, 6))), "N/mm2", key, is_default=True)
        source = assumed(NO_TEXT, TEXT("tension_note", value=stress.text), key)
        return Limit(key, sheet.input("tension_limit", "σ_ba", stress, source=source), strength)

    @property
    def values(self) -> list[Value]:
        return [self.shank_area, self.free_length, self.layer.cover]


def yield_stress(grade: str | None) -> float:
    """In N/mm². Grade 4.6 has a tensile strength of 400, and yields at 0.6 of it."""
    return 10 * math.prod(map(float, grade.split("."))) if grade else math.inf


def _usual_tension(grade: str | None) -> str:
    """That of the strongest tabled grade that is no stronger, or half the yield stress. No grade is the weakest."""
    strength = yield_stress(grade or "4.6")
    weaker = [stress for each, stress in _ALLOWABLE_TENSION.items() if yield_stress(each) <= strength]
    return weaker[-1] if weaker else str(math.floor(strength / 2))


def _typed(sheet: Sheet, given: RingBolts) -> tuple[Input, Input, Input, Limit]:
    size = Measure(str(given.size), "mm", given.key_of("size"))
    diameter = sheet.input("diameter", "φ_b", size, title=TEXT("diameter", size=given.size))
    count = sheet.input("count", "m_b", given.count)
    if given.grade:
        sheet.setting("grade", given.key_of("grade"), given.grade, Text.literal(given.grade))
    one = given.stress_area or Measure(BOLT_STRESS_AREAS[given.size], "mm2")
    stress_area = sheet.input("stress_area", "A_1,b", one, source=None if one.key else practice(TEXT("threads")))
    key, in_shear = given.key_of("allowable_shear"), yield_stress(given.grade) / math.sqrt(3)
    usual = str(math.floor(int(_usual_tension(given.grade)) / math.sqrt(3)))
    limit = describe_limit(sheet, "shear_limit", "τ_ba", key, given.allowable_shear, usual, in_shear)
    return count, diameter, stress_area, limit


def describe_ring_bolts(sheet: Sheet, given: RingBolts) -> BoltGroup:
    """Write them from the case, with the stress area of their thread."""
    sheet = sheet.using(TEXT)
    count, diameter, one, limit = _typed(sheet, given)
    return BoltGroup(count, diameter, sheet.step("area", "A_b", count * one, "mm2"), limit)


def describe_bolts(sheet: Sheet, given: Bolts, thickness: Value) -> FaceBolts:
    """Write a face's bolts from the case, with their stress area and their shank area."""
    sheet = sheet.using(TEXT).under("bolts")
    count, diameter, one, shear_limit = _typed(sheet, given)
    depth, length = sheet.input("depth", "d_j", given.depth), sheet.input("free_length", "l_b", given.free_length)
    area = sheet.step("area", "A_b", count * one, "mm2")
    shank = sheet.step("shank_area", "A_sh", count * PI * diameter**2 / 4, "mm2")
    layer = Layer(
        "bolts", "b", TEXT("bolts"), "outer", area, depth, sheet.step("other_depth", "d'_j", thickness - depth, "mm")
    )
    return FaceBolts(count, diameter, area, shear_limit, layer, shank, length, given)


def bolted_spring(
    sheet: Sheet, name: str, bolts: FaceBolts, b: Value, n: Value, E_s: Value, tension: Face, symbol: str = "k_b"
) -> tuple[Step, Step]:
    """Mito et al., section 5(1).

    Neutral axis and spring of the face as a cracked section in pure bending, with the `tension` side open.
    """
    sheet, A, d = sheet.using(TEXT), bolts.shank_area, bolts.layer.depth_from(opposite(tension))
    x = sheet.step("neutral_axis", "x_0", neutral_axis(n, A, b, d), "mm", source=SPRINGS.with_note(TEXT("shank_note")))
    M_0 = sheet.input("unit_moment", "M_0", Measure("1.0", "kN*m"))
    stress = sheet.step("unit_stress", "σ_0", M_0 / (A * (d - x / 3)), "N/mm2", source=SPRINGS)
    stretch = sheet.step("unit_stretch", "δ_0", stress * bolts.free_length / E_s, "mm", source=SPRINGS)
    return x, sheet.step(name, symbol, M_0 * (d - x) / stretch, "kN*m/rad", source=SPRINGS)
