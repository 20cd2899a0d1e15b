"""What a table of forces says, beside its numbers, against the way that it is being read."""

import re
from contextlib import suppress

from liningcalc.case.measures import Quantity
from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.case.reading.cells import is_unit
from liningcalc.case.reading.headings import IGNORE, Heading
from liningcalc.case.reading.layout import Block, cell_at, words_of
from liningcalc.case.reading.numbers import read_measure, read_unit
from liningcalc.case.reading.table_file import TableFile
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)

RING = re.compile(
    r"[/／]\s*[1１]?\s*(ring|リング|R\b)|\b(per|one|each|a|1)[ -](ring|segment)\b"
    r"|(リング|セグメント幅?)\s*[当あ]た?り|[1１一]\s*リング",
    re.IGNORECASE,
)
_TENSION = re.compile(
    r"(?<![縁側面])引張り?[をがは：:＝=\s]*[(（]?[正+＋]|圧縮[をがは：:＝=\s]*[(（]?[負−－-]"
    r"|tension\W+(is )?positive|tension\s*[(:=]?\s*\+|positive\W+(in |is |for )?tension|compression\W+(is )?negative",
    re.IGNORECASE,
)
_MOMENTS = Quantity("kN*m"), Quantity("kN*m/m")


def doubts(table: TableFile, file: str, is_sign_given: bool, is_taken_per_metre: bool) -> dict[str, Text]:
    found = {}
    remarks = [words_of(line) for line in table.layout.left_out]
    thrusts = [heading.typed for block in table.blocks for heading in block.read if heading.name == "thrust"]
    if not is_sign_given and (text := next(filter(_TENSION.search, thrusts + remarks), None)):
        found["says_tension"] = TEXT("says_tension", file=file, text=excerpt(text))
    above = [words_of(line) for block in table.blocks for line in block.header]
    if is_taken_per_metre and (text := next(filter(RING.search, remarks + above), None)):
        found["says_ring"] = TEXT("says_ring", file=file, text=excerpt(text))
    for block in table.blocks:
        read = max(_greatest(table, block, heading) for heading in block.read if heading.name == "moment")
        for heading in block.headings:
            is_moment = is_unit(heading.unit) and any(kind.accepts(read_unit(heading.unit)) for kind in _MOMENTS)
            is_unchosen = heading.name == IGNORE and heading.is_mapped
            if is_unchosen and is_moment and _greatest(table, block, heading) > 1.01 * read:
                found["greater_moment"] = TEXT("greater_moment", file=file, heading=excerpt(heading.label))
    return found


def _greatest(table: TableFile, block: Block, heading: Heading) -> float:
    greatest = 0.0
    for line in block.lines:
        with suppress(Mistake):
            greatest = max(greatest, abs(read_measure(table.number(cell_at(line, heading.index), heading)).si))
    return greatest
