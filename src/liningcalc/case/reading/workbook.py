"""The sheets of an xlsx workbook as rows of text, as Excel shows them but with all their digits."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import datetime, time
from typing import Any

from liningcalc.case import limits
from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

Lines = Iterator[tuple[int, list[str]]]
"""The rows that hold anything, each with its number in the file."""

_MERGED_DOWN = re.compile(rb"mergeCell ref=.([A-Z]{1,3})([0-9]{1,7}):[A-Z]{1,3}([0-9]{1,7})")
_EXCEL_ROWS = 1_048_576


def sheets_of(content: bytes) -> dict[str, Lines]:
    """The visible sheets by name. Each is read only as far as it is iterated."""
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_WORKBOOK_BYTES:
                raise Mistake(TEXT, "too_big", limit=limits.UNPACKED_WORKBOOK_BYTES // 1_000_000)
        with warnings.catch_warnings(action="ignore"):
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=cached, keep_links=False)
                for cached in (True, False)
            )
    except Mistake:
        raise
    except Exception:  # openpyxl has no error type of its own for a damaged file.
        raise Mistake(TEXT, "damaged") from None
    visible = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
    return {sheet.title: _guarded(_lines(sheet, formulas[sheet.title])) for sheet in visible}


def _guarded(lines: Lines) -> Lines:
    while True:
        try:
            with warnings.catch_warnings(action="ignore"):
                line = next(lines, None)
        except Mistake:
            raise
        except Exception:
            raise Mistake(TEXT, "damaged") from None
        if line is None:
            return
        yield line


def _lines(values: Any, formulas: Any) -> Lines:
    from openpyxl.utils import column_index_from_string

    # A read-only sheet tells of neither merged cells nor formulas, except through its source.
    with values._get_source() as source:
        xml = source.read()
    merges = {
        (int(top), column_index_from_string(letter.decode()) - 1): int(bottom)
        for letter, top, bottom in _MERGED_DOWN.findall(xml)
    }
    has_formulas = re.search(rb"<(\w+:)?f[ >/]", xml) is not None
    del xml
    values.reset_dimensions()
    formulas.reset_dimensions()
    typed_rows = formulas.iter_rows() if has_formulas else None
    carried: dict[int, tuple[int, str]] = {}
    for number, row in enumerate(values.iter_rows(), 1):
        if number > _EXCEL_ROWS:
            raise Mistake(TEXT, "damaged")
        for cell, typed in zip(row, next(typed_rows) if typed_rows else (), strict=False):
            if typed.data_type == "f" and cell.value is None and cell.data_type != "str":
                raise Mistake(TEXT, "not_calculated", cell=typed.coordinate, sheet=excerpt(values.title))
        cells = [_text(cell) for cell in row]
        if not any(cells):
            continue
        carried = {index: merge for index, merge in carried.items() if merge[0] >= number}
        for index, (_, text) in carried.items():
            cells += [""] * (index + 1 - len(cells))
            cells[index] = text
        carried |= {
            index: (merges[number, index], text) for index, text in enumerate(cells) if (number, index) in merges
        }
        yield number, cells


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        is_percentage = "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or "")
        return f"{value * 100:.15g}%" if is_percentage else f"{value:.15g}"
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    return str(value).strip()
