"""A check as a program sees it."""

from dataclasses import dataclass, fields

from liningcalc.jobs import summary
from liningcalc.jobs.language import users_language
from liningcalc.trace import entries
from liningcalc.trace.record import Record
from liningcalc.trace.working import shown


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Check(entries.Check):
    description: str
    """What was checked and where, with the reason if it was not made or has no utilisation."""

    @staticmethod
    def of(entry: entries.Check, record: Record) -> "Check":
        stored = {field.name: getattr(entry, field.name) for field in fields(entry)}
        return Check(**stored, description=summary.description(entry, record).plain(users_language()))

    def __repr__(self) -> str:
        return f"<{self.id}: {f'{shown(self)} {self.verdict}'.strip()}>"
