"""What every kind of case begins with."""

from collections.abc import Iterator
from typing import Literal

from liningcalc.case.basis.project import ProjectBasis
from liningcalc.case.basis.tables import Basis
from liningcalc.case.basis.words import OptionalName
from liningcalc.case.fields import Date, Label, Name
from liningcalc.case.model import Model, default, rule
from liningcalc.case.omissions import Omissions
from liningcalc.trace.origin import Project
from liningcalc.trace.problems import Problem
from liningcalc.trace.text import NO_TEXT, Text


class _Cover(Model):
    title: Name
    section: OptionalName = default("")
    number: Label = ""
    revision: Label = ""
    date: Date | None = None
    client: Name | None = None
    contractor: Name | None = None


class ProjectTable(ProjectBasis, _Cover):
    def as_project(self) -> Project:
        client, contractor = self.client or NO_TEXT, self.contractor or NO_TEXT
        section = Text(f"（{self.section.ja}）", f" ({self.section.en})") if self.section else NO_TEXT
        title = Text.joined(self.title, section, ja="", en="")
        return self.with_basis(Project(title, self.number, self.revision, self.date or "", client, contractor))


class SweepTable(Model):
    vary: tuple[Label, ...] = ()
    results: tuple[Label, ...] = ()


class RouteReading(Model):
    columns: dict[Label, Label] = default({})
    decimal_mark: Literal[".", ","] | None = None


class CaseHead(Model):
    format: Literal[1]
    kind: str
    project: ProjectTable


class BaseCase(Basis, CaseHead):
    sweep: SweepTable = default({})
    route: RouteReading = default({})
    omit: Omissions = default({})

    @rule
    def _cited_standards_are_listed(self) -> Iterator[Problem]:
        for each in self.cite:
            yield from each.unlisted(self.project.standards)
