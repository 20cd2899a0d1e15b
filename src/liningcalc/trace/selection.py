"""What a report works in full, from what depends on what.

Much of a calculation is repeated: for each combination, stage, layer or specimen. Each repeat is a branch. A branch is
worked in full if a governing check, a warning or the trunk depends on it, and the rest are left to their tables.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass

from liningcalc.trace.entries import Check, Entry, Input, Note, Result, Setting, Solution, Step, Table, inputs_of
from liningcalc.trace.expression import Quantity, is_op

_TIE = 1e-7


@dataclass(frozen=True, eq=False)
class Branch:
    series: Hashable
    """The branches of one series repeat the same working."""
    within: "Branch | None" = None
    subject: object = None
    """What it is the working of, such as a combination."""

    @property
    def whole(self) -> "Branch":
        """Itself, unless it is one piece of its subject's working, such as that of one point."""
        is_piece = self.within is not None and self.subject is not None and self.subject is self.within.subject
        return self.within.whole if is_piece and self.within else self


class Selection:
    def __init__(self, entries: Mapping[str, Entry], branches: Mapping[str, Branch]) -> None:
        self._entries, self._branches = entries, branches
        self._tables = [entry for entry in entries.values() if isinstance(entry, Table)]
        self._emphasised = {id for table in self._tables for id in _cited(table, table.emphasised)}
        self.worked: set[Branch] = set()
        self._reached: set[str] = set()
        self._lists: list[list[str]] = []
        self._reach(self._roots())
        # Where one formula or table takes in a whole series, one of it is worked as the example.
        for ids in self._lists:
            if not any(self._branches[id] in self.worked for id in ids):
                self._reach([next((id for id in ids if id in self._emphasised), ids[-1])])

    def left_out(self) -> frozenset[str]:
        """The ids that reach the page only where a table, a listing or a formula cites them."""
        tables = [set(_cited(table)) for table in self._tables if self._is_worked(table.id)]
        tabled = {id for cited in tables for id in cited if isinstance(self._entries[id], Input | Result)}
        evident = tabled | {id for cited in tables for id in cited if _is_sum_of(self._entries[id], cited)}
        evident |= {id for id, entry in self._entries.items() if isinstance(entry, Setting)}
        printed = self.worked & {branch for id, branch in self._branches.items() if id not in evident}
        hidden = {id for id, branch in self._branches.items() if id in tabled or branch not in printed}
        return frozenset(hidden | {id for id, entry in self._entries.items() if _is_residual(entry)})

    def _is_worked(self, id: str) -> bool:
        return id not in self._branches or self._branches[id] in self.worked

    def _roots(self) -> Iterator[str]:
        families: dict[str, list[Check]] = defaultdict(list)
        for id, entry in self._entries.items():
            if isinstance(entry, Check):
                families[entry.family].append(entry)
            elif isinstance(entry, Note) and entry.tone == "warning":
                yield from (cited for kind, cited in entry.text.spans("en") if kind == "citation")
            elif id not in self._branches and isinstance(entry, Step | Solution):
                yield id
            elif id not in self._branches and isinstance(entry, Table):
                yield from self._followed(entry.inputs, None)
        for checks in families.values():
            greatest = max(check.severity for check in checks)
            equal = [check.id for check in checks if check.severity >= min(greatest, greatest * (1 - _TIE))]
            yield next((id for id in equal if id in self._emphasised), equal[0])

    def _reach(self, ids: Iterable[str]) -> None:
        pending = list(ids)
        while pending:
            if (id := pending.pop()) in self._reached:
                continue
            self._reached.add(id)
            branch = self._branches.get(id)
            pending += self._followed(inputs_of(self._entries[id]), branch)
            while branch is not None:
                self.worked.add(branch)
                branch = branch.within

    def _followed(self, cited: Iterable[str], own: Branch | None) -> Iterator[str]:
        by_series: dict[Hashable, list[str]] = defaultdict(list)
        for id in cited:
            if (branch := self._branches.get(id)) is None or (own is not None and branch.whole is own.whole):
                yield id
            elif own is None or branch.whole.series != own.whole.series:
                by_series[branch.whole.series].append(id)
        for ids in by_series.values():
            if len({self._branches[id].whole for id in ids}) == 1:
                yield from ids
            else:
                self._lists.append(ids)


def _cited(table: Table, rows: Iterable[int] | None = None) -> Iterator[str]:
    chosen = table.rows if rows is None else (table.rows[row] for row in rows)
    return (cell.id for cells in chosen for cell in cells if isinstance(cell, Quantity | Check))


def _is_sum_of(entry: Entry, ids: set[str]) -> bool:
    """Such as the depth to a layer's bottom, beside its thickness."""
    if not isinstance(entry, Step):
        return False
    return all(node.id in ids if isinstance(node, Quantity) else is_op(node, "add") for node in entry.formula.walk())


def _is_residual(entry: Entry) -> bool:
    """The table of evidence has it."""
    return isinstance(entry, Result) and entry.limit is not None and not entry.unit
