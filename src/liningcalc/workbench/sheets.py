"""A data file as rows of cells, for the page's grid."""

import csv
import io
from collections import Counter

from liningcalc.case import limits
from liningcalc.case.mistakes import Mistake
from liningcalc.case.reading.delimited import DELIMITERS, first_lines
from liningcalc.case.reading.files import decode
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

Rows = list[list[str]]
_MOST_ROWS = limits.FORCE_ROWS + 100


def rows_of(text: str) -> Rows:
    try:
        rows = list(csv.reader(io.StringIO(text), delimiter=_delimiter(text)))
    except csv.Error:
        raise Mistake(TEXT, "not_a_grid") from None
    if len(rows) > _MOST_ROWS:
        raise Mistake(TEXT, "not_a_grid")
    return rows


def with_rows(text: str, rows: Rows) -> str:
    """With the delimiter that the text had."""
    file = io.StringIO()
    csv.writer(file, delimiter=_delimiter(text), lineterminator="\n").writerows(rows)
    return file.getvalue()


def rows_in_file(content: bytes) -> Rows:
    """Of a text file, or of a workbook's first visible sheet."""
    if not content.startswith(b"PK\x03\x04"):
        return rows_of(decode(content))
    from liningcalc.case.reading.workbook import Workbook

    book = Workbook(content)
    lines = next((book.lines(name, _MOST_ROWS) for name in book.names if name not in book.hidden), [])
    if len(lines) > _MOST_ROWS:
        raise Mistake(TEXT, "not_a_grid")
    return [list(map(str, cells)) for _, cells in lines]


def _delimiter(text: str) -> str:
    """The one that splits the most lines into the same number of cells."""

    def evenness(mark: str) -> int:
        widths = Counter(len(cells) for _, cells in first_lines(text, mark, 50) if len(cells) > 1)
        return max(widths.values(), default=0)

    return max(DELIMITERS, key=evenness)
