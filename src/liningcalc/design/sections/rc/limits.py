"""Allowable stresses: given, or taken from the usual table on its cautious side."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from liningcalc.case.rc import Allowable
from liningcalc.design.checking.criterion import Limit
from liningcalc.trace.entries import Input, Value
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import NO_TEXT, Catalogue

TEXT = Catalogue(__file__)
ALLOWABLE_STRESS = practice(TEXT("method"))

_CONCRETE: Mapping[int, str] = {42: "16", 45: "17", 48: "18", 51: "19", 54: "20", 57: "21", 60: "22"}
_REBAR = {"SD295": "180", "SD345": "200", "SD390": "220", "SD490": "220"}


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
    source = assumed(NO_TEXT, TEXT("usual_note", title=sheet.text(name), value=str(usual)), key)
    return Limit(key, sheet.input(name, symbol, measure, source=source), strength, increase)


def usual_shear(strength: Value) -> str:
    """Assumed, in N/mm²: 0.20 times the cube root of the strength for the grades of segments, and 0.15 below them."""
    f_ck = min(strength.value_in("N/mm2"), max(_CONCRETE))
    return _rounded_down((0.20 if f_ck * (1 + 1e-9) >= min(_CONCRETE) else 0.15) * f_ck ** (1 / 3))


def _rounded_down(stress: float) -> str:
    return f"{math.floor(100 * stress + 1e-6) / 100:g}"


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
        weaker = [stress for grade, stress in _CONCRETE.items() if grade <= strength * (1 + 1e-9)]
        usual = weaker[-1] if weaker else _rounded_down(strength / 3)
        return self._limit("concrete", "σ_ca", usual, strength)

    @property
    def shear(self) -> Limit:
        return self._limit("shear", "τ_a", usual_shear(self.strength))

    def rebar(self, grade: str) -> Limit:
        return self._limit("rebar", "σ_sa", _REBAR[grade], float(grade.removeprefix("SD")))

    def _limit(self, name: str, symbol: str, usual: str, strength: float = math.inf) -> Limit:
        key = self.given.key_of(name)
        given = getattr(self.given, name)
        return describe_limit(self.sheet.using(TEXT), name, symbol, key, given, usual, strength, self.increase)
