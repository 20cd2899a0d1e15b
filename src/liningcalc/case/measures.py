"""Annotations that read a field as a Measure and hold it within bounds."""

import math
import operator
import re
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from pydantic import GetCoreSchemaHandler, GetJsonSchemaHandler
from pydantic_core import CoreSchema, core_schema

from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.case.reading.numbers import read_measure
from liningcalc.trace.measure import Measure
from liningcalc.trace.text import NO_TEXT, Catalogue, Text
from liningcalc.trace.units import unit

TEXT = Catalogue(__file__)

Limit = str | int | float | None
_LONGEST_HINT = 16


@dataclass(frozen=True)
class Quantity:
    """`Annotated[Measure, Quantity("kN/m3")]` takes any unit of the same kind; `Quantity("")` is a pure number."""

    usual_unit: str
    whole: bool = False

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        if self.usual_unit:
            return {"type": "string", "x-unit": self.usual_unit}
        return {"type": ["integer" if self.whole else "number", "string"], "x-unit": ""}

    def read(self, value: object) -> Measure:
        if isinstance(value, bool) or not isinstance(value, str | int | float | Measure):
            example = f'"1.5 {self.usual_unit}"' if self.usual_unit else "2"
            raise Mistake(TEXT, "not_one_value", value=excerpt(value), example=example)
        measure = read_measure(str(value))
        if not self.usual_unit:
            return self._pure_number(measure)
        if not measure.unit:
            raise Mistake(TEXT, "no_unit", value=measure.text, unit=self.usual_unit)
        self.require(measure.unit)
        return measure

    def require(self, name: str) -> None:
        if not self.accepts(name):
            as_force = re.sub(r"\b(kg|t)\b", r"\1f", name)
            if len(name) < _LONGEST_HINT and self.accepts(as_force):
                raise Mistake(TEXT, "mass", unit=name, force=as_force)
            raise Mistake(TEXT, "wrong_unit", unit=name, usual=self.usual_unit)

    def accepts(self, name: str) -> bool:
        return _kind(name) == _kind(self.usual_unit)

    def _pure_number(self, measure: Measure) -> Measure:
        if measure.unit == "%" and not self.whole:
            return Measure(f"{Decimal(measure.text).scaleb(-2):f}")
        if measure.unit:
            raise Mistake(TEXT, "unwanted_unit", value=str(measure))
        if self.whole and not measure.value.is_integer():
            raise Mistake(TEXT, "not_whole", value=measure.text)
        return Measure(str(int(measure.value))) if self.whole else measure


def _kind(name: str) -> tuple[object, ...]:
    """More than the dimension, which cannot tell kN from kN*m/m, or an angle from a percentage."""
    return unit(name).dimension, "*" in name, re.findall(r"(/?)(?:deg|rad)", name), "%" in name or "percent" in name


_COMPARISONS = {"above": operator.gt, "at_least": operator.ge, "below": operator.lt, "at_most": operator.le}


@dataclass(frozen=True)
class Bounds:
    """`Annotated[Length, Bounds(at_most="5 m")]`. Bounds add to those that the type already has."""

    above: Limit = None
    at_least: Limit = None
    below: Limit = None
    at_most: Limit = None
    why: tuple[Catalogue, str] | None = None
    """The catalogue and name of a sentence that gives the reason, such as the range of a method."""

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_after_validator_function(self.check, handler(source))

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        inner = handler(schema)
        bounds = [*inner.get("x-bounds", {}).items(), *self._limits().items()]
        lower = [bound for bound in bounds if bound[0] in ("above", "at_least")]
        upper = [bound for bound in bounds if bound not in lower]
        tightest = [*sorted(lower, key=_size)[-1:], *sorted(upper, key=_size)[:1]]
        return inner | {"x-bounds": dict(tightest)}

    def _limits(self) -> dict[str, str]:
        return {name: str(limit) for name in _COMPARISONS if (limit := getattr(self, name)) is not None}

    def check(self, measure: Measure | None) -> Measure | None:
        limits = self._limits()
        if measure is None or all(_holds(measure, name, limit) for name, limit in limits.items()):
            return measure
        allowed = Text.joined(*(TEXT(name, limit=limit) for name, limit in limits.items()), ja="、", en=" and ")
        why = Text.joined(self.why[0](self.why[1]), Text("", " "), ja="", en="") if self.why else NO_TEXT
        raise Mistake(TEXT, "out_of_range", value=str(measure), allowed=allowed, why=why)


def _size(bound: tuple[str, str]) -> float:
    return read_measure(bound[1]).si


def _holds(measure: Measure, comparison: str, limit: str) -> bool:
    bound = read_measure(limit).si
    # 0.3 cm and 3 mm differ in their last bit.
    value = bound if math.isclose(measure.si, bound, rel_tol=1e-12) else measure.si
    return bool(_COMPARISONS[comparison](value, bound))


def plausible(least: Limit, most: Limit) -> Bounds:
    """Generous bounds whose only job is to catch a slip of the unit, such as m for mm."""
    return Bounds(at_least=least, at_most=most, why=(TEXT, "unit_slip"))
