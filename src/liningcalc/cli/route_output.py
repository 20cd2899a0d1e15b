"""A route on the terminal, and its folder of reports."""

import re
import warnings
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import chain
from pathlib import Path

from liningcalc.cli.messages import say, say_problems
from liningcalc.cli.options import Languages
from liningcalc.cli.writing import write_file
from liningcalc.report.warning import ReportWarning
from liningcalc.study.outcome import Overrides, record_with, verdict_text
from liningcalc.study.pool import Pool
from liningcalc.study.route import Route
from liningcalc.study.route_report import route_record
from liningcalc.trace.origin import Origin
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.record import Record
from liningcalc.trace.rounding import digits_of, rounded_up
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

_LONGEST_FILE_NAME = 50

_Job = tuple[tuple[Path, ...], Overrides | None]
"""The files to write, and the section's overrides; None for the summary."""
_Made = tuple[bytes | tuple[Problem, ...], list[Warning | str]]
"""A report or the reasons why there is none, and the warnings that it gave."""


def say_route(route: Route) -> None:
    say_problems(route.problems())
    if blank := route.table.blank_cells:
        say(TEXT("blank", count=blank), colour="yellow")
    for tally in route.not_made.values():
        say(TEXT("not_made", count=tally.count, check=tally.title, reason=tally.text), colour="yellow")
    for tally in route.warnings.values():
        say(TEXT("warning", count=tally.count, name=tally.first, text=tally.text), colour="yellow")
    if route.count("NG"):
        say(f"NG: {route.failing_names()}", colour="red")
    if route.governing:
        section, finding = route.governing
        utilisation = "NG" if finding.utilisation is None else digits_of(rounded_up(finding.utilisation))
        say(TEXT("governs", name=section.name, utilisation=utilisation, check=finding.description, id=finding.id))
    for verdict in ("OK", "NG", "no checks", "error"):
        if count := route.count(verdict):
            say(TEXT("count", verdict=verdict_text(verdict), count=count, total=len(route.rows)))


@dataclass(frozen=True)
class Reports:
    folder: Path
    suffix: str
    language: Languages
    templates: Path | None

    def start_with(self, summary: bytes) -> None:
        """Write summary.csv. An earlier run's two reports go, lest they be read as this run's if it stops short."""
        write_file(self.folder / "summary.csv", summary)
        for name in ("summary", "governing"):
            with suppress(OSError):
                (self.folder / f"{name}{self.suffix}").unlink()

    def write(self, route: Route, all_sections: bool, pool: Pool) -> None:
        summary = self.folder / f"summary{self.suffix}"
        jobs: list[_Job] = [((summary,), None), *self._section_jobs(route, all_sections)]
        render = partial(self._render, route_record(route), route.table.loaded.origin)
        problems: list[Problem] = []
        for (paths, _), (made, given) in zip(jobs, pool.map(render, (job[1] for job in jobs), len(jobs)), strict=True):
            for warning in given:
                warnings.warn(warning, stacklevel=1)
            if isinstance(made, bytes):
                for path in paths:
                    write_file(path, made)
            else:
                problems += made
        if problems:
            raise Refusal(*dict.fromkeys(problems))
        written = set(chain.from_iterable(paths for paths, _ in jobs))
        say(TEXT("written", count=len(written) + 1, folder=str(self.folder)))
        if stale := set((self.folder / "sections").glob(f"*{self.suffix}")) - written:
            say(TEXT("stale", count=len(stale), folder=str(self.folder / "sections")), error=True, colour="yellow")

    def _section_jobs(self, route: Route, all_sections: bool) -> Iterator[_Job]:
        governing_line = route.governing[0].line if route.governing else None
        for number, (section, row) in enumerate(zip(route.table, route.rows, strict=True), 1):
            paths = [self.folder / f"governing{self.suffix}"] if row.line == governing_line else []
            if all_sections and not row.problems:
                # The number keeps apart names that differ only in what a file name cannot hold.
                name = re.sub(r"[^\w.+\-]+", "_", row.name)[:_LONGEST_FILE_NAME]
                paths.append(self.folder / "sections" / f"{number:04}-{name}{self.suffix}")
            if paths:
                yield tuple(paths), section.overrides

    def _render(self, summary: Record, origin: Origin, overrides: Overrides | None) -> _Made:
        """It may run in a worker, which knows neither the user's language nor what has been said."""
        from liningcalc.report.output import render

        try:
            with warnings.catch_warnings(record=True, action="always", category=ReportWarning) as given:
                record = summary if overrides is None else record_with(origin, overrides)
                content = render(record, self.suffix, self.language.value, self.templates)
        except Refusal as refusal:
            return refusal.problems, []
        return content, [each.message for each in given]
