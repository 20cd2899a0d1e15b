"""A sweep or a sizing on the terminal."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

from liningcalc.cli.messages import language, local, say, say_problems
from liningcalc.cli.options import Languages
from liningcalc.cli.summary import COLOURS, aligned, verdict_word
from liningcalc.jobs.reporting import write_report
from liningcalc.jobs.writing import write_file
from liningcalc.study.csv_output import sweep_csv
from liningcalc.study.sweep import Run, Sweep, unit_of
from liningcalc.trace.entries import Check
from liningcalc.trace.record import Record
from liningcalc.trace.rounding import digits_of, last_place, rounded, rounded_up
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def say_runs(sweep: Sweep) -> None:
    header = [one.key.path for one in sweep.ranges] + [result.id for result in sweep.results]
    units = [one.unit for one in sweep.ranges] + [unit_of(result) for result in sweep.results]
    has_checks, numeric = sweep.has_checks, range(len(header) + 1)
    header += [local(TEXT(name)) if has_checks else "" for name in ("utilisation", "verdict", "governing")]
    rows = [header, [*units, "", "", ""]]
    for run in sweep.runs:
        outcome = run.outcome
        values = [_digits(outcome.values.get(result.id), isinstance(result, Check)) for result in sweep.results]
        verdict = verdict_word(outcome.verdict) if has_checks or outcome.problems else ""
        governing = outcome.governing.id if outcome.governing else ""
        rows.append(
            [*(value.text for value in run.at), *values, _digits(outcome.utilisation, True), verdict, governing]
        )
    verdicts = ["", "", *(run.outcome.verdict if has_checks else "" for run in sweep.runs)]
    for line, verdict in zip(aligned(rows, right=numeric), verdicts, strict=True):
        say(line, colour=COLOURS.get(verdict))


def _digits(value: float | None, is_utilisation: bool) -> str:
    if value is None:
        return ""
    return digits_of(rounded_up(value) if is_utilisation else rounded(value, last_place(value)))


def say_reservations(runs: Sequence[Run]) -> None:
    """Checks not made and warnings, once each."""
    for finding in {finding.id: finding for run in runs for finding in run.outcome.not_made}.values():
        say(TEXT("not_made", check=finding.description, reason=finding.reason), colour="yellow")
    for name, warning in {id: (run.name, text) for run in runs for id, text in run.outcome.warnings.items()}.values():
        say(TEXT("warning", run=name, text=warning), colour="yellow")


def say_refused(sweep: Sweep) -> None:
    say_problems([replace(problem, file=run.name) for run in sweep.runs for problem in run.outcome.problems])


def write_study(
    sweep: Sweep, record: Callable[[], Record], outputs: Sequence[Path], lang: Languages, templates: Path | None
) -> None:
    record = cache(record)
    for output in outputs:
        if output.suffix.lower() == ".csv":
            write_file(output, sweep_csv(sweep, language()))
        else:
            write_report(record(), output, lang.value, templates)
        say(TEXT("written", file=str(output)), error=True)
