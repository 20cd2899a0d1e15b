"""Every section of a route, checked."""

import sys
from dataclasses import dataclass, field, replace
from functools import partial

from liningcalc.study.outcome import Finding, Outcome, run_with
from liningcalc.study.pool import Pool
from liningcalc.study.route_table import RouteSection, RouteTable
from liningcalc.trace.origin import Origin
from liningcalc.trace.problems import Problem
from liningcalc.trace.text import NO_TEXT, Text

_MOST_NAMES = 12


@dataclass(frozen=True, slots=True)
class Row:
    """All that is kept of each section, so that memory hardly grows with the route."""

    line: int
    name: str
    chainage: str
    distance: float | None
    verdict: str
    utilisation: float | None
    rank: tuple[bool, float]
    check: str
    description: Text
    not_made: str
    warnings: str
    problems: tuple[Problem, ...]


@dataclass
class Tally:
    """How many sections share something, and the first of them."""

    first: str
    title: Text
    text: Text
    count: int = 0


@dataclass
class Route:
    table: RouteTable
    rows: list[Row] = field(default_factory=list)
    worst: dict[str, tuple[RouteSection, Finding]] = field(default_factory=dict)
    """For each family of checks."""
    not_made: dict[str, Tally] = field(default_factory=dict)
    warnings: dict[str, Tally] = field(default_factory=dict)
    governing: tuple[RouteSection, Finding] | None = None
    _worst_rank: tuple[bool, float] = (False, -1.0)
    _descriptions: dict[Text, Text] = field(default_factory=dict)

    def count(self, verdict: str) -> int:
        return sum(row.verdict == verdict for row in self.rows)

    def failing_names(self) -> str:
        names = [row.name for row in self.rows if row.verdict == "NG"]
        return ", ".join(names if len(names) <= _MOST_NAMES else [*names[:_MOST_NAMES], "…"])

    def add(self, section: RouteSection, outcome: Outcome) -> None:
        for finding in outcome.findings:
            if finding.verdict == "not made":
                self.not_made.setdefault(
                    finding.id, Tally(section.name, finding.description, finding.reason)
                ).count += 1
            elif finding.family not in self.worst or finding.severity > self.worst[finding.family][1].severity:
                self.worst[finding.family] = section, finding
        for id, warning in outcome.warnings.items():
            self.warnings.setdefault(id, Tally(section.name, NO_TEXT, warning)).count += 1
        found = outcome.governing
        if found and outcome.rank > self._worst_rank:
            self.governing, self._worst_rank = (section, found), outcome.rank
        description = found.description if found else NO_TEXT
        self.rows.append(
            Row(
                *(section.line, section.name, section.chainage, section.distance),
                verdict=sys.intern(outcome.verdict),
                utilisation=outcome.utilisation,
                rank=outcome.rank,
                check=sys.intern(found.id if found else ""),
                description=self._descriptions.setdefault(description, description),
                not_made=sys.intern(" ".join(finding.id for finding in outcome.not_made)),
                warnings=sys.intern(" ".join(outcome.warnings)),
                problems=outcome.problems,
            )
        )

    def problems(self) -> list[Problem]:
        """Those of every bad row, each with the table's name, the line and the section."""
        return [
            replace(
                problem, file=": ".join(filter(None, (f"{self.table.file.name}:{row.line}", row.name, problem.file)))
            )
            for row in self.rows
            for problem in row.problems
        ]


def run_route(table: RouteTable, pool: Pool) -> Route:
    route = Route(table)
    for section, outcome in pool.map(partial(_run_section, table.loaded.origin), table, len(table)):
        route.add(section, outcome)
    return route


def _run_section(origin: Origin, section: RouteSection) -> tuple[RouteSection, Outcome]:
    if section.problems:
        return section, Outcome("error", problems=section.problems)
    return section, run_with(origin, (), section.overrides)
