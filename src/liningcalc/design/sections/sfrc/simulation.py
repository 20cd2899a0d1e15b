"""The beam test simulated with linear tension softening (Kito et al., section 4(2)), and fitted to the tests."""

from dataclasses import dataclass, replace

from liningcalc.case.beam_test import Softening
from liningcalc.design.no_solution import refusal_for
from liningcalc.design.references import KITO
from liningcalc.design.sections.concrete import COMPRESSION_CURVE
from liningcalc.design.sections.sfrc.conditions import Materials
from liningcalc.design.sections.sfrc.simulation_figures import draw_simulation
from liningcalc.design.sections.sfrc.strength import SpecimenStrength, Strengths
from liningcalc.design.sections.sfrc.stress_state import block_factors
from liningcalc.mechanics.beam_simulation import Beam, BeamStates, Measured, fit_softening, strength_for_moment
from liningcalc.mechanics.errors import NoSolution
from liningcalc.mechanics.softening import SofteningSection
from liningcalc.mechanics.specimens import advancing
from liningcalc.trace.entries import Cell, Column, Solution, Table, Value
from liningcalc.trace.expression import Expr, minimum
from liningcalc.trace.sheet import Sheet, SolutionSheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
PROCEDURE = KITO.section("4(2)")

_FIT_FROM = 0.25  # of the place of reading; before it, seating and the first crack rule the curve
_POOR_FIT = 0.2
_LARGE_BEAM = 0.4


@dataclass(frozen=True)
class SofteningLaw:
    tensile_strength: Value
    critical_opening: Value
    influence_ratio: Value


def simulate_beam(
    chapter: Sheet, materials: Materials, tested: SpecimenStrength, lining: Strengths | None
) -> SofteningLaw:
    """Kito et al., section 4(2).

    `lining` gives the depth that the specimen is compared with, and the design's own size factor.
    """
    sheet = chapter.using(TEXT).under("simulation").section("model")
    given, mix, specimen = (
        materials.softening or Softening.unset(f"{materials.key}softening"),
        materials.mixes["completed"],
        materials.specimen,
    )
    E, cracking = mix.modulus, materials.cracking_strain
    assert E is not None, "the case model asks a simulation for the modulus"
    sheet.note("introduction", source=PROCEDURE)
    ratio = sheet.input("influence_ratio", "c_L", given.influence_ratio, source=KITO.section("4(1)"))
    length = sheet.step("influence_length", "L^*", ratio * specimen.height, "mm", source=KITO.section("4(1)"))
    peak = sheet.step("peak_stress", "σ'_p", tested.peak_ratio * mix.strength, "N/mm2", source=COMPRESSION_CURVE)
    known = (specimen.width, specimen.height, specimen.span, E, peak, cracking, length)

    strength = given.tensile_strength.si if given.tensile_strength else E.si * cracking.si
    opening = given.critical_opening.si
    section = SofteningSection(
        specimen.height.si, specimen.width.si, peak.si, strength, opening, length.si, cracking.si
    )
    beam = Beam(section, specimen.span.si, E.si)
    sigma, W_f = _softening_curve(sheet, given, beam, tested, known, E, cracking)
    beam = replace(beam, section=replace(section, tensile_strength=sigma.si, critical_opening=W_f.si))

    sheet = sheet.section("results")
    solution = sheet.solution("beam", [*known, sigma, W_f], source=KITO.eq(11, 12))
    top, at_reading = beam.peak(), beam.at_openings([tested.opening.si])
    solution.result("peak_load", "P_max", top.load[0], "kN")
    solution.result("peak_opening", "W_p", top.opening[0], "mm")
    solution.result("peak_crack_depth", "α_p", top.depth[0])
    _tabulate(sheet, solution.solution, beam, top, at_reading)
    curve = draw_simulation(sheet, beam, tested, top, sigma, W_f)
    solution.evidence("residual", "r_N", curve.residual, 1e-6)
    _work_out(sheet.section("worked"), solution, at_reading, known, tested, sigma, W_f)
    _compare_sizes(sheet.section("size"), solution.solution, beam, tested, lining)
    return SofteningLaw(sigma, W_f, ratio)


