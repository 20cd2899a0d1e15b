"""One job over many items, on all cores, in order, and with only a few results in memory at a time."""

import gc
import multiprocessing
import os
import signal
import threading
import traceback
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from itertools import islice
from multiprocessing.connection import wait
from typing import Any, TypeVar

from liningcalc.case.mistakes import Mistake
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

Item = TypeVar("Item")
Answer = TypeVar("Answer")

_AHEAD_PER_WORKER = 8
_OBJECTS_BETWEEN_COLLECTIONS = 50_000
_MOST_WORKERS = 61  # Windows can wait on no more.


def _no_progress(done: int, total: int) -> None:
    pass


@dataclass(frozen=True)
class Pool:
    workers: int | None = None
    """By default, one for each core that this process may use."""
    progress: Callable[[int, int], None] = _no_progress

    def map(self, job: Callable[[Item], Answer], items: Iterable[Item], total: int) -> Iterator[Answer]:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        # A worker starts none of its own.
        workers = 1 if multiprocessing.current_process().daemon else min(self.workers or cores, total, _MOST_WORKERS)
        self.progress(0, total)
        for done, answer in enumerate(_in_parallel(job, items, workers) if workers > 1 else map(job, items), 1):
            self.progress(done, total)
            yield answer


def _in_parallel(job: Callable[[Item], Answer], items: Iterable[Item], workers: int) -> Iterator[Answer]:
    waiting, answers, due = enumerate(items), dict[int, Any](), 0
    with _started(job, workers) as idle:
        busy: dict[Any, int] = {}
        while True:
            room = min(len(idle), workers * _AHEAD_PER_WORKER - len(busy) - len(answers))
            for number, item in islice(waiting, room):
                busy[pipe := idle.pop()] = number
                with _while_alive():
                    pipe.send(item)
            if due in answers:
                if isinstance(answer := answers.pop(due), _Raised):
                    raise answer.error
                yield answer
                due += 1
            elif not busy:
                return
            ready: list[Any] = wait(busy, timeout=0 if due in answers or not busy else None)
            for pipe in ready:
                with _while_alive():
                    answers[busy.pop(pipe)] = pipe.recv()
                idle.append(pipe)


@contextmanager
def _started(job: Callable[[Any], Any], workers: int) -> Iterator[list[Any]]:
    """A pipe to each worker. Only the worker holds its other end, so one that dies leaves nobody waiting."""
    with ExitStack() as ending:
        pipes = []
        for _ in range(workers):
            ours, theirs = multiprocessing.Pipe()
            pipes.append(ending.enter_context(ours))
            with theirs:
                worker = multiprocessing.Process(target=_serve, args=(job, theirs), daemon=True)
                worker.start()
            # After an interrupt a worker may be minutes from done. Workers write no files, so they can be killed.
            ending.callback(worker.join)
            ending.callback(worker.kill)
        yield pipes


@contextmanager
def _while_alive() -> Iterator[None]:
    try:
        yield
    except (EOFError, OSError):
        raise Mistake(TEXT, "worker_died").refusal() from None


@dataclass(frozen=True)
class _Raised:
    error: Exception


def _serve(job: Callable[[Any], Any], pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    # A tenth of a run would go on collecting: what is loaded by now stays, and a run leaves few cycles.
    gc.freeze()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):  # the parent has gone
        while True:
            item = pipe.recv()
            try:
                answer = job(item)
            except Exception as error:
                error.add_note(traceback.format_exc())
                answer = _Raised(error)
            pipe.send(answer)


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
