"""Reinforced concrete: its bars, its allowable stresses and its partial factors."""

import math
from collections.abc import Iterator, Sequence
from typing import Annotated, Literal

from pydantic import Field

from liningcalc.case.bars import Bars
from liningcalc.case.fields import (
    ConcreteModulus,
    ConcreteStrength,
    Count,
    Depth,
    Factor,
    Force,
    Label,
    Length,
    Modulus,
    Number,
    Stress,
    Thickness,
)
from liningcalc.case.measures import Bounds, plausible
from liningcalc.case.model import Model, default, rule
from liningcalc.case.unions import ByShape
from liningcalc.trace.measure import Measure
from liningcalc.trace.problems import Problem
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

_LEAST_SPREAD = 0.75
"""Of the width, which a row's count times its spacing must reach."""

RebarGrade = Literal["SD295", "SD345", "SD390", "SD490"]
Face = Literal["inner", "outer"]
Width = Annotated[Length, plausible("20 mm", "20 m")]
SteelModulus = Annotated[Modulus, plausible("150 kN/mm2", "250 kN/mm2")]
ModularRatio = Annotated[Number, Bounds(at_least=1, at_most=30)]
Spacing = Annotated[Length, plausible("10 mm", "5 m")]


class RcConcrete(Model):
    strength: ConcreteStrength
    elastic_modulus: ConcreteModulus | None = None


class BarLayer(Model):
    bars: Bars
    centre_cover: Thickness
    spacing: Spacing | None = None

    @rule
    def _is_covered(self) -> Iterator[Problem]:
        if self.centre_cover.si <= self.bars.designation.si / 2:
            yield self.mistake("centre_cover", "no_cover", cover=self.centre_cover, size=self.bars.size)

    @rule
    def _has_one_spacing(self) -> Iterator[Problem]:
        if self.spacing and self.bars.pitch:
            yield self.mistake("spacing", "two_spacings")
        elif self.spacing and self.spacing.si <= self.bars.designation.si:
            yield self.mistake("spacing", "crowded", bars=str(self.bars), width=self.spacing)


Layers = Annotated[BarLayer | Annotated[tuple[BarLayer, ...], Field(min_length=1, max_length=6)], ByShape()]


class Stirrups(Model):
    bars: Bars
    spacing: Spacing
    grade: RebarGrade | None = None

    @rule
    def _sets_are_apart(self) -> Iterator[Problem]:
        if self.spacing.si <= self.bars.designation.si:
            yield self.mistake("spacing", "crowded", bars=str(self.bars), width=self.spacing)


class Allowable(Model):
    concrete: Annotated[Stress, plausible("0.5 N/mm2", "100 N/mm2")] | None = None
    rebar: Annotated[Stress, plausible("20 N/mm2", "490 N/mm2")] | None = None
    shear: Annotated[Stress, plausible("0.05 N/mm2", "10 N/mm2")] | None = None
    modular_ratio: ModularRatio = default("15")
    short_term_increase: Annotated[Number, Bounds(at_least=1, at_most=2)] = default("1.5")

    def above_strength(self, concrete: RcConcrete) -> Iterator[Problem]:
        if self.concrete and self.concrete.si >= concrete.strength.si:
            yield self.mistake("concrete", "above_strength", strength=concrete.strength)


class LimitState(Model):
    concrete: Factor = default("1.3")
    steel: Factor = default("1.0")
    member_bending: Factor = default("1.1")
    member_compression: Factor = default("1.3")
    member_concrete_shear: Factor = default("1.3")
    member_stirrup_shear: Factor = default("1.1")
    structure: Factor = default("1.1")


class Crack(Model):
    width_limit: Annotated[Length, plausible("0.01 mm", "5 mm")] | None = None
    shrinkage_strain: Annotated[Number, Bounds(at_least=0), plausible(None, "2000e-6")] = default("150e-6")


def _row_misfits(layers: Sequence[BarLayer], width: Measure) -> Iterator[Problem]:
    """Layers that share a cover are one row."""
    for layer in layers:
        row = [each.bars for each in layers if math.isclose(each.centre_cover.si, layer.centre_cover.si)]
        counts = [width.si / bars.pitch.si if bars.pitch else bars.count or 0 for bars in row]
        filled = sum(count * bars.designation.si for count, bars in zip(counts, row, strict=True))
        size, spacing = layer.bars.designation.si, layer.spacing
        if len(row) > 1 and filled >= width.si:
            yield layer.mistake("bars", "crowded", bars=" + ".join(map(str, row)), width=width)
        elif spacing and sum(counts) * spacing.si < _LEAST_SPREAD * width.si * (1 - 1e-9):
            yield layer.mistake("spacing", "bunched", bars=str(layer.bars), spacing=spacing, width=width)
        elif spacing and ((layer.bars.count or 1) - 1) * spacing.si + size > width.si:
            yield layer.mistake("spacing", "overhanging", bars=str(layer.bars), spacing=spacing, width=width)


