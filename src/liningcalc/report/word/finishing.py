"""What is added to blocks once they are made: gaps around tables, bars of change, descriptions and bullets."""

from dataclasses import replace
from itertools import zip_longest

from liningcalc.report.word.cascade import Node
from liningcalc.report.word.grids import CHANGE_BAR
from liningcalc.report.word.model import Block, Paragraph, Picture, Run, Table, leaves, paragraphs, spacer, text_of


def settled(blocks: list[Block]) -> list[Block]:
    """A table has no space before or after it: the paragraphs beside it take that."""
    found: list[Block] = (
        [spacer(blocks[0].before)] if blocks and isinstance(blocks[0], Table) and blocks[0].before else []
    )
    for block, following in zip_longest(blocks, blocks[1:]):
        found.append(block)
        gap = max(block.after, following.before) if following else 0.0
        if isinstance(block, Paragraph):
            block.after = gap if isinstance(following, Table) else block.after
        elif isinstance(following, Paragraph):
            following.before = gap
        else:
            found.append(replace(spacer(gap), keeps_next=bool(following) and block.rows[-1].keeps_next))
    for table in (block for block in found if isinstance(block, Table)):
        table.before = table.after = 0.0
    return found or [spacer(0)]


def mark_changed(blocks: list[Block]) -> None:
    """A bar follows its paragraph's indent, and beside an equation would read as part of it. So those have none."""
    edge = min((each.left + each.first_line for each in blocks if isinstance(each, Paragraph)), default=0.0)
    for block in blocks:
        if isinstance(block, Table):
            for row in block.rows:
                row.cells[0].borders["left"] = CHANGE_BAR
        elif block.left + block.first_line < edge + 1:
            block.borders = block.borders | {"left": CHANGE_BAR}


def describe_pictures(blocks: list[Block]) -> None:
    """For a screen reader."""
    caption = next((text_of(each.content) for each in paragraphs(blocks) if each.role == "caption"), "")
    for leaf in (leaf for paragraph in paragraphs(blocks) for leaf in leaves(paragraph.content)):
        if isinstance(leaf, Picture):
            leaf.description = leaf.description or caption


def mark_item(node: Node, paragraph: Paragraph) -> None:
    kind = node.style["list-style-type"]
    if "none" not in kind and node.parent:
        marker = f"{node.parent.elements.index(node) + 1}." if "decimal" in kind else "•"
        paragraph.content.insert(0, Run(f"{marker}\t", paragraph.look))
        paragraph.first_line = -1.6 * paragraph.look.size
