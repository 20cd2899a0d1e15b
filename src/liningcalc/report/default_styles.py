"""WeasyPrint's own style sheet, with its rules for list markers and notes kept to the elements that have them.

As it comes, it gives every element six pseudo-elements, whose styles are a sixth of a report's memory. The hook is not
public: tests/report/test_default_styles.py says so if a new WeasyPrint has changed it.
"""

import re
from functools import cache
from typing import Any

_OUR_FOOTNOTES = ".footnote { float: footnote; }"
_OTHER_USES = re.compile(r"list-item|note\(|:\s*footnote(?![-\w])", re.IGNORECASE)
_OF_ANY_ELEMENT = re.compile(r"^::(marker|footnote-|note-)", re.MULTILINE)


def html_class(weasyprint: Any, markup: str) -> Any:
    """WeasyPrint's `HTML`. A firm's styles that make markers or notes of their own get the sheet as it comes."""
    return weasyprint.HTML if _OTHER_USES.search(markup.replace(_OUR_FOOTNOTES, "")) else _narrowed(weasyprint)


@cache
def _narrowed(weasyprint: Any) -> Any:
    def with_owner(rule: re.Match[str]) -> str:
        return ("li" if rule[1] == "marker" else ".footnote") + rule[0]

    sheet = weasyprint.CSS(string=_OF_ANY_ELEMENT.sub(with_owner, weasyprint.html.UA))

    class NarrowedHTML(weasyprint.HTML):  # type: ignore[misc]
        def _ua_stylesheets(self, forms: bool = False) -> list[Any]:
            return [sheet]

    return NarrowedHTML
