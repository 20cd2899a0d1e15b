"""Gives back the case and the tables that a report carries.

Their names are someone else's. Everything is planned and tested before the first byte is written, and nothing is
written outside the chosen folder.
"""

import os
import posixpath
import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate, count
from pathlib import Path, PureWindowsPath
from typing import Any

import tomlkit

from liningcalc.case.mistakes import Mistake, excerpt, refusing
from liningcalc.case.reading.case_file import case_text
from liningcalc.jobs.opening import open_any_file
from liningcalc.jobs.problems import about
from liningcalc.jobs.writing import refusal, refuse_to_overwrite, require_folder, write_file
from liningcalc.review.loading import Document, Pdf, only_record, records_in
from liningcalc.study.request import Request, request_in
from liningcalc.trace.origin import Attachment, Override
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

_DEEPEST = 32
_LONGEST_NAME, _LONGEST_TITLE = 255, 40
_CONTROLS = re.compile("[\x00-\x1f\x7f\ud800-\udfff]")
_NOT_ON_WINDOWS = re.compile(r'[<>:"|?*]|[. ]$|^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\.|$)', re.I)


@dataclass(frozen=True)
class Extracted:
    files: tuple[Path, ...]
    """The case first."""
    overrides: tuple[Override, ...]
    """Those that were written into the case."""
    command: tuple[str, ...]
    """The arguments that calculate it again. None where the files are the records of a PDF that binds several."""


def extract(report: Path, folder: Path, *, force: bool = False) -> Extracted:
    opened = open_any_file(report)
    if isinstance(opened, Pdf) and len(records := records_in(opened)) > 1:
        return _extract_records(records, report, folder, force)
    origin = only_record(opened).origin
    with about(report):
        request = request_in(origin)
        files = list(origin.files[:-1] if request else origin.files)
        overrides = () if request else origin.overrides
        with refusing():
            if not files:
                raise Mistake(TEXT, "no_case")
            if overrides:
                files[0] = Attachment(files[0].name, _with_overrides(files[0].content, overrides))
            names = _placed([file.name for file in files])
            contents = _distinct(zip(names, files, strict=True))
    # "a/../b.csv" opens only where the folder "a" is there.
    passed = {posixpath.normpath(each) for name in names for each in accumulate(name.split("/")[:-1], posixpath.join)}
    _write(contents, passed, report, folder, force)
    paths = [folder / posixpath.normpath(name) for name in names]
    return Extracted(tuple(dict.fromkeys(paths)), overrides, _command(request, paths))


def _extract_records(records: Sequence[Document], report: Path, folder: Path, force: bool) -> Extracted:
    contents = {}
    for number, document in enumerate(records, 1):
        title = re.sub(r"\W+", "_", document.record.project.title.ja).strip("_")[:_LONGEST_TITLE]
        contents[f"{number}-{title}.json"] = document.stored
    _write(contents, set(), report, folder, force)
    return Extracted(tuple(folder / name for name in contents), (), ())


def _write(contents: dict[str, bytes], passed: set[str], report: Path, folder: Path, force: bool) -> None:
    for name in (*passed, *contents):
        if not Path(os.path.realpath(folder / name)).is_relative_to(os.path.realpath(folder)):
            raise Mistake(TEXT, "leads_outside").refusal(file=str(folder / name))
    for name, content in contents.items():
        _require_free(folder / name, content, report, force)
    for name in sorted({".", *passed}):
        require_folder(folder / name)
    for name, content in contents.items():
        write_file(folder / name, content)


def _placed(names: Sequence[str]) -> list[str]:
    """The case goes as many folders down as its files climb with `..`, so that its own text can stay as it is."""
    parted = [_parts(name) for name in names]
    if len(parted[0]) > 1:
        raise Mistake(TEXT, "bad_name", name=excerpt(names[0]))
    climb = max(posixpath.normpath("/".join(parts)).split("/").count("..") for parts in parted)
    taken = {_folded(part) for parts in parted for part in parts}
    own = next(name for number in count(1) if (name := "case" if number == 1 else f"case-{number}") not in taken)
    return ["/".join([own] * climb + parts) for parts in parted]


def _parts(name: str) -> list[str]:
    parts = [part for part in re.split(r"[/\\]", name) if part not in ("", ".")]
    named = [part for part in parts if part != ".."]
    if (
        PureWindowsPath(name).anchor
        or _CONTROLS.search(name)
        or not 0 < len(parts) <= _DEEPEST
        or parts[-1] == ".."
        or any(len(part) > _LONGEST_NAME or (os.name == "nt" and _NOT_ON_WINDOWS.search(part)) for part in named)
    ):
        raise Mistake(TEXT, "bad_name", name=excerpt(name))
    return parts


def _folded(name: str) -> str:
    """Windows and macOS take such names for one."""
    return unicodedata.normalize("NFC", name).casefold()


def _distinct(placed: Iterable[tuple[str, Attachment]]) -> dict[str, bytes]:
    contents: dict[str, bytes] = {}
    seen: dict[str, Attachment] = {}
    for name, file in placed:
        path = posixpath.normpath(name)
        if seen.setdefault(_folded(path), file).content != file.content:
            raise Mistake(TEXT, "same_name", name=excerpt(file.name))
        contents[path] = file.content
    for path in seen:
        for above in accumulate(path.split("/")[:-1], posixpath.join):
            if above in seen:
                raise Mistake(TEXT, "same_name", name=excerpt(seen[above].name))
    return contents


def _require_free(path: Path, content: bytes, report: Path, force: bool) -> None:
    refuse_to_overwrite(path, [report])
    try:
        if path.exists() and not path.is_file():
            raise refusal(path, "not_a_file")
        if path.exists() and not force and path.read_bytes() != content:
            raise refusal(path, "exists")
    except OSError as error:
        raise refusal(path, "unwritable", reason=error.strerror or repr(error)) from None


def _with_overrides(case: bytes, overrides: Iterable[Override]) -> bytes:
    """A sweep or a route's row set these on top of the file. Its comments and layout are kept."""
    document = tomlkit.parse(case_text(case))
    for override in overrides:
        node: Any = document
        *path, last = override.key.split(".")
        try:
            for name in path:
                if not isinstance(node, list) and name not in node:
                    node[name] = tomlkit.inline_table()
                node = node[_slot(node, name)]
            node[_slot(node, last)] = override.value
        except (LookupError, TypeError, ValueError):
            raise Mistake(TEXT, "bad_override", key=excerpt(override.key)) from None
    return tomlkit.dumps(document).encode(errors="replace")


def _slot(node: object, name: str) -> int | str:
    return int(name) - 1 if isinstance(node, list) else name


def _command(request: Request | None, paths: Sequence[Path]) -> tuple[str, ...]:
    case = str(paths[0])
    if request is None:
        return "check", case
    if request.study == "route":
        return "route", case, str(paths[-1]), *(("--sheet", request.sheet) if request.sheet else ())
    options = [*(("--vary", each) for each in request.vary), *(("--result", each) for each in request.results)]
    return request.study, case, *(word for option in options for word in option)
