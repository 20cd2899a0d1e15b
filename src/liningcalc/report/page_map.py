"""Where each piece of text lies on the pages, and which part of the record it prints.

The map is attached to the PDF. `verify` reads the pages' own text at these places, so it needs to know nothing of the
templates or the language. An element names its part of the record in `data-proof`; docs/record.md lists the forms.
"""

import json
from typing import Any

from liningcalc.report.laid_out import Piece, pieces

NAME = "pages.json"
_FORMAT = 1
_POINTS_PER_PIXEL = 0.75
_UNMARKED, _TURNED = -1, -2


class PageMap:
    def __init__(self) -> None:
        self.marks: list[str] = []
        self.pages: list[dict[str, list[list[Any]]]] = []
        self._indices: dict[int | str, int] = {}

    def add_page(self, page: Any) -> None:
        runs, pictures = [], []
        for piece in pieces(page):
            edges = piece.left, page.height - piece.bottom, piece.right, page.height - piece.top
            left, bottom, right, top = (round(edge * _POINTS_PER_PIXEL, 1) for edge in edges)
            if piece.kind == "text":
                runs.append([left, right, bottom, piece.words, self._mark(piece)])
            else:
                pictures.append([left, bottom, right, top, piece.words, self._mark(piece)])
        self.pages.append({"runs": runs, "pictures": pictures})

    def _mark(self, piece: Piece) -> int:
        if piece.kind == "turned text":
            # Such as a watermark. It has no baseline to look along.
            return _TURNED
        if piece.kind == "cut text" or piece.marked is None:
            return _UNMARKED
        proof = piece.marked.attrib["data-proof"]
        # A line that wraps is one element a row, all with the same mark.
        is_line = proof.startswith(("line", "reduced", "condition"))
        mark = self._indices.setdefault(proof if is_line else id(piece.marked), len(self.marks))
        if mark == len(self.marks):
            self.marks.append(proof)
        return mark

    def extend(self, other: "PageMap") -> None:
        for page in other.pages:
            self.pages.append({kind: list(map(self._renumbered, items)) for kind, items in page.items()})
        self.marks += other.marks

    def overlay(self, other: "PageMap") -> None:
        """Add what is printed on top of these pages."""
        for page, over in zip(self.pages, other.pages, strict=True):
            for kind, items in over.items():
                page[kind] += map(self._renumbered, items)
        self.marks += other.marks

    def _renumbered(self, item: list[Any]) -> list[Any]:
        *place, mark = item
        return [*place, mark + len(self.marks) if mark >= 0 else mark]

    def as_json(self) -> bytes:
        data = {"format": _FORMAT, "marks": self.marks, "pages": self.pages}
        return json.dumps(data, ensure_ascii=False, separators=(",", ":")).encode()


def map_of(document: Any) -> PageMap:
    """The map of a document that WeasyPrint has laid out, in points from each page's lower left corner."""
    found = PageMap()
    for page in document.pages:
        found.add_page(page)
    return found


def page_map(document: Any) -> bytes:
    return map_of(document).as_json()
