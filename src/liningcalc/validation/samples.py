"""The cases that the comparisons run, as a user's would run."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path

from liningcalc.case.load import load_case
from liningcalc.design.calculate import calculate
from liningcalc.trace.origin import Attachment, Origin, Override
from liningcalc.trace.record import Record

_FOLDER = Path(__file__).with_name("cases")
_MARKER = Attachment("liningcalc-validation.txt", b"The cases that `liningcalc validate` runs are attached.\n")


class Run:
    """A case's results by id, in newtons and metres."""

    def __init__(self, case: str, changes: Mapping[str, object] | None = None) -> None:
        self.record = _record(case, tuple(Override(key, str(value)) for key, value in (changes or {}).items()))

    def __getitem__(self, id: str) -> float:
        return self.record.value(id).si


@cache
def _record(case: str, overrides: tuple[Override, ...]) -> Record:
    return calculate(load_case(_FOLDER / f"{case}.toml", overrides))


@cache
def checks_of(case: str) -> dict[str, float]:
    """The utilisation of every check that is made."""
    record = calculate(load_case(_FOLDER / f"{case}.toml"), brief=True)
    return {check.id: check.severity for check in record.checks if check.verdict != "not made"}


def origin_of_manual() -> Origin:
    files = sorted(path for path in _FOLDER.iterdir() if path.suffix in (".toml", ".csv"))
    return Origin((_MARKER, *(Attachment(path.name, path.read_bytes()) for path in files)))


def is_of_manual(origin: Origin) -> bool:
    return origin.files[:1] == (_MARKER,)
