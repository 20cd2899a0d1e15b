"""The least number, or the least size of bar, that passes."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from liningcalc.case.bars import read_bars
from liningcalc.case.keys import SettableKeys
from liningcalc.case.load import LoadedCase
from liningcalc.case.mistakes import Mistake, refusing
from liningcalc.case.volume.members import require_single
from liningcalc.study import size
from liningcalc.study.pool import Pool
from liningcalc.study.ranges import Range
from liningcalc.study.request import Request
from liningcalc.study.sweep import run_grid
from liningcalc.trace.measure import Measure

_LARGEST_BAR = 51


def least_number(loaded: LoadedCase, key: str, first: str, last: str, step: str, pool: Pool) -> size.Sizing:
    require_single(loaded)
    return size.run_size(loaded, [f"{key}={first}:{last}:{step}"], pool)


def least_bars(loaded: LoadedCase, key: str, bars: str, pool: Pool) -> size.Sizing:
    """Every size is tried, at the count or the pitch of `bars`."""
    require_single(loaded)
    keys = SettableKeys(loaded)
    with refusing(key):
        if (found := keys.find(key)) is None:
            raise keys.mistake(key)
        sizes = Range(found, found.title, tuple(map(Measure, _in_every_size(bars))))
    sweep = run_grid(Request("size", (key,)), loaded, [sizes], (), pool)
    if not sweep.has_checks:
        raise Mistake(size.TEXT, "no_checks").refusal()
    return size.Sizing(sweep)


def _in_every_size(typed: str) -> Iterator[str]:
    bars = read_bars(typed)
    for designation in range(_LARGEST_BAR + 1):
        with suppress(Mistake):
            yield str(read_bars(replace(bars, size=designation)))
