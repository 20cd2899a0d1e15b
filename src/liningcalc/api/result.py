"""What the calculation of a case found."""

import difflib
from collections.abc import Iterable, Iterator
from os import PathLike
from pathlib import Path
from typing import Any, Literal

from liningcalc.api.check import Check
from liningcalc.api.forces import Forces, in_report_units
from liningcalc.api.notebook import summary_html
from liningcalc.case.mistakes import excerpt
from liningcalc.design.checking.forces import ForceSet
from liningcalc.jobs.calculating import OpenCase
from liningcalc.jobs.language import users_language
from liningcalc.jobs.problems import about
from liningcalc.jobs.reporting import ReportLanguage, write_report
from liningcalc.trace.entries import Value
from liningcalc.trace.prose import written_out
from liningcalc.trace.record import Record
from liningcalc.trace.text import Catalogue
from liningcalc.trace.working import shown

TEXT = Catalogue(__file__)


class Result:
    """As `Case.calculate` gives it. `result[id]` is a value or a check, and iterating gives every id."""

    def __init__(self, case: OpenCase, record: Record, forces: Iterable[ForceSet]) -> None:
        self._case, self._record = case, record
        self._forces = {each.combination.id: in_report_units(each) for each in forces}
        checks = {check.id: Check.of(check, record) for check in record.checks}
        self._entries: dict[str, Any] = {value.id: value for value in record.of_type(Value)} | checks

    @property
    def verdict(self) -> Literal["OK", "NG", "no checks"]:
        """Of the checks that were made: look at `not_made` too."""
        return self._record.verdict

    @property
    def governing(self) -> Check | None:
        """The worst of the checks that were made."""
        return self[check.id] if (check := self._record.governing) else None

    @property
    def checks(self) -> tuple[Check, ...]:
        return tuple(self[check.id] for check in self._record.checks)

    @property
    def not_made(self) -> tuple[Check, ...]:
        return tuple(self[check.id] for check in self._record.not_made)

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(written_out(note.text, self._record).plain(users_language()) for note in self._record.warnings)

    @property
    def forces(self) -> dict[str, Forces]:
        """The section forces as arrays, by the id of their combination."""
        return dict(self._forces)

    def write(
        self,
        path: str | PathLike[str],
        lang: ReportLanguage = "both",
        *,
        templates: str | PathLike[str] | None = None,
        against: "str | PathLike[str] | Result | None" = None,
    ) -> None:
        """The report, in the format that the name ends in. `against` marks what changed since an earlier one."""
        old = against._record if isinstance(against, Result) else None if against is None else Path(against)
        folder = None if templates is None else Path(templates)
        with about(self._case.path):
            write_report(self._record, Path(path), lang, folder, against=old, inputs=self._case.inputs)

    def __getitem__(self, id: str) -> Any:
        """A value or a check. The id tells which, and a type checker cannot."""
        if id not in self._entries:
            near = difflib.get_close_matches(excerpt(id), self._entries, 5, 0.7)
            near = near or [each for each in self._entries if str(id) in each][:5]
            remedy = TEXT("near", ids=", ".join(near)) if near else TEXT("none_near")
            raise KeyError(TEXT("no_id", id=excerpt(id), remedy=remedy).plain(users_language()))
        return self._entries[id]

    def __contains__(self, id: object) -> bool:
        return id in self._entries

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def __repr__(self) -> str:
        parts: list[str] = [self.verdict]
        if check := self.governing:
            parts.append(f"{check.id} {shown(check)}".strip())
        if self.not_made:
            parts.append(f"{len(self.not_made)} not made")
        return f"<Result {self._case.path.name}: {', '.join(parts)}>"

    def _repr_html_(self) -> str:
        return summary_html(self._record, users_language())

    def _ipython_key_completions_(self) -> list[str]:
        return list(self)
