"""The page numbers that fields show until Word updates them, from an estimate of its layout."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from liningcalc.report.word import measuring
from liningcalc.report.word.model import Footnote, Paragraph, Run, Section, leaves, paragraphs, spans

_FOOTNOTE_RULE = 6.0


@dataclass
class _Slice:
    """What no page breaks inside: a line, or a row."""

    height: float
    holds: list[Paragraph]
    keeps_next: bool
    before: float = 0.0
    repeated: float = 0.0
    """The height of the table's header, which a new page begins with."""


def _slices(section: Section) -> Iterator[_Slice]:
    whole, after = section.paper.frame.whole, 0.0
    for block in section.blocks:
        before, after = max(after, block.before), block.after
        if isinstance(block, Paragraph):
            heights = measuring.line_heights(block, whole)
            for at, height in enumerate(heights):
                # No page takes a paragraph's first line alone, or its last.
                is_held = block.keeps_lines or block.keeps_next or at in (0, len(heights) - 2)
                keeps = block.keeps_next if at == len(heights) - 1 else is_held
                yield _Slice(height, [] if at else [block], keeps, 0.0 if at else before)
        else:
            header = 0.0
            for row in block.rows:
                height = measuring.row_height(block, row)
                holds = list(paragraphs(inner for cell in row.cells for inner in cell.blocks))
                yield _Slice(height, holds, row.keeps_next or row.is_header, before, header)
                before, header = 0.0, header + height * row.is_header


def _notes(slices: Iterable[_Slice], whole: float) -> float:
    inlines = (leaf for each in slices for paragraph in each.holds for leaf in leaves(paragraph.content))
    return sum(measuring.height_of([leaf.paragraph], whole) for leaf in inlines if isinstance(leaf, Footnote))


def _pages(section: Section) -> list[list[_Slice]]:
    groups: list[list[_Slice]] = [[]]
    for each in _slices(section):
        groups[-1].append(each)
        if not each.keeps_next:
            groups.append([])
    pages: list[list[_Slice]] = [[]]
    room, whole, used, has_notes = section.paper.room, section.paper.frame.whole, 0.0, False
    for group in filter(None, groups):
        is_too_tall = sum(each.before + each.height for each in group) > room
        for part in [[each] for each in group] if is_too_tall else [group]:
            notes = _notes(part, whole)
            height = sum(each.before + each.height for each in part) + notes
            if pages[-1] and used + height + _FOOTNOTE_RULE * (has_notes or notes > 0) > room:
                pages.append([])
                used, has_notes = part[0].repeated - part[0].before, False
            pages[-1] += part
            used, has_notes = used + height, has_notes or notes > 0
    return pages


def number_pages(sections: list[Section]) -> None:
    pages = [page for section in sections for page in _pages(section)]
    results = {"NUMPAGES": len(pages)}
    for number, page in enumerate(pages, 1):
        marks = (span for each in page for paragraph in each.holds for span in spans(paragraph.content))
        results |= {f"PAGEREF {span.target} \\h": number for span in marks if span.kind == "bookmark"}
    for section in sections:
        for paragraph in (*paragraphs(section.blocks), *section.margins.values()):
            for span in spans(paragraph.content):
                if span.kind == "field" and span.target in results and isinstance(span.content[0], Run):
                    span.content[0].text = str(results[span.target])
