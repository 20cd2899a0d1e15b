"""A check that fails in many cases. The summary gives the worst, and a list in the appendix names them all."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from liningcalc.trace.entries import Check
from liningcalc.trace.record import Record
from liningcalc.trace.text import Text

_MOST_IN_SUMMARY = 10
_RUN = 48
"""Cases to a row of the list, which is some six lines and is not divided between pages."""


class Run(NamedTuple):
    """Failures of one family whose cases differ only in their last name."""

    heading: Text
    named: list[tuple[Text, Check]]
    proof: str


def crowded(record: Record) -> dict[str, list[Check]]:
    """By family, the failures that are too many for the summary."""
    failures: dict[str, list[Check]] = {}
    for check in record.summary:
        if check.verdict == "NG":
            failures.setdefault(check.family, []).append(check)
    return {family: checks for family, checks in failures.items() if len(checks) > _MOST_IN_SUMMARY}


def in_summary(record: Record) -> list[Check]:
    """The record's summary, with only the worst of each crowded family."""

    def rank(check: Check) -> tuple[float, bool]:
        return -check.severity, check.id in record.unprinted

    left_out = {check.id for checks in crowded(record).values() for check in sorted(checks, key=rank)[1:]}
    return [check for check in record.summary if check.id not in left_out]


def runs(record: Record) -> Iterator[Run]:
    places = {check.id: index for index, check in enumerate(record.summary)}
    for checks in crowded(record).values():
        groups: dict[Text, list[tuple[Text, Check]]] = {}
        for check in checks:
            shared, name = _parted(check.context)
            groups.setdefault(Text.joined(check.title, shared, ja="\n", en=", "), []).append((name, check))
        for heading, named in groups.items():
            for start in range(0, len(named), _RUN):
                own = named[start : start + _RUN]
                yield Run(heading, own, _proof([check for _, check in own], places))


def _parted(context: Text) -> tuple[Text, Text]:
    """Its stage, and the name of the case within it."""
    (stage_ja, _, name_ja), (stage_en, _, name_en) = context.ja.partition("・"), context.en.partition(", ")
    if context.ja == context.en or not (name_ja and name_en):
        return Text("", ""), context
    return Text(stage_ja, stage_en), Text(name_ja, name_en)


def _proof(checks: Sequence[Check], places: dict[str, int]) -> str:
    """One mark for the whole run: an element for each of thousands of failures would take too much memory."""
    offsets = (str(places[check.id] - places[checks[0].id]) for check in checks)
    return f"failures:{':'.join(offsets)} {checks[0].id}"
