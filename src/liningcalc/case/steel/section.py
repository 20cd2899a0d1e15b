"""The cross-section of a steel or ductile iron segment: its material, main girders and skin."""

from collections.abc import Iterator
from typing import Annotated, Literal, NamedTuple

from liningcalc.case.fields import Count, Depth, Label, Length, Modulus, Number, PoissonRatio, Stress, Thickness
from liningcalc.case.measures import Bounds, plausible
from liningcalc.case.model import Model, default, rule
from liningcalc.case.rc import SteelModulus, Width
from liningcalc.trace.measure import Measure
from liningcalc.trace.problems import Problem

Plate = Annotated[Thickness, plausible("1 mm", "200 mm")]
MetalStress = Annotated[Stress, plausible("20 N/mm2", "1000 N/mm2")]
IronModulus = Annotated[Modulus, plausible("140 kN/mm2", "190 kN/mm2")]
SteelGrade = Literal["SS400", "SM400", "SM400A", "SM490", "SM490A", "SM490Y", "SM520"]
IronGrade = Literal["FCD450", "FCD500"]


class Grade(NamedTuple):
    """In N/mm². None was confirmed against a standard."""

    yield_strength: str
    tension: str
    compression: str
    shear: str


GRADES = {
    **dict.fromkeys(("SS400", "SM400", "SM400A"), Grade("235", "160", "160", "90")),
    **dict.fromkeys(("SM490", "SM490A"), Grade("315", "215", "215", "120")),
    **dict.fromkeys(("SM490Y", "SM520"), Grade("355", "240", "240", "135")),
    "FCD450": Grade("280", "170", "200", "110"),
    "FCD500": Grade("320", "190", "220", "125"),
}
_THICKEST_TABLED = 0.040 * (1 + 1e-9)
"""Thicker metal is weaker than the table says."""


class MetalAllowable(Model):
    tension: MetalStress | None = None
    compression: MetalStress | None = None
    shear: MetalStress | None = None
    short_term_increase: Annotated[Number, Bounds(at_least=1, at_most=2)] = default("1.5")


class Corrosion(Model):
    outer: Annotated[Depth, plausible(None, "20 mm")] = default("1 mm")
    inner: Annotated[Depth, plausible(None, "20 mm")] = default("0 mm")


class Girders(Model):
    count: Annotated[Count, Bounds(at_least=2, at_most=6)] = default("2")
    thickness: Plate
    middle_thickness: Plate | None = None
    bolt_hole: Annotated[Length, plausible("5 mm", "100 mm")] | None = None

    @property
    def total_thickness(self) -> float:
        return 2 * self.thickness.si + (self.count.si - 2) * (self.middle_thickness or self.thickness).si

    @rule
    def _has_middle_girders(self) -> Iterator[Problem]:
        if self.middle_thickness and self.count.si == 2:
            yield self.mistake("middle_thickness", "no_middle_girder")


class Skin(Model):
    thickness: Plate


class Ribbed(Model):
    """What a section and a lining share."""

    type: Literal["steel-segment", "iron-segment"]
    grade: SteelGrade | IronGrade
    thickness: Thickness
    width: Width
    girders: Girders
    skin: Skin
    corrosion: Corrosion = default({})
    elastic_modulus: Modulus
    poisson_ratio: PoissonRatio = default("0.3")
    yield_strength: MetalStress | None = None
    allowable: MetalAllowable = default({})

    @property
    def web_height(self) -> float:
        return self.thickness.si - self.skin.thickness.si

    @property
    def bay(self) -> float:
        """The clear distance between neighbouring girders."""
        return (self.width.si - self.girders.total_thickness) / (self.girders.count.si - 1)

    @property
    def inner_plates(self) -> list[Measure]:
        """Every thickness that corrodes from inside the tunnel, on both of its faces."""
        return [each for each in (self.girders.thickness, self.girders.middle_thickness) if each]

    @rule
    def _girders_can_be_built(self) -> Iterator[Problem]:
        girders = self.girders
        if self.web_height <= self.skin.thickness.si:
            yield self.skin.mistake("thickness", "no_girder", thickness=self.thickness)
        elif girders.bolt_hole and 2 * girders.bolt_hole.si > self.web_height:
            yield girders.mistake("bolt_hole", "large_hole")
        if 2 * girders.total_thickness >= self.width.si:
            yield girders.mistake("thickness", "crowded_girders", width=self.width)

    @rule
    def _metal_is_left(self) -> Iterator[Problem]:
        outer, inner = self.corrosion.outer.si, self.corrosion.inner.si
        for plate, lost in [(self.skin.thickness, outer + inner), *((each, 2 * inner) for each in self.inner_plates)]:
            if lost >= plate.si * (1 - 1e-9):
                yield self.mistake(plate, "corroded_away", key=self.key_of("corrosion"))

    @rule
    def _thick_metal_has_its_own_strength(self) -> Iterator[Problem]:
        thickest = max(self.skin.thickness, *self.inner_plates, key=lambda plate: plate.si)
        if thickest.si > _THICKEST_TABLED:
            because = f"{thickest.key} > 40 mm"
            yield from self.needs("yield_strength", because=because)
            yield from self.allowable.needs("tension", "compression", "shear", because=because)

    @rule
    def _allowable_stresses_are_below_yield(self) -> Iterator[Problem]:
        usual = GRADES[self.grade]
        strength = self.yield_strength.si if self.yield_strength else 1e6 * float(usual.yield_strength)
        for name, limit in (("tension", strength), ("compression", strength), ("shear", strength / 3**0.5)):
            given = getattr(self.allowable, name)
            if (given.si if given else 1e6 * float(getattr(usual, name))) > limit * (1 + 1e-9):
                yield self.allowable.mistake(name, "above_yield", limit=f"{limit / 1e6:.4g}")


class RibbedSection(Ribbed):
    rib_spacing: Annotated[Length, plausible("50 mm", "5 m")] | None = None
    short_term_rows: tuple[Label, ...] = ()

    @property
    def design(self) -> str:
        return "allowable"

    def is_working_load(self, stage: str) -> bool:
        """Every row is checked by allowable stress."""
        return True


class SteelSection(RibbedSection):
    type: Literal["steel-segment"]
    grade: SteelGrade
    elastic_modulus: SteelModulus = default("210 kN/mm2")


class IronSection(RibbedSection):
    type: Literal["iron-segment"]
    grade: IronGrade
    elastic_modulus: IronModulus = default("170 kN/mm2")
    poisson_ratio: PoissonRatio = default("0.27")
