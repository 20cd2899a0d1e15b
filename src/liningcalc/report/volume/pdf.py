"""A volume's PDF. Its sheaves are laid out and written in turn, so that memory does not grow with their number."""

import gc
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from liningcalc.report import pdf
from liningcalc.report.assets import Assets
from liningcalc.report.attachments import Enclosure
from liningcalc.report.page_map import PageMap, map_of
from liningcalc.report.volume.binding import Leaf, bind
from liningcalc.report.volume.sheaves import Sheaves
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

_MOST_ROUNDS = 4


@dataclass(frozen=True)
class _Printed:
    markup: str
    leaves: list[Leaf]
    map: PageMap
    content: bytes


def write_volume(sheaves: Sheaves, assets: Assets, enclosures: Sequence[Enclosure]) -> bytes:
    printed = _settled(sheaves, assets)
    leaves = [leaf for sheaf in printed for leaf in sheaf.leaves]
    pages, folios = PageMap(), None
    for sheaf in printed:
        pages.extend(sheaf.map)
    if markup := sheaves.folios(len(leaves)):
        numbers = _print(markup, 0, assets)
        pages.overlay(numbers.map)
        folios = numbers.content
    # An empty page carries the metadata and the files, of which the map is known only now.
    case = pdf.drawn(sheaves.frame, assets, lambda document: pdf.written(document, enclosures, pages.as_json()))
    return bind(case, [sheaf.content for sheaf in printed], leaves, folios)


def _settled(sheaves: Sheaves, assets: Assets) -> list[_Printed]:
    """Each sheaf with its final page numbers.

    The contents and the summary are first set with stand-ins as wide as any page number, and then again. That seldom
    moves a page, so the cases are set once.
    """
    printed: dict[int, _Printed] = {}
    pages: dict[str, int] = {}
    for _ in range(_MOST_ROUNDS):
        leaves: list[Leaf] = []
        for index in range(len(sheaves.bodies)):
            markup, blanks = sheaves.markup(index, len(leaves), pages)
            if index not in printed or printed[index].markup != markup:
                printed[index] = _print(markup, blanks, assets, is_draft=not pages and sheaves.points_elsewhere(index))
            leaves += printed[index].leaves
        found = {name: number for number, leaf in reversed(list(enumerate(leaves, 1))) for name in leaf.anchors}
        if found == pages and all(sheaf.content for sheaf in printed.values()):
            return list(printed.values())
        pages = found
    raise Refusal(Problem("", TEXT("unsettled"), TEXT("unsettled_remedy")))


def _print(markup: str, blanks: int, assets: Assets, *, is_draft: bool = False) -> _Printed:
    def write_out(document: Any) -> _Printed:
        del document.pages[:blanks]
        found = _Printed(markup, [Leaf.taken_from(page) for page in document.pages], map_of(document), b"")
        return replace(found, markup="") if is_draft else replace(found, content=pdf.written(document))

    found = write_out(pdf.lay_out(markup, assets)) if is_draft else pdf.drawn(markup, assets, write_out)
    # The collector is off during a PDF, and boxes refer to each other.
    gc.collect()
    return found
