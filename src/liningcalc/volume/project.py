"""What a volume's cover and headings say, where its own file is silent."""

from collections.abc import Sequence
from dataclasses import fields, replace

from liningcalc.case.volume.members import Member
from liningcalc.trace.origin import Origin, Project
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)

_OF_THE_CONTRACT = ("client", "contractor", "signatures")
"""One case that gives these speaks for those that do not. A policy or a place is not passed on so."""


def project_of(given: Project, cases: Sequence[Project], origin: Origin) -> Project:
    """A fact that the volume leaves out is that of its cases, where they agree. It lists the standards of all."""
    agreed = {}
    for name in (field.name for field in fields(Project)):
        values = {value for case in cases if (value := getattr(case, name)) or name not in _OF_THE_CONTRACT}
        if len(values) == 1 and not getattr(given, name):
            (agreed[name],) = values
    if given.revision:
        # The cases' history is not that of a volume with a revision of its own.
        agreed.pop("revisions", None)
    project = replace(given, **agreed)
    # One logo has several names where the cases lie in several folders.
    logos = {origin.content(case.logo): case.logo for case in cases if case.logo}
    return replace(
        project,
        title=project.title or TEXT("untitled"),
        date=project.date or max(case.date for case in cases),
        standards=tuple(dict.fromkeys(each for source in (given, *cases) for each in source.standards)),
        logo=given.logo or (logos.popitem()[1] if len(logos) == 1 else ""),
    )


def without_section(member: Member) -> Text:
    title: Text = member.loaded.case.project.title
    return title


def chapter_titles(members: Sequence[Member]) -> list[Text]:
    """Where the cases share one title, the cover says it, and each chapter is named by its section."""
    is_one_title = len({without_section(member) for member in members}) == 1
    return [
        member.title or (member.loaded.case.project.section if is_one_title else None) or member.loaded.project.title
        for member in members
    ]
