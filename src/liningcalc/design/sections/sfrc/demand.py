"""The forces set against a steel-fibre section, and the cracked state that carries them."""

from collections.abc import Callable

from liningcalc.design.checking.points import Point
from liningcalc.design.references import KITO
from liningcalc.design.sections.sfrc.stress_state import StressLaws, stress_state
from liningcalc.trace.entries import Result, Step, Value
from liningcalc.trace.expression import Expr
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def factored_forces(sheet: Sheet, point: Point, factor: Callable[[Expr], Expr]) -> tuple[Step, Step]:
    """Kito et al., section 5(3): the moment's magnitude and the thrust, as set against the section."""
    sheet, source = sheet.using(TEXT), KITO.section("5(3)")
    moment = sheet.step("moment", "M_i", factor(abs(point["moment"])), "kN*m/m", source=source)
    return moment, sheet.step("thrust", "N'_i", factor(point["thrust"]), "kN/m", source=source)


def cracked_section(
    sheet: Sheet, laws: StressLaws, M: Value, N: Value, strain: float, x: float
) -> tuple[Result, Result]:
    """Kito et al., eqs. (16) and (17).

    Record the face strain and neutral axis that carry M and N, and put them back into equilibrium.
    """
    sheet = sheet.using(TEXT)
    root = sheet.solution("cracked_section", [M, N, *laws.values], source=KITO.eq(16, 17))
    face, axis = root.result("face_strain", "ε'_c", strain), root.result("neutral_axis", "x", x, "mm")
    state = stress_state(sheet, laws, face, axis, name_parts=False)
    thrust = sheet.step("thrust_carried", "N'_r", state.thrust, "kN/m")
    moment = sheet.step("moment_carried", "M_r", state.moment, "kN*m/m")
    h = laws.thickness.si
    residual = (abs(thrust.si - N.si) * h + abs(moment.si - M.si)) / (abs(N.si) * h + M.si)
    root.evidence("residual", "r_F", residual, 1e-6)
    return face, axis
