"""Where a formula or a value comes from, and how far it can be trusted."""

from dataclasses import dataclass, replace
from typing import Literal

from liningcalc.trace.text import NO_TEXT, Text

Mark = Literal["published", "practice", "assumed", "cited"]


@dataclass(frozen=True)
class Reference:
    """A publication."""

    key: str
    short: Text
    """As cited beside a step, such as 鬼頭ら."""
    citation: Text

    def whole(self) -> "Source":
        return Source("published", self.short, self)

    def eq(self, *numbers: int | str) -> "Source":
        listed = ", ".join(f"({number})" for number in numbers)
        return self._at(f"式{listed}", f"{'eqs.' if len(numbers) > 1 else 'eq.'} {listed}")

    def table(self, number: int) -> "Source":
        return self._at(f"表-{number}", f"table {number}")

    def figure(self, number: int) -> "Source":
        return self._at(f"図-{number}", f"figure {number}")

    def section(self, number: str) -> "Source":
        return self._at(f"{number}節", f"section {number}")

    def _at(self, ja: str, en: str) -> "Source":
        return Source("published", Text(f"{self.short.ja} {ja}", f"{self.short.en}, {en}"), self)


@dataclass(frozen=True)
class Source:
    mark: Mark
    label: Text
    """A few words, printed beside the step."""
    reference: Reference | None = None
    note: Text = NO_TEXT
    """What is assumed, for the table of assumptions; under the other marks a footnote, such as an erratum."""
    override: str = ""
    """The case key that replaces an assumed formula or value."""

    def with_note(self, note: Text) -> "Source":
        return replace(self, note=note)


def practice(method: Text) -> Source:
    """Common practice, named by its method and never by a clause."""
    return Source("practice", method)


def assumed(label: Text, note: Text, override: str = "") -> Source:
    """Our own reading, or a value that could not be checked against its standard."""
    return Source("assumed", label, note=note, override=override)


def cited(label: Text, note: Text = NO_TEXT) -> Source:
    """On the designer's authority: a clause of their standard, their soil report or their firm's file."""
    return Source("cited", label, note=note)
