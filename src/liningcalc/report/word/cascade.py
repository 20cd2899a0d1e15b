"""The report's HTML as a tree whose every element knows its style, from the same sheets that the PDF uses."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any
from xml.etree import ElementTree

import cssselect2
import tinycss2
import tinyhtml5

from liningcalc.report.word.declarations import expanded, length

Declarations = list[tuple[str, str, bool]]
"""Name, value, and whether it is important."""

_DEFAULTS = """
html, body, main, section, article, aside, nav, header, footer, div, p, h1, h2, h3, h4, h5, h6, ul, ol, dl, dt, dd,
figure, figcaption, blockquote, pre, address, center, details, summary, hr, caption { display: block }
head, script, style, template, [hidden] { display: none }
table { display: table } thead, tbody, tfoot { display: table-row-group } tr { display: table-row }
td, th { display: table-cell; padding: 1px; vertical-align: middle } li { display: list-item }
h1, h2, h3, h4, h5, h6, b, strong, th { font-weight: 700 } i, em, cite, address { font-style: italic }
h1 { font-size: 2em } h2 { font-size: 1.5em } h3 { font-size: 1.17em } small { font-size: 83% }
h1, h2, h3, h4, h5, h6 { margin: 0.8em 0; break-after: avoid } p, ul, ol, dl, blockquote { margin: 1em 0 }
ul, ol, dd, blockquote { padding-left: 40px } ul { list-style-type: disc } ol { list-style-type: decimal }
u, ins { text-decoration: underline } s, del { text-decoration: line-through } pre { white-space: pre }
th, center, caption { text-align: center } hr { margin: 0.5em 0; border-top: 1px solid }
"""
_INHERITED = ("font-", "color", "line-height", "text-", "white-space", "letter-spacing", "list-style", "page", "--")
_KEYWORD_SIZES = {"x-small": "10px", "small": "13px", "medium": "16px", "large": "18px", "x-large": "24px"}
_KEYWORD_SIZES |= {"xx-large": "32px", "smaller": "83%", "larger": "120%"}
_VARIABLE = re.compile(r"var\(\s*(--[\w-]+)\s*(?:,([^()]*))?\)")


class Style(dict[str, str]):
    """Longhand properties. One that is not set is empty."""

    size = 12.0
    """Of the font, in points."""

    def __missing__(self, name: str) -> str:
        return ""

    def points(self, name: str, whole: float = 0.0) -> float:
        return (length(self[name], self.size, whole) or 0.0) if name in self else 0.0

    @property
    def leading(self) -> float:
        value = self["line-height"]
        is_factor = value.replace(".", "", 1).isdigit()
        return float(value) * self.size if is_factor else self.points("line-height", self.size) or 1.4 * self.size

    def child(self, declarations: Declarations) -> "Style":
        style = Style({name: value for name, value in self.items() if name.startswith(_INHERITED)})
        ordered = sorted(declarations, key=lambda each: each[2])
        style.update((name, value) for name, value, _ in ordered if name.startswith("--"))
        for name, value, _ in ordered:
            value = _VARIABLE.sub(lambda used: style[used[1]] or (used[2] or "").strip(), value)
            style.update((key, self[key] if each == "inherit" else each) for key, each in expanded(name, value))
        size = style.pop("font-size", "")
        style.size = length(_KEYWORD_SIZES.get(size, size), self.size, self.size) or self.size
        return style


@dataclass(eq=False)
class Node:
    tag: str
    style: Style
    attributes: dict[str, str] = field(default_factory=dict)
    children: list["Node | str"] = field(default_factory=list)
    parent: "Node | None" = None

    def has(self, name: str) -> bool:
        """Whether it is of this class."""
        return name in self.attributes.get("class", "").split()

    @property
    def elements(self) -> list["Node"]:
        return [child for child in self.children if isinstance(child, Node)]

    @property
    def text(self) -> str:
        return "".join(child if isinstance(child, str) else child.text for child in self.children)

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.elements:
            yield from child.walk()

    def ancestors(self) -> Iterator["Node"]:
        """From itself outwards."""
        node: Node | None = self
        while node:
            yield node
            node = node.parent


class Cascade:
    def __init__(self, markup: str) -> None:
        html = tinyhtml5.parse(markup, namespace_html_elements=False)
        self.title = html.findtext("head/title") or ""
        self.meta = {each.get("name"): each.get("content", "") for each in html.iter("meta")}
        self.pages: dict[tuple[str, str], Declarations] = {}
        """By the selector of an `@page` rule and the name of a margin box, which is empty for the page itself."""
        self._matchers = cssselect2.Matcher(), cssselect2.Matcher()
        self._rules: list[Declarations] = []
        self._styles: dict[object, Style] = {}
        self._read(_DEFAULTS, self._matchers[0])
        for sheet in html.iter("style"):
            if _is_for_print(sheet.get("media", "all")):
                self._read(sheet.text or "", self._matchers[1])
        self._outermost = Style()
        self.root = self._node(cssselect2.ElementWrapper.from_html_root(html), None)

    def _read(self, css: Any, matcher: Any) -> None:
        for rule in tinycss2.parse_rule_list(css, skip_comments=True, skip_whitespace=True):
            if rule.type == "qualified-rule":
                try:
                    selectors = cssselect2.compile_selector_list(rule.prelude)
                except cssselect2.SelectorError:
                    # CSS has a rule with an unknown selector ignored.
                    continue
                self._rules.append(_declarations(rule.content))
                for selector in selectors:
                    matcher.add_selector(selector, len(self._rules) - 1)
            elif rule.type == "at-rule" and rule.content:
                prelude = tinycss2.serialize(rule.prelude).strip()
                if rule.lower_at_keyword == "media" and _is_for_print(prelude):
                    self._read(rule.content, matcher)
                elif rule.lower_at_keyword == "page":
                    self.pages.setdefault((prelude, ""), []).extend(_declarations(rule.content))
                    for box in tinycss2.parse_blocks_contents(rule.content):
                        if box.type == "at-rule" and box.content:
                            self.pages.setdefault((prelude, box.lower_at_keyword), []).extend(
                                _declarations(box.content)
                            )

    def _style(self, parent: Style, rules: tuple[int, ...], own: str = "") -> Style:
        key = id(parent), rules, own
        if key not in self._styles:
            self._styles[key] = parent.child([each for at in rules for each in self._rules[at]] + _declarations(own))
        return self._styles[key]

    def _node(self, wrapper: Any, parent: Node | None) -> Node:
        element, rules = wrapper.etree_element, dict[str | None, tuple[int, ...]]()
        for matcher in self._matchers:
            for _, _, pseudo, rule in matcher.match(wrapper):
                rules[pseudo] = (*rules.get(pseudo, ()), rule)
        style = self._style(parent.style if parent else self._outermost, rules.get(None, ()), element.get("style", ""))
        node = Node(wrapper.local_name, style, element.attrib, parent=parent)
        if node.tag == "svg":
            node.attributes = node.attributes | {"source": ElementTree.tostring(element, encoding="unicode")}
        elif style["display"] != "none":
            children = wrapper.iter_children()
            node.children += filter(None, [element.text])
            for inner in element:
                child = self._node(next(children), node) if isinstance(inner.tag, str) else None
                node.children += filter(None, [child if child and child.style["display"] != "none" else "", inner.tail])
            for pseudo in ("before", "after"):
                if pseudo in rules and (made := self._style(style, rules[pseudo]))["display"] != "none":
                    node.children.insert(len(node.children) * (pseudo == "after"), Node("::", made, parent=node))
        return node


def _is_for_print(media: str) -> bool:
    return any(each.strip() in ("print", "all") for each in media.lower().split(","))


def _declarations(content: Any) -> Declarations:
    found = tinycss2.parse_blocks_contents(content) if content else ()
    return [
        (
            each.name if each.name.startswith("--") else each.lower_name,
            tinycss2.serialize(token for token in each.value if token.type != "comment").strip(),
            each.important,
        )
        for each in found
        if each.type == "declaration"
    ]
