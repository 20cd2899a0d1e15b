"""Allowable stresses: given, taken from the usual table, or missing."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from liningcalc.case.rc import Allowable
from liningcalc.trace.entries import Check, Input, Value
from liningcalc.trace.measure import Measure
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import Source, assumed, practice
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
ALLOWABLE_STRESS = practice(TEXT("method"))

_CONCRETE: Mapping[int, str] = {42: "16", 45: "17", 48: "18", 51: "19", 54: "20", 57: "21", 60: "22"}
_REBAR = {"SD295": "180", "SD345": "200", "SD390": "220"}


@dataclass(frozen=True)
class Limit:
    """A limit that the case may lack. Its check is then not made, and says which key to give."""

    key: str
    value: Value | None
    strength: float = math.inf
    """In N/mm², where the material yields or crushes. An elastic check means nothing past it."""


def describe_limit(
    sheet: Sheet,
    name: str,
    symbol: str,
    key: str,
    given: Measure | None,
    usual: str | None = None,
    strength: float = math.inf,
) -> Limit:
    """`usual` is the default in N/mm², if there is one. The sheet's catalogue has the title."""
    measure = given or (Measure(usual, "N/mm2", key, is_default=True) if usual else None)
    if measure is None:
        return Limit(key, None)
    source = assumed(TEXT("usual"), TEXT("usual_note", title=sheet.text(name), value=str(usual)), key)
    return Limit(key, sheet.input(name, symbol, measure, source=source), strength)


@dataclass(frozen=True)
class Limits:
    """Each value goes into the design conditions when a check first asks for it."""

    sheet: Sheet
    given: Allowable
    strength: Value

    @property
    def modular_ratio(self) -> Input:
        return self.sheet.using(TEXT).input("modular_ratio", "n", self.given.modular_ratio, source=ALLOWABLE_STRESS)

    @property
    def increase(self) -> Input:
        measure = self.given.short_term_increase
        source = assumed(TEXT("increase_label"), TEXT("increase_note", value=measure.text), measure.key)
        return self.sheet.using(TEXT).input("increase", "k_sh", measure, source=source)

    @property
    def concrete(self) -> Limit:
        strength = self.strength.value_in("N/mm2")
        usual = _CONCRETE.get(round(strength)) if math.isclose(strength, round(strength)) else None
        return self._limit("concrete", "σ_ca", usual, strength)

    @property
    def shear(self) -> Limit:
        return self._limit("shear", "τ_a", None)

    def rebar(self, grade: str) -> Limit:
        return self._limit("rebar", "σ_sa", _REBAR.get(grade), float(grade.removeprefix("SD")))

    def _limit(self, name: str, symbol: str, usual: str | None, strength: float = math.inf) -> Limit:
        key = self.given.key_of(name)
        return describe_limit(self.sheet.using(TEXT), name, symbol, key, getattr(self.given, name), usual, strength)


class Criterion:
    """One kind of check over many load cases. If it lacks its limit, it is listed once as not made."""

    def __init__(
        self,
        sheet: Sheet,
        member: str,
        name: str,
        title: Text,
        limit: Limit,
        source: Source = ALLOWABLE_STRESS,
    ) -> None:
        self._sheet, self._name, self._limit, self._source = sheet.under(f"check.{member}"), name, limit, source
        self._family, self.title = f"{member}.{name}", title
        self._not_made: Check | None = None

    def check(self, sheet: Sheet, demand: Value, position: Text = NO_TEXT, increase: Input | None = None) -> Check:
        capacity = self._limit.value
        if capacity is None:
            return self.not_made(TEXT("no_limit", key=self._limit.key))
        self._refuse_above_strength(capacity.si, self._limit.key)
        if increase is not None:
            self._refuse_above_strength(increase.si * capacity.si, increase.key)
            title, formula = TEXT("increased", limit=capacity.title), increase * capacity
            capacity = sheet.step(f"{self._name}_limit", f"{capacity.symbol},sh", formula, capacity.unit, title=title)
        return sheet.check(
            self._name, demand, capacity, position=position, source=self._source, title=self.title, family=self._family
        )

    def _refuse_above_strength(self, allowed: float, key: str) -> None:
        if allowed > 1e6 * self._limit.strength * (1 + 1e-9):
            stresses = {"allowed": f"{allowed / 1e6:.4g}", "strength": f"{self._limit.strength:.4g}"}
            raise Refusal(
                Problem(key, TEXT("above_strength", check=self.title, **stresses), TEXT("above_strength_remedy"))
            )

    def fail(self, sheet: Sheet, reason: Text, inputs: list[Value], position: Text) -> Check:
        return sheet.failed_check(self._name, reason, inputs, position=position, title=self.title, family=self._family)

    def not_made(self, reason: Text) -> Check:
        if self._not_made is None:
            self._not_made = self._sheet.check_not_made(self._name, reason, title=self.title, family=self._family)
        return self._not_made
