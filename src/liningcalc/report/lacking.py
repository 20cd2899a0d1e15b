"""Messages that name each character, and each variant of a kanji, that the report's fonts cannot print."""

import re
import warnings
from collections.abc import Iterable
from pathlib import Path

from liningcalc.report.fonts import SANS
from liningcalc.report.warning import ReportWarning
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.text import Catalogue, Text

_text = Catalogue(Path(__file__).with_name("refusals"))

# U+FE0E and U+FE0F are left out: they choose between the plain and the coloured form of one sign.
_VARIANT = re.compile(".[\ufe00-\ufe0d\U000e0100-\U000e01ef]")
_CONTEXT = '[^<>"\n]{0,20}'


def warn_of_lacking(characters: Iterable[str], text: str) -> None:
    """`text` is all that the report prints. It gives the context, and the variants."""
    variants = (pair for pair in set(_VARIANT.findall(text)) if not SANS.has_variant(*pair))
    for name, lacking in (("no_glyph", characters), ("no_variant", variants)):
        for each in sorted(lacking):
            around = re.search(f"{_CONTEXT}{re.escape(each)}{_CONTEXT}", text)
            context = Text.literal(around[0].strip() if around else each)
            cause = _text(name, character=Text.literal(each), code=_codes(each), context=context)
            warnings.warn(ReportWarning(Problem("", cause, _text(f"{name}_remedy"))), stacklevel=2)


def undrawn(characters: Iterable[str]) -> Refusal:
    """For those that not even the substitute can stand for, such as controls in a template."""
    return Refusal(Problem("", _text("undrawn", codes=_codes(sorted(characters))), _text("undrawn_remedy")))


def _codes(characters: Iterable[str]) -> str:
    return " ".join(f"U+{ord(character):04X}" for character in characters)
