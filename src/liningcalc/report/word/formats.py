"""Word's properties of characters and paragraphs, in the order that its schema demands."""

from collections.abc import Iterable, Mapping
from functools import lru_cache

from liningcalc.report.word.declarations import SIDES
from liningcalc.report.word.model import Border, Look, Paragraph, Tab
from liningcalc.report.word.tags import twips, w

LATIN, JAPANESE = "Arial", "Yu Gothic"
_LATIN_ONLY = ("", "Times New Roman", "Courier New")

Properties = Mapping[str, str]
"""The XML of every property, set or not, so that two formats can be compared."""


def differences(own: Properties, inherited: Properties) -> str:
    return "".join(xml for name, xml in own.items() if xml != inherited[name])


def border(tag: str, line: Border | None, *, is_spaced: bool = True) -> str:
    if line is None:
        return w(tag, val="nil")
    gap = min(max(round(line.gap), 0), 31) * is_spaced
    return w(tag, val=line.style, sz=min(max(round(line.width * 8), 2), 96), space=gap, color=line.colour)


def shading(fill: str) -> str:
    return w("shd", val="clear", color="auto", fill=fill or "auto")


def _switch(tag: str, is_on: bool) -> str:
    return w(tag) if is_on else w(tag, val=0)


@lru_cache(maxsize=1024)
def of_look(look: Look) -> Properties:
    latin = look.font[:31] or LATIN
    return {
        "font": w(
            "rFonts", ascii=latin, hAnsi=latin, eastAsia=JAPANESE if look.font in _LATIN_ONLY else latin, cs=latin
        ),
        "bold": _switch("b", look.is_bold),
        "italic": _switch("i", look.is_italic),
        "strike": _switch("strike", look.is_struck),
        "colour": w("color", val=look.colour),
        "spacing": w("spacing", val=twips(look.spacing)),
        "stretch": w("w", val=look.stretch),
        "size": w("sz", val=round(look.size * 2)) + w("szCs", val=round(look.size * 2)),
        "underline": w("u", val="single" if look.is_underlined else "none"),
        "border": border("bdr", look.border),
        "shade": shading(look.shade),
        "script": w("vertAlign", val=look.script),
    }


def _tabs(own: Iterable[Tab], inherited: Iterable[Tab]) -> str:
    stops = {twips(tab.position): ("clear", "none") for tab in inherited}
    stops |= {twips(tab.position): (tab.align, tab.leader) for tab in own}
    written = "".join(w("tab", val=align, leader=leader, pos=at) for at, (align, leader) in sorted(stops.items()))
    return w("tabs", written) if written else ""


def of_paragraph(paragraph: Paragraph, inherited_tabs: Iterable[Tab] = ()) -> dict[str, str]:
    level = int(paragraph.role[-1]) - 1 if paragraph.is_numbered else 0
    first_line = {"hanging" if paragraph.first_line < 0 else "firstLine": abs(twips(paragraph.first_line))}
    # Lines of a fixed height are the same in every font, whichever stands in for a missing one.
    rule = "atLeast" if paragraph.can_grow else "exact"
    before, after = (max(twips(each), 0) for each in (paragraph.before, paragraph.after))
    return {
        "keeps_next": _switch("keepNext", paragraph.keeps_next),
        "keeps_lines": _switch("keepLines", paragraph.keeps_lines),
        "number": w("numPr", w("ilvl", val=level) + w("numId", val=int(paragraph.is_numbered))),
        "borders": w("pBdr", "".join(border(side, paragraph.borders.get(side)) for side in SIDES)),
        "shade": shading(paragraph.shade),
        "tabs": _tabs(paragraph.tabs, inherited_tabs),
        "spacing": w("spacing", before=before, after=after, line=max(twips(paragraph.leading), 20), lineRule=rule),
        "indent": w("ind", left=twips(paragraph.left), right=twips(paragraph.right), **first_line),
        "align": w("jc", val=paragraph.align),
    }
