"""The keys of `[project]` that say where, to which standards and why."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated

from pydantic import Field

from liningcalc.case.basis.pictures import PictureName
from liningcalc.case.basis.words import Words
from liningcalc.case.fields import Date, Label, Name
from liningcalc.case.model import Model, rule
from liningcalc.case.reading.cells import fold
from liningcalc.trace.origin import Project, Revision, Standard
from liningcalc.trace.problems import Problem
from liningcalc.trace.text import NO_TEXT, Text

SOIL_REPORT = frozenset(map(fold, ("soil report", "soil_report", "地質調査報告書", "土質調査報告書")))
"""What a citation calls it."""


class StandardTable(Model):
    title: Name
    edition: Name | None = None
    id: Label = ""
    short: Name | None = None

    @property
    def names(self) -> set[str]:
        """By any of which it is cited."""
        short = self.short or NO_TEXT
        return {fold(name) for name in (self.id, self.title.ja, self.title.en, short.ja, short.en) if name}


class RevisionTable(Model):
    revision: Label
    date: Date | None = None
    description: Name


class ProjectBasis(Model):
    location: Name | None = None
    standards: Annotated[tuple[StandardTable, ...], Field(max_length=30)] = ()
    soil_report: Name | None = None
    policy: Words | None = None
    revisions: Annotated[tuple[RevisionTable, ...], Field(max_length=100)] = ()
    signatures: Annotated[tuple[Name, ...], Field(max_length=6)] = ()
    logo: PictureName | None = None

    @rule
    def _ids_differ(self) -> Iterator[Problem]:
        taken = set(SOIL_REPORT)
        for standard in self.standards:
            if standard.id and fold(standard.id) in taken:
                yield standard.mistake("id", "id_taken", id=standard.id)
            taken.add(fold(standard.id))

    @rule
    def _revisions_differ(self) -> Iterator[Problem]:
        for index, each in enumerate(self.revisions):
            if each.revision in (earlier.revision for earlier in self.revisions[:index]):
                yield each.mistake("revision", "revision_repeated", revision=each.revision)

    def with_basis(self, project: Project) -> Project:
        """A cover that names no revision is of the last one listed."""
        history = tuple(Revision(each.revision, each.date or "", each.description) for each in self.revisions)
        policy, last = self.policy or NO_TEXT, history[-1] if history else Revision("")
        revision = project.revision or last.revision
        return replace(
            project,
            revision=revision,
            date=project.date or (last.date if revision == last.revision else ""),
            location=self.location or NO_TEXT,
            standards=tuple(Standard(each.title, each.edition or NO_TEXT) for each in self.standards),
            soil_report=self.soil_report or NO_TEXT,
            policy=Text(*("\n".join(filter(None, half.split("\n"))) for half in (policy.ja, policy.en))),
            revisions=history,
            signatures=self.signatures,
            logo=self.logo.name if self.logo else "",
        )
