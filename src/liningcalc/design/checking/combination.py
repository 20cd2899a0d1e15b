"""What a set of forces stands for: its stage, its limit state, how long it lasts, and its load factors."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from liningcalc.design.checking.bounds import Bound, Uncertain, certain
from liningcalc.trace.entries import Value
from liningcalc.trace.text import NO_TEXT, Text

LimitState = Literal["service", "ultimate"]
LoadFactors = Mapping[str, Value]
"""By the category of an action, or `ground_reaction`. What is left out has no factor."""
OWN = "own."
"""Begins the category of an action that brings its own load factor."""


@dataclass(frozen=True, eq=False)
class Stage:
    id: str
    name: Text
    limit_state: LimitState
    """Service forces are unfactored. Ultimate ones have load factors, but not the structure factor."""
    modulus: Value | None = None
    load_factors: Uncertain[LoadFactors] = field(default_factory=lambda: certain({}))
    section: tuple[Value, Value] | None = None
    """The area and second moment per metre, where they are not the ring's own: before it corrodes, say."""
    is_in_use: bool = True
    """False while the tunnel is being built, when it holds no water."""
    is_seismic: bool = False
    """Its forces are those of a service stage with an earthquake's added. They are unfactored and short-term."""

    @property
    def ground_reaction(self) -> Value | None:
        """The factor on the ground's stiffness, which is the same at every bound."""
        return self.load_factors[0].value.get("ground_reaction")


SERVICE = Stage("service", NO_TEXT, "service")


@dataclass(frozen=True, eq=False)
class Combination:
    stage: Stage
    name: str
    """Tells it from the others of its stage."""
    title: Text = NO_TEXT
    is_short_term: bool = False
    factors: LoadFactors = field(default_factory=dict)
    is_further: bool = False
    """It goes beyond what the method's source solves."""

    @property
    def id(self) -> str:
        return f"{self.stage.id}.{self.name}"

    @property
    def context(self) -> Text:
        return Text.joined(self.stage.name, self.title)

    @property
    def is_ultimate(self) -> bool:
        return self.stage.limit_state == "ultimate"

    def at(self, bound: Bound[object]) -> "Combination":
        """The same loads, on the structure at one bound of its own."""
        if not bound.id:
            return self
        return replace(self, name=f"{self.name}.{bound.id}", title=Text.joined(self.title, bound.name), is_further=True)
