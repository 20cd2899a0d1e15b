"""What a reader raises for one bad value, and the wording that such messages share."""

import difflib
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Self

from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.text import Argument, Catalogue

TEXT = Catalogue(__file__)

_LONGEST_QUOTE = 60


class Mistake(ValueError):
    """One bad value. Whoever knows its key turns it into a Problem.

    The catalogue holds the cause under `name` and the remedy under `name_remedy`.
    """

    def __init__(self, catalogue: Catalogue, name: str, /, **arguments: Argument) -> None:
        self.cause = catalogue(name, **arguments)
        self.remedy = catalogue(f"{name}_remedy", **arguments)
        super().__init__(self.cause.plain("en"))

    def in_file(self, name: str) -> Self:
        """The same mistake, as that of a file which the case names."""
        self.cause = TEXT("in_file", file=name, cause=self.cause)
        return self

    def at(self, key: str, file: str = "") -> Problem:
        return Problem(key, self.cause, self.remedy, file)

    def refusal(self, key: str = "", file: str = "") -> Refusal:
        return Refusal(self.at(key, file))


@contextmanager
def refusing(key: str = "", file: str = "") -> Iterator[None]:
    """A mistake that is raised inside is refused, at this key and in this file."""
    try:
        yield
    except Mistake as mistake:
        raise mistake.refusal(key, file) from None


def excerpt(value: object) -> str:
    """A user's value for a message: short, on one line, and with nothing that a terminal would obey."""
    text = str(value).lower() if isinstance(value, bool) else str(value)
    short = text if len(text) <= _LONGEST_QUOTE else f"{text[:_LONGEST_QUOTE]}…"
    return "".join(c if c.isprintable() or c == "\u3000" else repr(c)[1:-1] for c in short)


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The known word that was most likely meant."""
    by_folded = {name.casefold(): name for name in known}
    folded = unicodedata.normalize("NFKC", word[:100]).casefold().strip()
    matches = difflib.get_close_matches(folded, by_folded, n=1)
    return by_folded[matches[0]] if matches else None