def _softening_curve(
    sheet: Sheet, given: Softening, beam: Beam, tested: SpecimenStrength, known: tuple[Value, ...], E: Value, e: Value
) -> tuple[Value, Value]:
    readings = tested.readings
    fits = given.fit and readings is not None
    sigma: Value | None = None
    W_f: Value | None = None
    if given.tensile_strength is not None:
        sigma = sheet.input("tensile_strength", "σ_t", given.tensile_strength)
    elif not given.fit:
        sigma = sheet.step("tensile_strength", "σ_t", E * e, "N/mm2", source=KITO.section("4(1)"))
    if not (fits and given.critical_opening.is_default):
        W_f = sheet.input("critical_opening", "W_f", given.critical_opening, source=PROCEDURE)
    if readings is None:
        assert W_f is not None
        if sigma is None:
            sigma = _strength_from_load(sheet, given, beam, tested, (*known, W_f), E * e)
        return sigma, W_f

    tests = []
    for each in readings.specimens:
        log = each.logs[each.gauge]
        kept = advancing(log.movement)
        tests.append(Measured(log.movement[kept], log.load[kept], each.gauge == "opening", _FIT_FROM * each.at.si))
    try:
        found = fit_softening(beam, tests, strength=sigma is None, opening=W_f is None)
    except NoSolution as failure:
        raise refusal_for(failure, given.key_of("fit")) from None
    inputs: list[Value | Table] = [*known, *(value for value in (sigma, W_f) if value is not None), readings.table]
    if sigma is None or W_f is None:
        fit = sheet.solution("fit", inputs, source=assumed(TEXT("fit"), TEXT("fit_note"), given.key_of("fit")))
    else:
        fit = sheet.solution("comparison", inputs)
    if sigma is None:
        sigma = fit.result("tensile_strength", "σ_t", found.tensile_strength, "N/mm2")
    if W_f is None:
        W_f = fit.result("critical_opening", "W_f", found.critical_opening, "mm")
    fit.result("fit_error", "e_P", found.error, "%", decimals=1)
    if found.is_at_bound or found.error > _POOR_FIT:
        sheet.note("poor_fit_warning", tone="warning")
    return sigma, W_f


def _strength_from_load(
    sheet: Sheet, given: Softening, beam: Beam, tested: SpecimenStrength, known: tuple[Value, ...], cracking: Expr
) -> Value:
    """The concrete's cracking stress alone would let the simulated beam carry more than the tested one did."""
    P, W = tested.test_load, tested.opening
    source = assumed(TEXT("matching"), TEXT("matching_note"), given.key_of("tensile_strength"))
    try:
        found = strength_for_moment(beam.section, P.si * beam.span / 6, W.si)
    except NoSolution:  # no strength is enough at that opening, so the concrete's own is the lesser
        return sheet.step("tensile_strength", "σ_t", cracking, "N/mm2", source=KITO.section("4(1)"))
    matched = sheet.solution("matching", [*known, P, W], source=source).result("matched", "σ_t,0", found, "N/mm2")
    return sheet.step("tensile_strength", "σ_t", minimum(matched, cracking), "N/mm2", source=source)


def _work_out(
    sheet: Sheet,
    beam: SolutionSheet,
    state: BeamStates,
    known: tuple[Value, ...],
    tested: SpecimenStrength,
    sigma: Value,
    W_f: Value,
) -> None:
    """The root at the limiting opening, put back into the paper's equations."""
    (b, h, L, E, peak, cracking, length), W, beam = known, tested.opening, beam.on(sheet)
    sheet.note("worked_introduction")
    alpha = beam.result("crack_depth", "α", state.depth[0])
    angle = sheet.step("angle", "λ", W / (alpha * h), "rad", source=KITO.eq(4))
    kappa = sheet.step("curvature", "κ", angle / length, "1/m", source=KITO.eq(13).with_note(TEXT("erratum")))
    face = sheet.step("face_strain", "ε'_c", kappa * (1 - alpha) * h - cracking, source=KITO.eq(5))
    x = sheet.step("neutral_axis", "x", face / kappa, "mm", source=KITO.eq(5))
    y = sheet.step("uncracked_tension", "y", cracking / kappa, "mm", source=KITO.eq(5))
    bridged = sheet.step("bridged_depth", "a", minimum(alpha * h, W_f / angle), "mm", source=KITO.eq(4))
    mouth = sheet.step("mouth_stress", "σ_w", sigma * (1 - angle * bridged / W_f), "N/mm2", source=PROCEDURE)
    mean, depth = block_factors(sheet, face)
    C = sheet.step("compression", "C", mean * peak * b * x, "kN", source=KITO.eq(12))
    T_1 = sheet.step("concrete_tension", "T_1", sigma * b * y / 2, "kN", source=KITO.eq(12))
    T_2 = sheet.step("fibre_tension", "T_2", (sigma + mouth) * b * bridged / 2, "kN", source=KITO.eq(12))
    z = sheet.step("fibre_arm", "z", y + bridged * (sigma + 2 * mouth) / (3 * (sigma + mouth)), "mm")
    M = sheet.step("moment", "M", C * (1 - depth) * x + 2 * y / 3 * T_1 + T_2 * z, "kN*m", source=KITO.eq(11))
    P = sheet.step("load", "P_s", 6 * M / L, "kN", source=KITO.eq(11))
    inertia = sheet.step("second_moment", "I", b * h**3 / 12, "mm4")
    sheet.step("deflection", "δ", 5 * P * L**3 / (324 * E * inertia) + angle * L / 6, "mm", source=KITO.eq(3))
    sheet.step("load_ratio", "r_P", P / tested.test_load)
    misfit = max(abs((T_1.si + T_2.si) / C.si - 1), abs(P.si / state.load[0] - 1))
    beam.evidence("worked_residual", "r_w", misfit, 1e-6)


