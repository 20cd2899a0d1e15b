"""The text of a CSV file as rows of cells."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from liningcalc.case.mistakes import Mistake
from liningcalc.case.reading.cells import Line, is_number
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

DELIMITERS = ",\t;，；"


def first_lines(text: str, delimiter: str, most: int) -> list[Line]:
    """As far as they can be read, to try a delimiter."""
    lines: list[Line] = []
    with suppress(Mistake):
        lines.extend(islice(_split(text, delimiter, is_trial=True), most))
    return lines


def split_lines(text: str, delimiter: str, most: int) -> list[Line]:
    """It stops once it has more than `most`."""
    try:
        return list(islice(_split(text, delimiter), most + 1))
    except Mistake:
        # A quote that stands alone in its cell is a ditto mark.
        lone = rf'(?m)(?<![^{delimiter}\n]) *" *(?![^{delimiter}\n])'
        return list(islice(_split(re.sub(lone, "〃", text), delimiter), most + 1))


def _split(text: str, delimiter: str, is_trial: bool = False) -> Iterator[Line]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=not is_trial)
    start = 1
    try:
        for row in reader:
            if not is_trial and reader.line_num > start and any(_swallows_a_row(cell, delimiter) for cell in row):
                raise Mistake(TEXT, "swallowed", line=start, last=reader.line_num)
            if any(cells := [cell.strip().strip("\u200b\ufeff") for cell in row]):
                yield start, cells
            start = reader.line_num + 1
    except csv.Error:
        raise Mistake(TEXT, "quotes", line=start) from None


def _swallows_a_row(cell: str, delimiter: str) -> bool:
    """A note may run over several lines, but a stray quote makes one cell of the rows up to the next."""
    later = [line.split(delimiter) for line in cell.split("\n")[1:] if delimiter in line]
    return bool(later) and (cell[0] in f"\n{delimiter}" or any(is_number(c.strip()) for row in later for c in row))
