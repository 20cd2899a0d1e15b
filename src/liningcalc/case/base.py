"""What every kind of case begins with."""

from typing import Literal

from liningcalc.case.fields import Date, Label, Name
from liningcalc.case.model import Model
from liningcalc.trace.origin import Project
from liningcalc.trace.text import NO_TEXT


class ProjectTable(Model):
    title: Name
    number: Label = ""
    revision: Label = ""
    date: Date | None = None
    client: Name | None = None
    contractor: Name | None = None

    def as_project(self) -> Project:
        client, contractor = self.client or NO_TEXT, self.contractor or NO_TEXT
        return Project(self.title, self.number, self.revision, self.date or "", client, contractor)


class BaseCase(Model):
    format: Literal[1]
    kind: str
    project: ProjectTable
