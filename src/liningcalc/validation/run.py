"""Runs every comparison, and counts how they ended."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from liningcalc.trace.source import Source
from liningcalc.trace.text import Text
from liningcalc.validation.chapters import actions, closed_forms, errata, examples, kimura, kito, steel
from liningcalc.validation.chapters.iwanami import chapter as iwanami
from liningcalc.validation.chapters.kaneko import chapter as kaneko
from liningcalc.validation.chapters.mito import chapter as mito
from liningcalc.validation.chapters.second_model import chapter as second_model
from liningcalc.validation.chapters.segments import fibres
from liningcalc.validation.chapters.shell import chapter as shell
from liningcalc.validation.comparison import CLASSES, OUTCOMES, Chapter, Comparison, Evidence, Group, Outcome
from liningcalc.version import __version__

CHAPTERS = tuple(
    module.CHAPTER
    for module in (
        kito,
        kimura,
        mito,
        iwanami,
        shell,
        kaneko,
        examples,
        actions,
        fibres,
        steel,
        closed_forms,
        second_model,
        errata,
    )
)


@dataclass(frozen=True)
class Validation:
    chapters: tuple[tuple[Chapter, list[Group]], ...]

    @property
    def groups(self) -> list[Group]:
        return [group for _, groups in self.chapters for group in groups]

    @property
    def comparisons(self) -> list[Comparison]:
        return [comparison for group in self.groups for comparison in group.comparisons]

    @property
    def ok(self) -> bool:
        return bool(self.comparisons) and not count(self.groups)["fails"]


def validate() -> Validation:
    return Validation(tuple((chapter, chapter.run()) for chapter in CHAPTERS))


def count(groups: Iterable[Group], evidence: Evidence | None = None) -> dict[Outcome, int]:
    """Of one class, or of all. Among all, a group that the product refused to finish counts as one more failure."""
    counts: Counter[Outcome] = Counter()
    for group in groups:
        counts.update(each.outcome for each in group.comparisons if evidence in (None, each.evidence))
        counts["fails"] += bool(group.refusal) and evidence is None
    return {outcome: counts[outcome] for outcome in OUTCOMES}


def as_json(validation: Validation) -> dict[str, Any]:
    def both(text: Text) -> dict[str, str] | None:
        return {"ja": text.plain("ja"), "en": text.plain("en")} if text else None

    def finite(number: float) -> float | None:
        return number if abs(number) < float("inf") else None

    comparisons = {
        each.id: {
            "outcome": each.outcome,
            "class": each.evidence,
            "title": both(each.title),
            "source": both(each.source.label if isinstance(each.source, Source) else each.source),
            "expected": each.expected.value,
            "printed": each.expected.digits or None,
            "value": finite(each.ours),
            "unit": each.expected.unit,
            "difference": finite(each.difference),
            "tolerance": each.expected.tolerance,
            "basis": each.expected.basis,
            "reason": both(each.reason),
        }
        for each in validation.comparisons
    }
    return {
        "ok": validation.ok,
        "version": __version__,
        "counts": count(validation.groups),
        "counts_by_class": {evidence: count(validation.groups, evidence) for evidence in CLASSES},
        "comparisons": comparisons,
        "refused": {group.id: both(group.refusal) for group in validation.groups if group.refusal},
        "not_compared": {chapter.id: list(map(both, chapter.left_out)) for chapter, _ in validation.chapters},
    }
