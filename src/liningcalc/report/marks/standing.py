"""Which marks hold in this revision, and what is left. templates/review.marks.js does the same in the browser."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from liningcalc.report.marks.checklist import Checklist, Item
from liningcalc.report.marks.file import Mark, Marks, joined

State = Literal["checked", "queried", "changed", "unchecked"]


@dataclass(frozen=True)
class Thread:
    number: int
    comment: Mark
    item: Item | None
    """None where this revision no longer has it."""
    is_changed: bool
    """The item, or something that it depends on, has changed since the comment."""
    replies: tuple[Mark, ...]
    closed: Mark | None


class Standing:
    def __init__(self, checklist: Checklist, files: Iterable[Marks]) -> None:
        self.checklist = checklist
        marks, self.revisions = joined(files)
        self.marks = marks
        self._moved: dict[str, set[str]] = {}
        on: dict[tuple[str, str], list[Mark]] = defaultdict(list)
        for mark in marks:
            on[mark.act, mark.on].append(mark)

        self.ticks: dict[str, dict[str, Mark]] = defaultdict(dict)
        """Those that hold, by item and by checker."""
        self.lapsed: set[str] = set()
        for tick in (mark for mark in marks if mark.act == "tick"):
            if not any(each.by == tick.by for each in on["withdraw", tick.id]):
                if self._holds(tick):
                    self.ticks[tick.on][tick.by] = tick
                else:
                    self.lapsed.add(tick.on)

        self.threads: list[Thread] = []
        for number, comment in enumerate((mark for mark in marks if mark.act == "comment"), 1):
            closed = next((each for each in on["close", comment.id] if not on["withdraw", each.id]), None)
            item, replies = checklist.items.get(comment.on), tuple(on["reply", comment.id])
            self.threads.append(Thread(number, comment, item, not self._holds(comment), replies, closed))
        self.open = [thread for thread in self.threads if thread.closed is None]
        self._queried = {thread.comment.on for thread in self.open}
        self.due = [item for item in checklist.items.values() if item.duty == "due"]

    def state(self, item: Item) -> State:
        if item.key in self._queried:
            return "queried"
        return "checked" if self.ticks.get(item.key) else "changed" if item.key in self.lapsed else "unchecked"

    @property
    def counts(self) -> dict[State, int]:
        """Of the items that are due."""
        states = list(map(self.state, self.due))
        return {state: states.count(state) for state in ("checked", "queried", "changed", "unchecked")}

    @property
    def is_complete(self) -> bool:
        return not self.open and self.counts["checked"] == len(self.due)

    def label(self, mark: Mark) -> str:
        """Of the revision that it was made on."""
        return self.revisions[mark.revision].label if mark.revision in self.revisions else ""

    def _holds(self, mark: Mark) -> bool:
        item = self.checklist.items.get(mark.on)
        if item is None or item.basis.digest != mark.digest:
            return False
        if mark.revision not in self._moved:
            then = self.revisions.get(mark.revision)
            self._moved[mark.revision] = self.checklist.digests.moved_since(then.numbers if then else {})
        return self._moved[mark.revision].isdisjoint(item.basis.ids)
