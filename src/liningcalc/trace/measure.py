"""A number with its unit, as someone typed it."""

from dataclasses import dataclass

from liningcalc.trace.units import unit


@dataclass(frozen=True)
class Measure:
    text: str
    """The digits as typed, in a form that `float` and `Decimal` read: `0.50`, `1200`, `-1.7e7`."""
    unit: str = ""
    key: str = ""
    """Where it stands in the case file, such as `ground.layers.2.thickness`. Lists count from 1."""
    is_default: bool = False
    """True if the case file left it out."""

    @property
    def value(self) -> float:
        return float(self.text)

    @property
    def si(self) -> float:
        return self.value * unit(self.unit).factor

    def __str__(self) -> str:
        return f"{self.text} {self.unit}".strip()
