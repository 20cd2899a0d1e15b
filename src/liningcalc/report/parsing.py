"""A report's HTML as WeasyPrint's source, at less cost than its own way of reading it."""

import contextlib
import re
from functools import cache
from typing import Any
from xml.etree import ElementTree

_VOID = re.compile(r"<(col|img|meta|wbr)\b([^>]*)>")
_OUR_FOOTNOTES = ".footnote { float: footnote; }"
_OTHER_USES = re.compile(r"list-item|note\(|:\s*footnote(?![-\w])|\sdir\s*=", re.IGNORECASE)
_OF_ANY_ELEMENT = re.compile(r"^::(marker|footnote-|note-)", re.MULTILINE)
_FOR_DIRECTIONS = re.compile(r"^.*\[dir\b.*\}$", re.MULTILINE)


def parsed(weasyprint: Any, markup: str, fetcher: Any, *, is_ours: bool) -> Any:
    """WeasyPrint's `HTML`. `is_ours` says that no firm's template had a hand in the markup."""
    html = weasyprint.HTML if _OTHER_USES.search(markup.replace(_OUR_FOOTNOTES, "")) else _narrowed(weasyprint)
    tree = as_xml(markup) if is_ours else None
    # With a base, a relative URL reaches the fetcher and is refused; without, it is dropped in silence.
    source = html(string=markup if tree is None else "", base_url="file:///", url_fetcher=fetcher)
    if tree is not None:
        source.etree_element.attrib, source.etree_element[:] = tree.attrib, tree
    return source


def as_xml(markup: str) -> ElementTree.Element | None:
    """Our templates write out every element, so Python's XML parser gives the same tree, twenty times as soon."""
    markup = _VOID.sub(r"<\1\2/>", markup).replace("&ensp;", "\N{EN SPACE}").replace("&emsp;", "\N{EM SPACE}")
    with contextlib.suppress(ElementTree.ParseError):
        if (root := ElementTree.fromstring(markup)).find("body/main") is not None:
            return root
    return None


@cache
def _narrowed(weasyprint: Any) -> Any:
    """`HTML`, with the default rules for markers and notes kept to the elements that have them.

    As they come, they give every element six pseudo-elements, whose styles are a fifth of a report's memory.
    """
    rules = _OF_ANY_ELEMENT.sub(
        lambda rule: ("li" if rule[1] == "marker" else ".footnote") + rule[0], weasyprint.html.UA
    )
    sheet = weasyprint.CSS(string=_FOR_DIRECTIONS.sub("", rules))

    class NarrowedHTML(weasyprint.HTML):  # type: ignore[misc]
        def _ua_stylesheets(self, forms: bool = False) -> list[Any]:
            return [sheet]

    return NarrowedHTML
