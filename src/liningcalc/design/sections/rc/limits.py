"""Allowable stresses: given, taken from the usual table, or missing."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from liningcalc.case.rc import Allowable
from liningcalc.design.checking.criterion import Limit
from liningcalc.trace.entries import Input, Value
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
ALLOWABLE_STRESS = practice(TEXT("method"))

_CONCRETE: Mapping[int, str] = {42: "16", 45: "17", 48: "18", 51: "19", 54: "20", 57: "21", 60: "22"}
_REBAR = {"SD295": "180", "SD345": "200", "SD390": "220"}


def describe_limit(
    sheet: Sheet,
    name: str,
    symbol: str,
    key: str,
    given: Measure | None,
    usual: str | None = None,
    strength: float = math.inf,
    increase: Callable[[], Input] | None = None,
) -> Limit:
    """Write a limit from the case, or its assumed default.

    `usual` is the default in N/mm², if there is one. The sheet's catalogue has the title.
    """
    measure = given or (Measure(usual, "N/mm2", key, is_default=True) if usual else None)
    if measure is None:
        return Limit(key, None)
    source = assumed(TEXT("usual"), TEXT("usual_note", title=sheet.text(name), value=str(usual)), key)
    return Limit(key, sheet.input(name, symbol, measure, source=source), strength, increase)


@dataclass(frozen=True)
class Limits:
    """Each value goes into the design conditions when a check first asks for it."""

    sheet: Sheet
    given: Allowable
    strength: Value

    @property
    def modular_ratio(self) -> Input:
        return self.sheet.using(TEXT).input("modular_ratio", "n", self.given.modular_ratio, source=ALLOWABLE_STRESS)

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
        given = getattr(self.given, name)
        return describe_limit(self.sheet.using(TEXT), name, symbol, key, given, usual, strength, self.increase)
