"""`kind = "volume"`: several cases in one report."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import PrivateAttr

from liningcalc.case.base import BaseCase, ProjectTable
from liningcalc.case.fields import Label, Name
from liningcalc.case.model import Model, default, rule
from liningcalc.case.unions import ByShape
from liningcalc.case.volume.members import Member, name_from, read_member
from liningcalc.trace.origin import Project
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.text import NO_TEXT

MOST_CASES = 100
_RESERVED = ("check", "input", "listing", "prose", "revisions", "volume", "common", "summary", "appendix")
"""Other ids, and the volume's own chapters, begin with these."""


class VolumeProject(ProjectTable):
    title: Name | None = None  # type: ignore[assignment]

    def as_project(self) -> Project:
        return ProjectTable.as_project(self.model_copy(update={"title": self.title or NO_TEXT}))


class Listed(Model):
    file: Label
    name: Label | None = None
    title: Name | None = None
    route: Label | None = None
    sheet: Label | None = None

    def read(self, key: str) -> Member:
        # Testing a value that was refused ends the rule that called for this.
        name, route, sheet = (each or None for each in (self.name, self.route, self.sheet))
        return read_member(key, str(self.file), name, self.title, route, sheet)

    @rule
    def _a_sheet_is_of_a_route(self) -> Iterator[Problem]:
        if self.sheet is not None:
            yield from self.needs("route", because="sheet")

    @rule
    def _the_name_can_stand_in_an_id(self) -> Iterator[Problem]:
        if self.name is not None and self.name != name_from(str(self.name)):
            yield self.mistake("name", "bad_name", example=name_from(self.name))


class Case(BaseCase):
    kind: Literal["volume"]
    project: VolumeProject = default({})
    cases: tuple[Annotated[Label | Listed, ByShape()], ...]

    _members: list[Member] = PrivateAttr(default_factory=list)

    @property
    def members(self) -> tuple[Member, ...]:
        return tuple(self._members)

    @rule
    def _keys_of_one_case_are_absent(self) -> Iterator[Problem]:
        for name in ("sweep", "route", "omit", "cite"):
            if name in self.model_fields_set:
                yield self.mistake(name, "of_one_case")

    @rule
    def _read_cases(self) -> Iterator[Problem]:
        if not 1 <= len(self.cases) <= MOST_CASES:
            yield self.mistake("cases", "count", most=MOST_CASES)
            return
        taken: dict[str, str] = {}
        for number, given in enumerate(self.cases, 1):
            listed = Listed.model_construct(file=given) if isinstance(given, str) else given
            key = f"cases.{number}"
            try:
                member = listed.read(key)
            except Refusal as refusal:
                yield from refusal.problems
                continue
            for name in member.names:
                if name in _RESERVED:
                    yield self.mistake(key, "reserved", label=name, file=listed.file)
                elif (other := taken.setdefault(name, key)) != key:
                    yield self.mistake(key, "same_name", label=name, other=other, file=listed.file)
                    break
            self._members.append(member)
