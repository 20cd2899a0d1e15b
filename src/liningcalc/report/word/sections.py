"""The document's sections: where a page must begin, its paper, and its running heads, from the `@page` rules."""

from collections.abc import Iterator

from liningcalc.report.assets import Assets
from liningcalc.report.word.cascade import Cascade, Node, Style
from liningcalc.report.word.declarations import SIDES, length, words
from liningcalc.report.word.finishing import settled
from liningcalc.report.word.flow import Flow, is_block
from liningcalc.report.word.inlines import Inlines
from liningcalc.report.word.looks import look_of
from liningcalc.report.word.model import Block, Look, Paper, Paragraph, Run, Section, Tab, last_part, text_of

_MM = 72 / 25.4
_PAPERS = {"a3": (297, 420), "a4": (210, 297), "a5": (148, 210), "b4": (250, 353), "b5": (176, 250)}
_PAPERS |= {"jis-b4": (257, 364), "jis-b5": (182, 257), "letter": (216, 279)}
_NEW_PAGE = ("page", "always", "left", "right", "recto", "verso")
_USUAL_MARGIN = 56.25
_CAPTION_ROOM = 40.0


def _begins_page(node: Node) -> bool:
    """Unlike the PDF's, every chapter does: Word changes its running heads only between sections."""
    return node.style["break-before"] in _NEW_PAGE or (node.tag == "h1" and "string-set" in node.style)


def _divides(node: Node) -> bool:
    """Whether a page begins or ends inside it."""
    return node.tag != "table" and any(
        _begins_page(child)
        or child.style["break-after"] in _NEW_PAGE
        or child.style["page"] != node.style["page"]
        or _divides(child)
        for child in node.elements
        if is_block(child)
    )


class Sections:
    def __init__(self, cascade: Cascade, assets: Assets) -> None:
        self._cascade = cascade
        self._inlines = Inlines(cascade.root, assets, self._paper("").room - _CAPTION_ROOM)
        self._flow = Flow(self._inlines)
        self._strings: dict[str, str] = {}
        self._page = ""
        self._is_open = False
        self.found: list[Section] = []
        self._walk(cascade.root)
        if not self.found:
            self._open()
        for section in self.found:
            if section.blocks:
                last_part(section.blocks[-1]).keeps_next = False
                section.blocks[0].before *= section is self.found[0]
            section.blocks = settled(section.blocks)

    def _walk(self, node: Node) -> None:
        """Through the elements that hold whole pages. What they hold goes to the flow."""
        text: list[Node | str] = []
        for child in node.children:
            if isinstance(child, str) or not is_block(child):
                text.append(child)
                continue
            self._add_text(node, text)
            text = []
            if _begins_page(child) or child.style["page"] != self._page:
                self._is_open, self._page = False, child.style["page"]
            if child.tag in ("body", "main") or (not child.has("cover") and _divides(child)):
                self._set_strings(child)
                self._walk(child)
            else:
                for each in child.walk():
                    self._set_strings(each)
                blocks = self._flow.block(child, self._paper(self._page).frame)
                if self._is_open and blocks and child.style["break-before"].startswith("avoid"):
                    last_part(self.found[-1].blocks[-1]).keeps_next = True
                self._add(blocks)
            if child.style["break-after"] in _NEW_PAGE:
                self._is_open = False
        self._add_text(node, text)

    def _add_text(self, node: Node, children: list[Node | str]) -> None:
        if any(isinstance(child, Node) or child.strip() for child in children):
            for _, blocks in self._flow.parts(node, self._paper(self._page).frame, children):
                self._add(blocks)

    def _add(self, blocks: list[Block]) -> None:
        if blocks:
            if not self._is_open:
                self._open()
            self.found[-1].blocks += blocks

    def _open(self) -> None:
        section = Section(self._paper(self._page))
        kinds: dict[str, tuple[str, ...]] = {"default": ("", self._page)}
        if not self.found:
            kinds["first"] = ("", self._page, ":first")
        for kind, selectors in kinds.items():
            for name, edge in (("header", "top"), ("footer", "bottom")):
                section.margins[name, kind] = self._margin(name, edge, selectors, section.paper.frame.whole)
        self.found.append(section)
        self._is_open = True

    def _set_strings(self, node: Node) -> None:
        if "string-set" not in node.style:
            return
        for name, *value in _comma_separated(words(node.style["string-set"])):
            self._strings[name] = text_of(self._inlines.generated(node, " ".join(value), Look(), 0.0))

    def _style(self, selectors: tuple[str, ...], box: str = "") -> Style:
        rules = [each for selector in selectors for each in self._cascade.pages.get((selector, box), [])]
        return (self._style(selectors) if box else self._cascade.root.style).child(rules)

    def _paper(self, page: str) -> Paper:
        style = self._style(("", page))
        size = style["size"].lower().split()
        named = next((_PAPERS[word] for word in size if word in _PAPERS), _PAPERS["a4"])
        width, height = ([each for word in size if (each := length(word))] * 2 or [each * _MM for each in named])[:2]
        margins = {side: style.points(key) if (key := f"margin-{side}") in style else _USUAL_MARGIN for side in SIDES}
        return Paper(*((height, width) if "landscape" in size else (width, height)), margins)

    def _margin(self, name: str, edge: str, selectors: tuple[str, ...], width: float) -> Paragraph:
        page = self._style(selectors)
        paragraph = Paragraph(name, look_of(page), leading=1.5 * page.size)
        for place, align in enumerate(("left", "center", "right")):
            style = self._style(selectors, f"{edge}-{align}")
            node, look = Node("::", style), look_of(style)
            if content := list(self._inlines.generated(node, style["content"], look, width / 3, self._strings)):
                if place:
                    paragraph.content.append(Run("\t", look))
                    paragraph.tabs += (Tab(width * place / 2, align),)
                paragraph.content += content
                paragraph.leading = max(paragraph.leading, 1.3 * style.size)
        return paragraph


def _comma_separated(tokens: list[str]) -> Iterator[list[str]]:
    item: list[str] = []
    for token in [*tokens, ","]:
        if token != ",":
            item.append(token)
        elif item:
            yield item
            item = []
