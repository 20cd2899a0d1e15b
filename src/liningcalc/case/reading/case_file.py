"""A case file's bytes as nested tables, with numbers kept as typed."""

import re
import tomllib
from functools import lru_cache
from typing import Any

from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.case.reading.files import decode
from liningcalc.case.reading.numbers import HALF_WIDTH
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

_PIECES = re.compile(
    r'''(?P<kept>"""(?:\\.|[^\\])*?"{3,5}|\'\'\'.*?\'{3,5}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|\#[^\n]*)
    | ＃(?P<comment>[^\n]*)
    | [“”＂](?P<curly>[^“”＂"\\\n]*)[“”＂"]
    | (?<=[=＝])[^\S\n]*(?P<date>(?:[昭平令㋿SHRＳＨＲ][和成]?)?[\d元]{1,4}[-/.年／．－]\d{1,2}[-/.月／．－]\d{1,4}日?)
      (?=[^\S\n]*(?:[,}\#\n]|$))
    | (?P<wide>[^\x00-\x7f])''',
    re.VERBOSE | re.DOTALL,
)
_SYNTAX = HALF_WIDTH | str.maketrans("−▲△", "---", "\u200b\ufeff")


class Digits(str):
    """A TOML float as it was typed, so that 0.50 prints as 0.50."""


@lru_cache(maxsize=8)
def parse_case_file(content: bytes) -> dict[str, Any]:
    """The result is shared between calls: copy what you change."""
    if content.startswith((b"%PDF-", b"PK\x03\x04")):
        raise Mistake(TEXT, "document")
    text = decode(content)
    try:
        try:
            return _parse(text)
        except tomllib.TOMLDecodeError:
            return _parse(_PIECES.sub(_mend, text))
    except (ValueError, RecursionError) as error:
        raise _syntax_mistake(str(error), text) from None


def _parse(text: str) -> dict[str, Any]:
    return tomllib.loads(text, parse_float=lambda typed: Digits(typed.replace("_", "")))


def _mend(piece: re.Match[str]) -> str:
    """Undo what a Japanese input method or a word processor does to the syntax; strings stay as they are."""
    if piece.lastgroup == "comment":
        return f"#{piece['comment']}"
    if piece.lastgroup in ("curly", "date"):
        return f'"{piece[piece.lastgroup]}"'
    return piece[0].translate(_SYNTAX) if piece.lastgroup == "wide" else piece[0]


def _syntax_mistake(message: str, text: str) -> Mistake:
    lines = text.rstrip("\n").split("\n")
    place = re.search(r"at line (\d+)", message)
    number = min(int(place[1]), len(lines)) if place else len(lines)
    is_repeated = message.startswith(("Cannot overwrite", "Cannot declare", "Duplicate"))
    return Mistake(TEXT, "repeated" if is_repeated else "syntax", line=number, text=excerpt(lines[number - 1].strip()))
