"""The metal's stiffness and strength, and what it may carry under lasting, passing and ultimate loads."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from liningcalc.case.steel.section import GRADES, Ribbed
from liningcalc.design.checking.combination import Combination
from liningcalc.design.checking.points import Point
from liningcalc.trace.entries import Input, Value
from liningcalc.trace.expression import Expr, minimum, sqrt
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
ALLOWABLE_STRESS = practice(TEXT("method"))
_FIRST_YIELD = assumed(TEXT("first_yield"), TEXT("first_yield_note"))


def term_of(combination: Combination) -> str:
    """Which of a limit's three values holds in it."""
    return "ultimate" if combination.is_ultimate else "short_term" if combination.is_short_term else "lasting"


@dataclass(frozen=True)
class Allowed:
    """One limit. Its higher values go into the record when a combination first calls for them."""

    sheet: Sheet
    name: str
    lasting: Value
    strength: Expr
    increase: Callable[[], Input]

    @cached_property
    def short_term(self) -> Value:
        own, title = self.lasting, TEXT("short_term", limit=self.lasting.title)
        raised = minimum(self.increase() * own, self.strength)
        return self.sheet.step(f"{self.name}_short_term", f"{own.symbol},sh", raised, own.unit, title=title)

    @cached_property
    def ultimate(self) -> Value:
        own, title = self.lasting, TEXT("ultimate", limit=self.lasting.title)
        name, symbol = f"{self.name}_ultimate", f"{own.symbol},u"
        return self.sheet.step(name, symbol, self.strength, own.unit, title=title, source=_FIRST_YIELD)

    def under(self, combination: Combination) -> Value:
        limit: Value = getattr(self, term_of(combination))
        return limit

    def at(self, sheet: Sheet, point: Point) -> Value:
        """In the point's own combination."""
        assert point.among is not None
        return point.pick(sheet, {each.combination: self.under(each.combination) for each in point.among.sets})


@dataclass(frozen=True)
class Metal:
    modulus: Input
    poisson_ratio: Input
    yield_strength: Input
    tension: Allowed
    compression: Allowed
    shear: Allowed

    @property
    def weaker(self) -> Allowed:
        """For a plate in bending, which has both tension and compression."""
        return min(self.tension, self.compression, key=lambda each: each.lasting.si)

    def allowed(self, sheet: Sheet, name: str, lasting: Value, strength: Expr) -> Allowed:
        """A further limit, which rises under short-term loads as the metal's own do."""
        return Allowed(sheet, name, lasting, strength, self.tension.increase)


def describe_metal(conditions: Sheet, given: Ribbed) -> Metal:
    """Write the metal from the case. What it leaves out is assumed from the grade."""
    sheet, usual = conditions.using(TEXT).under("metal").section("metal"), GRADES[given.grade]
    sheet.setting("grade", given.key_of("grade"), given.grade, Text.literal(given.grade))
    elastic = assumed(
        NO_TEXT,
        TEXT("elastic_note", grade=given.grade),
        f"{given.key_of('elastic_modulus')}, {given.key_of('poisson_ratio')}",
    )
    E = sheet.input("elastic_modulus", "E", given.elastic_modulus, source=elastic)
    nu = sheet.input("poisson_ratio", "ν_L", given.poisson_ratio, source=elastic)
    key = given.key_of("yield_strength")
    source = assumed(NO_TEXT, TEXT("yield_note", grade=given.grade, value=usual.yield_strength), key)
    typed = given.yield_strength or Measure(usual.yield_strength, "N/mm2", key, is_default=True)
    strength = sheet.input("yield_strength", "σ_y", typed, source=source)

    def increase() -> Input:
        measure = given.allowable.short_term_increase
        source = assumed(NO_TEXT, TEXT("increase_note", value=measure.text), measure.key)
        return sheet.input("increase", "k_sh", measure, source=source)

    raised = sheet.section("raised", NO_TEXT)
    note = TEXT("allowable_note", grade=given.grade, tension=usual[1], compression=usual[2], shear=usual[3])
    tabled = assumed(NO_TEXT, note, given.key_of("allowable"))

    def allowed(name: str, symbol: str, limit: Expr) -> Allowed:
        default = Measure(getattr(usual, name), "N/mm2", given.allowable.key_of(name), is_default=True)
        lasting = sheet.input(name, symbol, getattr(given.allowable, name) or default, source=tabled)
        return Allowed(raised, name, lasting, limit, increase)

    tension, compression = allowed("tension", "σ_ta", strength), allowed("compression", "σ_ca", strength)
    return Metal(E, nu, strength, tension, compression, allowed("shear", "τ_a", strength / sqrt(3)))
