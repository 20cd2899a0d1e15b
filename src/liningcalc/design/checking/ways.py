"""Every part declares its ways to fail. In each combination each is checked, does not apply, or is not made."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from liningcalc.design.checking.combination import Combination, LimitState, Stage
from liningcalc.design.checking.peaks import Peaks
from liningcalc.trace.entries import Cell, Check, Column
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
UNFILLED = "unfilled"
"""The family of the checks that stand for empty cells."""


@dataclass(frozen=True)
class Way:
    name: Text
    families: Sequence[str]
    """Of the checks that guard against it."""
    exempt: Text | Mapping[LimitState, Text] = field(default_factory=dict)
    """Why it does not apply where there is no such check: at all, or in a limit state."""


@dataclass(frozen=True)
class Part:
    name: Text
    ways: Sequence[Way]
    combinations: Sequence[Combination] = ()
    """Empty where each check stands for all of them, as that of the jacks does."""
    peaks: Callable[[], Peaks] | None = None
    """For the table of the greatest forces, where the part is checked by allowable stress."""


def tabulate_ways(chapter: Sheet, parts: Sequence[Part]) -> None:
    """A cell that nothing fills becomes a check that is not made, so that it cannot pass in silence."""
    sheet = chapter.using(TEXT).under("ways").section("ways")
    made: dict[str, list[tuple[object, Check]]] = {}
    for check in sheet.calculation.checks:
        branch = sheet.calculation.branches.get(check.id)
        made.setdefault(check.family, []).append((branch and branch.subject, check))
    stages: list[Stage | None] = [*dict.fromkeys(each.stage for part in parts for each in part.combinations)] or [None]
    reasons: dict[Text, int] = {}
    found: dict[Text, dict[Text, list[Cell]]] = {}
    for part in parts:
        for way in part.ways:
            checks = [pair for family in way.families for pair in made.get(family, ())]
            cells: list[Cell] = [_cell(sheet, part, way, checks, stage, reasons) for stage in stages]
            # A part that is checked in one way at some stages, and in another at the rest, is declared twice.
            earlier = found.setdefault(part.name, {}).setdefault(way.name, cells)
            earlier[:] = [max(pair, key=_gravity) for pair in zip(earlier, cells, strict=True)]
    headings = [(stage and stage.name) or TEXT("service" if stages[1:] else "utilisation") for stage in stages]
    if stages[1:] and _set_apart([cells for own in found.values() for cells in own.values()]):
        headings.append(TEXT("all_stages"))
    rows: list[list[Cell]] = [
        [NO_TEXT if at else name, way, *cells]
        for name, own in found.items()
        for at, (way, cells) in enumerate(own.items())
    ]
    if rows:
        columns = [Column(heading) for heading in (TEXT("part"), TEXT("way"), *headings)]
        listed = (TEXT("reason", number=number, reason=reason) for reason, number in reasons.items())
        sheet.table("table", columns, rows, note=Text.joined(TEXT("table_note"), *listed, ja="", en=" "))


def _set_apart(rows: list[list[Cell]]) -> bool:
    """A check that stands for several stages moves to a last column, and is given once. False if there is none."""

    def shared(cells: list[Cell]) -> Check | None:
        checks = [cell for cell in cells if isinstance(cell, Check)]
        return next((check for at, check in enumerate(checks) if any(check is other for other in checks[:at])), None)

    if not any(map(shared, rows)):
        return False
    for cells in rows:
        check = shared(cells)
        cells[:] = [*(None if cell is check else cell for cell in cells), check]
    return True


def _cell(
    sheet: Sheet,
    part: Part,
    way: Way,
    checks: list[tuple[object, Check]],
    stage: Stage | None,
    reasons: dict[Text, int],
) -> Cell:
    due = [each for each in part.combinations if each.stage is stage]
    if part.combinations and not due:
        return None
    subjects = {id(subject) for subject, _ in checks}
    own = [check for subject, check in checks if subject in due or subject is None]
    missing = [each for each in due if not subjects & {id(each), id(None)}]
    exempt = way.exempt if isinstance(way.exempt, Text) else way.exempt.get(stage.limit_state if stage else "service")
    if exempt and not any(subject in due if due else check.made for subject, check in checks):
        return TEXT("exempt", number=reasons.setdefault(exempt, len(reasons) + 1))
    if not own or (missing and not exempt):
        name = f"{way.families[0]}.{stage.id if stage else 'all'}"
        return sheet.check_not_made(name, TEXT("unfilled"), title=way.name.in_context(part.name), family=UNFILLED)
    return max(own, key=_gravity)


def _gravity(cell: Cell) -> tuple[bool, bool, float]:
    if isinstance(cell, Check):
        return cell.verdict == "NG", not cell.made, round(cell.severity, 6)
    return False, False, -2 if cell is None else -1
