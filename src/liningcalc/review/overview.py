"""What a person wants of a difference: the inputs that changed, and the checks that turned or moved, with causes."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import cached_property

from liningcalc.review.diff import Change, Difference, Sides
from liningcalc.review.outline import Item, Outline

_EXTREMES = ("_max", "_min")


@dataclass(frozen=True)
class Shift(Sides):
    """One check before and after. For a family, each side is the case that governs there."""

    between: Item | None
    """From the old case and the new program, where that was run."""
    is_new_case: bool
    """The old record has no check of this id."""
    by_inputs: bool
    by_program: bool
    inputs: tuple[Change, ...]
    """The changed inputs that it depends on."""
    methods: tuple[Change, ...]
    """The program's changed formulas, defaults and solutions that it depends on."""

    @property
    def is_turned(self) -> bool:
        return (
            self.item.verdict != "OK" if self.old is None else self.new is None or self.old.verdict != self.new.verdict
        )

    @property
    def size(self) -> float:
        """The change of utilisation. A check that is new counts from nothing."""
        old, new = (item.value if item and item.value is not None else 0.0 for item in (self.old, self.new))
        return abs(new - old)


class Overview:
    def __init__(self, difference: Difference) -> None:
        self.difference = difference
        self._by_program, self._by_inputs = difference.legs or (difference, difference)

    @cached_property
    def inputs(self) -> list[Change]:
        """Those that the user changed, then the defaults that followed."""
        if self.difference.cause == "program":
            return []
        found = self._by_inputs
        # What is looked up for a step, such as a bar's diameter, comes and goes with that step.
        typed = [each for each in found.inputs if (each.old and each.new) or _is_from_case(each)]
        return typed + [change for change in found.formulas if change.item.kind == "default"]

    @cached_property
    def methods(self) -> list[Change]:
        """The changes in the program that lie behind a check that is listed."""
        shifts = (*self.families, *(shift for group in self.turned for shift in group))
        ids = {change.id for shift in shifts for change in shift.methods}
        return [change for change in self._in_program.values() if change.id in ids]

    @cached_property
    def turned(self) -> list[list[Shift]]:
        """Like changes in one family go together, worst first. A case that a family no longer has is left out."""
        new, groups = self.difference.new, dict[tuple[str, ...], list[Shift]]()
        gone = [change for change in self.difference.verdicts if not change.new]
        changes = [change for change in self.difference.verdicts if change.new]
        changes += [change for change in gone if change.item.family not in new.families or change.item.verdict == "NG"]
        changes += [each for each in self.difference.added if each.item.verdict == "not made"]
        for change in changes:
            shift = self._shift(change.id, change.id, change.id)
            groups.setdefault(
                (shift.item.family, *(side.verdict if side else "" for side in (shift.old, shift.new))), []
            ).append(shift)
        ordered = (sorted(group, key=_urgency) for group in groups.values())
        return sorted(ordered, key=lambda group: _urgency(group[0]))

    @cached_property
    def families(self) -> list[Shift]:
        """Each family whose governing check prints differently, in the report's order."""
        old, between, new = (side.families for side in (self.difference.old, self._by_program.new, self.difference.new))
        changed, shifts = self.difference.ids, []
        for family in new | old:
            ids = [side.get(family, "") for side in (old, between, new)]
            shift = self._shift(*ids)
            if not changed.isdisjoint(ids) and _differ(shift.old, shift.new):
                shifts.append(shift)
        return shifts

    @property
    def moved(self) -> list[Shift]:
        """The families that `turned` does not cover, from the one that moved most."""
        turned = {group[0].id for group in self.turned}
        rest = (shift for shift in self.families if shift.id not in turned and shift.new and shift.size)
        return sorted(rest, key=lambda shift: (shift.old is None, -shift.size))

    def principal_results(self, unprinted: Collection[str]) -> list[Change]:
        """What the solutions behind the worst changed check were given, and the extremes that they found."""
        new = self.difference.new
        worst = sorted((shift for shift in self.families if shift.new), key=_urgency)
        # A case that only the new record has gives nothing to compare, so the one that governed before stands in.
        ids = (self.difference.old.families.get(each.item.family) if each.is_new_case else each.id for each in worst)
        solutions = next(
            (found for id in ids if id and id in new.items and (found := _solutions_behind(id, new))), set()
        )
        given = {id for solution in solutions for id in new.items[solution].inputs}

        def is_principal(id: str, item: Item) -> bool:
            is_extreme = item.kind == "result" and item.inputs[0] in solutions and id.endswith(_EXTREMES)
            return is_extreme or (item.kind == "step" and id in given and id not in unprinted)

        results = self.difference.results
        return [each for each in results if is_principal(each.id, each.item) and _differ(each.old, each.new)]

    @cached_property
    def _in_program(self) -> dict[str, Change]:
        if self.difference.cause == "inputs":
            return {}
        found, own = self._by_program, {change.id for change in self.inputs if self.difference.legs is None}
        changes = [change for change in (*found.inputs, *found.formulas) if change.id not in own]
        changes += [
            Change(id, found.old.items.get(id), item) for id, item in found.new.items.items() if id in found.unexplained
        ]
        return {change.id: change for change in changes}

    def _shift(self, old_id: str, between_id: str, new_id: str) -> Shift:
        difference, cause = self.difference, self.difference.cause
        old, new = difference.old.items.get(old_id), difference.new.items.get(new_id)
        between = self._by_program.new.items.get(between_id) if difference.legs else None
        inputs = _behind(self.inputs, self._by_inputs, between_id if difference.legs else old_id, new_id)
        methods = _behind(self._in_program.values(), self._by_program, old_id, between_id)
        if cause in ("inputs", "program"):
            by_inputs, by_program = cause == "inputs", cause == "program"
        elif difference.legs:
            by_inputs, by_program = _differ(between, new), _differ(old, between)
        else:
            by_inputs, by_program = bool(inputs), bool(methods) or not inputs
        return Shift(
            *(new_id if new else old_id, old, new, between, new_id not in difference.old.items),
            *(by_inputs, by_program, inputs if by_inputs else (), methods if by_program else ()),
        )


def _is_from_case(change: Change) -> bool:
    return bool(change.item.key) or change.item.kind in ("table", "setting") or change.id.startswith("input.")


def _behind(changes: Iterable[Change], difference: Difference, *ids: str) -> tuple[Change, ...]:
    causes = frozenset[str]().union(*(difference.causes.get(id, ()) for id in ids))
    return tuple(change for change in changes if change.id in causes)


def _differ(old: Item | None, new: Item | None) -> bool:
    if old is None or new is None:
        return old is not new
    return (old.printed, old.verdict) != (new.printed, new.verdict)


def _urgency(shift: Shift) -> tuple[int, float]:
    """Failing, then no longer checked, then passing."""
    if shift.new is None:
        return 1, -shift.item.severity
    return {"NG": 0, "not made": 2}.get(shift.new.verdict, 3), -shift.new.severity


def _solutions_behind(id: str, outline: Outline) -> set[str]:
    reached, pending = {id}, [id]
    while pending:
        cited = {each for each in outline.items[pending.pop()].inputs if each in outline.items} - reached
        reached |= cited
        pending += cited
    return {each for each in reached if outline.items[each].kind == "solution"}
