"""The cases that a volume names. Each is read as it would be alone, and its files are attached to the volume."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import copy_context
from dataclasses import dataclass, replace

from liningcalc.case import limits
from liningcalc.case.load import LoadedCase, load_with
from liningcalc.case.mistakes import Mistake, excerpt, refusing
from liningcalc.case.model import read_data_file
from liningcalc.case.reading.case_file import parse_case_file
from liningcalc.case.reading.files import within_size
from liningcalc.trace.origin import Attachment
from liningcalc.trace.problems import Refusal
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)

# Japanese Windows shows a backslash as a yen sign, and so people type one.
_FOLDER = re.compile(r".*[/\\¥￥]")


@dataclass(frozen=True)
class Member:
    name: str
    file: str
    """As the volume gives it."""
    title: Text | None
    loaded: LoadedCase
    route: Attachment | None = None
    """The table of sections, if the case is the base of a route."""
    sheet: str | None = None

    @property
    def folder(self) -> str:
        """What stands before the names of its data files among the volume's."""
        return _split(self.file)[0]

    @property
    def names(self) -> tuple[str, ...]:
        """A route gives two chapters: its summary, and its governing section."""
        return (self.name,) if self.route is None else (self.name, f"{self.name}-governing")


def name_from(text: str) -> str:
    """Fit to begin an id: a dot would end it."""
    return re.sub(r"[^\w+\-]+", "_", text) or "_"


def read_member(
    key: str, file: str, name: str | None, title: Text | None, route: str | None, sheet: str | None
) -> Member:
    """While a volume is being read. Raises Refusal."""
    content, (folder, own_name) = _read(key, file), _split(file)
    volume = copy_context()
    with naming(file), refusing():
        kind = parse_case_file(within_size(content, limits.CASE_BYTES)).get("kind")
    if kind == "volume":
        raise Mistake(TEXT, "nested", file=excerpt(file)).refusal(key)
    with naming(file):
        loaded = load_with(Attachment(own_name, content), lambda data: volume.run(read_data_file, folder + data), ())
    table = None if route is None else Attachment(_split(route)[1], _read(f"{key}.route", route))
    stem = (own_name if table is None else table.name).rsplit(".", 1)[0]
    return Member(name or name_from(stem), file, title, loaded, table, sheet)


def require_single(loaded: LoadedCase) -> None:
    if loaded.case.kind == "volume":
        raise Mistake(TEXT, "not_single").refusal("kind")


@contextmanager
def naming(file: str) -> Iterator[None]:
    """Name this case in the problems raised inside, before any data file that they name."""
    try:
        yield
    except Refusal as refusal:
        named = (replace(each, file=": ".join(filter(None, (file, each.file)))) for each in refusal.problems)
        raise Refusal(*named) from None


def _read(key: str, file: str) -> bytes:
    try:
        return read_data_file(file)
    except Mistake as mistake:
        raise mistake.in_file(excerpt(file)).refusal(key) from None


def _split(file: str) -> tuple[str, str]:
    folder = found[0] if (found := _FOLDER.match(file)) else ""
    return folder, file[len(folder) :]
