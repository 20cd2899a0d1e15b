"""Lets WeasyPrint share computed styles between elements, which makes layout quicker.

It shares nothing at or below an element that has a `style` or an `id`, and a report has thousands of those.
"""

import re
from html import unescape
from urllib.parse import unquote
from xml.etree.ElementTree import Element, SubElement

_LINK = re.compile(r' href="#([^"]*)"')
_TABLE_WIDTH = re.compile(r"^width:[\d.]+em")
_CELL_WITH_ID = re.compile(r'(<td\b[^<>]*?) id="([^"]*\.[^"]*)"')


def without_idle_anchors(markup: str) -> str:
    """A table's cell keeps its entry's id only if a link leads to it."""
    linked = {unquote(unescape(target)) for target in _LINK.findall(markup)}
    return _CELL_WITH_ID.sub(lambda cell: cell[0] if unescape(cell[2]) in linked else cell[1], markup)


def share_styles(root: Element) -> None:
    """Turn `style` attributes into classes, and move each entry's id down to the first element that holds no other."""
    classes: dict[str, str] = {}
    for element in list(root.iter()):
        style = element.get("style", "")
        if element.tag == "table" and "grid" in element.get("class", "").split() and element.findall("*/col"):
            # Its columns widen it again, and tables of all widths then share their cells' styles.
            style = _TABLE_WIDTH.sub("width:1px", style)
        if style and not set(style) & set("{}!(\\\"'") and "{" not in str(element.tag):
            name = classes.setdefault(style, f"shared-{len(classes)}")
            del element.attrib["style"]
            element.set("class", f"{element.get('class', '')} {name}".strip())
        if len(element) and set(element.get("id", "")) & set(".:"):
            leaf = next(inner for inner in element.iter() if not len(inner))
            if leaf.tag in ("a", "b", "span", "p", "td", "sub", "img") and "id" not in leaf.attrib:
                leaf.set("id", element.attrib.pop("id"))
    rules = (f".{name}{{{style.rstrip('; ')};}}" for style, name in classes.items())
    SubElement(root[0], "style").text = "".join(rules).replace(";", "!important;")
