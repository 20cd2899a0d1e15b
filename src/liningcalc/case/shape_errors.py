"""pydantic's errors as bilingual problems, each at its key in the case file."""

from collections.abc import Iterator

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.trace.problems import Problem
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

BRANCH = "\0"
"""Starts the label of a union's branch, which pydantic puts in an error's path and a user never typed."""

_SHAPES = {"tuple": "list", "list": "list", "dict": "table", "bool": "flag", "string": "text"}


def problems_of(error: ValidationError, key: str) -> Iterator[Problem]:
    for details in error.errors(include_url=False):
        # pydantic counts only the items that it accepted, so a list of bad items would also be called too short.
        if details["type"] == "too_short" and len(details["input"]) >= details["ctx"]["min_length"]:
            continue
        path = [str(part + 1) if isinstance(part, int) else part for part in details["loc"]]
        typed = [excerpt(part) for part in path if not part.startswith(BRANCH) and part != "[key]"]
        mistake = _mistake(details)
        yield mistake.at(".".join([key, *typed, *([mistake.entry] if isinstance(mistake, EntryMistake) else [])]))


class EntryMistake(Mistake):
    """A mistake in one entry of the table that is being read."""

    entry = ""


def _mistake(details: ErrorDetails) -> Mistake:
    context, kind, value = details.get("ctx", {}), details["type"], excerpt(details["input"])
    if isinstance(own := context.get("error"), Mistake):
        return own
    if kind in ("literal_error", "enum"):
        choices = context["expected"].replace(" or ", ", ").replace("'", '"')
        return Mistake(TEXT, "choice", value=value, choices=choices)
    if kind in ("too_short", "too_long"):
        return Mistake(TEXT, kind, limit=context["min_length" if kind == "too_short" else "max_length"])
    if kind == "missing":
        return Mistake(TEXT, "missing_item")
    if shape := _SHAPES.get(kind.split("_")[0]):
        return Mistake(TEXT, shape, value=value)
    return Mistake(TEXT, "other", value=value, reason=details["msg"])
