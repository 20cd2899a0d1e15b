"""Plain stand-ins for the characters that an output's encoding lacks, such as ² and · in code page 932."""

import codecs
import io
import unicodedata
from typing import TextIO

_HANDLER = "liningcalc.substitute"
_SUPERSCRIPTS = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-", strict=True))
_PLAIN = {
    **dict.fromkeys("·⋅∙∗•", "*"),
    **dict.fromkeys("−‐‑‒–—─", "-"),
    **dict.fromkeys("“”", '"'),
    **dict.fromkeys("‘’′", "'"),
    **dict.fromkeys("│├└", "|"),
    **dict.fromkeys("∕⁄", "/"),
    **{"≤": "<=", "≥": ">=", "≠": "!=", "≈": "~", "±": "+/-", "×": "x", "√": "sqrt", "°": "deg", "‰": "permil"},
    **{"→": "->", "←": "<-", "◀": "<", "▶": ">", "⟦": "[", "⟧": "]"},
}


def use_substitutes(*streams: TextIO) -> None:
    codecs.register_error(_HANDLER, _substitute)
    for stream in streams:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_HANDLER)


def _substitute(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    text, start = error.object, error.start
    return _plain(text[start], after=text[start - 1 : start]), start + 1


def _plain(character: str, after: str = "") -> str:
    if character in _SUPERSCRIPTS:
        # Without the caret 10³ would read as 103.
        return ("" if after in _SUPERSCRIPTS else "^") + _SUPERSCRIPTS[character]
    if character in _PLAIN:
        return _PLAIN[character]
    # ㎟ is mm2, and é is e with an accent.
    parts = [part for part in unicodedata.normalize("NFKD", character) if not unicodedata.combining(part)]
    plain = "".join(_PLAIN.get(part, part) for part in parts)
    is_faithful = unicodedata.category(character) not in ("Sm", "No")  # ≮ is not <, nor 1½ 11/2
    return (
        plain if plain and plain.isascii() and is_faithful else character.encode("ascii", "backslashreplace").decode()
    )
