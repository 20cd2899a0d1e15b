"""Paragraphs, tables and pictures as WordprocessingML."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import count

from liningcalc.report.word import formats
from liningcalc.report.word.declarations import SIDES
from liningcalc.report.word.looks import CALL
from liningcalc.report.word.model import (
    FIXED_HYPHEN,
    Block,
    Cell,
    Equation,
    Footnote,
    Inline,
    Paragraph,
    Picture,
    Row,
    Run,
    Span,
    Table,
)
from liningcalc.report.word.styles import Styles
from liningcalc.report.word.tags import escaped, twips, w

_EMU_PER_POINT = 12700
_MARKS = {"\t": w("tab"), "\n": w("br"), FIXED_HYPHEN: w("noBreakHyphen")}
_FIELD_END = w("r", w("fldChar", fldCharType="end"))
_SVG_EXTENSION = "{96DAC541-7B7A-43D3-8B79-37D633B846F1}"

Attach = Callable[[bytes, str], str]
"""Stores an image, by its content and suffix, and gives the id by which the part being written refers to it."""


def _text(text: str) -> str:
    pieces = filter(None, re.split(f"([\t\n{FIXED_HYPHEN}])", text))
    return "".join(_MARKS.get(piece) or f'<w:t xml:space="preserve">{escaped(piece)}</w:t>' for piece in pieces)


def _field_start(instruction: str, properties: str = "") -> str:
    code = f'<w:instrText xml:space="preserve"> {escaped(instruction)} </w:instrText>'
    parts = (w("fldChar", fldCharType="begin"), code, w("fldChar", fldCharType="separate"))
    return "".join(w("r", properties + part) for part in parts)


def _margins(tag: str, padding: dict[str, float]) -> str:
    return w(tag, "".join(w(side, w=twips(padding.get(side, 0.0)), type="dxa") for side in SIDES))


class Markup:
    """Of one part of the package."""

    def __init__(self, styles: Styles, attach: Attach, ids: Iterator[int] | None = None) -> None:
        self._styles, self._attach = styles, attach
        self.ids = ids or count(1)
        """For bookmarks and pictures, whose ids must differ throughout the document."""
        self.footnotes: list[Footnote] = []

    def blocks(self, blocks: Iterable[Block], keeps_next: bool | None = None) -> str:
        """In a table, `keeps_next` is the row's, which Word reads from its paragraphs."""
        return "".join(
            self._table(block)
            if isinstance(block, Table)
            else self.paragraph(block if keeps_next is None else replace(block, keeps_next=keeps_next))
            for block in blocks
        )

    def paragraph(self, paragraph: Paragraph, *, section: str = "", opening: str = "") -> str:
        properties = self._styles.of_paragraph(paragraph) + self._styles.of_run(paragraph.look, paragraph.role)
        content = opening + self._inlines(paragraph.content, paragraph.role) + _FIELD_END * paragraph.closes_field
        start = _field_start(paragraph.opens_field) if paragraph.opens_field else ""
        return w("p", w("pPr", properties + section) + start + content)

    def footnote(self, note: Footnote, number: int) -> str:
        look = note.paragraph.look._replace(role=CALL, script="superscript")
        opening = w("r", self._styles.of_run(look, note.paragraph.role) + w("footnoteRef"))
        return w("footnote", self.paragraph(note.paragraph, opening=opening), id=number)

    def _inlines(self, content: Iterable[Inline], role: str) -> str:
        return "".join(self._inline(each, role) for each in content)

    def _inline(self, inline: Inline, role: str) -> str:
        match inline:
            case Run(text, look):
                return w("r", self._styles.of_run(look, role) + _text(text)) if text else ""
            case Span("link", target, content):
                return w("hyperlink", self._inlines(content, role), anchor=target, history=1)
            case Span("bookmark", name, content):
                id = next(self.ids)
                return w("bookmarkStart", id=id, name=name) + self._inlines(content, role) + w("bookmarkEnd", id=id)
            case Span(_, instruction, content):
                looks = [self._styles.of_run(each.look, role) for each in content if isinstance(each, Run)] or [""]
                end = w("r", looks[0] + w("fldChar", fldCharType="end"))
                return _field_start(instruction, looks[0]) + self._inlines(content, role) + end
            case Footnote(look):
                self.footnotes.append(inline)
                return w("r", self._styles.of_run(look, role) + w("footnoteReference", id=len(self.footnotes)))
            case Equation(omml):
                return omml
            case Picture():
                return w("r", w("drawing", self._picture(inline)))

    def _picture(self, picture: Picture) -> str:
        id = next(self.ids)
        across, down = (max(round(each * _EMU_PER_POINT), 1) for each in (picture.width, picture.height))
        size, name = f'cx="{across}" cy="{down}"', f'id="{id}" name="Picture {id}"'
        drawing = ""
        if picture.drawing:
            svg = f'<asvg:svgBlip r:embed="{self._attach(picture.drawing, "svg")}"/>'
            drawing = f'<a:extLst><a:ext uri="{_SVG_EXTENSION}">{svg}</a:ext></a:extLst>'
        return (
            f'<wp:inline distT="0" distB="0" distL="0" distR="0"><wp:extent {size}/>'
            f'<wp:docPr {name} descr="{escaped(picture.description)}"/>'
            '<wp:cNvGraphicFramePr><a:graphicFrameLocks noChangeAspect="1"/></wp:cNvGraphicFramePr>'
            '<a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture">'
            f"<pic:pic><pic:nvPicPr><pic:cNvPr {name}/><pic:cNvPicPr/></pic:nvPicPr>"
            f'<pic:blipFill><a:blip r:embed="{self._attach(picture.raster, picture.suffix)}">{drawing}</a:blip>'
            "<a:stretch><a:fillRect/></a:stretch></pic:blipFill>"
            f'<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm>'
            '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr></pic:pic>'
            "</a:graphicData></a:graphic></wp:inline>"
        )

    def _table(self, table: Table) -> str:
        padding = table.rows[0].cells[0].padding
        properties = w("tblW", w=sum(map(twips, table.widths)), type="dxa") + w(
            "tblInd", w=twips(table.left), type="dxa"
        )
        properties += w("tblLayout", type="fixed") + _margins("tblCellMar", padding)
        grid = w("tblGrid", "".join(w("gridCol", w=twips(width)) for width in table.widths))
        return w("tbl", w("tblPr", properties) + grid + "".join(self._row(table, row) for row in table.rows))

    def _row(self, table: Table, row: Row) -> str:
        properties = w("cantSplit") * (not row.can_split)
        properties += w("trHeight", val=twips(row.height), hRule="atLeast") * (row.height > 0)
        properties += w("tblHeader") * row.is_header
        cells = (
            w("tc", self._cell_format(table, cell, width) + self.blocks(cell.blocks, row.keeps_next))
            for cell, width in table.placed(row)
        )
        return w("tr", w("trPr", properties) + "".join(cells))

    @staticmethod
    def _cell_format(table: Table, cell: Cell, width: float) -> str:
        properties = w("tcW", w=twips(width), type="dxa") + w("gridSpan", val=cell.span) * (cell.span > 1)
        properties += w("vMerge", val=cell.merge) * bool(cell.merge)
        if cell.borders:
            lines = (
                formats.border(side, cell.borders[side], is_spaced=False) for side in SIDES if side in cell.borders
            )
            properties += w("tcBorders", "".join(lines))
        properties += formats.shading(cell.shade) * bool(cell.shade)
        if cell.padding != table.rows[0].cells[0].padding:
            properties += _margins("tcMar", cell.padding)
        return w("tcPr", properties + w("vAlign", val=cell.align))
