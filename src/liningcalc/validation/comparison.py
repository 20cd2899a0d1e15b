"""One comparison and its outcome, and the groups and chapters that hold them."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Literal

from liningcalc.design.no_solution import refusal_for
from liningcalc.mechanics.errors import NoSolution
from liningcalc.trace.problems import Refusal
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import Reference, Source
from liningcalc.trace.text import NO_TEXT, Catalogue, Text
from liningcalc.trace.units import unit
from liningcalc.validation.expected import Expected

Outcome = Literal["agrees", "differs", "refuted", "fails"]
OUTCOMES: tuple[Outcome, ...] = ("agrees", "differs", "refuted", "fails")

Evidence = Literal["independent", "calibrated", "identity", "transcription"]
"""What an agreement is worth.

independent: the reference is a paper's result, a measurement, a closed form set against a numerical solver, or another
    program's result, and no input or default was chosen to meet it.
calibrated: an input, a default or a reading was worked back from this reference, or fitted to it.
identity: the same formula on both sides, or our algebra against our algebra.
transcription: a number that we typed in, read back.
"""
CLASSES: tuple[Evidence, ...] = ("independent", "calibrated", "identity", "transcription")

_DRIFT = 0.02
"""How far a known disagreement may move before its reason has to be looked at again."""


@dataclass(frozen=True)
class Comparison:
    id: str
    title: Text
    source: Source | Text
    """A place in a publication, or the name of a closed form."""
    expected: Expected
    ours: float
    """In the expected value's unit."""
    evidence: Evidence
    reason: Text = NO_TEXT
    known_at: float | None = None
    """Set on a known disagreement: our value when its reason was written."""
    is_misprint: bool = False

    @property
    def difference(self) -> float:
        return self.ours - self.expected.value

    @property
    def outcome(self) -> Outcome:
        """A misprint that agrees fails too, as does a known disagreement that has moved or gone."""
        if not math.isfinite(self.ours):
            return "fails"
        is_within = abs(self.difference) <= self.expected.tolerance
        if self.is_misprint:
            return "fails" if is_within else "refuted"
        if self.known_at is not None:
            return "differs" if not is_within and math.isclose(self.ours, self.known_at, rel_tol=_DRIFT) else "fails"
        return "agrees" if is_within else "fails"


@dataclass
class Group:
    """One table of the manual. Its texts are the catalogue's `<name>` and `<name>_about`."""

    chapter: str
    name: str
    text: Catalogue
    comparisons: list[Comparison] = field(default_factory=list)
    refusal: Text = NO_TEXT
    """Why the product gave no result, which is a failure."""
    figures: list[Callable[[Sheet], object]] = field(default_factory=list)
    """Each draws on the sheet under the table, and is called only when the manual is written."""

    @property
    def id(self) -> str:
        return f"{self.chapter}.{self.name}"

    def add(
        self,
        name: str,
        source: Source | Text,
        expected: Expected,
        si: float,
        *,
        evidence: Evidence,
        title: Text | None = None,
        reason: str = "",
        known_at: float | None = None,
        is_misprint: bool = False,
    ) -> None:
        """`reason` is a key of the catalogue, and so is `name` unless a title is given."""
        if not reason and (known_at is not None or expected.basis in ("cut", "carried")):
            raise ValueError(f"{self.id}.{name} differs from its source, and needs a reason")
        ours = float(si) / unit(expected.unit).factor
        why = self.text(reason) if reason else NO_TEXT
        title = title or self.text(name)
        self.comparisons.append(
            Comparison(f"{self.id}.{name}", title, source, expected, ours, evidence, why, known_at, is_misprint)
        )


@dataclass(frozen=True)
class Chapter:
    """Its catalogue has `title`, `about`, any further `note_...`, and a `left_...` for each number not compared."""

    id: str
    text: Catalogue
    comparers: Sequence[Callable[[Group], None]]
    reference: Reference | None = None

    @property
    def left_out(self) -> list[Text]:
        return [text for key, text in self.text.texts.items() if key.startswith("left_")]

    @property
    def notes(self) -> dict[str, Text]:
        return {key: text for key, text in self.text.texts.items() if key.startswith("note_")}

    def run(self) -> list[Group]:
        groups = []
        for compare in self.comparers:
            groups.append(group := Group(self.id, compare.__name__, self.text))
            try:
                compare(group)
            except (Refusal, NoSolution) as failure:
                problem = (refusal_for(failure) if isinstance(failure, NoSolution) else failure).problems[0]
                group.refusal = Text.literal(problem.describe("ja"), problem.describe("en"))
        return groups
