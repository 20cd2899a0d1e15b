"""A route's table of sections, and its folder of reports."""

import re
import warnings
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import chain
from pathlib import Path

from liningcalc.case import limits
from liningcalc.case.mistakes import refusing
from liningcalc.case.reading.files import read_bytes
from liningcalc.jobs.calculating import OpenCase
from liningcalc.jobs.reporting import ReportLanguage
from liningcalc.jobs.writing import write_file
from liningcalc.report.warning import ReportWarning
from liningcalc.study.outcome import Overrides, record_with
from liningcalc.study.pool import Pool
from liningcalc.study.route import Route
from liningcalc.study.route_report import route_record
from liningcalc.study.route_table import RouteTable
from liningcalc.trace.origin import Attachment, Origin
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.record import Record

_LONGEST_FILE_NAME = 50

_Job = tuple[tuple[Path, ...], Overrides | None]
"""The files to write, and the section's overrides; None for the summary."""
_Made = tuple[bytes | tuple[Problem, ...], list[Warning | str]]
"""A report or the reasons why there is none, and the warnings that it gave."""


def open_table(case: OpenCase, table: Path, sheet: str | None) -> RouteTable:
    with refusing(file=str(table)):
        return RouteTable(case.loaded, Attachment(table.name, read_bytes(table, limits.TABLE_BYTES)), sheet)


@dataclass(frozen=True)
class Reports:
    folder: Path
    suffix: str
    language: ReportLanguage
    templates: Path | None

    def start_with(self, summary: bytes) -> None:
        """Write summary.csv. An earlier run's two reports go, lest they be read as this run's if it stops short."""
        write_file(self.folder / "summary.csv", summary)
        for name in ("summary", "governing"):
            with suppress(OSError):
                (self.folder / f"{name}{self.suffix}").unlink()

    def write(self, route: Route, all_sections: bool, pool: Pool) -> tuple[int, int]:
        """Returns how many files this run wrote, and how many in `sections` are left from earlier runs."""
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
        return len(written) + 1, len(set((self.folder / "sections").glob(f"*{self.suffix}")) - written)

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
                content = render(record, self.suffix, self.language, self.templates)
        except Refusal as refusal:
            return refusal.problems, []
        return content, [each.message for each in given]
