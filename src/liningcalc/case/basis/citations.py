"""`[[cite]]`: the designer's authority for an input, a default or an assumed rule."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated

from pydantic import Field

from liningcalc.case.basis.key_tree import Models, misfit, shapes_at
from liningcalc.case.basis.project import SOIL_REPORT, StandardTable
from liningcalc.case.fields import Label, Name
from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.case.model import Model, rule
from liningcalc.case.reading.cells import fold
from liningcalc.case.unions import ByShape
from liningcalc.trace.problems import Problem
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)

Labels = Annotated[Label | Annotated[tuple[Label, ...], Field(min_length=1, max_length=100)], ByShape()]


def listed(labels: str | tuple[str, ...] | None) -> tuple[str, ...]:
    return () if labels is None else (labels,) if isinstance(labels, str) else labels


class Authority(Model):
    """A standard with its clause, or the soil report."""

    standard: Label | None = None
    clause: Name | None = None

    @property
    def is_soil_report(self) -> bool:
        return fold(self.standard or "") in SOIL_REPORT

    @rule
    def _a_standard_has_its_clause(self) -> Iterator[Problem]:
        if self.clause is not None:
            yield from self.needs("standard", because="clause")
            if self.clause.ja in ("?", "？"):
                yield self.mistake("clause", "clause_left")
        elif self.standard is not None and not self.is_soil_report:
            yield from self.needs("clause", because="standard")

    def among(self, standards: Sequence[StandardTable]) -> list[StandardTable]:
        return [each for each in standards if fold(self.standard or "") in each.names]

    def unlisted(self, standards: Sequence[StandardTable]) -> Iterator[Problem]:
        if self.standard is not None and not self.is_soil_report and len(found := self.among(standards)) != 1:
            names = ", ".join(
                f'"{name}"' for name in (*(each.id or each.title.ja for each in standards), "soil report")
            )
            yield self.mistake("standard", "ambiguous" if found else "unlisted", name=self.standard, names=names)

    def label(self, standards: Sequence[StandardTable]) -> Text:
        title = TEXT("soil_report") if self.is_soil_report else (own := self.among(standards)[0]).short or own.title
        return Text.joined(title, self.clause or NO_TEXT, ja=" ", en=", ")


class Cite(Authority):
    standard: Label
    key: Labels | None = None
    value: Label | None = None
    assumption: Labels | None = None

    @rule
    def _cites_one_kind_of_thing(self) -> Iterator[Problem]:
        yield from self.one_of("key", "assumption")
        if self.value is not None:
            yield from self.needs("key", because="value")

    @rule
    def _assumptions_are_named_in_full(self) -> Iterator[Problem]:
        for name in listed(self.assumption):
            if not re.fullmatch("[a-z0-9-]+@[0-9a-f]{6}", name):
                yield self.mistake("assumption", "bad_assumption", name=excerpt(name))

    def unknown_keys(self, models: Models) -> Iterator[Problem]:
        for key in listed(self.key):
            try:
                shapes = shapes_at(models, tuple(key.split(".")))
            except Mistake as mistake:
                yield mistake.at(self.key_of("key"))
                continue
            if self.value is not None and (mistake_in_value := misfit(shapes, self.value)):
                yield mistake_in_value.at(self.key_of("value"))

    def citations(self, standards: Sequence[StandardTable], file: str = "") -> Iterator["Citation"]:
        label, of_soil = self.label(standards), self.is_soil_report
        for key in listed(self.key):
            yield Citation(label, self.key_of("key"), file, of_soil, key=key, value=self.value)
        for name in listed(self.assumption):
            yield Citation(label, self.key_of("assumption"), file, of_soil, assumption=name)


@dataclass(frozen=True)
class Citation:
    """Of one key or one assumed rule."""

    label: Text
    place: str
    """The key at which it is typed."""
    file: str = ""
    """The firm's file, if it is typed there."""
    is_soil_report: bool = False
    key: str = ""
    value: str | None = None
    assumption: str = ""


def covers(pattern: str, key: str) -> bool:
    """Whether a key is this one, or lies in it. `*` stands for any one part."""
    wanted, parts = pattern.split("."), key.split(".")
    return len(wanted) <= len(parts) and all(want in ("*", part) for want, part in zip(wanted, parts, strict=False))
