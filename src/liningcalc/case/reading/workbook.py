"""The sheets of an xlsx workbook as rows of text.

The cells are taken from the XML itself. openpyxl loses rows that are stored out of order, and stops at Strict workbooks
and at styles that instruments write; calamine reads those, but tells nothing of formulas, errors or formats.
"""

import io
import posixpath
import re
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from xml.etree.ElementTree import Element, ParseError, fromstring, iterparse

from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils.cell import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH
from openpyxl.utils.escape import unescape

from liningcalc.case import limits
from liningcalc.case.mistakes import Mistake
from liningcalc.case.reading.cell_formats import shown_by
from liningcalc.case.reading.cells import Failed, Line, Uncalculated
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

_TRUE = ("1", "true")
_EAST_ASIAN_DATES = dict.fromkeys((*range(27, 37), *range(50, 59)), "yyyy-mm-dd")
_Rows = dict[int, dict[int, str]]


@contextmanager
def _undamaged() -> Iterator[None]:
    try:
        yield
    except Mistake:
        raise
    except (zipfile.BadZipFile, zlib.error, ParseError, LookupError, ValueError, TypeError, OSError, EOFError):
        raise Mistake(TEXT, "damaged") from None
    except (RuntimeError, OverflowError):  # zipfile's words for a password, or a method that it lacks
        raise Mistake(TEXT, "damaged") from None


class Workbook:
    def __init__(self, content: bytes) -> None:
        with _undamaged():
            self._archive = zipfile.ZipFile(io.BytesIO(content))
            if sum(member.file_size for member in self._archive.infolist()) > limits.UNPACKED_WORKBOOK_BYTES:
                raise Mistake(TEXT, "too_big", limit=limits.UNPACKED_WORKBOOK_BYTES // 1_000_000)
            self._members = {name.replace("\\", "/").lower(): name for name in self._archive.namelist()}
            path = dict(self._links("").values())["officeDocument"]
            book, links = fromstring(self._part(path)), self._links(path)
            self._sheets: dict[str, str] = {}
            self.hidden: set[str] = set()
            for sheet in book.iterfind("{*}sheets/{*}sheet"):
                kind, target = links[{key.rpartition("}")[2]: value for key, value in sheet.items()}["id"]]
                if kind == "worksheet":
                    self._sheets[name := unescape(sheet.attrib["name"])] = target
                    self.hidden |= {name} if sheet.get("state", "visible") != "visible" else set()
            self._read_shared(book, dict(links.values()))

    @property
    def names(self) -> list[str]:
        return list(self._sheets)

    def lines(self, name: str, most: int) -> list[Line]:
        """It stops once it has more than `most`."""
        rows: _Rows = defaultdict(dict)
        with _undamaged():
            number, merges = 0, []
            for _, element in iterparse(io.BytesIO(self._part(self._sheets[name]))):
                if element.tag.endswith("row"):
                    number = int(element.get("r") or number + 1)
                    self._read_row(element, number, rows)
                    element.clear()
                    if len(rows) > most:
                        break
                elif element.tag.endswith("mergeCell"):
                    merges.append(range_boundaries(element.attrib["ref"]))
            _fill_merged(rows, merges)
        return [(number, [row.get(at, "") for at in range(max(row) + 1)]) for number, row in sorted(rows.items())]

    def _part(self, path: str) -> bytes:
        xml = self._archive.read(self._members[path.lower()])
        if b"<!DOCTYPE" in xml.replace(b"\0", b""):  # No workbook has one, and only there can an entity be declared.
            raise Mistake(TEXT, "damaged")
        return xml

    def _links(self, path: str) -> dict[str, tuple[str, str]]:
        """By id, the kind and the path of each part that this one refers to."""
        folder, name = posixpath.split(path)
        return {
            link.attrib["Id"]: (
                link.attrib["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/"),
            )
            for link in fromstring(self._part(posixpath.join(folder, "_rels", f"{name}.rels")))
        }

    def _read_shared(self, book: Element, parts: dict[str, str]) -> None:
        strings, styles = (
            fromstring(self._part(parts[kind])) if parts.get(kind, "").lower() in self._members else Element("none")
            for kind in ("sharedStrings", "styles")
        )
        self._strings = [_string(item) for item in strings.iterfind("{*}si")]
        own = {int(f.attrib["numFmtId"]): f.get("formatCode", "") for f in styles.iterfind("{*}numFmts/{*}numFmt")}
        codes = BUILTIN_FORMATS | _EAST_ASIAN_DATES | own
        is_1904 = any(each.get("date1904") in _TRUE for each in book.iterfind("{*}workbookPr"))
        epoch = MAC_EPOCH if is_1904 else WINDOWS_EPOCH
        self._general = shown_by("General", epoch)
        self._formats = {
            str(index): shown_by(codes.get(int(style.get("numFmtId") or 0), "General"), epoch)
            for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
        }
        # A script stores 0 for each result, and leaves the calculation to whoever opens the workbook.
        how = book.find("{*}calcPr")
        self._is_pending = how is None or how.get("fullCalcOnLoad") in _TRUE or how.get("calcOnSave") in ("0", "false")

    def _read_row(self, row: Element, number: int, rows: _Rows) -> None:
        index, space = -1, row.tag.removesuffix("row")
        for cell in row.findall(f"{space}c"):
            letters = cell.get("r", "").rstrip("0123456789")
            index = column_index_from_string(letters) - 1 if letters else index + 1
            if text := self._text(cell, space):
                if index >= limits.TABLE_COLUMNS:
                    index = limits.TABLE_COLUMNS
                rows[int(cell.get("r", "")[len(letters) :] or number)][index] = text

    def _text(self, cell: Element, space: str) -> str:
        kind, value = cell.get("t", "n"), cell.findtext(f"{space}v")
        if (formula := cell.find(f"{space}f")) is not None:
            is_empty = value is None or (not value and kind != "str")
            if is_empty or (self._is_pending and value in ("", "0", "0.0")):
                return Uncalculated(f"={formula.text or ''}")
        if kind == "inlineStr":
            return "".join(map(_string, cell.findall(f"{space}is")))
        if not value:
            return ""
        if kind == "n":
            return self._formats.get(cell.get("s", "0"), self._general)(float(value))
        if kind == "s":
            return self._strings[abs(int(value))]
        if kind == "b":
            return str(value in _TRUE).lower()
        return Failed(value) if kind == "e" else str(unescape(value)).removesuffix("T00:00:00").strip()


def _string(item: Element) -> str:
    """Without the phonetic guides that Japanese Excel stores beside the text."""
    runs = (*item.iterfind("{*}t"), *item.iterfind("{*}r/{*}t"))
    return re.sub("[\ud800-\udfff]", "", unescape("".join(run.text or "" for run in runs))).strip()


def _fill_merged(rows: _Rows, merges: list[tuple[int, int, int, int]]) -> None:
    """Rows that hold nothing else stay empty."""
    room = limits.MERGED_CELLS
    for left, top, right, bottom in merges:
        if text := rows.get(top, {}).get(left - 1):
            across = dict.fromkeys(range(left - 1, min(right, limits.TABLE_COLUMNS)), text)
            down = range(top, min(bottom, top + 2 * len(rows) + limits.TABLE_COLUMNS) + 1)
            if (room := room - len(across) * len(down)) < 0:
                raise Mistake(TEXT, "damaged")
            for number in down:
                if number in rows:
                    rows[number] |= across
