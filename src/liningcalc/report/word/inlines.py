"""The content of one paragraph: runs, links, bookmarks, footnotes, pictures and generated text."""

import re
import string
import warnings
from collections.abc import Iterable, Iterator, Mapping
from urllib.parse import unquote

import tinycss2

from liningcalc.report.assets import Assets
from liningcalc.report.warning import ReportWarning
from liningcalc.report.word.cascade import Node
from liningcalc.report.word.looks import CALL, look_inside, look_of
from liningcalc.report.word.model import Footnote, Inline, Look, Paragraph, Run, Span, leaves
from liningcalc.report.word.pictures import picture
from liningcalc.trace.problems import Problem
from liningcalc.trace.text import Catalogue

_text = Catalogue(__file__)

_COUNTERS = {"page": "PAGE", "pages": "NUMPAGES"}
_SPACES = re.compile("[ \t\r\n]+")
_LEAST_GAP = 2.0


class Inlines:
    def __init__(self, root: Node, assets: Assets, tallest: float) -> None:
        self._assets, self._tallest = assets, tallest
        nodes = list(root.walk())
        linked = {_target(node) for node in nodes}
        ids = dict.fromkeys(unquote(node.attributes.get("id", "")) for node in nodes)
        self._bookmarks = {id: f"_Ref{900000001 + at}" for at, id in enumerate(id for id in ids if id and id in linked)}
        """Word's names are short and plain, and one that begins with `_` is hidden."""
        self._unplaced = dict(self._bookmarks)
        notes = (node for node in nodes if node.style["float"] == "footnote")
        self._notes = {id: node for node in notes if (id := unquote(node.attributes.get("id", ""))) in self._bookmarks}
        self._called: dict[str, int] = {}
        self._footnote_count = 0
        self.floats: list[Node] = []
        """Those met since the list was last emptied: text that floats to the right of its line."""
        for url in sorted({node.style["background-image"] for node in nodes if not node.has("tall")} - {"", "none"}):
            cause = _text("background", url=unquote(url.removeprefix("url(").strip('")'))[:60])
            warnings.warn(ReportWarning(Problem("", cause, _text("background_remedy"))), stacklevel=2)

    def bookmark(self, node: Node) -> list[Inline]:
        """One for an element that something links to."""
        name = self._unplaced.pop(unquote(node.attributes.get("id", "")), "")
        return [Span("bookmark", name)] if name else []

    def linked(self, node: Node, content: list[Inline]) -> list[Inline]:
        name = self._bookmarks.get(_target(node))
        return [Span("link", name, content)] if name and content else content

    def of(self, parent: Node, children: Iterable[Node | str], look: Look, room: float) -> list[Inline]:
        content: list[Inline] = []
        for child in children:
            if isinstance(child, str):
                # LibreOffice breaks no line at an en space, and would break inside a number instead.
                content.append(Run(_spaced(child, parent.style["white-space"]).replace("\u2002", " "), look))
            elif child.style["float"] == "right" and child.text.strip():
                self.floats.append(child)
            elif child.style["float"] != "footnote":
                content += self.bookmark(child) + self.element(child, look_inside(child, look), room)
            elif child not in self._notes.values():
                content.append(self._footnote(child, "", look._replace(role=CALL, script="superscript"), room))
        return content

    def element(self, node: Node, look: Look, room: float) -> list[Inline]:
        style, target = node.style, _target(node)
        if node.tag == "br":
            return [Run("\n", look)]
        if node.tag == "svg" or (node.tag == "img" and "src" in node.attributes):
            return [picture(node, node.attributes.get("src", ""), self._assets, (room, self._tallest))]
        if node.tag == "::":
            return list(self.generated(node, style["content"], look, room))
        gap: list[Inline] = [Run(" ", look._replace(border=None, shade=""))]
        if target in self._notes:
            return self._call(target, node.text, look, room)
        content = self.linked(node, self.of(node, node.children, look, room))
        if not content:
            return []
        if style["display"] == "inline-block" and style.points("width"):
            return [*content, Run("\t", look)]
        before, after = (style.points(f"margin-{side}") + style.points(f"padding-{side}") for side in ("left", "right"))
        if look.border or look.shade:
            gap = [Run("\xa0", look)]
        elif node.has("reference"):
            # After a space of the usual width, a section's number would read as part of the value before it.
            gap = [Run("\N{EM SPACE}", look)]
        return gap * (before > _LEAST_GAP) + content + gap * (after > _LEAST_GAP)

    def generated(
        self, node: Node, value: str, look: Look, room: float, strings: Mapping[str, str] | None = None
    ) -> Iterator[Inline]:
        """What a style sheet's `content` gives. Page numbers become fields."""
        owner = node.parent if node.tag == "::" and node.parent else node
        for token in tinycss2.parse_component_value_list(value):
            name = getattr(token, "lower_name", token.type)
            first = next(
                (each.value for each in getattr(token, "arguments", ()) if each.type in ("ident", "string")), ""
            )
            if token.type == "string":
                yield Run(token.value, look)
            elif name in ("attr", "string"):
                yield Run((owner.attributes if name == "attr" else strings or {}).get(first, ""), look)
            elif name == "content":
                yield Run(owner.text, look)
            elif name == "leader":
                yield Run("\t", look)
            elif name == "url":
                yield picture(node, first or token.value, self._assets, (room, self._tallest))
            elif name == "counter" and first in _COUNTERS:
                yield Span("field", _COUNTERS[first], [Run("1", look)])
            elif name == "target-counter" and (mark := self._bookmarks.get(_target(owner))):
                yield Span("field", f"PAGEREF {mark} \\h", [Run("00", look)])

    def _call(self, id: str, mark: str, look: Look, room: float) -> list[Inline]:
        """The first call makes the footnote, which Word numbers. Later ones refer to it."""
        look, name = look._replace(size=look.size + 3, role=CALL, script="superscript"), self._bookmarks[id]
        sign = Run(mark.rstrip(string.digits), look)
        if id in self._called:
            return [sign, Span("field", f"NOTEREF {name} \\h", [Run(str(self._called[id]), look)])]
        note = self._footnote(self._notes[id], mark, look, room)
        self._called[id] = self._footnote_count
        return [sign, Span("bookmark", name, [note])]

    def _footnote(self, node: Node, mark: str, look: Look, room: float) -> Footnote:
        self._footnote_count += 1
        own = look_of(node.style)
        content = trimmed(self.of(node, node.children, own, room))
        if content and isinstance(content[0], Run):
            content[0].text = " " + content[0].text.removeprefix(mark).lstrip()
        return Footnote(look, Paragraph("footnote text", own, content, node.style.leading))


