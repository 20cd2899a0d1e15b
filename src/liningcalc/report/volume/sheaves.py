"""A volume's HTML, cut into documents that are laid out one at a time: WeasyPrint needs several megabytes a page.

The template `report.html` marks the cuts. What stands before the first and after the last is the frame, which every
sheaf gets. A firm's frame without the marks is laid out whole.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from html import escape, unescape
from urllib.parse import unquote

_CUT = "<!-- sheaf -->"
_LINK = re.compile(r'<a\b(?=[^>]*\shref="#([^"]*)")')
_STYLE = re.compile(r"<style\b.*?</style>", re.DOTALL)
_PAGE_OF_TARGET = re.compile(r"target-counter\(\s*attr\(\s*href(?:\s+url)?\s*\)\s*,\s*page\s*\)")
_PRINTS_TOTAL = re.compile(r"@([a-z-]+)\s*\{[^{}]*counter\(\s*pages\b")
_MARGINS = (
    *(f"{edge}-{place}" for edge in ("top", "bottom") for place in ("left", "center", "right")),
    *(f"{edge}-{side}-corner" for edge in ("top", "bottom") for side in ("left", "right")),
    *(f"{side}-{place}" for side in ("left", "right") for place in ("top", "middle", "bottom")),
)
_BLANK = '<div style="break-after:page;height:1px"></div>'
_STAND_IN = "000"


@dataclass(frozen=True)
class Sheaves:
    opening: str
    bodies: list[str]
    """The cover and contents; the chapters before the cases; each case; and what follows."""
    closing: str

    @staticmethod
    def of(markup: str) -> "Sheaves | None":
        opening, *rest = markup.split(_CUT)
        return Sheaves(opening, rest[:-1], rest[-1]) if len(rest) > 2 else None

    @property
    def frame(self) -> str:
        return self.opening + self.closing

    def points_elsewhere(self, index: int) -> bool:
        """Whether it prints the page numbers of other sheaves, as the contents and the summary do."""
        return index == 0 or 'class="page" href="#heading:' in self.bodies[index]

    def markup(self, index: int, pages_before: int, pages: Mapping[str, int]) -> tuple[str, int]:
        """One sheaf, and the number of blank pages that begin it. `pages` has the page of each anchor yet known.

        The blank pages take the styles of the cover, and bring the first real page to its own side of the book.
        """
        opening, body = self.opening, self.bodies[index]
        if self.points_elsewhere(index):
            opening = _PAGE_OF_TARGET.sub("attr(data-page)", opening)
            body = _LINK.sub(
                lambda link: f'<a data-page="{escape(str(pages.get(unquote(unescape(link[1])), _STAND_IN)))}"', body
            )
        blanks = 2 - pages_before % 2 if index else 0
        style = _hiding(self._with_total)
        if blanks:
            style += f"@page :first {{ counter-reset: page {pages_before - blanks + 1}; }}"
        return f"{_styled(opening, style)}{_BLANK * blanks}{body}{self.closing}", blanks

    def folios(self, count: int) -> str | None:
        """Pages that are empty but for the margins that print the count of all pages, which no sheaf can know."""
        if not self._with_total:
            return None
        style = _hiding([name for name in _MARGINS if name not in self._with_total])
        style += "@page { background: none !important; border-color: transparent !important; }"
        style += "html, body { background: none !important; visibility: hidden !important; }"
        style += "@page { visibility: visible; }"
        return f'{_styled(self.opening, style)}{_BLANK * (count - 1)}<div style="height:1px"></div>{self.closing}'

    @property
    def _with_total(self) -> list[str]:
        names = {name for style in _STYLE.findall(self.opening) for name in _PRINTS_TOTAL.findall(style)}
        return [name for name in _MARGINS if name in names]


def _hiding(margins: list[str]) -> str:
    return "@page {" + "".join(f"@{name} {{ visibility: hidden !important; }}" for name in margins) + "}"


def _styled(opening: str, style: str) -> str:
    return opening.replace("</head>", f"<style>{style}</style></head>", 1)
