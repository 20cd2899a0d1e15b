"""Binds PDFs into one PDF/A-3, with links and bookmarks that run across them. The same input gives the same bytes."""

import io
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from typing import Any, NamedTuple

import pikepdf
from pikepdf import Array, Dictionary, Name, OutlineItem

_POINTS_PER_PIXEL = 0.75
_FOLIO = "/Folio"

Point = tuple[float, float]


class _Link(NamedTuple):
    anchor: str
    corners: tuple[float, ...]


class _Bookmark(NamedTuple):
    level: int
    label: str
    at: Point
    is_closed: bool


@dataclass(frozen=True)
class Leaf:
    """The places on one page, in points from its lower left corner."""

    anchors: dict[str, Point]
    links: list[_Link]
    bookmarks: list[_Bookmark]

    @staticmethod
    def taken_from(page: Any) -> "Leaf":
        """Takes them off WeasyPrint's page, which would drop each link that leads out of its own sheaf."""

        def point(x: float, y: float, *_: float) -> Point:
            return round(x * _POINTS_PER_PIXEL, 2), round((page.height - y) * _POINTS_PER_PIXEL, 2)

        inner = (link for link in page.links if link[0] == "internal")
        leaf = Leaf(
            {name: point(*place) for name, place in page.anchors.items()},
            [_Link(anchor, (*point(*corners[:2]), *point(*corners[2:]))) for _, anchor, corners, _ in inner],
            [_Bookmark(level, label, point(*at), state == "closed") for level, label, at, state in page.bookmarks],
        )
        page.anchors, page.bookmarks, page.links = {}, [], [link for link in page.links if link[0] != "internal"]
        return leaf


def bind(case: bytes, sheaves: Sequence[bytes], leaves: Sequence[Leaf], folios: bytes | None) -> bytes:
    """`case` gives all but the pages. Each page of `folios` is printed over the page of its number."""
    with ExitStack() as opened:

        def read(content: bytes, number: int) -> pikepdf.Pdf:
            source = opened.enter_context(pikepdf.open(io.BytesIO(content)))
            _retag_fonts(source, number)
            return source

        book = read(case, 0)
        del book.pages[:]
        for number, sheaf in enumerate(sheaves, 1):
            book.pages.extend(read(sheaf, number).pages)
        if folios is not None:
            _overprint(book, read(folios, 0))
        _link(book, leaves)
        _bookmark(book, leaves)
        saved = io.BytesIO()
        book.save(
            saved,
            deterministic_id=True,
            fix_metadata_version=False,
            object_stream_mode=pikepdf.ObjectStreamMode.generate,
        )
        return saved.getvalue()


def _retag_fonts(source: pikepdf.Pdf, number: int) -> None:
    """Each sheaf has its own subset of a font. Under one name, some viewers would draw them all from the first."""
    tag = "".join(chr(ord("A") + number // 26**place % 26) for place in (1, 0))
    for item in source.objects:
        if isinstance(item, Dictionary) and item.get("/Type") in ("/Font", "/FontDescriptor"):
            for key in ("/BaseFont", "/FontName"):
                if (name := str(item.get(key, "")))[7:8] == "+":
                    item[key] = Name(f"/{tag}{name[3:]}")


def _overprint(book: pikepdf.Pdf, folios: pikepdf.Pdf) -> None:
    for number, (page, folio) in enumerate(zip(book.pages, folios.pages, strict=True)):
        # The form shares the fonts of all folios, where qpdf's own would copy their list for each page.
        form = book.make_stream(folio.Contents.read_bytes(), Type=Name.XObject, Subtype=Name.Form)
        form.BBox, form.Resources = Array(map(float, folio.mediabox)), book.copy_foreign(folio.Resources)
        name = page.add_resource(form, Name.XObject, Name(f"{_FOLIO}{number}"))
        page.contents_add(b"q\n", prepend=True)
        page.contents_add(b"\nQ " + name.unparse() + b" Do\n")
        page.contents_coalesce()


def _link(book: pikepdf.Pdf, leaves: Sequence[Leaf]) -> None:
    pages = list(book.pages)
    targets: dict[str, Array] = {}
    for page, leaf in zip(pages, leaves, strict=True):
        for name, at in leaf.anchors.items():
            if name not in targets:
                targets[name] = _destination(page, at)
    for page, leaf in zip(pages, leaves, strict=True):
        links = [
            book.make_indirect(
                # PDF/A asks that every annotation be flagged to print.
                Dictionary(Type=Name.Annot, Subtype=Name.Link, Rect=corners, Border=[0, 0, 0], F=4, Dest=targets[name])
            )
            for name, corners in leaf.links
            if name in targets
        ]
        if links:
            page.Annots = Array([*page.obj.get("/Annots", Array()), *links])


def _bookmark(book: pikepdf.Pdf, leaves: Sequence[Leaf]) -> None:
    with book.open_outline() as outline:
        above = [(0, outline.root)]
        for page, leaf in zip(book.pages, leaves, strict=True):
            for mark in leaf.bookmarks:
                item = OutlineItem(mark.label, _destination(page, mark.at))
                item.is_closed = mark.is_closed
                while above[-1][0] >= mark.level:
                    above.pop()
                above[-1][1].append(item)
                above.append((mark.level, item.children))


def _destination(page: pikepdf.Page, at: Point) -> Array:
    return Array([page.obj, Name.XYZ, *at, 0])
