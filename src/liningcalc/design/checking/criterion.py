"""One kind of check over many combinations, and the limit that it holds them to."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from liningcalc.trace.entries import Check, Input, Value
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import Source
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)


@dataclass(frozen=True)
class Limit:
    """A limit that the case may lack. Its check is then not made, and says which key to give."""

    key: str
    value: Value | None
    strength: float = math.inf
    """In N/mm², where the material yields or crushes. An elastic check means nothing past it."""
    increase: Callable[[], Input] | None = None
    """Gives the factor by which it rises under a short-term load, if it does."""
    missing: Text = NO_TEXT
    """Why it has no value, if that is more than its key."""


@dataclass
class Criterion:
    heading: Sheet
    member: str
    """Sets it apart, in ids, from the same check of another member. Empty for the only one."""
    name: str
    title: Text
    source: Source | None
    limit: Limit | None = None
    """None where each point has a capacity of its own."""
    _not_made: Check | None = None

    @property
    def family(self) -> str:
        return f"{self.member}.{self.name}" if self.member else self.name

    def check(
        self,
        sheet: Sheet,
        demand: Value,
        capacity: Value | None = None,
        position: Text = NO_TEXT,
        *,
        is_short_term: bool = False,
    ) -> Check:
        """Against the capacity, or else against the limit."""
        if capacity is None:
            assert self.limit is not None
            if (capacity := self.limit.value) is None:
                return self.not_made(self.limit.missing or TEXT("no_limit", key=self.limit.key), [demand])
            self._refuse_above_strength(capacity.si, self.limit.strength, self.limit.key)
            if is_short_term and self.limit.increase:
                increase, title = self.limit.increase(), TEXT("increased", limit=capacity.title)
                self._refuse_above_strength(increase.si * capacity.si, self.limit.strength, increase.key)
                symbol = f"{capacity.symbol},sh"
                capacity = sheet.step(f"{self.name}_limit", symbol, increase * capacity, capacity.unit, title=title)
        return sheet.check(
            self.name, demand, capacity, position=position, source=self.source, title=self.title, family=self.family
        )

    def fail(self, sheet: Sheet, reason: Text, inputs: Iterable[Value], position: Text = NO_TEXT) -> Check:
        """For forces that the method does not cover."""
        return sheet.failed_check(
            self.name, reason, inputs, position=position, source=self.source, title=self.title, family=self.family
        )

    def not_made(self, reason: Text, inputs: Iterable[Value] = ()) -> Check:
        """It is listed once, however many combinations lack it."""
        if self._not_made is None:
            sheet = self.heading.under(f"check.{self.member}") if self.member else self.heading
            self._not_made = sheet.check_not_made(self.name, reason, inputs, title=self.title, family=self.family)
        return self._not_made

    def _refuse_above_strength(self, allowed: float, strength: float, key: str) -> None:
        if allowed > 1e6 * strength * (1 + 1e-9):
            cause = TEXT("above_strength", check=self.title, allowed=f"{allowed / 1e6:.4g}", strength=f"{strength:.4g}")
            raise Refusal(Problem(key, cause, TEXT("above_strength_remedy")))
