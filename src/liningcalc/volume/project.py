"""What a volume's cover and headings say, where its own file is silent."""

from collections.abc import Sequence
from dataclasses import fields, replace

from liningcalc.case.volume.members import Member
from liningcalc.trace.origin import Project
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


def project_of(given: Project, cases: Sequence[Project]) -> Project:
    """A fact that the volume leaves out is that of its cases, if those that give it agree."""
    agreed = {}
    for field in fields(Project):
        values = {value: None for case in cases if (value := getattr(case, field.name))}
        if len(values) == 1 and not getattr(given, field.name):
            (agreed[field.name],) = values
    project = replace(given, **agreed)
    return replace(
        project,
        title=project.title or TEXT("untitled"),
        date=project.date or max(case.date for case in cases),
        # One logo has several names where the cases lie in several folders.
        logo=project.logo or next((case.logo for case in cases if case.logo), ""),
    )


def without_section(member: Member) -> Text:
    title: Text = member.loaded.case.project.title
    return title


def chapter_titles(members: Sequence[Member]) -> list[Text]:
    """Where the cases share one title, the cover says it, and each chapter is named by its section."""
    is_one_title = len({without_section(member) for member in members}) == 1
    return [
        member.title or (_section(member) if is_one_title else None) or member.loaded.project.title
        for member in members
    ]


def _section(member: Member) -> Text:
    section = member.loaded.case.project.section or ""
    return section if isinstance(section, Text) else Text.literal(section)
