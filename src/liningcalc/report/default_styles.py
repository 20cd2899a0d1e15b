"""WeasyPrint's own style sheet, with its rules for list markers and notes kept to the elements that have them.

As it comes, it gives every element six pseudo-elements, whose styles are a fifth of a report's memory.
"""

import re
from functools import cache
from typing import Any

_OUR_FOOTNOTES = ".footnote { float: footnote; }"
_OTHER_USES = re.compile(r"list-item|note\(|:\s*footnote(?![-\w])", re.IGNORECASE)
_OF_ANY_ELEMENT = re.compile(r"^::(?=marker|footnote-|note-)", re.MULTILINE)


def html_class(weasyprint: Any, markup: str) -> Any:
    """WeasyPrint's `HTML`. A firm's styles that make markers or notes of their own get the sheet as it comes."""
    return weasyprint.HTML if _OTHER_USES.search(markup.replace(_OUR_FOOTNOTES, "")) else _narrowed(weasyprint)


@cache
def _narrowed(weasyprint: Any) -> Any:
    rules = _OF_ANY_ELEMENT.sub(
        lambda rule: "li::" if rule.string.startswith("marker", rule.end()) else ".footnote::", weasyprint.html.UA
    )
    sheet = weasyprint.CSS(string=rules)

    class NarrowedHTML(weasyprint.HTML):  # type: ignore[misc]
        def _ua_stylesheets(self, forms: bool = False) -> list[Any]:
            return [sheet]

    return NarrowedHTML
