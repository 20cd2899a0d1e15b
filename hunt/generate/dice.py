"""Random values, typed as in a case file."""

import math
from random import Random
from typing import Any

from hunt.design import Design, Table


class Dice(Random):
    def number(self, low: float, high: float) -> float:
        return float(f"{self.uniform(low, high):.3g}")

    def spread(self, low: float, high: float) -> float:
        """As likely in one decade as in another."""
        return float(f"{math.exp(self.uniform(math.log(low), math.log(high))):.3g}")

    def typed(self, low: float, high: float, unit: str) -> str:
        return f"{self.number(low, high):g} {unit}"

    def maybe(self, chance: float, value: Any) -> Any:
        """The value, or None, which leaves its key out."""
        return value if self.random() < chance else None


def design(kind: str, files: dict[str, str] | None = None, **tables: Table | None) -> Design:
    return Design(_given({"format": 1, "kind": kind, "project": {"title": "Generated"}, **tables}), files or {})


def _given(value: Any) -> Any:
    if isinstance(value, dict):
        items = ((key, _given(item)) for key, item in value.items())
        return {key: item for key, item in items if item is not None and item != {}}
    return [_given(item) for item in value] if isinstance(value, list) else value
