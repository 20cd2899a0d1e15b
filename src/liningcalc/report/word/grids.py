"""HTML tables as Word tables, with header rows that repeat on every page."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from liningcalc.report import fonts
from liningcalc.report.word import breaking
from liningcalc.report.word.cascade import Node
from liningcalc.report.word.declarations import SIDES
from liningcalc.report.word.looks import align_of, borders_of, shade_of
from liningcalc.report.word.model import Block, Border, Cell, Frame, Row, Table, spacer
from liningcalc.report.word.terms import terms_of

CHANGE_BAR = Border(2.25, "000000", gap=6.0)
_ALIGNS = {"middle": "center", "bottom": "bottom"}
_LEAST_PADDING = 0.5
_MOST_COLUMNS = 63

Fill = Callable[[Node, Frame], list[Block]]
"""Gives the blocks inside an element."""
Placed = dict[int, tuple[Node, int, str]]
"""A row's cells by their first columns: the element, its span, and how it merges with the row above."""


def cell_of(node: Node, width: float, fill: Fill) -> Cell:
    """With the element's padding, borders and background."""
    padding = {side: max(node.style.points(f"padding-{side}"), 0.0) for side in SIDES}
    if node.style["display"] == "table-cell" and not {"left", "right"} & set(borders_of(node.style)):
        # Columns are fitted to the PDF's fonts. Text that comes out a little wider may use the padding beyond it.
        for side in {"left": ["right"], "center": ["left", "right"], "right": ["left"]}.get(align_of(node.style), []):
            padding[side] = min(padding[side], _LEAST_PADDING)
    blocks = fill(node, Frame(width - padding["left"] - padding["right"]))
    align = _ALIGNS.get(node.style["vertical-align"], "top")
    return Cell(blocks, align=align, shade=shade_of(node.style), borders=borders_of(node.style), padding=padding)


def _rows(node: Node) -> Iterator[Node]:
    for child in node.elements:
        if child.style["display"] == "table-row":
            yield child
        elif child.style["display"].endswith("-group"):
            yield from _rows(child)


def _count(node: Node, name: str) -> int:
    value = node.attributes.get(name, "")
    return min(max(int(value), 1), 1000) if value.isdecimal() else 1


def _placed(rows: list[Node]) -> list[Placed]:
    placed: list[Placed] = [{} for _ in rows]
    for index, row in enumerate(rows):
        at = 0
        for cell in row.elements:
            while at in placed[index]:
                at += placed[index][at][1]
            span, height = min(_count(cell, "colspan"), _MOST_COLUMNS), _count(cell, "rowspan")
            for below, each in enumerate(placed[index : index + height]):
                each[at] = cell, span, "continue" if below else "restart" if height > 1 else ""
    return placed


def _widths(table: Node, placed: list[Placed], room: float) -> list[float]:
    """As stated. Columns that state none share what is left: equally if the layout is fixed, or else by their text."""
    count = max(at + span for row in placed for at, (_, span, _) in row.items())
    total = table.style.points("width", room)
    columns = [col for group in table.elements if group.tag == "colgroup" for col in group.elements]
    stated = ([col.style.points("width", total or room) for col in columns] + [0.0] * count)[:count]
    wanted = [1.0] * count
    for at, (cell, span, _) in (item for row in placed for item in row.items()):
        if span == 1:
            style = cell.style
            padding = style.points("padding-left") + style.points("padding-right")
            if width := style.points("width", total or room):
                stated[at] = stated[at] or width + padding * (style["box-sizing"] != "border-box")
            if not (total and table.style["table-layout"] == "fixed"):
                text = max(map(fonts.width, cell.text.strip().split("\n"))) * style.size * 1.1
                has_picture = any(each.tag in ("img", "svg") for each in cell.walk())
                wanted[at] = max(wanted[at], min(text, room / 2) + padding + 3, has_picture * room / count)
    free = sum(want for want, width in zip(wanted, stated, strict=True) if not width)
    left = max(total - sum(stated), 12.0 * stated.count(0.0)) if total else free
    widths = [width or want * left / free for want, width in zip(wanted, stated, strict=True)]
    scale = min(total or sum(widths), room + 1) / sum(widths)
    return [width * scale for width in widths]


def _with_room_for_equations(widths: list[float], placed: list[Placed], room: float) -> list[float]:
    """Word's are larger than the PDF's. They get what the page has to spare, then some of the widest text's room."""
    cells = [(at, cell) for row in placed for at, (cell, span, _) in row.items() if span == 1]
    wanted = list(widths)
    for at, cell in cells:
        if cell.has("formula"):
            wanted[at] = max(wanted[at], breaking.width(terms_of(cell.children)) + 4 * _LEAST_PADDING)
    if wanted == widths:
        return widths
    fixed = {at for at, cell in cells if cell.has("formula") or cell.has("number")}
    texts = [at for at in range(len(widths)) if at not in fixed]
    spare, lacking = max(room - sum(widths), 0.0), sum(wanted) - sum(widths)
    giver = max(texts, key=widths.__getitem__, default=None)
    taken = 0.0 if giver is None else min(max(lacking - spare, 0.0), widths[giver] / 4)
    share = min((spare + taken) / lacking, 1.0)
    return [width + share * (wanted[at] - width) - taken * (at == giver) for at, width in enumerate(widths)]


def table_of(node: Node, frame: Frame, fill: Fill) -> Table | None:
    elements = [row for row in _rows(node) if row.elements]
    if not elements:
        return None
    placed = _placed(elements)
    table = Table(_with_room_for_equations(_widths(node, placed, frame.width), placed, frame.width), [], frame.left)
    if node.style["margin-left"] == "auto":
        table.left += (frame.width - sum(table.widths)) / (2 if node.style["margin-right"] == "auto" else 1)
    for element, cells in zip(elements, placed, strict=True):
        row = _row(element, cells, table.widths, fill)
        row.is_header = row.is_header and all(above.is_header for above in table.rows)
        if table.rows and element.style["break-before"].startswith("avoid"):
            table.rows[-1].keeps_next = True
        table.rows.append(row)
    edges = {"top": table.rows[0].cells, "bottom": table.rows[-1].cells}
    edges |= {"left": [row.cells[0] for row in table.rows], "right": [row.cells[-1] for row in table.rows]}
    for side, border in borders_of(node.style).items():
        for cell in edges[side]:
            cell.borders[side] = max(border, cell.borders.get(side, border))
    return table


def _row(node: Node, placed: Placed, widths: list[float], fill: Fill) -> Row:
    around = [each for each in node.ancestors() if each.style["display"].startswith("table")][:3]
    row = Row([], any(each.tag == "thead" for each in around), node.style.points("height"))
    row.keeps_next = row.is_header or node.style["break-after"].startswith("avoid")
    at = 0
    while at < len(widths):
        cell = Cell([spacer(0)])
        if at in placed:
            element, span, merge = placed[at]
            cell = cell_of(
                element, sum(widths[at : at + span]), (lambda *_: [spacer(0)]) if merge == "continue" else fill
            )
            cell = replace(cell, span=span, merge=merge, borders=borders_of(node.style) | cell.borders)
            if height := element.style.points("height"):
                row.height = max(row.height, height + cell.padding["top"] + cell.padding["bottom"])
        cell.shade = cell.shade or next(filter(None, (shade_of(each.style) for each in around)), "")
        row.cells.append(cell)
        at += cell.span
    if any(each.has("change") for each in node.elements[0].elements):
        row.cells[0].borders["left"] = CHANGE_BAR
    return row
