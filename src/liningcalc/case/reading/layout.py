"""Which rows of a file are headers, which are data, and which are titles and notes."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from liningcalc.case import limits
from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.case.reading.cells import DITTO, PLAIN, Line, fold, is_number
from liningcalc.case.reading.headings import IGNORE, Heading, Vocabulary
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

HEADER_SEARCH = 200
_HEADER_ROWS = 5
_TOTALS = {"total", "subtotal", "sum", "average", "合計", "小計", "総計", "計", "平均"}
_NOTE = re.compile(
    r"[#＃※]|[*＊]\d?\s|[(（]?注[\d\s)）:：.．記意釈]"
    r"|(備考|出典|単位|notes?|source|units?)\s*\d*[:：)）]",
    re.I,
)
_LOOSE_NUMBER = re.compile(r"(?<![^\s,;])[-−▲]?\d+(\.\d+)?(?![^\s,;])")


@dataclass(frozen=True)
class Kind:
    """What a reader expects of its table."""

    is_table: Callable[[set[str]], bool]
    """Whether a header with these columns begins one."""
    expected: str
    """An example of a header, for messages."""
    row_limit: int = limits.TABLE_ROWS
    is_log: bool = False
    """A machine's log, whose rows have no names, and whose preamble may hold tables of settings."""
    has_bare_names: bool = False
    """A name with nothing beside it is a row."""


@dataclass
class Block:
    """A header and the rows under it."""

    header: list[Line]
    headings: list[Heading]
    lines: list[Line] = field(default_factory=list)
    is_ragged: bool = False
    width: int = 0
    unheaded: tuple[int, ...] = ()

    @property
    def read(self) -> list[Heading]:
        return [heading for heading in self.headings if heading.name != IGNORE]

    def cells(self, line: Line) -> list[str]:
        """The row's cells, one for each place in the header. Raises Mistake if they do not line up with it."""
        cells = line[1]
        is_long = len(cells) > self.width and (self.is_ragged or any(cells[self.width :]))
        if is_long or any(cells[index] for index in self.unheaded if index < len(cells)):
            raise Mistake(TEXT, "extra_cells")
        if any(fold(cell_at(line, h.index)) in _TOTALS for h in self.headings if h.name == "name"):
            raise Mistake(TEXT, "total_row")
        return cells + [""] * (self.width - len(cells))


@dataclass
class Layout:
    blocks: list[Block] = field(default_factory=list)
    left_out: list[Line] = field(default_factory=list)
    doubtful: list[Line] = field(default_factory=list)
    """Those left out that might be data."""


def cell_at(line: Line, index: int) -> str:
    return line[1][index] if index < len(line[1]) else ""


def words_of(line: Line) -> str:
    """A cell that is merged across columns counts once."""
    return " ".join(dict.fromkeys(filter(None, line[1])))


def is_note(line: Line) -> bool:
    first = next(filter(None, line[1]))
    return bool(_NOTE.match(first)) and not is_number(first)


def fitness(lines: Sequence[Line], words: Vocabulary) -> tuple[int, int]:
    """How well the top of a sheet, or of a text cut at one delimiter, reads as a table."""
    best = max((len(_named(line, words)) for line in lines[:HEADER_SEARCH]), default=0)
    at = _by_shape(lines)
    return (best, 0) if best > 1 else (0, len(lines[at][1])) if at is not None else (0, best)


def lay_out(lines: list[Line], words: Vocabulary, kind: Kind, is_workbook: bool) -> Layout:
    start, anchor, end = _first_header(lines, words, kind)
    layout, above = Layout(), [cells for _, cells in lines[start:anchor]]
    headers = [(start, anchor, end)]
    for at in range(end, len(lines)):
        cells = lines[at][1]
        is_new = not any(map(PLAIN.fullmatch, cells)) and len(_named(lines[at], words)) > 1
        if at >= headers[-1][2] and (is_new or cells == lines[anchor][1]):
            is_alike = at - len(above) >= headers[-1][2] and [c for _, c in lines[at - len(above) : at]] == above
            headers.append((at - len(above) * is_alike, at, _end_of_header(lines, at, words)))
    for (first, at, last), stop in zip(headers, [*(each[0] for each in headers[1:]), len(lines)], strict=True):
        block = _block(lines, first, at, last, words)
        _sort_rows(layout, block, lines[last:stop], kind, is_last=stop == len(lines))
        if block.lines:
            _complete(block, is_workbook, kind)
            layout.blocks.append(block)
    if not layout.blocks:
        raise Mistake(TEXT, "no_rows")
    _leave_out_preamble(layout, lines[:start], kind)
    layout.left_out.sort()
    return layout


