"""All that the pages owe to anything but their record. It is attached, so that `verify` can lay them out again."""

import base64
import contextlib
import hashlib
import json
import re
from dataclasses import fields, is_dataclass, replace
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from liningcalc.report.assets import BUILT_IN
from liningcalc.trace.entries import Figure
from liningcalc.trace.record import Record
from liningcalc.trace.storage import to_data
from liningcalc.version import __version__

NAME = "layout.json"
_FORMAT = 1
_MOST_BYTES = 5_000_000
_PICTURES = (".png", ".jpg", ".jpeg")
_FOR_THE_SCREEN = ("screen", "review")
_NAMED = re.compile(r"""(?<=["'(=])\s*(?:asset:)?([^"'()<>=\n]{1,200}\.\w{2,6})\s*(?=["')>\s#?])""")


def layout_json(stored: bytes, language: str, templates: Path | None, against: Record | None) -> bytes:
    """`stored` is the attached record. A binder may rename both files, so this one names the other by its hash."""
    data: dict[str, Any] = {
        "layout": _FORMAT,
        "version": __version__,
        "record": hashlib.sha256(stored).hexdigest(),
        "language": language,
    }
    if templates is not None:
        data["templates"] = {name: base64.b64encode(content).decode() for name, content in _used(templates).items()}
    if against is not None:
        data["against"] = to_data(against)
    return json.dumps(data, ensure_ascii=False, separators=(",", ":")).encode()


def _used(folder: Path) -> dict[str, bytes]:
    """The files that replace ours, and those that they name. None, if they load a font: its licence may forbid it."""
    folder, used = folder.resolve(), dict[str, bytes]()
    waiting = [folder / path.name for path in sorted(BUILT_IN.iterdir()) if not path.name.startswith(_FOR_THE_SCREEN)]
    waiting += [folder / path.relative_to(BUILT_IN) for path in sorted(BUILT_IN.glob("*/*"))]
    for path in waiting:
        with contextlib.suppress(OSError, ValueError):
            path = path.resolve()
            if (name := path.relative_to(folder).as_posix()) in used or path.suffix == ".docx" or not path.is_file():
                continue
            is_font = path.suffix.lower() in (".otf", ".ttf", ".woff", ".woff2")
            if is_font or path.stat().st_size + sum(map(len, used.values())) > _MOST_BYTES:
                return {}
            used[name] = path.read_bytes()
            if path.suffix.lower() not in _PICTURES:
                names = _NAMED.findall(_text_of(used[name]))
                waiting += [base / unquote(each.strip()) for each in names for base in (folder, path.parent)]
    return dict(sorted(used.items()))


def _text_of(content: bytes) -> str:
    for encoding in ("utf-8", "cp932"):
        with contextlib.suppress(UnicodeDecodeError):
            return content.decode(encoding)
    return content.decode("utf-16", errors="replace")


def as_stored(record: Record) -> Record:
    """With its figures' points cut to the digits that are stored. A label's place can turn on the digits beyond."""
    figures = {figure.id: replace(figure, panels=_cut(figure.panels)) for figure in record.of_type(Figure)}
    return replace(record, entries={**record.entries, **figures}) if figures else record


def _cut(value: Any) -> Any:
    if isinstance(value, tuple):
        return tuple(map(_cut, value))
    if not is_dataclass(value) or isinstance(value, type):
        return value
    names = {field.name for field in fields(value)}
    if "points" in names:
        points = tuple((float(f"{x:.7g}"), float(f"{y:.7g}")) for x, y in value.points)  # type: ignore[attr-defined]
        return replace(value, points=points)
    return replace(value, marks=_cut(value.marks)) if "marks" in names else value  # type: ignore[attr-defined]
