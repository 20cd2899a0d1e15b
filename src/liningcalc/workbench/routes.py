"""The addresses of the workbench."""

import asyncio
import inspect
import json
import threading
from collections.abc import AsyncIterator, Callable
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BaseModel, StringConstraints, TypeAdapter, ValidationError
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import FileResponse, Response, StreamingResponse
from starlette.routing import Mount, Route

from liningcalc.case.mistakes import Mistake
from liningcalc.report.fonts import FONTS
from liningcalc.trace.text import Catalogue, Language
from liningcalc.workbench import worker
from liningcalc.workbench.actions import Actions
from liningcalc.workbench.drafts import Draft, Store
from liningcalc.workbench.faults import answer_to

STATIC = Path(__file__).with_name("static")
PAGE_TEXT = Catalogue(Path(__file__).with_name("page"))

_LARGEST_BODY = 300_000_000
_ACTIONS = ("listing", "form", "create", "open", "edit", "save", "discard", "watch", "table", "borehole")
_LIVE_TASKS = ("calculate", "figure", "explain", "changes")
_LONG_TASKS = ("size", "report", "verify", "review", "compare")
# Named here, since Windows takes them from a registry that often calls a script plain text.
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_REPORT_POLICY = (
    "default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'; "
    "form-action 'none'; frame-ancestors 'none'"
)

_Report = Annotated[str, StringConstraints(pattern=r"(?i)\.(pdf|json)$")]


class _TaskArguments(BaseModel, extra="forbid"):
    """Those of every task. A case is never named as a report is, which would read it past the folder's bounds."""

    draft: Draft | None = None
    id: str = ""
    is_small: bool = False
    with_inputs: bool = False
    key: str = ""
    bars: str = ""
    first: str = ""
    last: str = ""
    step: str = ""
    suffix: Literal[".pdf", ".docx", ".xlsx", ".html"] = ".pdf"
    lang: Literal["both", "ja", "en"] = "both"
    name: _Report = ""
    old: _Report = ""
    new: _Report = ""
    as_document: bool = False


