"""The fonts that come with the install: their metrics, their coverage, and subsets of them."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import uharfbuzz

from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.text import Catalogue

_text = Catalogue(Path(__file__).with_name("refusals"))

_KANGXI_RADICALS = re.compile("[\u2e80-\u2fdf]")
# Controls, bidirectional overrides and lone surrogates have no glyph, and some would reorder a printed number.
_INVISIBLE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\xad\u200b-\u200f\u2028-\u202e\u2060-\u206f\ufeff\ufffe\uffff\ud800-\udfff]"
)
# A user's own kanji (外字) lives here. What our fonts keep at the same code is some other sign.
_PRIVATE_USE = re.compile("[\ue000-\uf8ff]")
_NEEDS_NO_GLYPH = re.compile("[\t\n\r\ufe00-\ufe0f\U000e0100-\U000e01ef]")


@dataclass(frozen=True)
class Font:
    name: str
    """Templates reach it as `asset:fonts/<name>`."""
    family: str
    weight: int
    package: str
    file: str

    @cached_property
    def path(self) -> Path:
        # Found without importing the package: matplotlib's import is slow, and only its files are wanted.
        spec = find_spec(self.package)
        if spec is None or spec.origin is None:
            raise Refusal(Problem("", _text("no_font", package=self.package), _text("no_font_remedy")))
        return Path(spec.origin).parent / self.file

    @cached_property
    def _face(self) -> Any:
        return uharfbuzz.Face(uharfbuzz.Blob.from_file_path(str(self.path)))

    @cached_property
    def _metrics(self) -> Any:
        return uharfbuzz.Font(self._face)

    def advance(self, character: str) -> float | None:
        """The character's width in em, or None if this font lacks it."""
        glyph = not _PRIVATE_USE.match(character) and self._metrics.get_nominal_glyph(ord(character))
        return float(self._metrics.get_glyph_h_advance(glyph) / self._face.upem) if glyph else None

    def has_variant(self, character: str, selector: str) -> bool:
        return bool(self._metrics.get_variation_glyph(ord(character), ord(selector)))

    def subset(self, characters: Iterable[str]) -> bytes:
        """The font cut down to these characters: 0.2 MB instead of 16, for the layout engine and for a browser."""
        wanted = uharfbuzz.SubsetInput()
        wanted.unicode_set.update({ord(character) for character in characters if not _PRIVATE_USE.match(character)})
        # Without kerning and ligatures a text is exactly as wide as `width` says, and reads back as written.
        wanted.layout_feature_tag_set.clear()
        wanted.layout_feature_tag_set.update({int.from_bytes(tag) for tag in (b"ccmp", b"mark")})
        wanted.name_id_set.update({13, 14})  # the licence travels with the font
        flags = uharfbuzz.SubsetFlags
        # Subsetting renumbers the glyphs. The PDF names them by the new numbers, so their CIDs must follow.
        wanted.flags = flags.NO_HINTING | flags.NOTDEF_OUTLINE | flags.CFF_IDENTITY_CHARSET
        return bytes(uharfbuzz.subset(self._face, wanted).blob.data)


_BUNDLED = "mpl-data/fonts/ttf/"
SANS = Font("sans.otf", "Report Sans", 400, "noto_cjk_sans_jp_regular", "NotoSansCJKjp-Regular.otf")
SANS_BOLD = Font("sans-bold.otf", "Report Sans", 700, "noto_cjk_sans_jp_bold", "NotoSansCJKjp-Bold.otf")
FORMULA = Font("formula.ttf", "Report Formula", 400, "matplotlib", _BUNDLED + "STIXGeneral.ttf")
SYMBOL = Font("symbol.ttf", "Report Symbol", 400, "matplotlib", _BUNDLED + "STIXGeneralItalic.ttf")
RESULT = Font("result.ttf", "Report Result", 400, "matplotlib", _BUNDLED + "STIXGeneralBol.ttf")
SPARE = Font("spare.ttf", "Report Spare", 400, "matplotlib", _BUNDLED + "DejaVuSans.ttf")
FONTS = (SANS, SANS_BOLD, FORMULA, SYMBOL, RESULT, SPARE)


def fallbacks(font: Font) -> tuple[Font, ...]:
    """The fonts tried for a character, in the order in which the style sheet names them."""
    rest = (FORMULA, SPARE) if font.family == SANS.family else (FORMULA, SANS, SPARE)
    return tuple(dict.fromkeys((font, *rest)))


@cache
def _advance(character: str, font: Font) -> float | None:
    if _NEEDS_NO_GLYPH.match(character):
        return 0.0
    return next((found for each in fallbacks(font) if (found := each.advance(character)) is not None), None)


@lru_cache(maxsize=8192)
def width(text: str, font: Font = SANS) -> float:
    """The width of a line of text, in em. The substitute for a character that the fonts lack is 1 em wide."""
    return sum(1.0 if (advance := _advance(character, font)) is None else advance for character in text)


def printable(text: str) -> str:
    """Text ready for the page. Radicals pasted from a PDF become the kanji they stand for; ①, ㎟ and 髙 stay."""
    text = _INVISIBLE.sub("", text)
    return _KANGXI_RADICALS.sub(lambda radical: unicodedata.normalize("NFKC", radical[0]), text)


def is_lacking(character: str) -> bool:
    return _advance(character, SANS) is None and not _INVISIBLE.match(character)
