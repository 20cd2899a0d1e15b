"""The walk through the report's elements, from which come Word's paragraphs and tables.

It goes by each element's style and not by its name, so an element that a firm's template adds loses no text.
"""

from collections.abc import Iterator
from dataclasses import replace

from liningcalc.report.word import lines, measuring
from liningcalc.report.word.cascade import Node, Style
from liningcalc.report.word.finishing import describe_pictures, mark_changed, mark_item, settled
from liningcalc.report.word.grids import cell_of, table_of
from liningcalc.report.word.inlines import Inlines
from liningcalc.report.word.looks import borders_of, look_of, role_of, shade_of
from liningcalc.report.word.model import (
    Block,
    Frame,
    Paragraph,
    Row,
    Table,
    keep_with_next,
    last_part,
    paragraphs,
    spacer,
)

_SIDE_WIDTH = 50.0
"""Of the cell that takes what floats at the right of a box, such as a check's verdict."""
_TALLEST_WHOLE_ROW = 400.0


def is_block(node: Node | str) -> bool:
    if isinstance(node, str) or node.style["float"] == "footnote":
        return False
    if node.style["position"] in ("absolute", "fixed"):
        return bool(node.text.strip()) or any(each.tag in ("img", "svg") for each in node.walk())
    if node.style["display"].startswith("inline") or not node.style["display"]:
        return not node.has("fraction") and any(map(is_block, node.children))
    return True


def inside(node: Node, frame: Frame, *, is_padded: bool = True) -> Frame:
    """What an element's margins, width and padding leave of a frame."""
    style = node.style
    margins = (style.points(f"margin-{side}", frame.width) for side in ("left", "right"))
    frame = frame.inset(*margins)
    padding = [style.points(f"padding-{side}", frame.width) for side in ("left", "right")]
    if (width := style.points("width", frame.width)) and node.tag not in ("table", "img", "svg"):
        spare = max(frame.width - width - sum(padding) * (style["box-sizing"] != "border-box"), 0.0)
        frame = frame.inset(spare * _share_at_left(style), spare * (1 - _share_at_left(style)))
    return frame.inset(*padding) if is_padded and node.tag != "table" else frame


def _share_at_left(style: Style) -> float:
    if style["margin-left"] == "auto":
        return 0.5 if style["margin-right"] == "auto" else 1.0
    return float(style["float"] == "right" or ("right" in style and "left" not in style))


