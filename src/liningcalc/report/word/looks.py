"""From an element's style to Word's formats, and from its place in the report to the name of a Word style."""

import re

from liningcalc.report.word.cascade import Node, Style
from liningcalc.report.word.declarations import SIDES, colour
from liningcalc.report.word.measuring import SERIF
from liningcalc.report.word.model import Border, Look

SYMBOL, SECOND, CALL = "Symbol", "Second Language", "footnote reference"
_FONTS = {"Report Sans": "", "Report Spare": "", "sans-serif": "", "serif": SERIF, "monospace": "Courier New"}
_FONTS |= dict.fromkeys(("Report Formula", "Report Symbol", "Report Result"), SERIF)
_ALIGNS = {"center": "center", "right": "right", "end": "right", "justify": "both"}
_BY_CLASS = {
    "caption": "caption",
    "line": "Equation",
    "formula": "Table Equation",
    "head": "Step",
    "cited": "Source",
    "where": "Definition",
    "method": "Step Text",
    "detail": "Step Text",
    "verdict": "Verdict",
    "remarks": "Remark",
    "figure": "Figure",
    "number": "Table Number",
    "remark": "Table Remark",
}
_BY_TAG = {
    "th": "Table Heading",
    "td": "Table Text",
    "li": "List Paragraph",
    "caption": "caption",
    "figcaption": "caption",
}


def look_of(style: Style) -> Look:
    family, weight = style["font-family"].partition(",")[0].strip("\"' "), style["font-weight"]
    return Look(
        # Word has half points only. Rounding is mostly down, so that what the PDF fits in a column still fits.
        size=min(max(int(style.size * 2 + 0.3) / 2, 1.0), 400.0),
        is_bold=weight.startswith("bold") or (weight.isdigit() and int(weight) >= 600) or family == "Report Result",
        is_italic=style["font-style"] in ("italic", "oblique") or family == "Report Symbol",
        is_underlined="underline" in style["text-decoration"],
        is_struck="line-through" in style["text-decoration"],
        colour=colour(style["color"]) or "000000",
        font=_FONTS.get(family, family),
        spacing=0.0 if family == "Report Symbol" else style.points("letter-spacing"),
    )


def look_inside(node: Node, outer: Look) -> Look:
    """Of an inline element, in text that looks like `outer`."""
    role = SYMBOL if node.has("symbol") else SECOND if node.has("second") else outer.role
    look = look_of(node.style)._replace(
        shade=shade_of(node.style) or outer.shade,
        border=borders_of(node.style).get("top", outer.border),
        script=outer.script,
        role=role,
    )
    if node.tag in ("sub", "sup"):
        # Word makes a script smaller itself, and more so than the PDF does.
        return look._replace(size=outer.size + 1, script="subscript" if node.tag == "sub" else "superscript")
    return look


def shade_of(style: Style) -> str:
    return colour(style["background-color"])


def borders_of(style: Style) -> dict[str, Border]:
    borders = {}
    for side in SIDES:
        kind, width = style[f"border-{side}-style"], style.points(f"border-{side}-width")
        if kind not in ("", "none", "hidden") and width > 0:
            ink = colour(style[f"border-{side}-color"]) or colour(style["color"]) or "000000"
            kind = kind if kind in ("double", "dotted", "dashed") else "single"
            borders[side] = Border(width, ink, kind, style.points(f"padding-{side}"))
    return borders


def align_of(style: Style) -> str:
    return _ALIGNS.get(style["text-align"], "left")


def role_of(node: Node) -> str:
    """The name of the paragraph style for the text of a block. Those in lower case are Word's own."""
    around = list(node.ancestors())
    is_second = node.has("second")
    if any(each.has("contents") for each in around):
        if node.tag == "h1":
            return "TOC Heading"
        if level := re.search(r"\blevel-([1-9])", node.attributes.get("class", "")):
            return f"toc {level[1]}"
    if any(each.has("cover") for each in around):
        if node.tag == "h1" or (node.parent and node.parent.has("name")):
            return "Subtitle" if node.attributes.get("class") else "Title"
        return "Cover"
    if re.fullmatch("h[1-6]", node.tag):
        return f"heading {node.tag[1]}"
    for each in around:
        classes = each.attributes.get("class", "").split()
        if role := next((role for name, role in _BY_CLASS.items() if name in classes), _BY_TAG.get(each.tag)):
            return f"{role} Second" if is_second and role in ("Step Text", "Remark") else role
    return "Body Text 2" if is_second else "Body Text"
