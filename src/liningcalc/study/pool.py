"""One job over many items, on all cores, in order, and with only a few results in memory at a time."""

import gc
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass
from multiprocessing.process import BaseProcess
from typing import Any, TypeVar

from liningcalc.case.mistakes import Mistake
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

Item = TypeVar("Item")
Answer = TypeVar("Answer")

_QUEUED_PER_WORKER = 8
_OBJECTS_BETWEEN_COLLECTIONS = 50_000
_MOST_WORKERS = 61  # Windows can wait on no more.
_job: Callable[[Any], Any]


def _no_progress(done: int, total: int) -> None:
    pass


@dataclass(frozen=True)
class Pool:
    workers: int | None = None
    """By default, one for each core that this process may use."""
    progress: Callable[[int, int], None] = _no_progress

    def map(self, job: Callable[[Item], Answer], items: Iterable[Item], total: int) -> Iterator[Answer]:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        workers = min(self.workers or cores, total, _MOST_WORKERS)
        self.progress(0, total)
        for done, answer in enumerate(_in_parallel(job, items, workers) if workers > 1 else map(job, items), 1):
            self.progress(done, total)
            yield answer


def _in_parallel(job: Callable[[Item], Answer], items: Iterable[Item], workers: int) -> Iterator[Answer]:
    others = set(multiprocessing.active_children())
    executor = ProcessPoolExecutor(workers, initializer=_start_worker, initargs=(job,))
    waiting: deque[Future[Answer]] = deque()
    try:
        for item in items:
            waiting.append(executor.submit(_work, item))
            if len(waiting) >= workers * _QUEUED_PER_WORKER:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
        executor.shutdown()
    except BrokenProcessPool:
        raise Mistake(TEXT, "worker_died").refusal() from None
    finally:
        _stop(executor, set(multiprocessing.active_children()) - others)


def _stop(executor: ProcessPoolExecutor, workers: Iterable[BaseProcess]) -> None:
    """After an interrupt a worker may be minutes from done. Workers write no files, so they can be killed."""
    for worker in workers:
        worker.kill()
    # The executor would wait for ever for the rest of a half-sent answer, while this end of its pipe is open.
    if answers := getattr(executor, "_result_queue", None):
        answers._writer.close()
    # Left running, its thread closes a pipe just as the interpreter's exit writes to it.
    executor.shutdown(wait=True)


def _start_worker(job: Callable[[Any], Any]) -> None:
    global _job
    _job = job
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    # A tenth of a run would go on collecting: what is loaded by now stays, and a run leaves few cycles.
    gc.freeze()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _work(item: Any) -> Any:
    return _job(item)
