"""Says which file a refusal is about."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from liningcalc.trace.problems import Refusal


@contextmanager
def about(path: Path) -> Iterator[None]:
    """Name this file in the problems raised inside that name none."""
    try:
        yield
    except Refusal as refusal:
        raise Refusal(*(replace(problem, file=problem.file or str(path)) for problem in refusal.problems)) from None