def _target(node: Node) -> str:
    href = node.attributes.get("href", "")
    return unquote(unquote(href[1:])) if href.startswith("#") else ""


def _spaced(text: str, white_space: str) -> str:
    if white_space in ("pre", "pre-wrap"):
        return text
    return "\n".join(_SPACES.sub(" ", line) for line in (text.split("\n") if white_space == "pre-line" else [text]))


def trimmed(content: list[Inline]) -> list[Inline]:
    """Without the spaces that HTML does not show: at the ends of a line, and after another."""
    last: Run | None = None
    is_open = False
    for leaf in leaves(content):
        if not isinstance(leaf, Run):
            last, is_open = None, True
            continue
        leaf.text = re.sub(" *\n *", "\n", leaf.text if is_open else leaf.text.lstrip(" "))
        if last and leaf.text.startswith("\n"):
            last.text = last.text.rstrip(" ")
        if leaf.text:
            last, is_open = leaf, leaf.text[-1] not in " \n\t"
    if last:
        last.text = last.text.removesuffix("\n").rstrip(" ")
    return _merged(content)


def _merged(content: list[Inline]) -> list[Inline]:
    merged: list[Inline] = []
    for each in content:
        if isinstance(each, Span):
            each.content = _merged(each.content)
        if not isinstance(each, Run):
            merged.append(each)
        elif merged and isinstance(merged[-1], Run) and merged[-1].look == each.look:
            merged[-1] = Run(merged[-1].text + each.text, each.look)
        elif each.text:
            merged.append(each)
    return merged
