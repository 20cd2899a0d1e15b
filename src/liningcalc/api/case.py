"""A case file, ready to be changed and calculated."""

import datetime
from collections.abc import Mapping
from decimal import Decimal
from numbers import Real
from os import PathLike
from pathlib import Path

import numpy as np

from liningcalc.api.result import Result
from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.jobs.calculating import OpenCase, open_case
from liningcalc.jobs.problems import about
from liningcalc.trace.origin import Override
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def load(path: str | PathLike[str]) -> "Case":
    """Read a case file and the data files that it names. Raises Refusal with every mistake found."""
    return Case(open_case(Path(path)))


class Case:
    """A valid case, as `load` gives it. It never changes, whatever then happens to its files."""

    def __init__(self, opened: OpenCase) -> None:
        self._opened = opened

    def with_values(self, values: Mapping[str, str | float | bool | datetime.date]) -> "Case":
        """A new case with these keys set: `{"lining.thickness": "300 mm", "ground.layers.2.cohesion": "5 kPa"}`."""
        with about(self._opened.path):
            if not isinstance(values, Mapping):
                raise Mistake(TEXT, "not_a_mapping").refusal()
            overrides = [Override(str(key), _as_typed(key, value)) for key, value in values.items()]
        return Case(self._opened.with_overrides(overrides))

    def calculate(self) -> Result:
        """Raises Refusal where there is no solution. A check that fails raises nothing: see the result's verdict."""
        return Result(self._opened, *self._opened.calculate_with_forces())

    def __repr__(self) -> str:
        loaded = self._opened.loaded
        changes = ", ".join(f"{override.key} = {override.value}" for override in loaded.origin.overrides)
        return f"<Case {self._opened.path.name} ({loaded.case.kind}){excerpt(changes and f' with {changes}')}>"


def _as_typed(key: str, value: object) -> str:
    """A record keeps each override as one string, which `verify` reads again."""
    if isinstance(value, bool | np.bool_):
        return str(value).lower()
    if isinstance(value, str | Real | Decimal | datetime.date):
        return str(value)
    name = "table" if isinstance(value, Mapping) else "list" if isinstance(value, list | tuple) else "other"
    raise Mistake(TEXT, name, key=excerpt(key), type=type(value).__name__).refusal(excerpt(key))