class Routes:
    def __init__(self, store: Store, language: Language, templates: Path | None, stop: Callable[[], None]) -> None:
        self._store, self._language, self._stop = store, language, stop
        # A report that takes a minute must not hold up the verdict.
        self.live, self.long = worker.Worker(store, templates), worker.Worker(store, templates)
        self._written: set[str] = set()
        self._files = threading.Lock()

    def app(self, token: str) -> Starlette:
        routes = [
            Route("/", self._static),
            Route("/static/{name}", self._static),
            Route("/fonts/{name}", self._font),
            Route("/written/{name:path}", self._download),
            Route("/start", self._start, methods=["POST"]),
            Route("/stop", self._end, methods=["POST"]),
            Route("/receive", self._receive, methods=["POST"]),
            Route("/rows", self._rows, methods=["POST"]),
            Route("/actions/{name}", self._act, methods=["POST"]),
            Route("/tasks/{name}", self._task, methods=["POST"]),
        ]
        handlers: dict[Any, Any] = {Mistake: self._refuse, ValidationError: self._malformed}
        return Starlette(routes=[Mount(f"/{token}", routes=routes)], exception_handlers=handlers)

    def _language_of(self, request: Request) -> Language:
        wanted = request.query_params.get("lang")
        return "ja" if wanted == "ja" else "en" if wanted == "en" else self._language

    async def _refuse(self, request: Request, error: Exception) -> Response:
        return _json(answer_to(error, self._language_of(request)), 422)

    async def _malformed(self, request: Request, error: ValidationError) -> Response:
        cause = error.errors()[0].get("ctx", {}).get("error")
        return await self._refuse(request, cause if isinstance(cause, Mistake) else error)

    async def _static(self, request: Request) -> Response:
        name = request.path_params.get("name", "index.html")
        path = next((path for path in STATIC.iterdir() if path.name == name), None)
        if path is None:
            raise HTTPException(404)
        return FileResponse(path, media_type=_TYPES[path.suffix])

    async def _font(self, request: Request) -> Response:
        font = next((font for font in FONTS if font.name == request.path_params["name"]), None)
        if font is None or not (spec := find_spec(font.package)) or not spec.origin:
            raise HTTPException(404)
        return FileResponse(Path(spec.origin).parent / font.file, headers={"Cache-Control": "private, max-age=86400"})

    async def _download(self, request: Request) -> Response:
        """Only what was written in this run: someone else's HTML must never be served as ours."""
        name = request.path_params["name"]
        if name not in self._written or not (path := self._store.folder.path(name)).is_file():
            raise HTTPException(404)
        is_shown = path.suffix in (".pdf", ".html")
        return FileResponse(
            path,
            filename=path.name,
            content_disposition_type="inline" if is_shown else "attachment",
            headers={"Content-Security-Policy": _REPORT_POLICY if path.suffix == ".html" else "frame-ancestors 'none'"},
        )

    async def _start(self, request: Request) -> Response:
        language = self._language_of(request)
        texts = {key: text.plain(language) for key, text in PAGE_TEXT.texts.items()}
        return _json({"language": language, "texts": texts, "folder": str(self._store.folder.root)})

    async def _end(self, request: Request) -> Response:
        self._stop()
        return _json({})

    async def _receive(self, request: Request) -> Response:
        name, case = request.query_params.get("name", ""), request.query_params.get("case", "")
        return await self._perform(request, "receive", {"name": name, "case": case, "content": await _body(request)})

    async def _rows(self, request: Request) -> Response:
        return await self._perform(request, "rows", {"content": await _body(request)})

    async def _act(self, request: Request) -> Response:
        if (name := request.path_params["name"]) not in _ACTIONS:
            raise HTTPException(404)
        given, wanted = _object(await _body(request)), _parameters(name)
        arguments = {key: wanted[key].validate_python(value) for key, value in given.items() if key in wanted}
        return await self._perform(request, name, arguments)

    async def _perform(self, request: Request, name: str, arguments: dict[str, Any]) -> Response:
        def alone() -> Any:
            with self._files:
                return getattr(Actions(self._store, self._language_of(request)), name)(**arguments)

        try:
            return _json(await run_in_threadpool(alone))
        except Exception as error:
            return await self._refuse(request, error)

    async def _task(self, request: Request) -> Response:
        """Answers with a line of JSON for each stage, and one for the result."""
        name, lane = request.path_params["name"], request.query_params.get("lane", "")
        if name not in (*_LIVE_TASKS, *_LONG_TASKS):
            raise HTTPException(404)
        given = _TaskArguments.model_validate(_object(await _body(request)))
        arguments = {key: getattr(given, key) for key in given.model_fields_set}
        asked = worker.Request(lane, name if arguments else "", self._language_of(request), arguments)
        loop, heard = asyncio.get_running_loop(), asyncio.Queue[dict[str, Any]]()

        def hear(message: dict[str, Any]) -> None:
            if not loop.is_closed():
                loop.call_soon_threadsafe(heard.put_nowait, message)

        await run_in_threadpool((self.live if name in _LIVE_TASKS else self.long).ask, asked, hear)

        async def lines() -> AsyncIterator[str]:
            while "stage" in (message := await heard.get()):
                yield json.dumps(message) + "\n"
            if "written" in message:
                self._written.add(message["written"])
            yield json.dumps(message) + "\n"

        return StreamingResponse(lines(), media_type="application/x-ndjson")


@cache
def _parameters(action: str) -> dict[str, TypeAdapter[Any]]:
    _, *parameters = inspect.signature(getattr(Actions, action)).parameters.values()
    return {parameter.name: TypeAdapter(parameter.annotation) for parameter in parameters}


def _json(content: Any, status: int = 200) -> Response:
    return Response(json.dumps(content), status, media_type="application/json")


def _object(body: bytes) -> dict[str, Any]:
    try:
        found = json.loads(body)
    except (ValueError, RecursionError):
        found = None
    if not isinstance(found, dict):
        raise HTTPException(400)
    return found


async def _body(request: Request) -> bytes:
    body = bytearray()
    async for piece in request.stream():
        body += piece
        if len(body) > _LARGEST_BODY:
            raise HTTPException(413)
    return bytes(body)
