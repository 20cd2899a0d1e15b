"""The file of marks that the review page saves. docs/reviewing.md describes it; templates/review.marks.js writes it.

A mark is never edited or removed, only answered or withdrawn by another. So copies that have parted, such as the
checker's and the designer's, are joined by taking the marks of both.
"""

from collections.abc import Iterable
from typing import Annotated, Literal

from pydantic import AwareDatetime, BaseModel, ConfigDict, Field, ValidationError

from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

FORMAT = 1
LARGEST = 50_000_000

_Name = Annotated[str, Field(min_length=1, max_length=2_000)]
_Words = Annotated[str, Field(max_length=20_000)]


class _Model(BaseModel):
    model_config = ConfigDict(strict=True, frozen=True, allow_inf_nan=False)


class Mark(_Model):
    id: _Name
    act: Literal["tick", "comment", "reply", "close", "withdraw"]
    by: _Name
    at: AwareDatetime
    revision: _Name
    on: _Name
    """An item's key for a tick or a comment; for the others, the id of the mark that they answer."""
    digest: _Words = ""
    title: _Words = ""
    value: _Words = ""
    """The item as it then was."""
    text: _Words = ""


class Revision(_Model):
    label: _Words = ""
    numbers: dict[str, list[float]] = {}
    """The solved numbers that its marks rest on."""


class Marks(_Model):
    liningcalc_marks: int
    document: _Name
    title: _Words = ""
    revisions: dict[str, Revision]
    marks: list[Mark]


def read_marks(content: bytes) -> Marks:
    try:
        found = Marks.model_validate_json(content.removeprefix(b"\xef\xbb\xbf"))
    except ValidationError as error:
        first = error.errors()[0]
        name = "damaged" if b'"liningcalc_marks"' in content else "foreign"
        key = ".".join(map(str, first["loc"]))[:100] if name == "damaged" else ""
        raise Refusal(Problem(key, TEXT(name), TEXT(f"{name}_remedy"))) from None
    if found.liningcalc_marks != FORMAT:
        raise Refusal(Problem("", TEXT("newer"), TEXT("newer_remedy")))
    return found


def joined(files: Iterable[Marks]) -> tuple[list[Mark], dict[str, Revision]]:
    """The marks of them all, in the order in which they were made."""
    marks: dict[str, Mark] = {}
    revisions: dict[str, Revision] = {}
    for file in files:
        for mark in file.marks:
            marks.setdefault(mark.id, mark)
        for key, revision in file.revisions.items():
            known = revisions.get(key, revision)
            revisions[key] = Revision(label=known.label, numbers=revision.numbers | known.numbers)
    return sorted(marks.values(), key=lambda mark: (mark.at, mark.id)), revisions
