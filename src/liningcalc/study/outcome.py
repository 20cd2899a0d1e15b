"""One run of a study, reduced to the little that the study keeps of it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from liningcalc.case.load import load_origin
from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.design.calculate import calculate
from liningcalc.trace.entries import Check, Value, Verdict
from liningcalc.trace.origin import Origin, Override
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.prose import written_out
from liningcalc.trace.record import Record
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)

Overrides = tuple[Override, ...]


@dataclass(frozen=True, slots=True)
class Side:
    """The demand or the capacity of a check."""

    title: Text
    symbol: str
    si: float
    unit: str


@dataclass(frozen=True, slots=True)
class Finding:
    """A check, apart from its record."""

    id: str
    family: str
    title: Text
    where: Text
    reason: Text
    verdict: Verdict
    utilisation: float | None
    severity: float
    sides: tuple[Side, ...]

    @property
    def description(self) -> Text:
        return self.title.in_context(self.where)


@dataclass(frozen=True, slots=True)
class Outcome:
    verdict: Literal["OK", "NG", "no checks", "error"]
    findings: tuple[Finding, ...] = ()
    """The governing check of each family, and the checks not made."""
    warnings: dict[str, Text] = field(default_factory=dict)
    values: dict[str, float | None] = field(default_factory=dict)
    problems: tuple[Problem, ...] = ()

    @property
    def governing(self) -> Finding | None:
        """Of the failures, one with a utilisation comes first: it tells how far off the design is."""
        made = (finding for finding in self.findings if finding.verdict != "not made")
        return max(made, key=lambda finding: (finding.verdict == "NG", finding.utilisation or 0.0), default=None)

    @property
    def rank(self) -> tuple[bool, float]:
        """Greater is worse. A failure with no utilisation is worse than any with one."""
        numbers = [finding.utilisation for finding in self.findings if finding.utilisation is not None]
        return any(math.isinf(finding.severity) for finding in self.findings), max(numbers, default=-1.0)

    @property
    def utilisation(self) -> float | None:
        return self.governing.utilisation if self.governing else None

    @property
    def not_made(self) -> tuple[Finding, ...]:
        return tuple(finding for finding in self.findings if finding.verdict == "not made")


def record_with(origin: Origin, overrides: Overrides, *, brief: bool = False) -> Record:
    return calculate(load_origin(replace(origin, overrides=(*origin.overrides, *overrides))), brief=brief)


def run_with(origin: Origin, results: Sequence[tuple[str, str]], overrides: Overrides) -> Outcome:
    """`results` are ids, each with the unit wanted. Whatever goes wrong is this run's outcome, and stops no other."""
    try:
        record = record_with(origin, overrides, brief=not results)
        return Outcome(
            record.verdict,
            _findings(record),
            {note.id: written_out(note.text, record) for note in record.warnings},
            {id: _value(record, id, unit) for id, unit in results},
        )
    except Refusal as refusal:
        return Outcome("error", problems=refusal.problems)
    except Exception as error:
        return Outcome("error", problems=(Mistake(TEXT, "fault", error=excerpt(repr(error))).at(""),))


def _findings(record: Record) -> tuple[Finding, ...]:
    worst: dict[str, Check] = {}
    for check in record.checks:
        if check.made and (check.family not in worst or check.severity > worst[check.family].severity):
            worst[check.family] = check
    return tuple(
        Finding(
            check.id,
            check.family,
            written_out(check.title, record),
            written_out(Text.joined(check.context, check.position), record),
            written_out(check.reason, record),
            check.verdict,
            check.utilisation,
            check.severity,
            tuple(
                Side(written_out(side.title, record), side.symbol, side.si, side.unit)
                for side in (check.demand, check.capacity)
                if side is not None
            ),
        )
        for check in (*worst.values(), *record.not_made)
    )


def _value(record: Record, id: str, unit: str) -> float | None:
    entry = record.entries.get(id)
    if isinstance(entry, Value):
        return entry.value if entry.unit == unit else entry.value_in(unit)
    return entry.utilisation if isinstance(entry, Check) else None


def verdict_text(verdict: str) -> Text:
    return TEXT(f"verdict_{verdict.replace(' ', '_')}")


def in_both_languages(problems: Sequence[Problem]) -> Text:
    return Text.literal(" ".join(p.describe("ja") for p in problems), " ".join(p.describe("en") for p in problems))
