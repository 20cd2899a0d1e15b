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
    | [“”„＂](?P<curly>[^“”＂"\n]*)[“”＂"]
    | [‘’＇](?P<single>[^‘’＇'"\n]*)[‘’＇']
    | (?<=[=＝])[^\S\n]*(?P<date>(?:[昭平令㋿SHRＳＨＲ][和成]?)?[\d元]{1,4}[-/.年／．－]\d{1,2}[-/.月／．－]\d{1,4}日?)
      (?=[^\S\n]*(?:[,}\#\n]|$))
    | (?P<wide>[^\x00-\x7f])''',
    re.VERBOSE | re.DOTALL,
)
_SYNTAX = HALF_WIDTH | str.maketrans("−–▲△、､", "----,,", "\u200b\ufeff")
_PATH = re.compile(r"""(\b(?:file|firm|logo)[^\S\n]*[=＝][^\S\n]*["“”＂])(?!")([^"“”＂\n]*)""")
_ESCAPE = re.compile(r"\\(\\|u[0-9a-fA-F]{4})?")
_OTHER_ESCAPE = re.compile(r'\\(["\\btnfr\n]|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8})?')
_CURLY = str.maketrans("“”„＂‘’", '""""\'\'')


class Digits(str):
    """A TOML float as it was typed, so that 0.50 prints as 0.50."""


@lru_cache(maxsize=8)
def parse_case_file(content: bytes) -> dict[str, Any]:
    """The result is shared between calls: copy what you change."""
    return _read(content)[1]


def case_text(content: bytes) -> str:
    """The file as valid TOML, for a command that edits it."""
    return _read(content)[0]


def _read(content: bytes) -> tuple[str, dict[str, Any]]:
    if content.startswith((b"%PDF-", b"PK\x03\x04")):
        raise Mistake(TEXT, "document")
    typed = decode(content)
    # In "data\test.csv" TOML would find a tab.
    text = _PATH.sub(lambda path: path[1] + _ESCAPE.sub(_doubled, path[2]), typed)
    errors = []
    for attempt in range(3):
        mended = _PIECES.sub(_mend, _straightened(text) if attempt > 1 else text) if attempt else text
        try:
            return mended, _parse(mended)
        except (ValueError, RecursionError) as error:
            errors.append(str(error))
    raise _syntax_mistake(errors[-1], typed)


def _doubled(escape: re.Match[str]) -> str:
    return escape[0] if escape[1] else "\\\\"


def _straightened(text: str) -> str:
    """For a string that opens with a straight quote and closes with a curly one. Sound lines keep their quotes."""
    is_unpaired = re.compile(r"""[=＝] *("[^"“”\n=]*”|'[^'‘’\n=]*’)""")
    return "\n".join(line.translate(_CURLY) if is_unpaired.search(line) else line for line in text.split("\n"))


def _parse(text: str) -> dict[str, Any]:
    return tomllib.loads(text, parse_float=lambda typed: Digits(typed.replace("_", "")))


def _mend(piece: re.Match[str]) -> str:
    """Undo what a Japanese input method or a word processor does to the syntax; strings stay as they are."""
    if piece.lastgroup == "comment":
        return f"#{piece['comment']}"
    if piece.lastgroup == "single":
        return f"'{piece['single']}'"
    if piece.lastgroup in ("curly", "date"):
        return f'"{_OTHER_ESCAPE.sub(_doubled, piece[piece.lastgroup])}"'
    if piece[0].startswith('"') and not piece[0].startswith('"""'):
        return _OTHER_ESCAPE.sub(_doubled, piece[0])
    return piece[0].translate(_SYNTAX) if piece.lastgroup == "wide" else piece[0]


def _syntax_mistake(message: str, text: str) -> Mistake:
    lines = text.rstrip("\n").split("\n")
    place = re.search(r"at line (\d+)", message)
    number = min(int(place[1]), len(lines)) if place else len(lines)
    is_repeated = message.startswith(("Cannot overwrite", "Cannot declare", "Duplicate"))
    return Mistake(TEXT, "repeated" if is_repeated else "syntax", line=number, text=excerpt(lines[number - 1].strip()))
