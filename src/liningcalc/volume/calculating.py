"""From a volume's file to its record."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from liningcalc.case.load import LoadedCase
from liningcalc.case.volume.members import Member, naming
from liningcalc.design.basis.prose import with_prose
from liningcalc.design.calculate import calculate_with_forces
from liningcalc.design.checking.forces import ForceSet
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.record import Record, VolumeCase
from liningcalc.trace.text import Catalogue, Text
from liningcalc.volume.common import Part
from liningcalc.volume.joining import joined
from liningcalc.volume.project import chapter_titles, project_of, without_section
from liningcalc.volume.renaming import renamed

TEXT = Catalogue(__file__)


class _Calculated(NamedTuple):
    name: str
    title: Text
    record: Record
    forces: Sequence[ForceSet] = ()


def calculate_volume(loaded: LoadedCase, *, keeps_forces: bool = False) -> tuple[Record, Sequence[ForceSet]]:
    """Raises Refusal with the problems of every case that has no result, each under the name of its file."""
    members: Sequence[Member] = loaded.case.members
    parts: list[Part] = []
    forces: list[ForceSet] = []
    problems: list[Problem] = []
    for member, title in zip(members, _told_apart(members, chapter_titles(members)), strict=True):
        try:
            with naming(member.file):
                found = list(_calculated(member, title))
        except Refusal as refusal:
            problems += refusal.problems
            continue
        for each in found:
            case = VolumeCase(each.name, each.record.kind, each.title, each.record.project)
            record = renamed(each.record, case, member.folder)
            parts.append(Part(replace(case, project=record.project), record))
            forces += (_under(case, force_set) for force_set in each.forces if keeps_forces)
    if problems:
        raise Refusal(*problems)
    projects = {part.case.name: part.case.project for part in parts}
    own = [replace(projects[member.name], title=without_section(member)) for member in members]
    record = joined(project_of(loaded.project, own, loaded.origin), loaded.origin, parts)
    return with_prose(record, loaded.case.prose), forces


def _told_apart(members: Sequence[Member], titles: Sequence[Text]) -> Iterator[Text]:
    keys = [(title, member.route is None) for member, title in zip(members, titles, strict=True)]
    counts = Counter(keys)
    for member, key in zip(members, keys, strict=True):
        yield key[0].in_context(Text.literal(member.name)) if counts[key] > 1 else key[0]


def _calculated(member: Member, title: Text) -> Iterator[_Calculated]:
    if member.route is None:
        yield _Calculated(member.name, title, *calculate_with_forces(member.loaded))
        return
    from liningcalc.study.outcome import record_with
    from liningcalc.study.pool import Pool
    from liningcalc.study.route import run_route
    from liningcalc.study.route_report import route_record
    from liningcalc.study.route_table import RouteTable

    route = run_route(RouteTable(member.loaded, member.route, member.sheet), Pool())
    if problems := route.problems():
        raise Refusal(*problems)
    yield _Calculated(member.name, TEXT("route", title=title), route_record(route))
    if route.governing:
        section = route.governing[0]
        record = record_with(member.loaded.origin, section.overrides)
        yield _Calculated(member.names[1], TEXT("governing", title=title, section=section.name), record)


def _under(case: VolumeCase, forces: ForceSet) -> ForceSet:
    stage = replace(forces.combination.stage, id=case.id_of(forces.combination.stage.id))
    return replace(forces, combination=replace(forces.combination, stage=stage))
