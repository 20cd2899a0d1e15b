"""What every check shares: one sheet for each load case, and a table of them all."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from liningcalc.design.force_sets import ForceSet
from liningcalc.trace.entries import Cell, Check, Column
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


@dataclass(frozen=True)
class Finding:
    forces: ForceSet
    index: int
    check: Check
    cells: tuple[Cell, ...]
    sheet: Sheet
    draw: Callable[[], object] | None = None
    """Adds the figures that only the printed load case needs."""
    rank: float = 0.0
    """Decides between load cases whose utilisations are equal, or missing."""


def case_sheet(section: Sheet, topic: str, forces: ForceSet) -> Sheet:
    return section.under(f"{topic}.{forces.id}", forces.context).unprinted()


def tabulate(
    section: Sheet, topic: str, title: Text, columns: Sequence[Column], findings: Sequence[Finding]
) -> Finding:
    """Print the governing load case in full, then the table of all. Returns the governing one."""
    governing = max(range(len(findings)), key=lambda index: (findings[index].check.severity, findings[index].rank))
    worst = findings[governing]
    if section.is_brief:
        return worst
    worst.sheet.print_in_full()
    if worst.draw:
        worst.draw()
    if len(findings) > 1:
        has_positions = any(finding.check.position for finding in findings)
        heading = [Column(TEXT("case")), *([Column(TEXT("position"))] if has_positions else []), *columns]
        rows = (
            [found.forces.context, *([found.check.position] if has_positions else []), *found.cells, found.check]
            for found in findings
        )
        table = section.under(topic)
        table.table("table", [*heading, Column(TEXT("utilisation"))], rows, emphasised=[governing], title=title)
    return worst
