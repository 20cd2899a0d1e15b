"""`[[prose]]`: the designer's own paragraphs, tables and pictures, and where they go."""

import re
from collections.abc import Iterator, Sequence
from typing import Annotated

from pydantic import Field

from liningcalc.case.basis.pictures import PictureName
from liningcalc.case.basis.words import CellWords, Words
from liningcalc.case.fields import Label, Length, Name
from liningcalc.case.measures import Bounds
from liningcalc.case.model import Model, rule
from liningcalc.trace.problems import Problem

TEXT_WIDTH = 172
"""Of the page, in millimetres."""


class OwnPicture(Model):
    file: PictureName
    title: Name
    width: Annotated[Length, Bounds(at_least="10 mm", at_most=f"{TEXT_WIDTH} mm")] | None = None
    note: Words | None = None


class OwnTable(Model):
    title: Name
    headings: Annotated[tuple[CellWords, ...], Field(min_length=1, max_length=12)]
    rows: Annotated[tuple[tuple[CellWords, ...], ...], Field(min_length=1, max_length=500)]
    note: Words | None = None

    @rule
    def _rows_fit(self) -> Iterator[Problem]:
        for number, row in enumerate(self.rows, 1):
            if len(row) != len(self.headings):
                yield self.mistake(f"rows.{number}", "ragged", cells=len(row), headings=len(self.headings))


class Prose(Model):
    """With neither `before` nor `after` it follows the one above, unless it is a chapter: that goes to the end."""

    before: Label | None = None
    after: Label | None = None
    chapter: Name | None = None
    section: Name | None = None
    name: Label = ""
    text: Words | None = None
    table: OwnTable | None = None
    picture: OwnPicture | None = None

    @rule
    def _has_one_place(self) -> Iterator[Problem]:
        return self.one_of("before", "after", required=False)

    @rule
    def _has_content(self) -> Iterator[Problem]:
        if self.text is None and self.table is None and self.picture is None:
            yield self.mistake("text", "no_content")

    @rule
    def _name_suits_an_id(self) -> Iterator[Problem]:
        if self.name and not re.fullmatch("[A-Za-z][A-Za-z0-9_-]{0,39}", self.name):
            yield self.mistake("name", "bad_name", name=self.name)


def misplaced(tables: Sequence[Prose]) -> Iterator[Problem]:
    """The problems between the tables of one file."""
    if tables and not (tables[0].before or tables[0].after or tables[0].chapter):
        yield tables[0].mistake("after", "no_place")
    for index, table in enumerate(tables):
        if table.name and table.name in (earlier.name for earlier in tables[:index]):
            yield table.mistake("name", "name_taken", name=table.name)
