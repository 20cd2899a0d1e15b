"""The joints of segments: bolted faces, wing joints and the bolts between rings."""

from collections.abc import Iterator
from typing import Annotated, Literal

from liningcalc.case.bars import BOLT_STRESS_AREAS, BoltGrade, BoltSize, CountedBars
from liningcalc.case.fields import Area, Count, Force, Length, Number, PoissonRatio, Spring, Stress, Thickness, read_by
from liningcalc.case.measures import Bounds, Quantity, plausible
from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.case.model import Model, default, rule
from liningcalc.case.rc import Reinforcement, SteelModulus, Width
from liningcalc.trace.measure import Measure
from liningcalc.trace.problems import Problem
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

BoltStress = Annotated[Stress, plausible("20 N/mm2", "1100 N/mm2")]
OpeningLimit = Annotated[Length, plausible("0.01 mm", "50 mm")]
SafetyFactor = Annotated[Number, Bounds(at_least=1, at_most=10)]


def _read_face_spring(value: object) -> Measure | str:
    if isinstance(value, str) and value.strip().casefold() == "leonhardt":
        return "leonhardt"
    if isinstance(value, str) and not any(character.isdigit() for character in value):
        raise Mistake(TEXT, "not_a_spring", value=excerpt(value))
    spring = Quantity("kN*m/rad").read(value)
    plausible("0 kN*m/rad", "1e9 kN*m/rad").check(spring)
    return spring


FaceSpring = Annotated[
    Measure | Literal["leonhardt"], read_by(_read_face_spring, {"type": "string", "x-unit": "kN*m/rad"})
]


class RingBolts(Model):
    """Bolts that work in shear alone."""

    size: BoltSize
    count: Count = default("1")
    grade: BoltGrade | None = None
    stress_area: Area | None = None
    allowable_shear: BoltStress | None = None

    @rule
    def _has_a_stress_area(self) -> Iterator[Problem]:
        if self.size not in BOLT_STRESS_AREAS:
            yield from self.needs("stress_area", because=f"M{self.size}")
        if self.stress_area and self.stress_area.si > 0.786 * (self.size / 1e3) ** 2:
            yield self.mistake("stress_area", "above_shank", size=self.size)


class Bolts(RingBolts):
    count: Count
    grade: BoltGrade
    depth: Thickness
    free_length: Annotated[Length, plausible("5 mm", "3 m")]
    allowable_tension: BoltStress | None = None

    def misfits(self, thickness: Measure, width: Measure) -> Iterator[Problem]:
        radius = self.size / 2e3
        if not radius < self.depth.si < thickness.si - radius:
            yield self.mistake("depth", "bolts_outside", depth=self.depth, thickness=thickness)
        if 2 * radius * self.count.value >= width.si:
            yield self.mistake("count", "bolts_crowded", width=width)


class BoltedJoint(Model):
    type: Literal["bolted"]
    face_width: Width | None = None
    bolts: Bolts
    steel_modulus: SteelModulus = default("2.1e5 N/mm2")
    opening_limit: OpeningLimit | None = None
    safety_factor: SafetyFactor = default("2.5")

    def misfits(self, thickness: Measure, width: Measure | None) -> Iterator[Problem]:
        """A problem for each part that does not fit a segment of this size. Whoever knows it calls this in a rule."""
        if width and self.face_width and self.face_width.si > width.si * (1 + 1e-9):
            yield self.mistake("face_width", "too_wide", width=width)
        if face_width := self.face_width or width:
            yield from self.bolts.misfits(thickness, face_width)


class WingRoot(Reinforcement):
    width: Width | None = None


class WingJoint(Model):
    type: Literal["wing"]
    wing_length: Annotated[Length, plausible("20 mm", "5 m")]
    wing_width: Width
    face_width: Width
    key_bars: CountedBars
    key_spring: Annotated[Spring, plausible("1 kN/m", "1e10 kN/m")] | None = None
    key_allowable_shear: Force | None = None
    face_spring: FaceSpring | None = None
    contact_depth: Thickness | None = None
    bolts: Bolts | None = None
    root: WingRoot | None = None
    steel_modulus: SteelModulus = default("2.1e5 N/mm2")
    poisson_ratio: PoissonRatio = default("0.2")
    opening_limit: OpeningLimit | None = None
    safety_factor: SafetyFactor = default("2.5")

    @rule
    def _safety_factor_is_used(self) -> Iterator[Problem]:
        if not self.safety_factor.is_default:
            yield from self.needs("bolts", because=self.key_of("safety_factor"))

    @rule
    def _contact_depth_is_used(self) -> Iterator[Problem]:
        if self.contact_depth and (self.face_spring != "leonhardt" or self.bolts):
            yield self.mistake("contact_depth", "unused_contact_depth")

    @rule
    def _keys_carry_the_shear(self) -> Iterator[Problem]:
        if self.bolts and self.bolts.allowable_shear:
            yield self.mistake(self.bolts.allowable_shear, "unused_bolt_shear", key=self.key_of("key_allowable_shear"))

    def misfits(self, thickness: Measure, width: Measure | None) -> Iterator[Problem]:
        """A problem for each part that does not fit a segment of this size. Whoever knows it calls this in a rule."""
        for own in (self.face_width, self.wing_width):
            if width and 2 * own.si > width.si * (1 + 1e-9):
                yield self.mistake(own, "wings_too_wide", width=width)
        if self.contact_depth and self.contact_depth.si > thickness.si * (1 + 1e-9):
            yield self.mistake("contact_depth", "too_deep", thickness=thickness)
        if self.bolts:
            yield from self.bolts.misfits(thickness, self.face_width)
        if self.root:
            if width and self.root.width and self.root.width.si + self.face_width.si > width.si * (1 + 1e-9):
                yield self.mistake(self.root.width, "root_too_wide", face=self.face_width, width=width)
            yield from self.root.misfits(thickness, self.root.width or self.wing_width)
