"""A case run over the range of one key, or the grid of two."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import partial
from itertools import product

from liningcalc.case import limits
from liningcalc.case.keys import SettableKeys
from liningcalc.case.load import LoadedCase
from liningcalc.case.mistakes import Mistake, excerpt, nearest, refusing
from liningcalc.design.calculate import calculate
from liningcalc.study.outcome import Outcome, Overrides, run_with
from liningcalc.study.pool import Pool
from liningcalc.study.ranges import Range, counted_range, require_few_enough
from liningcalc.study.request import Request
from liningcalc.trace.entries import Check, Input, Value
from liningcalc.trace.measure import Measure
from liningcalc.trace.problems import Refusal
from liningcalc.trace.record import Record
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

_USUAL_RESULTS = (
    *("forces.*.moment_max", "forces.*.moment_min", "forces.*.thrust_max"),
    *("joint.rotational_spring", "joint.shear_spring"),
    *("column.moment", "column.shear", "column.drift", "device.displacement"),
)
"""For a case with no checks, where none are chosen."""
_MOST_USUAL_RESULTS = 4


@dataclass(frozen=True)
class Run:
    at: tuple[Measure, ...]
    overrides: Overrides
    outcome: Outcome

    @property
    def name(self) -> str:
        return ", ".join(f"{override.key} = {override.value}" for override in self.overrides)


@dataclass(frozen=True)
class Sweep:
    request: Request
    loaded: LoadedCase
    ranges: tuple[Range, ...]
    results: tuple[Value | Check, ...]
    """As they are in the case itself."""
    runs: tuple[Run, ...]
    """The first key varies fastest."""

    @property
    def has_checks(self) -> bool:
        return any(run.outcome.governing for run in self.runs)


def unit_of(result: Value | Check) -> str:
    return result.unit if isinstance(result, Value) else ""


def run_sweep(loaded: LoadedCase, vary: Sequence[str], results: Sequence[str], pool: Pool) -> Sweep:
    """With no `vary` or `results`, those of the case's own `[sweep]` table are taken."""
    request = Request("sweep", tuple(vary or loaded.case.sweep.vary), tuple(results or loaded.case.sweep.results))
    if len(request.vary) not in (1, 2):
        raise Mistake(TEXT, "one_or_two").refusal("--vary")
    ranges = read_ranges(loaded, request.vary, counted_range)
    with refusing("--vary"):
        if len({one.key.path for one in ranges}) < len(ranges):
            raise Mistake(TEXT, "one_or_two")
        require_few_enough(math.prod(len(one.values) for one in ranges))
    return run_grid(request, loaded, ranges, _chosen(calculate(loaded), request.results), pool)


def read_ranges(loaded: LoadedCase, vary: Sequence[str], read: Callable[[str, SettableKeys], Range]) -> list[Range]:
    keys, ranges, problems = SettableKeys(loaded), [], []
    for typed in vary:
        try:
            ranges.append(read(typed, keys))
        except Mistake as mistake:
            problems.append(mistake.at(f"--vary {excerpt(typed)}"))
    if problems:
        raise Refusal(*problems)
    return ranges


def run_grid(
    request: Request, loaded: LoadedCase, ranges: Sequence[Range], results: Sequence[Value | Check], pool: Pool
) -> Sweep:
    grid = [point[::-1] for point in product(*(one.values for one in reversed(ranges)))]
    overrides = [tuple(map(Range.set_to, ranges, point)) for point in grid]
    job = partial(run_with, loaded.origin, [(result.id, unit_of(result)) for result in results])
    outcomes = list(pool.map(job, overrides, len(grid)))
    if all(outcome.problems for outcome in outcomes):
        raise Refusal(*dict.fromkeys((*outcomes[0].problems, *outcomes[-1].problems)))
    return Sweep(request, loaded, tuple(ranges), tuple(results), tuple(map(Run, grid, overrides, outcomes)))


def _chosen(record: Record, patterns: Sequence[str]) -> list[Value | Check]:
    known = {id: entry for id, entry in record.entries.items() if isinstance(entry, Value | Check)}

    def matching(pattern: str) -> list[str]:
        return [pattern] if pattern in known else [id for id in known if fnmatchcase(id, pattern)]

    if not patterns:
        if record.governing:
            return []
        printed = [id for id, entry in known.items() if not isinstance(entry, Input) and id not in record.unprinted]
        usual = [id for pattern in _USUAL_RESULTS for id in matching(pattern)] or printed[-_MOST_USUAL_RESULTS:]
        return [known[id] for id in usual[:_MOST_USUAL_RESULTS]]
    if unknown := [pattern for pattern in patterns if not matching(pattern)]:
        raise Refusal(*(_no_such_result(pattern, known).at("--result") for pattern in unknown))
    ids = dict.fromkeys(id for pattern in patterns for id in matching(pattern))
    if len(ids) > limits.SWEEP_RESULTS:
        raise Mistake(TEXT, "many_results", count=len(ids), limit=limits.SWEEP_RESULTS).refusal("--result")
    return [known[id] for id in ids]


def _no_such_result(pattern: str, known: Mapping[str, object]) -> Mistake:
    meant = next((id for id in known if id.endswith(f".{pattern}")), None) or nearest(pattern, known)
    return Mistake(TEXT, "no_result", id=excerpt(pattern), hint=TEXT("hint", id=meant) if meant else "")