def _tabulate(sheet: Sheet, solution: Solution, beam: Beam, top: BeamStates, at_reading: BeamStates) -> None:
    spent = beam.section.critical_opening
    named = [
        ("first_crack", beam.at_openings([0.0])),
        ("peak", top),
        ("limiting", at_reading),
        ("half_spent", beam.at_openings([spent / 2])),
        ("spent", beam.at_openings([spent])),
    ]
    columns = [Column(TEXT("state")), Column(TEXT("opening"), "W", "mm"), Column(TEXT("crack_depth"), "α", decimals=3)]
    columns += [Column(TEXT("angle"), "λ", "rad", decimals=5), Column(TEXT("face_strain"), "ε'_c", "um/m", decimals=0)]
    columns += [Column(TEXT("table_load"), "P", "kN"), Column(TEXT("deflection"), "δ", "mm")]
    rows: list[list[Cell]] = [
        [
            TEXT(name),
            s.opening[0] * 1e3,
            s.depth[0],
            s.angle[0],
            s.faces[0, 0] * 1e6,
            s.load[0] / 1e3,
            s.deflection[0] * 1e3,
        ]
        for name, s in sorted(named, key=lambda pair: pair[1].opening[0])
    ]
    sheet.table("states", columns, rows, inputs=[solution], note=TEXT("states_note"))


def _compare_sizes(
    sheet: Sheet, specimen: Solution, beam: Beam, tested: SpecimenStrength, lining: Strengths | None
) -> None:
    """A beam of the same shape and concrete, as deep as the lining, at its own limiting opening.

    One softening curve gives only part of the fall that Kito et al. measured, so the beam is shown again with the
    strength that eq. (15) leaves it.
    """
    small = beam.section
    scale = _LARGE_BEAM / small.height if lining is None else lining.opening.si / tested.opening.si
    sizes = {name: getattr(small, name) * scale for name in ("height", "width", "influence_length")}
    large, opening = Beam(replace(small, **sizes), beam.span * scale, beam.elastic_modulus), tested.opening.si * scale
    inputs: list[Value | Solution] = [specimen, tested.opening]
    inputs += [] if lining is None else [lining.opening, lining.size_factor]
    solution = sheet.solution("larger_beam", inputs, source=KITO.section("5(2)"))
    own, same = _bending_stresses(beam, tested.opening.si), _bending_stresses(large, opening)
    ratio = solution.result("size_ratio", "k_s", same[-1] / own[-1])
    rows: list[list[Cell]] = [[TEXT("specimen_row"), *own], [TEXT("same_curve_row"), *same]]
    is_lower = lining is not None and lining.size_factor.si <= ratio.si + 1e-9
    if lining is not None and lining.size_factor.si < ratio.si - 1e-9:
        moment = large.at_openings([opening]).load[0] * large.span / 6 * lining.size_factor.si / ratio.si
        strength = strength_for_moment(large.section, moment, opening)
        solution.result("reduced_strength", "σ_t,L", strength, "N/mm2")
        reduced = replace(large, section=replace(large.section, tensile_strength=strength))
        rows.append([TEXT("reduced_row"), *_bending_stresses(reduced, opening)])
    columns = [Column(TEXT("which_beam")), Column(TEXT("height"), "h", "mm", decimals=0)]
    columns += [Column(TEXT("peak_crack_depth"), "α_p", decimals=3)]
    columns += [Column(TEXT("peak_stress_in_bending"), "f_b,max", "N/mm2"), Column(TEXT("limiting"), "W", "mm")]
    columns.append(Column(TEXT("limiting_stress_in_bending"), "f_b", "N/mm2"))
    sheet.table("sizes", columns, rows, inputs=[solution.solution], note=TEXT("sizes_note"))
    if scale > 1 + 1e-9:
        sheet.note("one_curve")
    if lining is not None:
        verdict = "size_factor_is_lower" if is_lower else "size_factor_is_higher"
        text = TEXT(verdict, simulated=ratio, design=lining.size_factor)
        sheet.note("size_verdict", text, tone="text" if is_lower else "warning")


def _bending_stresses(beam: Beam, opening: float) -> list[float]:
    """A row of the table of sizes, in its units."""
    section, top = beam.section, beam.peak()
    per_load = beam.span / (section.width * section.height**2) / 1e6
    at_opening = beam.at_openings([opening]).load[0]
    return [section.height * 1e3, top.depth[0], top.load[0] * per_load, opening * 1e3, at_opening * per_load]
