"""The stage of each row of forces, where it is written once for a block or stands in a title."""

import re
from dataclasses import dataclass
from itertools import pairwise

from liningcalc.case.reading.account import spans
from liningcalc.case.reading.cells import Line, fold
from liningcalc.case.reading.layout import cell_at, is_note, words_of
from liningcalc.case.reading.table_file import TableFile
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)

STAGES = {
    **dict.fromkeys(("completed", "完成時", "完成"), "completed"),
    **dict.fromkeys(("stripping", "脱型時", "脱型"), "stripping"),
    **dict.fromkeys(("service", "使用時", "使用", "供用時"), "service"),
}
_MENTION = re.compile(r"完成時|脱型時|使用時|供用時|\b(?:completed|stripping|service)\b")


@dataclass(frozen=True)
class Stages:
    by_line: dict[int, str]
    """A word that is no stage is kept, for the row to refuse."""
    titles: frozenset[int]
    """The lines that gave a stage as a title."""
    said: list[Text]
    warnings: dict[str, Text]


def read_stages(table: TableFile, file: str) -> Stages:
    found, said, warnings = dict[int, str](), list[Text](), dict[str, Text]()
    titles = {line[0]: stage for line in table.layout.left_out if (stage := _named_in(line))}
    first, last = table.blocks[0].header[0][0], table.blocks[-1].lines[-1][0]
    # One title over the whole table may only say what the file is about.
    has_titles = any(first < number < last for number in titles)
    filled, blank, titled = list[int](), list[int](), list[int]()
    for block in table.blocks:
        column = next((heading.index for heading in block.read if heading.name == "stage"), None)
        if column is None:
            for number, _ in block.lines:
                above = [stage for at, stage in titles.items() if at < number and has_titles]
                found[number] = above[-1] if above else "completed"
                titled += [number] * bool(above)
            if not has_titles and {stage for at, stage in titles.items() if at < first} - {"completed"}:
                warnings["stage_in_title"] = TEXT("stage_in_title", file=file)
            continue
        cells = [STAGES.get(fold(cell := cell_at(line, column)), cell) for line in block.lines]
        # Where only the other stages are marked, row by row, a blank is the default.
        is_once = "completed" in cells or bool(cells[0] and not any(a and a == b for a, b in pairwise(cells)))
        stage = ""
        for (number, _), cell in zip(block.lines, cells, strict=True):
            stage = cell or (stage if is_once else "")
            found[number] = stage or "completed"
            (filled if stage else blank).extend([number] * (not cell))
        if filled and "completed" not in cells:
            warnings["stage_filled"] = TEXT("stage_filled", file=file, rows=spans(filled))
        if blank and any(cells):
            warnings["stage_blank"] = TEXT("stage_blank", file=file, rows=spans(blank))
    said += [TEXT(name, rows=spans(rows)) for name, rows in (("filled", filled), ("titled", titled)) if rows]
    return Stages(found, frozenset(titles if titled else ()), said, warnings)


def _named_in(line: Line) -> str | None:
    text = words_of(line).casefold()
    named = {STAGES.get(word) for word in _MENTION.findall(text) or [fold(text).strip("【】[]()<>■●")]}
    return named.pop() if len(named) == 1 and not is_note(line) else None
