"""Numbers that Word keeps up to date: those of headings, captions and steps, references to them, and the contents."""

import re
from itertools import dropwhile, takewhile

from liningcalc.report.word.model import (
    FIXED_HYPHEN,
    Inline,
    Paragraph,
    Run,
    Section,
    Span,
    leaves,
    paragraphs,
    spacer,
    spans,
    text_of,
)

_LABEL = re.compile(r"(\(|\D*?\s)([\d.]+)-(\d+)(\)?)")
_SERIES_OF_STEPS = "Step"


def add_fields(sections: list[Section]) -> None:
    """Each number stays what the PDF prints. One that Word would count differently is left as text."""
    everything = [paragraph for section in sections for paragraph in paragraphs(section.blocks)]
    headings: list[int] = []
    counts: dict[str, tuple[str, int]] = {}
    labels: dict[str, str] = {}
    for paragraph in everything:
        if paragraph.role.startswith("heading "):
            headings = _number_heading(paragraph, headings)
            _set_in_one_size(paragraph)
        elif paragraph.role in ("caption", "Step"):
            labels |= _number_label(paragraph, headings, counts)
    found = [span for paragraph in everything for span in spans(paragraph.content)]
    placed = {span.target for span in found if span.kind == "bookmark"}
    for span in found:
        if span.target.startswith("PAGEREF") and span.target.split()[1] not in placed:
            # A firm's link to an element that has no text of its own. Word would print an error.
            span.kind, span.target, span.content = "link", "_top", []
        if span.kind == "link" and labels.get(span.target) == text_of(span.content):
            span.kind, span.target = "field", f"REF {span.target} \\h \\* MERGEFORMAT"
        if _LABEL.fullmatch(text_of(span.content)):
            for run in (leaf for leaf in leaves(span.content) if isinstance(leaf, Run)):
                run.text = run.text.replace("-", FIXED_HYPHEN)
    for section in sections:
        _add_contents(section)


def _is_bookmark(inline: Inline) -> bool:
    return isinstance(inline, Span) and inline.kind == "bookmark"


def _number_heading(heading: Paragraph, last: list[int]) -> list[int]:
    level = int(heading.role[-1])
    counted = [*last[: level - 1], [*last, 0][level - 1] + 1] if len(last) >= level - 1 else []
    digits = ".".join(map(str, counted)) + "." * (level == 1) + "\t"
    if not counted or not text_of(heading.content).startswith(digits):
        return last
    left = len(digits)
    for run in (leaf for leaf in leaves(heading.content) if isinstance(leaf, Run)):
        run.text, left = run.text[left:], max(left - len(run.text), 0)
    heading.is_numbered = True
    return counted


def _set_in_one_size(heading: Paragraph) -> None:
    """Word would carry a run's own size into the contents, so the smaller language is made narrower instead."""
    size = heading.look.size
    for run in (leaf for leaf in leaves(heading.content) if isinstance(leaf, Run)):
        run.look = run.look._replace(size=size, stretch=min(round(100 * run.look.size / size), 100))


def _number_label(paragraph: Paragraph, headings: list[int], counts: dict[str, tuple[str, int]]) -> dict[str, str]:
    """Gives the label, by the name of each bookmark that now encloses it."""
    marks = [each for each in takewhile(_is_bookmark, paragraph.content) if isinstance(each, Span)]
    rest = paragraph.content[len(marks) :]
    if not rest or not isinstance(first := rest[0], Run) or not (found := _LABEL.match(first.text)):
        return {}
    word, chapter, number, closing = found.groups()
    level, look = chapter.count(".") + 1, first.look
    if chapter != ".".join(map(str, headings[:level])):
        return {}
    series = word.strip() if word.strip().isalpha() else _SERIES_OF_STEPS
    # LibreOffice ignores the switch that starts again in each chapter, so the first of a chapter states its number.
    restart = f"\\s {level}" if counts.get(series) == (chapter, int(number) - 1) else f"\\r {number}"
    counts[series] = chapter, int(number)
    label: list[Inline] = [
        Run(word, look),
        Span("field", f"STYLEREF {level} \\s", [Run(chapter, look)]),
        Run(FIXED_HYPHEN, look),
        Span("field", f"SEQ {series} \\* ARABIC {restart}", [Run(number, look)]),
        Run(closing, look),
    ]
    for mark in marks:
        mark.content, label = label, [mark]
    paragraph.content = [*label, Run(first.text[found.end() :], look), *rest[1:]]
    return {mark.target: found[0] for mark in marks}


def _add_contents(section: Section) -> None:
    def is_entry(block: object) -> bool:
        return isinstance(block, Paragraph) and block.role.startswith("toc ")

    entries = list(paragraphs(takewhile(is_entry, dropwhile(lambda block: not is_entry(block), section.blocks))))
    if entries:
        entries[0].opens_field = f'TOC \\o "1-{max(entry.role[-1] for entry in entries)}" \\h \\z \\u'
        entries[-1].closes_field = True
        # The end of a section must not lie inside the contents, which Word replaces.
        if entries[-1] is section.blocks[-1]:
            section.blocks.append(spacer(0))
