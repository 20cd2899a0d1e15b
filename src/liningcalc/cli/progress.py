"""Progress on standard error: a bar on a terminal, and a line now and then in a log."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from liningcalc.cli.messages import local, say
from liningcalc.study.pool import Pool
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

_SECONDS_BETWEEN_FRAMES = 0.1
_SECONDS_BETWEEN_LINES = 3.0


@contextmanager
def working(task: str, jobs: int | None) -> Iterator[Pool]:
    """A pool that shows how far it is. `task` is `calculating` or `writing`."""
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    label, on_terminal, last = local(TEXT(task)), sys.stderr.isatty(), 0.0
    # No refreshing thread: the workers are forked while the bar is up.
    bar = Progress(
        *(label, BarColumn(), MofNCompleteColumn(), TimeRemainingColumn()),
        console=Console(stderr=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
    )
    row = bar.add_task(label)

    def show(done: int, total: int) -> None:
        nonlocal last
        pause = _SECONDS_BETWEEN_FRAMES if on_terminal else _SECONDS_BETWEEN_LINES
        if done in (0, total) or time.monotonic() - last > pause:
            last = time.monotonic()
            if on_terminal:
                bar.update(row, completed=done, total=total, refresh=True)
            else:
                say(f"{label} {done}/{total}", error=True)

    if on_terminal:
        with bar:
            yield Pool(jobs, show)
    else:
        yield Pool(jobs, show)
