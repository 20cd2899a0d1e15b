"""Shear: the mean stress against an allowable one, or the force against the design capacity."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction

from liningcalc.case.bars import BarSet
from liningcalc.case.rc import Face, Stirrups
from liningcalc.design.checking.criterion import Criterion
from liningcalc.design.checking.governing import Demand, GoverningPoint, Search, tabulate
from liningcalc.design.checking.points import Point, Points
from liningcalc.design.sections.rc.capacity import LIMIT_STATE, Capacity, partial_factor, yield_strength
from liningcalc.design.sections.rc.limits import ALLOWABLE_STRESS
from liningcalc.design.sections.rc.section import Member, ReinforcedSection
from liningcalc.design.sections.rc.shape import FACES, area_of, count_bars
from liningcalc.trace.entries import Column, Step, Value
from liningcalc.trace.expression import Expr, choose, constant, maximum, minimum, sqrt
from liningcalc.trace.search import trial
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_SENSES: dict[Face, str] = {"inner": "positive", "outer": "negative"}
_THRUST_EFFECT = assumed(TEXT("thrust_effect_label"), TEXT("thrust_effect_note"))
_UPPER_LIMITS = assumed(TEXT("upper_limits"), TEXT("upper_limits_note"))


def _in_tension(sheet: Sheet, point: Point, strength: Callable[[Face], Expr]) -> Face:
    """With no moment, the weaker face counts."""
    if sheet.holds(point["moment"].si != 0):
        return "inner" if sheet.holds(point["moment"] > 0) else "outer"
    return "inner" if sheet.holds(strength("inner") <= strength("outer")) else "outer"


def _sense_sheets(heading: Sheet, topic: str) -> Mapping[Face, Sheet]:
    return {face: heading.under(topic).branch(sense, TEXT(sense)) for face, sense in _SENSES.items()}


def check_shear_stress(checks: Sheet, member: Member, points: Points, *, part: str = "") -> list[GoverningPoint]:
    """The allowable stress method: the mean stress over the width and the lever arm, 7/8 of the effective depth."""
    topic, title, b = f"{member.name}.shear_stress", member.titled(TEXT("shear_stress")), member.shape.width
    heading = checks.using(TEXT).section(topic, member.titled(TEXT("stress_heading")))
    criterion = Criterion(heading, member.name, "shear_stress", title, ALLOWABLE_STRESS, member.limits.shear)
    heading.note(f"{topic}.rule", TEXT("stress_rule"))
    # A part of a joint has a shear of its own, even where the joint has none.
    sheared = points if part else points.where(lambda each: each.has_shear)
    senses = _sense_sheets(heading, topic)
    steel = {face: member.shape.tension_steel(senses[face], face) for face in FACES}
    depths = {face: d for face, (_, d) in steel.items()}

    def work(sheet: Sheet, point: Point) -> Demand:
        Q, face = point.written(sheet, "shear"), _in_tension(sheet, point, depths.__getitem__)
        d = depths[face]
        tau = sheet.step("stress", "τ", abs(Q) / (b * Fraction(7, 8) * d), "N/mm2", source=ALLOWABLE_STRESS)
        if sheet.holds((point["thrust"].si < 0) & (Q.si != 0)):
            beta_n = _under_tension(sheet, member, point.written(sheet, "thrust"), *steel[face])
            if sheet.holds(beta_n <= 0):
                return Demand(tau, cells=(Q, d, tau), tie_break=tau, failure=TEXT("pulled_through"))
            tau = sheet.step("equivalent_stress", "τ_e", tau / beta_n, "N/mm2", source=_THRUST_EFFECT)
        return Demand(tau, cells=(Q, d, tau))

    found = Search(heading, "shear_stress", sheared, work, depths.values(), part=part).check(criterion)
    if len(sheared.sets) < len(points.sets):
        criterion.not_made(TEXT("no_shear"))
    columns = [Column(TEXT("shear_force"), "Q", "kN"), Column(TEXT("effective_depth"), "d", "mm")]
    columns += [Column(TEXT("calculated"), "τ", "N/mm2"), Column(TEXT("allowable"), unit="N/mm2")]
    tabulate(heading.under(topic), member.titled(TEXT("stress_heading")), columns, found)
    return found


def _under_tension(sheet: Sheet, member: Member, N: Value, area: Value, d: Value) -> Step:
    """The share of the concrete's shear strength that a net tension leaves, as in the limit state method."""
    f_y, shape = constant(member.grade.removeprefix("SD"), "N/mm2"), member.shape
    arm = d * maximum(1 - 0.6 * area * f_y / (shape.width * d * member.limits.strength / 1.3), 0.5)
    M_u = sheet.step("pure_bending_capacity", "M_u,0", area * f_y * arm, "kN*m", source=_THRUST_EFFECT)
    M_0 = sheet.step("decompression", "M_0", N * shape.thickness / 6, "kN*m")
    return sheet.step("thrust_factor", "β_n", maximum(1 + 4 * M_0 / M_u, 0), source=_THRUST_EFFECT)


