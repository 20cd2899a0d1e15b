"""How much room text will take in Word, by estimate: Word lays out the pages, and cannot be asked."""

import re
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache

from fontTools import afmLib, agl  # type: ignore[import-untyped]

from liningcalc.report import fonts
from liningcalc.report.word.model import (
    FIXED_HYPHEN,
    Block,
    Equation,
    Footnote,
    Inline,
    Look,
    Paragraph,
    Picture,
    Row,
    Run,
    Table,
    leaves,
)

SERIF = "Times New Roman"
_SCRIPT = 0.6
_LATIN = "!-~\xa0-\u2e7f"
_WORDS = re.compile(f"[\t\n]| +|[（「]*(?:[{_LATIN}]+?(?:-(?=[a-z])|(?![{_LATIN}]))|.)[、。，）」・：ー]*")
_JOINS = re.compile(f"[{_LATIN}][{_LATIN}]|.[、。，）」・：]|[（「].")
_BETWEEN_SCRIPTS = 0.2
"""In em. LibreOffice parts Japanese from letters and digits, whatever the document says."""
_MIXED = re.compile("[0-9A-Za-zΑ-ω][ぁ-ヺー一-鿿]|[ぁ-ヺー一-鿿][0-9A-Za-zΑ-ω]")


@cache
def _arial(is_bold: bool) -> dict[str, float]:
    """Arial has Helvetica's widths, and matplotlib comes with those."""
    folder = fonts.FORMULA.path.parents[1] / "pdfcorefonts"
    metrics = afmLib.AFM(str(folder / f"Helvetica{'-Bold' * is_bold}.afm"))
    return {agl.toUnicode(name): metrics[name][1] / 1000 for name in metrics.chars()} | {
        "\xa0": 0.278,
        FIXED_HYPHEN: 0.333,
    }


@lru_cache(maxsize=16384)
def _text_width(text: str, look: Look) -> float:
    if look.font == SERIF:
        em = fonts.width(text, fonts.SYMBOL if look.is_italic else fonts.FORMULA)
    else:
        known = _arial(look.is_bold)
        em = sum(known.get(each) or fonts.width(each, fonts.SPARE if each < "\u2100" else fonts.SANS) for each in text)
    return em * look.size * look.stretch / 100 * (1 if look.script == "baseline" else _SCRIPT) + look.spacing * len(
        text
    )


def _words(content: Iterable[Inline]) -> list[tuple[str, float]]:
    """What no line breaks inside, with its width."""
    found: list[tuple[str, float]] = []
    for leaf in leaves(content):
        if isinstance(leaf, Run | Footnote):
            for at, word in enumerate(_WORDS.findall(leaf.text if isinstance(leaf, Run) else "0")):
                joins = not at and found and _JOINS.fullmatch(found[-1][0][-1] + word[0])
                start, width = found.pop() if joins else ("", 0.0)
                is_mixed = found and not start and _MIXED.fullmatch(found[-1][0][-1] + word[0])
                width += _BETWEEN_SCRIPTS * leaf.look.size * bool(is_mixed)
                found.append((start + word, width + _text_width(word, leaf.look)))
        else:
            found.append(("\ufffc", leaf.width))
    return found


def line_widths(paragraph: Paragraph, whole: float) -> Iterator[float]:
    """Where each line ends, from the left of the page or cell."""
    at = paragraph.left + paragraph.first_line
    stops = sorted([paragraph.left, *(tab.position for tab in paragraph.tabs if tab.align == "left")])
    for word, width in _words(paragraph.content):
        if word == "\t":
            at = next((stop for stop in stops if stop > at), at)
        elif word == "\n" or (at + width > whole - paragraph.right + 0.05 and word[0] != " " and at > paragraph.left):
            yield at
            at = paragraph.left + width
            while at > whole > paragraph.left:
                yield whole
                at -= whole - paragraph.left
        else:
            at += width
    yield at


def width_of(content: Iterable[Inline]) -> float:
    return sum(width for _, width in _words(content))


def line_heights(paragraph: Paragraph, whole: float) -> list[float]:
    heights = [paragraph.leading for _ in line_widths(paragraph, whole)]
    tall = (each.height for each in leaves(paragraph.content) if isinstance(each, Picture | Equation))
    heights[0] = max([heights[0], *tall])
    heights[-1] += sum(line.width + line.gap for side, line in paragraph.borders.items() if side in ("top", "bottom"))
    return heights


def row_height(table: Table, row: Row) -> float:
    def inside(side: str) -> float:
        return max(cell.padding.get(side, 0.0) for cell in row.cells)

    def rule(side: str) -> float:
        return max((cell.borders[side].width for cell in row.cells if side in cell.borders), default=0.0)

    tallest = max(
        height_of(cell.blocks, width - cell.padding.get("left", 0.0) - cell.padding.get("right", 0.0))
        for cell, width in table.placed(row)
    )
    return (
        max(tallest + inside("top") + inside("bottom"), row.height)
        + rule("bottom")
        + rule("top") * (row is table.rows[0])
    )


def height_of(blocks: Iterable[Block], whole: float) -> float:
    total = after = 0.0
    for block in blocks:
        own = (
            line_heights(block, whole)
            if isinstance(block, Paragraph)
            else [row_height(block, row) for row in block.rows]
        )
        total, after = total + max(after, block.before) + sum(own), block.after
    return total + after