class Reinforcement(Model):
    """The main bars of a section."""

    inner_bars: Layers | None = None
    outer_bars: Layers | None = None

    def layers(self, face: Face) -> tuple[BarLayer, ...]:
        given = self.inner_bars if face == "inner" else self.outer_bars
        return () if given is None else given if isinstance(given, tuple) else (given,)

    @rule
    def _has_bars(self) -> Iterator[Problem]:
        if self.inner_bars is None and self.outer_bars is None:
            yield self.mistake("inner_bars", "no_bars")

    def misfits(self, thickness: Measure, width: Measure | None) -> Iterator[Problem]:
        """A problem for each layer that does not fit in the section. Whoever knows its size calls this in a rule."""
        inner, outer = self.layers("inner"), self.layers("outer")
        for layer in inner + outer:
            size = layer.bars.designation.si
            if layer.centre_cover.si + size / 2 >= thickness.si:
                yield self.mistake(layer.centre_cover, "outside", cover=layer.centre_cover, thickness=thickness)
                return
            if width and layer.bars.count and layer.bars.count * size >= width.si:
                yield layer.mistake("bars", "crowded", bars=str(layer.bars), width=width)
        if width:
            yield from (*_row_misfits(inner, width), *_row_misfits(outer, width))
        if inner and outer:
            deepest = [max(layers, key=lambda layer: layer.centre_cover.si).centre_cover for layers in (inner, outer)]
            if deepest[0].si + deepest[1].si >= thickness.si:
                yield self.mistake(deepest[0], "crossed", other=deepest[1].key, thickness=thickness)


class Reinforced(Reinforcement):
    """What every reinforced member has, but for its size."""

    concrete: RcConcrete
    rebar_grade: RebarGrade
    rebar_modulus: SteelModulus = default("200 kN/mm2")
    stirrups: Stirrups | None = None
    design: Literal["allowable", "limit-state", "both"] = "allowable"
    allowable: Allowable = default({})
    limit_state: LimitState = default({})
    crack: Crack = default({})

    @property
    def by_allowable_stress(self) -> bool:
        return self.design != "limit-state"

    @property
    def by_limit_state(self) -> bool:
        return self.design != "allowable"

    @property
    def limits_cracks(self) -> bool:
        return self.by_limit_state or "crack" in self.model_fields_set

    @rule
    def _allowable_stress_is_below_the_strength(self) -> Iterator[Problem]:
        return self.allowable.above_strength(self.concrete)

    @rule
    def _factors_are_used(self) -> Iterator[Problem]:
        return self.unused_limit_state()

    def unused_limit_state(self) -> Iterator[Problem]:
        if "limit_state" in self.model_fields_set and not self.by_limit_state:
            yield self.mistake("limit_state", "unused_limit_state", key=self.key_of("design"))

    @rule
    def _compression_curve_holds(self) -> Iterator[Problem]:
        if self.by_limit_state and self.concrete.strength.si > 80e6 * (1 + 1e-9):
            yield self.mistake(self.concrete.strength, "too_strong")


class RcSectionTable(Reinforced):
    type: Literal["rc"]
    thickness: Annotated[Thickness, plausible("20 mm", "5 m")]
    width: Width = default("1000 mm")
    short_term_rows: tuple[Label, ...] = ()

    @rule
    def _bars_fit(self) -> Iterator[Problem]:
        return self.misfits(self.thickness, self.width)

    def is_working_load(self, stage: str) -> bool:
        """Whether a row of this stage is checked by allowable stress."""
        return self.design == "allowable" or (self.design == "both" and stage == "service")


class Jacks(Model):
    count: Count
    thrust: Annotated[Force, plausible("1 kN", "100 MN")]
    gap: Depth = default("100 mm")
    eccentricity: Depth = default("10 mm")
    allowable_stress: Annotated[Stress, plausible("0.5 N/mm2", "150 N/mm2")] | None = None
