"""A reinforced section in the design conditions: its materials, its bars and its drawing."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from liningcalc.case.rc import Reinforced, Reinforcement
from liningcalc.design.sections.rc.drawing import section_panel
from liningcalc.design.sections.rc.limits import Limits
from liningcalc.design.sections.rc.shape import Bars, Shape, describe_bars
from liningcalc.trace.entries import Input, Value
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)


@dataclass(frozen=True)
class Member:
    """What a check by allowable stress needs."""

    name: str
    """Sets it apart, in ids, from other members of the same case."""
    part: Text
    """The same in words. Empty for the only member."""
    shape: Shape
    grade: str
    limits: Limits

    def titled(self, title: Text) -> Text:
        return title.in_context(self.part)


@dataclass(frozen=True)
class ReinforcedSection(Member):
    given: Reinforced
    bars: tuple[Bars, ...]
    materials: Sheet
    """Its place in the design conditions, for the values that only some checks use."""
    factors: Sheet
    written: dict[str, tuple[Value, ...]]
    """Those values by name, so that two directions of one member list them once."""
    is_crosswise: bool = False
    """It spans across the direction that the stirrups' spacing is given in."""

    @property
    def strength(self) -> Value:
        return self.limits.strength

    def once(self, name: str, write: Callable[[Sheet], tuple[Value, ...]]) -> tuple[Value, ...]:
        if name not in self.written:
            self.written[name] = write(self.materials)
        return self.written[name]

    @property
    def rebar_modulus(self) -> Input:
        measure = self.given.rebar_modulus
        source = assumed(NO_TEXT, TEXT("modulus_note"), measure.key)
        return self.materials.using(TEXT).input("rebar_modulus", "E_s", measure, source=source)


def describe_section(
    conditions: Sheet, given: Reinforced, thickness: Value, width: Value, *, name: str = "section", part: Text = NO_TEXT
) -> ReinforcedSection:
    """Open the sections on materials and bars in the chapter of design conditions."""
    materials = conditions.using(TEXT).under(name).section("materials")
    materials.setting("design", given.key_of("design"), given.design)
    strength = materials.input("strength", "f'_ck", given.concrete.strength)
    materials.setting("grade", given.key_of("rebar_grade"), given.rebar_grade, Text.literal(given.rebar_grade))
    allowables, factors = (conditions.using(TEXT).under(name).section(each) for each in ("allowables", "factors"))
    limits = Limits(allowables, given.allowable, strength)
    bars = draw_bars(conditions.under(name), given, thickness, width, part)
    return ReinforcedSection(
        name, part, Shape(width, thickness, bars), given.rebar_grade, limits, given, bars, materials, factors, {}
    )


def describe_other_direction(
    conditions: Sheet, section: ReinforcedSection, given: Reinforcement, name: str, part: Text
) -> ReinforcedSection:
    """The same member and materials with other bars, such as a wall's vertical ones."""
    bars = draw_bars(conditions.under(name), given, section.shape.thickness, section.shape.width, part)
    return replace(
        section, name=name, part=part, shape=replace(section.shape, layers=bars), bars=bars, is_crosswise=True
    )


def draw_bars(conditions: Sheet, given: Reinforcement, thickness: Value, width: Value, part: Text) -> tuple[Bars, ...]:
    """Write the bars from the case, and draw them."""
    sheet = conditions.using(TEXT).section("bars", TEXT("bars").in_context(part))
    bars = describe_bars(sheet, given, thickness, width)
    height = min(58.0, 24 + 100 * thickness.si / width.si)
    sheet.figure(
        "drawing", section_panel(width, thickness, bars), height=height, title=TEXT("drawing").in_context(part)
    )
    return bars
