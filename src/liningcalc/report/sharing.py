"""Lets WeasyPrint share computed styles between elements, which makes layout quicker.

It shares nothing at or below an element that has a `style` or an `id`, and a report has thousands of those.
"""

from xml.etree.ElementTree import Element, SubElement


def share_styles(root: Element) -> None:
    """Turn `style` attributes into classes, and move each entry's id down to the first element that holds no other."""
    classes: dict[str, str] = {}
    for element in list(root.iter()):
        style = element.get("style", "")
        if style and not set(style) & set("{}!(\\\"'") and "{" not in str(element.tag):
            name = classes.setdefault(element.attrib.pop("style"), f"shared-{len(classes)}")
            element.set("class", f"{element.get('class', '')} {name}".strip())
        if len(element) and set(element.get("id", "")) & set(".:"):
            leaf = next(inner for inner in element.iter() if not len(inner))
            if leaf.tag in ("a", "b", "span", "p", "td", "sub", "img") and "id" not in leaf.attrib:
                leaf.set("id", element.attrib.pop("id"))
    rules = (f".{name}{{{style.rstrip('; ')};}}" for style, name in classes.items())
    SubElement(root[0], "style").text = "".join(rules).replace(";", "!important;")
