"""Running text by the designer: several lines, in one language or both."""

import re
from typing import Annotated

from liningcalc.case import limits
from liningcalc.case.fields import read_by, read_label, read_text
from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)

LONGEST = 20_000
QUOTE = re.compile(r"[{｛]{2}([^{}｛｝\n]*)[}｝]{2}")
"""`{{id}}` or `{{id:form}}`, which stands for a result."""

_CHUNK = re.compile(rf"\s+|\S[^\s]{{0,{limits.TEXT_LENGTH // 2}}}[\u0300-\u036f\u3099\u309a]*")
_STRING = {"type": ["string", "number"]}
_BILINGUAL = {"type": "object", "properties": {"ja": _STRING, "en": _STRING}, "additionalProperties": False}
_SCHEMA = {"anyOf": [_STRING, _BILINGUAL], "x-form": "name"}


def _lines(value: object) -> str:
    if not isinstance(value, str):
        return read_label(value)
    if len(value) > LONGEST:
        raise Mistake(TEXT, "too_long", limit=LONGEST)
    if opened := re.search("[{｛]{2}.*", QUOTE.sub("", value)):
        raise Mistake(TEXT, "open_quote", text=excerpt(opened[0]))
    # A label is short, so a line is cleaned a word at a time.
    lines = (
        _CHUNK.sub(lambda chunk: read_label(f"|{chunk[0][: limits.TEXT_LENGTH - 2]}|")[1:-1], line.strip())
        for line in value.split("\n")
    )
    return "\n".join(lines).strip()


def _read_words(value: object) -> Text:
    if not (text := read_text(value, _lines, TEXT)):
        raise Mistake(TEXT, "empty")
    return text


Words = Annotated[Text, read_by(_read_words, _SCHEMA)]
"""One language serves both where the other is left out."""
CellWords = Annotated[Text, read_by(lambda value: read_text(value, _lines, TEXT), _SCHEMA)]
"""As `Words`, but it may be empty."""
OptionalName = Annotated[Text, read_by(lambda value: read_text(value, read_label, TEXT), _SCHEMA)]
"""A `Name` that may be empty."""
