"""Paragraphs of text and of equations, with their indents and tab stops."""

from dataclasses import replace

from liningcalc.report.word import breaking, measuring
from liningcalc.report.word.cascade import Node
from liningcalc.report.word.inlines import Inlines, trimmed
from liningcalc.report.word.looks import SYMBOL, align_of, look_inside, look_of, role_of
from liningcalc.report.word.model import Frame, Inline, Paragraph, Run, Tab, leaves, text_of
from liningcalc.report.word.omml import equation
from liningcalc.report.word.terms import terms_of

_COLON = " : "
_BESIDE = 12.0
"""The least room between a title and its source."""
_AROUND_EQUATION = 1.0


def _empty(node: Node, frame: Frame) -> Paragraph:
    style = node.style
    return Paragraph(role_of(node), look_of(style), [], style.leading, align_of(style), frame.left, frame.right)


def of_text(node: Node, children: list[Node | str], frame: Frame, inlines: Inlines) -> list[Paragraph]:
    """A block's text; and after it whatever floats to its right, if that does not fit in the line."""
    paragraph = _empty(node, frame)
    paragraph.first_line = node.style.points("text-indent", frame.width)
    paragraph.content = trimmed(inlines.linked(node, inlines.of(node, children, paragraph.look, frame.width)))
    floats, inlines.floats = inlines.floats, []
    sizes = [
        leaf.look.size for leaf in leaves(paragraph.content) if isinstance(leaf, Run) and leaf.look.script == "baseline"
    ]
    paragraph.leading = max(paragraph.leading, 1.15 * max(sizes, default=0.0))
    _set_tabs(paragraph, children, frame)
    found = [paragraph] if paragraph.content else []
    for each in floats:
        look = look_inside(each, paragraph.look)
        content = trimmed(inlines.bookmark(each) + inlines.element(each, look, frame.width))
        for leaf in leaves(content):
            if isinstance(leaf, Run):
                leaf.text = leaf.text.replace("\n", "\N{EN SPACE}")
        *_, end = measuring.line_widths(paragraph, frame.whole)
        edge = frame.whole - frame.right
        if found == [paragraph] and end + _BESIDE + measuring.width_of(content) < edge:
            paragraph.content += [Run("\t", look), *content]
            paragraph.tabs += (Tab(edge, "right"),)
        else:
            paragraph.keeps_next = True
            found.append(Paragraph("Source", look, content, 1.35 * look.size, "right", frame.left, frame.right))
    return found


def _set_tabs(paragraph: Paragraph, children: list[Node | str], frame: Frame) -> None:
    if paragraph.role == "Definition" and _COLON in text_of(paragraph.content):
        _align_colon(paragraph, children)
        return
    at = paragraph.left + paragraph.first_line
    for child in (child for child in children if isinstance(child, Node)):
        if child.style["display"] == "inline-block" and (width := child.style.points("width", frame.width)):
            at += width
            paragraph.tabs += (Tab(at),)
        if "leader(" in child.style["content"]:
            paragraph.tabs += (Tab(frame.whole - frame.right, "right", "dot"),)


def _align_colon(paragraph: Paragraph, children: list[Node | str]) -> None:
    """In a ここに、 list the PDF lines up the colons by indents, which would suit its own fonts alone."""
    content = paragraph.content
    at = next((at for at, each in enumerate(content) if isinstance(each, Run) and each.text.startswith(_COLON)), 0)
    colon = content[at]
    if not at or not isinstance(colon, Run):
        return
    colon.text = "\t" + colon.text.lstrip(" ")
    is_symbol = [any(isinstance(leaf, Run) and leaf.look.role == SYMBOL for leaf in leaves([x])) for x in content[:at]]
    content.insert(is_symbol.index(True) if True in is_symbol else 0, Run("\t", paragraph.look))
    outer = next((child.parent for child in children if isinstance(child, Node)), None)
    paragraph.first_line = -outer.style.points("margin-left") if outer else 0.0
    paragraph.tabs = (Tab(paragraph.left - 2.0, "right"), Tab(paragraph.left))


def runs_on(line: Node) -> bool:
    """Whether a line of the PDF continues the equation of the line before: it begins with an operator."""
    return line.text[:1] in (" ", ",", "^")


def of_equation(node: Node, children: list[Node | str], frame: Frame, inlines: Inlines) -> list[Paragraph]:
    """A paragraph for each line. The words about units that end an equation are set below it, as text."""
    empty, last = _empty(node, frame), children[-1]
    empty.look = empty.look._replace(font="")
    remark = last if isinstance(last, Node) and last.has("aside") and last.text.strip().startswith("(") else None
    terms = terms_of(child for child in children if child is not remark)
    found = []
    for indent, line in breaking.lines(terms, frame.width):
        math = equation(line, "center" if empty.align == "center" else "left")
        content: list[Inline] = [math]
        leading = math.height + _AROUND_EQUATION
        found.append(replace(empty, content=content, leading=leading, left=frame.left + indent, borders={}))
    if remark:
        look = look_inside(remark, empty.look)
        content = trimmed(inlines.element(remark, look, frame.width))
        found.append(Paragraph("Equation Units", look, content, 1.4 * look.size, left=frame.left, right=frame.right))
    for paragraph in found[:-1]:
        paragraph.keeps_next = True
    return found
