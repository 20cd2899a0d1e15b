"""What the three checks of a steel-fibre section share: one sheet for each load case, and a table of them all."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from liningcalc.design.force_sets import ForcePoint, ForceSet
from liningcalc.design.references import KITO
from liningcalc.design.sfrc.stress_state import StressLaws, stress_state
from liningcalc.trace.entries import Cell, Check, Column, Result, Step, Value
from liningcalc.trace.expression import Expr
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


def factored_forces(sheet: Sheet, point: ForcePoint, factor: Callable[[Expr], Expr]) -> tuple[Step, Step]:
    """The magnitude of the moment, and the thrust, that are set against the section."""
    sheet, source = sheet.using(TEXT), KITO.section("5(3)")
    moment = sheet.step("moment", "M_i", factor(abs(point.moment)), "kN*m/m", source=source)
    return moment, sheet.step("thrust", "N'_i", factor(point.thrust), "kN/m", source=source)


def cracked_section(
    sheet: Sheet, laws: StressLaws, M: Value, N: Value, strain: float, x: float
) -> tuple[Result, Result]:
    """Record the face strain and neutral axis that carry M and N, and put them back into equilibrium."""
    sheet = sheet.using(TEXT)
    root = sheet.solution("cracked_section", [M, N, *laws.values], source=KITO.eq(16, 17))
    face, axis = root.result("face_strain", "ε'_c", strain), root.result("neutral_axis", "x", x, "mm")
    state = stress_state(sheet, laws, face, axis, name_parts=False)
    thrust = sheet.step("thrust_carried", "N'_r", state.thrust, "kN/m")
    moment = sheet.step("moment_carried", "M_r", state.moment, "kN*m/m")
    h = laws.thickness.si
    residual = (abs(thrust.si - N.si) * h + abs(moment.si - M.si)) / (abs(N.si) * h + M.si)
    root.on(sheet.unprinted()).evidence("residual", "r_F", residual, 1e-6)
    return face, axis


def tabulate(
    section: Sheet, topic: str, title: Text, columns: Sequence[Column], findings: Sequence[Finding]
) -> Finding:
    """Print the governing load case in full, then the table of all. Returns the governing one."""
    governing = max(range(len(findings)), key=lambda index: (findings[index].check.severity, findings[index].rank))
    worst = findings[governing]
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