@dataclass(frozen=True)
class _Resistance:
    """With one face in tension."""

    concrete: Step
    """With no thrust."""
    pure_bending: Step
    stirrups: Step | None
    crushing: Step | None


def check_shear_capacity(
    checks: Sheet, section: ReinforcedSection, capacity: Capacity, points: Points
) -> list[GoverningPoint]:
    """The limit state method of Japanese practice: the concrete's share with the stirrups', up to web crushing."""
    topic, title, h = f"{section.name}.shear", section.titled(TEXT("shear_force")), section.shape.thickness
    heading = checks.using(TEXT).section(topic, section.titled(TEXT("capacity_heading")))
    criterion, sheared = (
        Criterion(heading, section.name, "shear", title, LIMIT_STATE),
        points.where(lambda each: each.has_shear),
    )
    if len(sheared.sets) < len(points.sets):
        criterion.not_made(TEXT("no_shear"))
    if not sheared.sets:
        return []
    heading.note(f"{topic}.rule", TEXT("capacity_rule"))
    shared = heading.under(topic)
    f_vcd = shear_strength(shared, capacity)
    stirrups = _describe_stirrups(shared, section, section.given.stirrups) if section.given.stirrups else None
    senses = _sense_sheets(heading, topic)
    resistances = {face: _resistance(senses[face], heading, section, capacity, face, f_vcd, stirrups) for face in FACES}
    factor = partial_factor(section, "structure")

    def work(sheet: Sheet, point: Point) -> Demand:
        V, N = sheet.step("demand", "V_i", factor * abs(point["shear"]), "kN"), point.written(sheet, "thrust")
        face = _in_tension(sheet, point, lambda face: _capacity_at(trial(sheet), resistances[face], N, h))
        V_yd = _capacity_at(sheet, resistances[face], N, h)
        # Where tension leaves no capacity at all, the point with the most shear is shown.
        return Demand(V, V_yd, (N, V, V_yd), tie_break=V)

    chosen_by = [h, *(value for each in resistances.values() for value in vars(each).values() if value is not None)]
    found = Search(heading, "shear", sheared, work, chosen_by).check(criterion)
    columns = [Column(TEXT("thrust"), "N", "kN"), Column(TEXT("shear_force"), "V_i", "kN")]
    tabulate(shared, section.titled(TEXT("capacity_heading")), [*columns, Column(TEXT("capacity"), unit="kN")], found)
    return found


def shear_strength(sheet: Sheet, capacity: Capacity) -> Step:
    """f_vcd of the limit state method of Japanese practice."""
    basic = (constant("0.20") * capacity.strength.number_in("N/mm2") ** Fraction(1, 3)).as_unit("N/mm2")
    return sheet.step("shear_strength", "f_vcd", minimum(basic, constant("0.72", "N/mm2")), "N/mm2", source=LIMIT_STATE)


def shear_factors(sheet: Sheet, area: Value, b: Value, d: Value) -> tuple[Step, Step]:
    """β_d and β_p of the limit state method of Japanese practice."""
    size = minimum((1000 / d.number_in("mm")) ** Fraction(1, 4), 1.5)
    beta_d = sheet.step("depth_factor", "β_d", size, source=LIMIT_STATE)
    steel = minimum((100 * area / (b * d)) ** Fraction(1, 3), 1.5)
    return beta_d, sheet.step("steel_factor", "β_p", steel, source=LIMIT_STATE)


