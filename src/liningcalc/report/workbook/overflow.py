"""A worksheet for the parts of formulas that are too long for one cell. Most workbooks need none."""

from collections.abc import Callable
from functools import cached_property

from liningcalc.report.workbook.page import Page, Place


class Overflow:
    def __init__(self, add_page: Callable[[], Page], first_row: int) -> None:
        self._add_page, self._first_row = add_page, first_row
        self._places: dict[str, Place] = {}

    def __bool__(self) -> bool:
        return bool(self._places)

    @cached_property
    def page(self) -> Page:
        return self._add_page()

    def hold(self, formula: str, value: float | str) -> Place:
        """`formula` names the worksheet of each cell that it reads."""
        if formula not in self._places:
            place = self._places[formula] = Place(self.page, self._first_row + len(self._places), 0)
            self.page.formula(place.row, place.column, formula, value, "live")
        return self._places[formula]
