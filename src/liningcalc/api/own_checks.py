"""Checks of your own, with the same report, `verify`, `explain` and `diff`. See docs/python.md."""

import datetime
import re
from os import PathLike
from pathlib import Path
from typing import Literal

from liningcalc.api.check import Check
from liningcalc.case.mistakes import refusing
from liningcalc.case.reading.numbers import read_measure
from liningcalc.jobs.reporting import ReportLanguage, write_report
from liningcalc.trace.entries import Value
from liningcalc.trace.expression import (
    Operand,
)
from liningcalc.trace.measure import Measure
from liningcalc.trace.origin import Project
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.sheet import Calculation
from liningcalc.trace.source import Reference, Source, assumed
from liningcalc.trace.text import Catalogue, Text

_TEXT = Catalogue(__file__)
_NAME = re.compile(r"[\w-]+(\.[\w-]+)*")

Words = str | tuple[str, str]
"""One text for both languages, or the Japanese and the English."""


def _text(words: Words) -> Text:
    return Text.literal(words) if isinstance(words, str) else Text.literal(*words)


class OwnChecks:
    """A calculation sheet. Each name becomes an id, by which `diff` matches revisions."""

    def __init__(
        self,
        title: Words,
        *,
        number: str = "",
        revision: str = "",
        date: datetime.date | None = None,
        client: Words = "",
        contractor: Words = "",
    ) -> None:
        day = date.isoformat() if date else ""
        project = Project(_text(title), number, revision, day, _text(client), _text(contractor))
        self._calculation = Calculation("own-checks", project)
        conditions, self._steps = (
            self._calculation.chapter(f"own.{name}", _TEXT(name), _TEXT) for name in ("conditions", "calculation")
        )
        own = conditions.under("own")
        own.note("conditions_introduction")
        self._steps.under("own").note("calculation_introduction")
        self._inputs = conditions.section("own.inputs", _TEXT("inputs"))
        own.section("sources").listing("sources")
        own.section("assumptions").listing("assumptions")
        self._references: dict[Text, Reference] = {}

    def input(self, name: str, symbol: str, value: str | float, title: Words) -> Value:
        """A given value, such as `"28 kN"` or `1.3`. Its id is `input.<name>`."""
        self._require_new(name, "input.")
        with refusing(name):
            typed = read_measure(str(value))
        return self._inputs.input(name, symbol, Measure(typed.text, typed.unit, name), title=_text(title))

    def step(self, name: str, symbol: str, formula: Operand, unit: str, title: Words, *, source: Words = "") -> Value:
        """A formula of earlier values. Without a `source` it is listed among the assumptions to confirm."""
        self._require_new(name, "")
        cited = self._source(source) or assumed(_TEXT("own_formula"), _TEXT("no_source"))
        return self._steps.step(name, symbol, formula, unit, title=_text(title), source=cited)

    def check(self, name: str, demand: Value, capacity: Value, title: Words, *, source: Words = "") -> Check:
        """That demand ≤ capacity. Its id is `check.<name>`; it has a `utilisation` and a `verdict`."""
        self._require_new(name, "check.")
        if not (isinstance(demand, Value) and isinstance(capacity, Value)):
            raise Refusal(Problem(name, _TEXT("not_a_value"), _TEXT("not_a_value_remedy")))
        entry = self._steps.check(name, demand, capacity, title=_text(title), source=self._source(source))
        return Check.of(entry, self._calculation.record())

    @property
    def verdict(self) -> Literal["OK", "NG", "no checks"]:
        return self._calculation.record().verdict

    def write(self, path: str | PathLike[str], lang: ReportLanguage = "both") -> None:
        """The report as `.pdf`, `.docx`, `.html` or `.xlsx`, or the record as `.json`."""
        write_report(self._calculation.record(), Path(path), lang)

    def _require_new(self, name: str, prefix: str) -> None:
        if not _NAME.fullmatch(name):
            raise Refusal(Problem(name, _TEXT("bad_name"), _TEXT("bad_name_remedy")))
        if prefix + name in self._calculation.record().entries:
            raise Refusal(Problem(name, _TEXT("name_taken"), _TEXT("name_taken_remedy")))

    def _source(self, words: Words) -> Source | None:
        if not (text := _text(words)):
            return None
        return self._references.setdefault(text, Reference(f"own{len(self._references) + 1}", text, text)).whole()