def _describe_stirrups(sheet: Sheet, section: ReinforcedSection, given: Stirrups) -> tuple[Value, Value, Value]:
    """Area of one set, spacing and design yield strength."""
    name = TEXT("stirrups")

    def write(materials: Sheet) -> tuple[Value, ...]:
        inputs = materials.using(TEXT).under("stirrups")
        return (
            *count_bars(inputs, given.bars, given.key_of("bars"), "w", name),
            inputs.input("spacing", "s_w", given.spacing),
            yield_strength(inputs, "yield_strength", "f_wyk", given.grade or section.grade),
        )

    amount, one, spacing, f_wyk = section.once("stirrups", write)
    bars, b = given.bars, section.shape.width
    if section.is_crosswise:
        pitch = sheet.step("crosswise_spacing", "s'_w", amount if bars.pitch else b / amount, "mm")
        bars, amount, spacing = BarSet(bars.size, pitch=given.spacing), spacing, pitch
    area = area_of(sheet.under("stirrups"), "A_w", bars, amount, one, b, name)
    limited = minimum(f_wyk / partial_factor(section, "steel"), constant("400", "N/mm2"))
    return area, spacing, sheet.step("stirrup_strength", "f_wyd", limited, "N/mm2", source=_UPPER_LIMITS)


def _resistance(
    sheet: Sheet,
    warnings: Sheet,
    section: ReinforcedSection,
    capacity: Capacity,
    face: Face,
    f_vcd: Value,
    stirrups: tuple[Value, Value, Value] | None,
) -> _Resistance:
    b, factor = section.shape.width, partial_factor(section, "member_concrete_shear")
    sheet.note("sense", TEXT(f"{_SENSES[face]}_sense"))
    area, d = section.shape.tension_steel(sheet, face)
    beta_d, beta_p = shear_factors(sheet, area, b, d)
    V_cd0 = sheet.step(
        "concrete_capacity", "V_cd,0", beta_d * beta_p * f_vcd * b * d / factor, "kN", source=LIMIT_STATE
    )
    bending = capacity.pure_bending(sheet.under("pure_bending"), face)
    M_u = sheet.step("pure_bending_capacity", "M_u,0", abs(bending), "kN*m")
    if stirrups is None:
        return _Resistance(V_cd0, M_u, None, None)
    A_w, s, f_wyd = stirrups
    ratio, gamma_s = round(s.si / d.si, 9), partial_factor(section, "member_stirrup_shear")
    truss = A_w * f_wyd * (d / 1.15) / (gamma_s * s)
    if ratio > 0.5:
        # A crack at 45° is as long as the lever arm. It may cross only one set, or pass between two.
        is_missed, truss = round(1.15 * ratio, 6) > 1, A_w * f_wyd / gamma_s
        text = TEXT("too_wide" if is_missed else "wide", sense=TEXT(_SENSES[face]), spacing=s, depth=d)
        warnings.note(f"{sheet.prefix}.wide", text, tone="warning")
        if is_missed:
            return _Resistance(V_cd0, M_u, None, None)
    V_sd = sheet.step("stirrup_capacity", "V_sd", truss, "kN", source=LIMIT_STATE)
    web = minimum((1.25 * sqrt(capacity.strength.number_in("N/mm2"))).as_unit("N/mm2"), constant("7.8", "N/mm2"))
    return _Resistance(
        V_cd0, M_u, V_sd, sheet.step("crushing_capacity", "V_wcd", web * b * d / factor, "kN", source=_UPPER_LIMITS)
    )


def _capacity_at(sheet: Sheet, resistance: _Resistance, N: Value, h: Value) -> Step:
    M_0, M_u = sheet.step("decompression", "M_0", N * h / 6, "kN*m"), resistance.pure_bending
    effect = choose((M_0 >= 0, minimum(1 + 2 * M_0 / M_u, 2)), otherwise=maximum(1 + 4 * M_0 / M_u, 0))
    beta_n = sheet.step("thrust_factor", "β_n", effect, source=_THRUST_EFFECT)
    V_cd = sheet.step("concrete_share", "V_cd", beta_n * resistance.concrete, "kN", source=LIMIT_STATE)
    if resistance.stirrups is None or resistance.crushing is None:
        return V_cd
    return sheet.step("capacity", "V_yd", minimum(V_cd + resistance.stirrups, resistance.crushing), "kN")