def _named(line: Line, words: Vocabulary) -> set[str]:
    cells = line[1]
    if sum(map(bool, map(PLAIN.fullmatch, cells))) * 2 >= sum(map(bool, cells)):
        return set()
    names = set(words.names([cells[0].lstrip("# "), *cells[1:]]))
    return set() if names and words.is_row_of_units(cells) else names


def _is_wordy(line: Line) -> bool:
    return not any(map(is_number, line[1]))


def _count(line: Line) -> int:
    return len(set(line[1]) - {""})


def _first_header(lines: list[Line], words: Vocabulary, kind: Kind) -> tuple[int, int, int]:
    """Where it starts, its first row that names columns, and where it ends."""
    scores = [len(_named(line, words)) for line in lines[:HEADER_SEARCH]]
    least = max(scores, default=0) if kind.is_log else min(max(scores, default=0), 2)
    for at in (at for at, score in enumerate(scores) if score and score >= least):
        if is_note(lines[at]) and max(scores[at + 1 : at + 2], default=0) >= scores[at]:
            continue
        span = _start_of_header(lines, at, words), at, _end_of_header(lines, at, words)
        block = _block(lines, *span, words)
        if kind.is_table({heading.name for heading in block.read if heading.name}) and (
            least > 1 or _by_shape(lines) in (None, at)
        ):
            return span
    # The likeliest, so that the message can say what it lacks.
    found = None if least > 1 else _by_shape(lines)
    if found is None and not least:
        raise Mistake(TEXT, "no_header", expected=kind.expected)
    at = scores.index(max(scores)) if found is None else found
    return _start_of_header(lines, at, words), at, _end_of_header(lines, at, words)


def _by_shape(lines: Sequence[Line]) -> int | None:
    """For headings that are not known: the rows of words over the longest run of rows with numbers."""
    best, longest, top, run = None, 0, None, 0
    for at, line in enumerate(lines[:HEADER_SEARCH]):
        if not _is_wordy(line):
            run += 1
            if top is not None and run > longest and _count(line) > 1:
                best, longest = top, run
        elif _count(line) < 2:
            top, run = None, 0
        elif run or top is None or _count(line) > _count(lines[top]):
            top, run = at, 0
    return best


def _start_of_header(lines: list[Line], anchor: int, words: Vocabulary) -> int:
    start = anchor
    while start > max(anchor - 2, 0):
        line = lines[start - 1]
        fills_a_gap = any(words.names([cell]) and not cell_at(lines[anchor], at) for at, cell in enumerate(line[1]))
        is_next = line[0] + 1 + "".join(line[1]).count("\n") >= lines[start][0]
        if not (is_next and _is_wordy(line) and not is_note(line) and (_count(line) > 1 or fills_a_gap)):
            break
        start -= 1
    return start


def _end_of_header(lines: list[Line], anchor: int, words: Vocabulary) -> int:
    """A row with no numbers belongs to it, unless it has a name of its own and no row of units follows."""
    top, end = lines[anchor], anchor + 1
    names = [at for at, cell in enumerate(top[1]) if words.names([cell.lstrip("# ")]) == ["name"]]
    for at, line in enumerate(lines[end : end + _HEADER_ROWS], end):
        if not _is_wordy(line):
            break
        if is_note(line):
            continue
        own, others = [cell_at(line, i) for i in names], [c for i, c in enumerate(line[1]) if i not in names]
        is_unnamed = all(cell_at(line, index) in ("", top[1][index]) for index in names)
        is_caption = _count(line) == 1 and bool(line[1][0]) and not any(top[1][i] == line[1][0] for i in names)
        if words.is_row_of_units(others) or (not is_caption and (is_unnamed or words.names(own))):
            end = at + 1
        elif not any(words.is_row_of_units(cells) and _is_wordy((0, cells)) for _, cells in lines[at + 1 : at + 2]):
            break
    return end