class Flow:
    def __init__(self, inlines: Inlines) -> None:
        self._inlines = inlines

    def block(self, node: Node, frame: Frame) -> list[Block]:
        """An element with its margins, and with what keeps it on one page."""
        style, mark = node.style, self._inlines.bookmark(node)
        blocks = self._box(node, frame)
        if not blocks:
            return [replace(spacer(0), content=mark)] if mark else []
        next(paragraphs(blocks)).content[:0] = mark
        blocks[0].before = max(blocks[0].before, style.points("margin-top"))
        blocks[-1].after = max(blocks[-1].after, style.points("margin-bottom"))
        if style["break-inside"].startswith("avoid"):
            was_kept = last_part(blocks[-1]).keeps_next
            keep_with_next(blocks)
            last_part(blocks[-1]).keeps_next = was_kept
            for paragraph in (each for each in blocks if isinstance(each, Paragraph)):
                paragraph.keeps_lines = True
        if style["break-after"].startswith("avoid"):
            last_part(blocks[-1]).keeps_next = True
        if node.has("changed"):
            mark_changed(blocks)
        if node.has("figure"):
            describe_pictures(blocks)
        return blocks

    def _box(self, node: Node, frame: Frame) -> list[Block]:
        style = node.style
        if node.tag in ("img", "svg", "::"):
            return self._alone(node, inside(node, frame))
        if style["display"] == "table":
            captions = [each for child in node.elements if child.tag == "caption" for each in self.block(child, frame)]
            keep_with_next(captions)
            return [*captions, *self._rows_checked(table_of(node, inside(node, frame), self._cell))]
        borders, shade = borders_of(style), shade_of(style)
        is_single = not any(map(is_block, node.children))
        is_row = style["display"] == "flex" and "column" not in style["flex-direction"] and len(node.elements) > 1
        if is_row and not any(isinstance(child, str) and child.strip() for child in node.children):
            return self._side_by_side(node, inside(node, frame))
        if (borders or shade) and not is_single:
            return self._boxed(node, inside(node, frame, is_padded=False))
        blocks = self.content(node, inside(node, frame))
        if not blocks and (borders or style.points("height")):
            blocks = [replace(spacer(style.points("height")), left=frame.left, right=frame.right)]
        if blocks and isinstance(blocks[0], Paragraph) and (borders or shade):
            blocks[0].borders, blocks[0].shade = borders, shade
        elif blocks:
            blocks[0].before += style.points("padding-top")
            blocks[-1].after += style.points("padding-bottom")
        return blocks

    def _alone(self, node: Node, frame: Frame) -> list[Block]:
        look = look_of(node.style)
        content = self._inlines.element(node, look, frame.width)
        align = {0.0: "left", 0.5: "center", 1.0: "right"}[_share_at_left(node.style)]
        return [Paragraph(role_of(node), look, content, node.style.leading, align, frame.left, frame.right)]

    def content(self, node: Node, frame: Frame) -> list[Block]:
        """What an element holds."""
        if node.has("formula") and node.children:
            return [*lines.of_equation(node, node.children, frame, self._inlines)]
        blocks: list[Block] = []
        placed = [child for child in node.elements if child.style["position"] == "absolute" and is_block(child)]
        for _, found in self.parts(node, frame, [child for child in node.children if child not in placed]):
            blocks += found
        if node.style["display"] == "list-item" and blocks:
            mark_item(node, next(paragraphs(blocks)))
        return self._positioned(node, placed, blocks, frame) if placed else blocks

    def parts(self, node: Node, frame: Frame, children: list[Node | str]) -> Iterator[tuple[Node, list[Block]]]:
        """The blocks of each child, or of each stretch of text or of equation lines."""
        last: Block | None = None
        for group in _groups(children):
            first = group[0]
            if isinstance(first, str) or not is_block(first):
                first, found = node, list[Block](lines.of_text(node, group, frame, self._inlines))
            elif first.has("line") and first.children:
                joined = [child for line in group if isinstance(line, Node) for child in line.children]
                # The PDF's indent lines up signs in its own fonts.
                room = inside(first, frame, is_padded=False)
                found = [*lines.of_equation(first, joined, room, self._inlines)]
                for each in found[: -1 if isinstance(found[-1], Paragraph) and not found[-1].can_grow else None]:
                    each.before = first.style.points("margin-top")
            else:
                found = self.block(first, frame)
            if last and first is not node and first.style["break-before"].startswith("avoid"):
                last_part(last).keeps_next = True
            last = found[-1] if found else last
            yield first, found

    def _cell(self, node: Node, frame: Frame) -> list[Block]:
        marks = [mark for each in (node, node.parent) if each for mark in self._inlines.bookmark(each)]
        blocks = self.content(node, frame) or [Paragraph(role_of(node), look_of(node.style), [], node.style.leading)]
        next(paragraphs(blocks)).content[:0] = marks
        return blocks

    def _boxed(self, node: Node, frame: Frame) -> list[Block]:
        """A border around paragraphs of different indents can only be a table's."""
        floats = [child for child in node.elements if child.style["float"] == "right" and is_block(child)]
        rest = replace(node, children=[child for child in node.children if child not in floats])
        widths = [frame.width - _SIDE_WIDTH, _SIDE_WIDTH] if floats else [frame.width]
        cells = [cell_of(rest, widths[0], self._cell)]
        if floats:
            beside = [block for each in floats for block in self._cell(each, Frame(_SIDE_WIDTH))]
            cells.append(replace(cells[0], blocks=beside, align="center", borders=dict(cells[0].borders)))
            cells[1].padding = cells[0].padding | {"left": 0.0, "right": 0.0}
            cells[0].borders.pop("right", None)
            cells[1].borders.pop("left", None)
        return self._rows_checked(Table(widths, [Row(cells, height=node.style.points("height"))], frame.left))

    def _side_by_side(self, node: Node, frame: Frame) -> list[Block]:
        children = node.elements
        stated = [child.style.points("width", frame.width) for child in children]
        share = max(frame.width - sum(stated), frame.width / len(children)) / max(stated.count(0.0), 1)
        widths = [width or share for width in stated]
        widths = [width * min(frame.width / sum(widths), 1.0) for width in widths]

        def fill(child: Node, room: Frame) -> list[Block]:
            return self._box(child, room) if child.tag in ("img", "svg", "table") else self._cell(child, room)

        cells = [cell_of(child, width, fill) for child, width in zip(children, widths, strict=True)]
        return self._rows_checked(Table(widths, [Row(cells)], frame.left))

    @staticmethod
    def _rows_checked(table: Table | None) -> list[Block]:
        """Word cuts off a row that is taller than a page, unless it may split."""
        for row in table.rows if table else ():
            for cell in row.cells:
                cell.blocks = settled(cell.blocks)
            row.can_split = table is not None and measuring.row_height(table, row) > _TALLEST_WHOLE_ROW
        return [table] if table else []

    def _positioned(self, node: Node, children: list[Node], blocks: list[Block], frame: Frame) -> list[Block]:
        """Elements at fixed places, as on the cover, stay in the flow, where they can be edited: gaps place them."""
        found = []
        for child in children:
            style = child.style
            own = self.block(child, frame.inset(style.points("left", frame.width), style.points("right", frame.width)))
            height, whole = measuring.height_of(own, frame.whole), node.style.points("height")
            top = whole - style.points("bottom", whole) - height if "bottom" in style else style.points("top", whole)
            found.append((top, height, own))
        at = measuring.height_of(blocks, frame.whole)
        for top, height, own in sorted(found, key=lambda each: each[0]):
            blocks += [spacer(top - at), *own]
            at = max(top, at + 1) + height
        return blocks


def _groups(children: list[Node | str]) -> list[list[Node | str]]:
    groups: list[list[Node | str]] = []
    for child in children:
        last = groups[-1][-1] if groups else None
        if is_block(child):
            is_line = all(isinstance(each, Node) and each.has("line") for each in (last, child))
            joins = is_line and isinstance(child, Node) and lines.runs_on(child)
        elif last is not None and not is_block(last):
            joins = True
        elif isinstance(child, str) and not child.strip(" \t\r\n"):
            continue
        else:
            joins = False
        if joins:
            groups[-1].append(child)
        else:
            groups.append([child])
    return groups
