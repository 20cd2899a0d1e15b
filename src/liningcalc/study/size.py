"""The smallest value of a key that passes every check.

Every step is calculated. Bisection would be wrong, because a thicker lining attracts more moment and may fail
where a thinner one passes.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from liningcalc.case.load import LoadedCase
from liningcalc.case.mistakes import Mistake
from liningcalc.study.pool import Pool
from liningcalc.study.ranges import stepped_range
from liningcalc.study.request import Request
from liningcalc.study.sweep import Run, Sweep, read_ranges, run_grid
from liningcalc.trace.rounding import digits_of, rounded_up
from liningcalc.trace.text import Catalogue, Text
from liningcalc.trace.units import pretty_unit

TEXT = Catalogue(__file__)

_MOST_LISTED = 6


@dataclass(frozen=True)
class Sizing:
    sweep: Sweep

    @property
    def smallest(self) -> Run | None:
        """A value does not pass by dropping a check that other values get."""
        runs = [(run, {each.id for each in run.outcome.not_made}) for run in self.sweep.runs if run.outcome.governing]
        never_made = set.intersection(*(dropped for _, dropped in runs)) if runs else set()
        return next((run for run, dropped in runs if run.outcome.verdict == "OK" and dropped <= never_made), None)

    @property
    def best(self) -> Run:
        """The smallest that passes, or else the one that comes nearest to passing."""
        checked = (run for run in self.sweep.runs if run.outcome.governing)
        return self.smallest or min(checked, key=lambda run: run.outcome.rank)

    def conclusion(self) -> list[Text]:
        runs, best, key = self.sweep.runs, self.best, self.sweep.ranges[0].key.path
        if self.smallest is None:
            ends = {"first": _value(runs[0]), "last": _value(runs[-1])}
            return [TEXT("none", key=key, **ends), TEXT("nearest", value=_value(best), check=_governing(best))]
        index = runs.index(best)
        sentences = [TEXT("found", key=key, value=_value(best)), TEXT("governs", check=_governing(best))]
        if index == 0:
            sentences.append(TEXT("at_the_start"))
        elif runs[index - 1].outcome.verdict == "NG":
            sentences.append(TEXT("below", value=_value(runs[index - 1]), check=_governing(runs[index - 1])))
        if unknown := [run for run in runs[:index] if run.outcome.verdict != "NG"]:
            sentences.append(TEXT("unknown_below", values=_listed(unknown)))
        if failing := [run for run in runs[index:] if run.outcome.verdict == "NG"]:
            sentences.append(TEXT("fails_again", values=_listed(failing)))
        return sentences


def run_size(loaded: LoadedCase, vary: Sequence[str], pool: Pool) -> Sizing:
    if len(vary) != 1:
        raise Mistake(TEXT, "one_key").refusal("--vary")
    sweep = run_grid(Request("size", tuple(vary)), loaded, read_ranges(loaded, vary, stepped_range), (), pool)
    if not sweep.has_checks:
        raise Mistake(TEXT, "no_checks").refusal()
    return Sizing(sweep)


def _value(run: Run) -> str:
    return f"{run.at[0].text} {pretty_unit(run.at[0].unit)}".strip()


def _listed(runs: list[Run]) -> str:
    values = list(map(_value, runs))
    return ", ".join(values if len(values) <= _MOST_LISTED else [*values[: _MOST_LISTED - 1], "…", values[-1]])


def _governing(run: Run) -> Text:
    found = run.outcome.governing
    assert found is not None
    if found.utilisation is None:
        return found.description
    return TEXT("with_utilisation", check=found.description, utilisation=digits_of(rounded_up(found.utilisation)))
