"""What every kind of case begins with."""

from typing import Literal

from liningcalc.case.fields import Date, Label, Name
from liningcalc.case.model import Model, default
from liningcalc.case.omissions import Omissions
from liningcalc.trace.origin import Project
from liningcalc.trace.text import NO_TEXT, Text


class ProjectTable(Model):
    title: Name
    section: Label = ""
    number: Label = ""
    revision: Label = ""
    date: Date | None = None
    client: Name | None = None
    contractor: Name | None = None

    def as_project(self) -> Project:
        client, contractor = self.client or NO_TEXT, self.contractor or NO_TEXT
        section = Text.literal(f"（{self.section}）", f" ({self.section})") if self.section else NO_TEXT
        title = Text.joined(self.title, section, ja="", en="")
        return Project(title, self.number, self.revision, self.date or "", client, contractor)


class SweepTable(Model):
    vary: tuple[Label, ...] = ()
    results: tuple[Label, ...] = ()


class RouteReading(Model):
    columns: dict[Label, Label] = default({})
    decimal_mark: Literal[".", ","] | None = None


class BaseCase(Model):
    format: Literal[1]
    kind: str
    project: ProjectTable
    sweep: SweepTable = default({})
    route: RouteReading = default({})
    omit: Omissions = default({})