def _block(lines: list[Line], start: int, anchor: int, end: int, words: Vocabulary) -> Block:
    header = lines[start:end]
    if any(any(cells[limits.TABLE_COLUMNS :]) for _, cells in header):
        raise Mistake(TEXT, "too_wide", limit=limits.TABLE_COLUMNS)
    rows = [lines[anchor], *(line for line in lines[anchor + 1 : end] if not is_note(line))]
    headings = words.headings([cells for _, cells in lines[start:anchor]], [cells for _, cells in rows])
    below = [*rows, *lines[end : end + 1]]
    return Block(header, [h for h in headings if h.name or any(cell_at(line, h.index) for line in below)])


def _sort_rows(layout: Layout, block: Block, lines: list[Line], kind: Kind, is_last: bool) -> None:
    """Into data and what is left out."""
    end = len(lines)
    while not is_last and end and _is_title(lines[end - 1], block, kind):
        end -= 1
    for at, line in enumerate(lines):
        if at >= end:
            follows_a_row = kind.has_bare_names and at == end > 0 and lines[at - 1][0] + 1 == line[0]
            is_doubtful = follows_a_row or sum(map(is_number, line[1])) > 1
        elif PLAIN.fullmatch(line[1][-1]) or not _is_remark(line, block, kind):
            block.lines.append(line)
            continue
        else:
            is_doubtful = not is_note(line)
        layout.left_out.append(line)
        layout.doubtful += [line] * is_doubtful


def _is_remark(line: Line, block: Block, kind: Kind) -> bool:
    if not _is_wordy(line):
        return False
    if kind.has_bare_names:
        return is_note(line) and (_count(line) == 1 or len(line[1]) != len(block.header[-1][1]))
    # Numbers inside one cell are a row that was cut at another delimiter.
    text = words_of(line)
    is_words = len(_LOOSE_NUMBER.findall(text)) < (2 if any(map(str.isalpha, text)) else 1)
    return is_note(line) or (_count(line) == 1 and is_words)


def _is_title(line: Line, block: Block, kind: Kind) -> bool:
    """Of the table that follows it."""
    if kind.is_log:
        return any(cell and not is_number(cell) and not cell[0].isdigit() for cell in line[1][:1]) and not all(
            is_number(cell_at(line, heading.index)) for heading in block.read if heading.unit
        )
    return _is_remark(line, block, replace(kind, has_bare_names=False))


def _complete(block: Block, is_workbook: bool, kind: Kind) -> None:
    """Give a meaning to a first column with no heading, and a value to each ditto mark."""
    first = min((heading.index for heading in block.headings), default=0) - 1
    if first >= 0 and all(cells := [cell_at(line, first) for line in block.lines]):
        if not kind.is_log and not any(heading.name == "name" for heading in block.headings):
            block.headings.insert(0, Heading(first, "", "", "name"))
        elif all(map(str.isdecimal, cells)):
            block.headings.insert(0, Heading(first, "", "", IGNORE))
    block.width = max(len(cells) for _, cells in block.header)
    block.is_ragged = not is_workbook and len({len(cells) for _, cells in block.lines}) > 1
    block.unheaded = tuple(sorted(set(range(block.width)) - {heading.index for heading in block.headings}))
    for at, (number, cells) in enumerate(block.lines):
        if at and not DITTO.isdisjoint(cells):
            before = block.lines[at - 1]
            block.lines[at] = number, [cell_at(before, i) if cell in DITTO else cell for i, cell in enumerate(cells)]


def _leave_out_preamble(layout: Layout, lines: list[Line], kind: Kind) -> None:
    numeric = [h.index for h in layout.blocks[0].read if h.name != "name" and is_number(_first_cell(layout, h))]
    for at, line in enumerate(lines):
        layout.left_out.append(line)
        lines_up = bool(numeric) and all(is_number(cell_at(line, index)) for index in numeric)
        if is_note(line) or not (lines_up or (sum(map(is_number, line[1])) > 1 and not kind.is_log)):
            continue
        if not kind.is_log and at and _is_wordy(lines[at - 1]) and _count(lines[at - 1]) >= max(_count(line), 2):
            raise Mistake(TEXT, "table_above", line=lines[at - 1][0], text=excerpt(words_of(lines[at - 1])))
        layout.doubtful.append(line)


def _first_cell(layout: Layout, heading: Heading) -> str:
    return cell_at(layout.blocks[0].lines[0], heading.index)
