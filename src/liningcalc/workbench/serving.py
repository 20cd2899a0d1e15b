"""Starts the workbench on 127.0.0.1, and ends it."""

import os
import secrets
import socket
import threading
import time
import webbrowser
from contextlib import suppress
from pathlib import Path
from urllib.parse import quote

import uvicorn

from liningcalc.case.mistakes import Mistake, refusing
from liningcalc.trace.text import Catalogue, Language
from liningcalc.workbench.drafts import Draft, Store
from liningcalc.workbench.folder import Folder
from liningcalc.workbench.guard import Guard
from liningcalc.workbench.routes import Routes
from liningcalc.workbench.worker import Request

TEXT = Catalogue(__file__)

_HOST = "127.0.0.1"


class Workbench:
    """It listens from the moment that it is made, so its link works as soon as it is known. Raises Refusal."""

    def __init__(
        self, case: Path | None, folder: Path | None, port: int, language: Language, templates: Path | None = None
    ) -> None:
        if case is not None and case.is_dir():
            case, folder = None, folder or case
        root = folder or (Path() if case is None else Path(os.path.realpath(case)).parent)
        self.folder = Folder(Path(os.path.realpath(root)))
        store, token = Store(self.folder), secrets.token_urlsafe(24)
        name = "" if case is None else self._name_of(case, store)
        if not root.is_dir():
            raise Mistake(TEXT, "no_folder").refusal(file=str(root))
        try:
            self._socket = socket.create_server((_HOST, port))
        except OSError:
            raise Mistake(TEXT, "port_taken", port=port).refusal("--port") from None
        # Without this, each small answer waits 40 ms for the last to be acknowledged.
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        port = self._socket.getsockname()[1]
        self.link = f"http://{_HOST}:{port}/{token}/" + (f"?case={quote(name)}" if name else "")
        self._routes = Routes(store, language, templates, self.stop)
        self._guard = Guard(self._routes.app(token), token, port)
        # No log: it would hold the token, and a program with no terminal has nowhere to write it.
        self._server = uvicorn.Server(
            uvicorn.Config(
                self._guard,
                log_config=None,
                access_log=False,
                lifespan="off",
                ws="none",
                proxy_headers=False,
                server_header=False,
                timeout_graceful_shutdown=1,
            )
        )

    def _name_of(self, case: Path, store: Store) -> str:
        with refusing(file=str(case)):
            if not (path := Path(os.path.realpath(case))).is_relative_to(self.folder.root):
                raise Mistake(TEXT, "not_inside")
            store.read(name := Draft(self.folder.name_of(path)).name)
        return name

    def run(self, *, opens_browser: bool = False, idle_seconds: float | None = None) -> None:
        """Until Ctrl-C, the page's Quit, or `idle_seconds` with no page open."""
        # A file in the user's folder must not be imported by a worker in place of a library.
        os.environ["PYTHONSAFEPATH"] = "1"
        for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
            os.environ.setdefault(variable, "1")
        try:
            self._routes.live.ask(Request("", ""), lambda _: None)
            if opens_browser:
                threading.Thread(target=webbrowser.open, args=(self.link,), daemon=True).start()
            if idle_seconds is not None:
                threading.Thread(target=self._stop_when_idle, args=(idle_seconds,), daemon=True).start()
            with suppress(KeyboardInterrupt):
                self._server.run([self._socket])
        finally:
            self._routes.live.stop()
            self._routes.long.stop()
            self._socket.close()

    def stop(self) -> None:
        self._server.should_exit = True

    def _stop_when_idle(self, seconds: float) -> None:
        """In steps, so that a night with the lid closed counts as one."""
        steps, silent = 60, 0
        while silent < steps:
            heard = self._guard.last_heard
            time.sleep(seconds / steps)
            silent = silent + 1 if self._guard.last_heard == heard else 0
        self.stop()
