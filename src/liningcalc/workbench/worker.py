"""A process that stays warm for the page's tasks. A request replaces the last of its lane, even one under way."""

import _thread
import gc
import multiprocessing
import os
import queue
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from multiprocessing.process import BaseProcess
from pathlib import Path
from types import FrameType
from typing import Any

from liningcalc.trace.text import Language
from liningcalc.workbench.drafts import Store
from liningcalc.workbench.faults import answer_to, lost_worker

Json = dict[str, Any]

_OBJECTS_BETWEEN_COLLECTIONS = 500_000
_SECONDS_BETWEEN_NUDGES = 0.02


@dataclass(frozen=True)
class Request:
    lane: str
    task: str
    """Empty to do nothing but replace."""
    language: Language = "en"
    arguments: dict[str, Any] = field(default_factory=dict)


class Worker:
    """The server's side. The process starts when it is first wanted, and again if it dies."""

    def __init__(self, store: Store, templates: Path | None) -> None:
        self._setup = (store, templates)
        self._lock, self._number = threading.Lock(), 0
        self._process: BaseProcess | None = None
        self._pipe: Any = None
        self._waiting: dict[int, tuple[Language, Callable[[Json], None]]] = {}

    def ask(self, request: Request, hear: Callable[[Json], None]) -> None:
        """`hear` gets any number of messages that hold `stage`, and then one that does not."""
        with self._lock:
            if self._process is None:
                self._start()
            self._number += 1
            self._waiting[self._number] = (request.language, hear)
            with suppress(OSError):  # the listener answers for a process that has died
                self._pipe.send((self._number, request))

    def stop(self) -> None:
        if process := self._process:
            process.kill()
            process.join()

    def _start(self) -> None:
        # Windows can only spawn, so every system does. It is no daemon, since a route starts processes of its own.
        context = multiprocessing.get_context("spawn")
        (requests, self._pipe), (answers, theirs) = context.Pipe(duplex=False), context.Pipe(duplex=False)
        self._process = context.Process(target=_serve, args=(requests, theirs, *self._setup))
        self._process.start()
        requests.close()
        theirs.close()
        threading.Thread(target=self._listen, args=(answers,), daemon=True).start()

    def _listen(self, answers: Any) -> None:
        with suppress(EOFError, OSError), answers:
            while True:
                number, message = answers.recv()
                _, hear = self._waiting[number] if "stage" in message else self._waiting.pop(number)
                hear(message)
        with self._lock:
            self._pipe.close()
            waiting, self._waiting, self._process = self._waiting, {}, None
        for language, hear in waiting.values():
            hear(lost_worker(language))


class _Replaced(BaseException):
    pass


class _Desk:
    """The worker's side. One thread takes in requests, and interrupts the other when its work is no longer wanted."""

    def __init__(self, requests: Any) -> None:
        self.queue: queue.Queue[tuple[int, Request]] = queue.Queue()
        self.current = (0, "")
        self._requests, self._newest, self._is_replaceable = requests, dict[str, int](), False
        signal.signal(signal.SIGINT, self._interrupt)
        threading.Thread(target=self._receive, daemon=True).start()

    @property
    def is_replaced(self) -> bool:
        number, lane = self.current
        return self._newest.get(lane, 0) > number

    @contextmanager
    def replaceable(self) -> Iterator[None]:
        self._is_replaceable = True
        try:
            yield
        finally:
            self._is_replaceable = False

    def _receive(self) -> None:
        with suppress(EOFError, OSError):
            while True:
                if self._requests.poll(_SECONDS_BETWEEN_NUDGES if self.is_replaced else None):
                    number, request = self._requests.recv()
                    self._newest[request.lane] = number
                    self.queue.put((number, request))
                if self.is_replaced:
                    _thread.interrupt_main()
        os._exit(0)

    def _interrupt(self, _: int, frame: FrameType | None) -> None:
        if not (self._is_replaceable and self.is_replaced):
            return
        while frame is not None:
            # Half an import, or half a model, would spoil every later task.
            if frame.f_globals.get("__name__", "").startswith(("importlib", "_frozen_importlib", "pydantic")):
                return
            frame = frame.f_back
        self._is_replaceable = False
        raise _Replaced


def _serve(requests: Any, answers: Any, store: Store, templates: Path | None) -> None:
    desk = _Desk(requests)
    from liningcalc.workbench.tasks import Tasks

    tasks = Tasks(store, templates, progress=lambda message: answers.send((desk.current[0], message)))
    tasks.replaceable = desk.replaceable
    gc.freeze()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    while True:
        number, request = desk.queue.get()
        desk.current, answer = (number, request.lane), {"replaced": True}
        try:
            if request.task and not desk.is_replaced:
                tasks.language = request.language
                answer = getattr(tasks, request.task)(**request.arguments)
        except _Replaced:
            pass
        except Exception as error:
            answer = answer_to(error, request.language)
        desk.current = (0, "")
        answers.send((number, answer))
