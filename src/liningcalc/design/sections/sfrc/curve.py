"""The design section of one stage, and the named states of its interaction curve (Kito et al., section 5(3))."""

from dataclasses import dataclass

import numpy as np

from liningcalc.design.references import KITO
from liningcalc.design.sections.concrete import COMPRESSION_CURVE
from liningcalc.design.sections.sfrc.state_drawing import state_panel
from liningcalc.design.sections.sfrc.strength import Strengths, too_strong
from liningcalc.design.sections.sfrc.stress_state import StressLaws, StressState, stress_state
from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.errors import NoSolution
from liningcalc.mechanics.sfrc import STATES
from liningcalc.trace.entries import Cell, Column, Input, Step, Value
from liningcalc.trace.expression import Expr, as_expr
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


@dataclass(frozen=True)
class DesignSection:
    laws: StressLaws
    factors: dict[str, Input]
    context: Text

    def factored(self, force: Expr) -> Expr:
        """A design force as it is set against the section."""
        return self.factors["structure"] * self.factors["analysis"] * force

    @property
    def force_factor(self) -> float:
        """The same for arrays of forces."""
        return self.factored(as_expr(1)).si

    @property
    def values(self) -> tuple[Value, ...]:
        """All that decides which point of a load case is the worst."""
        return *self.laws.values, *(self.factors[name] for name in ("structure", "analysis", "member_bending"))


@dataclass(frozen=True)
class Curve:
    section: DesignSection
    axial_capacity: Step
    states: dict[str, tuple[Step, Step]]
    """Moment and thrust at (a) to (d)."""

    def outline(self) -> tuple[Floats, Floats]:
        """Design moments and thrusts round the whole closed curve, with the cap on thrust."""
        fibres, member = self.section.laws.section, self.section.factors["member_bending"].si
        start = float(fibres.position_at_thrust(self.axial_capacity.si * member))
        positions = np.concatenate([[start], [at for at in np.linspace(0, 3, 91) if at > start]])
        thrust, moment = (values / member for values in fibres.curve(positions))
        thrust = np.clip(thrust, 0, self.axial_capacity.si)
        return np.concatenate([moment, -moment[::-1], moment[:1]]), np.concatenate([thrust, thrust[::-1], thrust[:1]])


def design_section(sheet: Sheet, strengths: Strengths, factors: dict[str, Input], h: Value) -> DesignSection:
    """Kito et al., section 5(3): the strengths over their material factors."""
    sheet, material = sheet.using(TEXT), KITO.section("5(3)")
    f_cd = sheet.step(
        "design_strength", "f'_cd", strengths.compressive / factors["concrete_compression"], "N/mm2", source=material
    )
    peak = sheet.step("peak_stress", "σ'_p", strengths.peak_ratio * f_cd, "N/mm2", source=COMPRESSION_CURVE)
    fibres = sheet.step(
        "design_fibre_strength", "f_tf,d", strengths.fibres / factors["concrete_tension"], "N/mm2", source=material
    )
    laws = StressLaws(h, peak, strengths.ultimate_strain, fibres)
    try:
        laws.section.state(STATES["d"])
    except NoSolution:
        raise too_strong(strengths.test_load) from None
    return DesignSection(laws, factors, sheet.context)


def design_capacity(sheet: Sheet, section: DesignSection, state: StressState) -> tuple[Step, Step]:
    """Kito et al., eqs. (16) and (17): the moment and thrust of a state on the curve."""
    sheet, member = sheet.using(TEXT), section.factors["member_bending"]
    thrust = sheet.step("thrust_capacity", "N'_ud", state.thrust / member, "kN/m", source=KITO.eq(17))
    return sheet.step("moment_capacity", "M_ud", state.moment / member, "kN*m/m", source=KITO.eq(16)), thrust


def interaction_curve(sheet: Sheet, section: DesignSection) -> Curve:
    """Kito et al., section 5(3): the four states, and the cap on thrust."""
    sheet, laws = sheet.using(TEXT), section.laws
    h, ultimate, tabled = laws.thickness, laws.ultimate_strain, sheet.branch()
    squash = laws.peak_stress * h
    cap = sheet.step(
        "axial_capacity", "N'_oud", squash / section.factors["member_compression"], "kN/m", source=KITO.table(5)
    )

    uniform = sheet.branch("state_a", Text.literal("(a)"))
    C = uniform.step("compression", "C", squash, "kN/m", source=KITO.eq(17))
    thrust = uniform.step("thrust_capacity", "N'_ud", C / section.factors["member_bending"], "kN/m", source=KITO.eq(17))
    states = {"(a)": (uniform.step("moment_capacity", "M_ud", 0, "kN*m/m"), thrust)}
    rows: list[list[Cell]] = [[TEXT("state_a"), ultimate, Text.literal("∞"), C, None, thrust, states["(a)"][0]]]

    least = tabled.step("least_neutral_axis", "x", 0.3 * h, "mm", source=KITO.section("5(1)"))
    root = tabled.solution("pure_bending", laws.values, source=KITO.section("5(3)"))
    unloaded = root.result("pure_bending_strain", "ε'_c", laws.section.pure_bending_strain)
    for name, strain, x in (("b", ultimate, h), ("c", ultimate, least), ("d", unloaded, least)):
        part = sheet.branch(f"state_{name}", Text.literal(f"({name})"))
        state = stress_state(part, laws, strain, x)
        moment, thrust = states[f"({name})"] = design_capacity(part, section, state)
        rows.append([TEXT(f"state_{name}"), strain, x, state.compression, state.tension, thrust, moment])
    root.evidence("pure_bending_residual", "r_N", thrust.si / state.compression.si, 1e-6)
    tabled.step("pure_bending_capacity", "M_ud,0", moment, "kN*m/m", source=KITO.eq(16))

    if not sheet.is_brief:
        _show_states(sheet, laws, rows, (thrust, moment))
    return Curve(section, cap, states)


def _show_states(sheet: Sheet, laws: StressLaws, rows: list[list[Cell]], capacities: tuple[Step, Step]) -> None:
    h, ultimate = laws.thickness, laws.ultimate_strain
    sheet.note("four_states", source=KITO.section("5(3)"))
    strains, axes = laws.section.state(list(STATES.values()))
    panels = [
        state_panel(Text.literal(f"({name})"), h.si, ultimate.si, strain, np.inf if name == "a" else x)
        for name, strain, x in zip(STATES, strains, axes, strict=True)
    ]
    sheet.figure("states_figure", *panels, columns=4, height=42, note=TEXT("states_figure_note"))
    columns = [Column(TEXT("state")), Column(TEXT("face_strain"), "ε'_c"), Column(TEXT("neutral_axis"), "x", "mm")]
    columns += [Column(TEXT("compression"), "C", "kN/m"), Column(TEXT("tension"), "T", "kN/m")]
    columns += [Column(value.title, value.symbol, value.unit) for value in capacities]
    sheet.table("states", columns, rows, note=TEXT("states_note"), source=KITO.eq(16, 17))
