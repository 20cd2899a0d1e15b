"""The same concrete's design curve by Kito et al., beside the Model Code's. It decides no check."""

from collections.abc import Sequence

import numpy as np

from liningcalc.case.beam_test import BeamTest
from liningcalc.case.sfrc import Factors
from liningcalc.design.checking.governing import GoverningPoint
from liningcalc.design.references import KITO
from liningcalc.design.sections.frc.laws import Laws
from liningcalc.design.sections.frc.sources import MODEL_CODE
from liningcalc.design.sections.sfrc import conditions
from liningcalc.design.sections.sfrc.curve import Curve, design_section, interaction_curve
from liningcalc.design.sections.sfrc.strength import fibre_strength
from liningcalc.mechanics.arrays import Floats
from liningcalc.trace.entries import Cell, Column, Input
from liningcalc.trace.figure import Axis, Line, Mark, Markers, Panel, points
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_THRUSTS = (0.0, 0.1, 0.2, 0.4, 0.6, 0.8)
"""Of the lesser axial capacity."""


def compare_with_kito(
    checks: Sheet, laws: Laws, test: BeamTest, factors: Factors, found: Sequence[GoverningPoint]
) -> None:
    """Kito et al., section 5, with the factors of their table 5 for a completed lining, and no bars."""
    chapter = checks.calculation.chapter("kito", TEXT("chapter"), TEXT).under("kito")
    chapter.note("introduction", TEXT("introduction"), source=KITO.section("5"))
    if laws.section.bars:
        chapter.note("bars_left_out")
    curve = _kitos_curve(chapter, laws, test, factors)
    sheet, b = chapter.section("comparison"), laws.section.shape.width.si
    ours = np.array(laws.ultimate.curve(301)) / b
    theirs = np.array(curve.outline())
    curves = sheet.solution("curves", [*laws.values, *curve.section.values, curve.axial_capacity])
    member = curve.section.factors["member_bending"].si
    rows: list[list[Cell]] = []
    for share in _THRUSTS:
        N, fibres = share * min(ours[1].max(), theirs[1].max()), curve.section.laws.section
        kito = float(fibres.curve(fibres.position_at_thrust(N * member))[1]) / member
        own = _positive_moment_at(ours, N)
        rows.append([N / 1e3, own / 1e3, kito / 1e3, own / kito])
    columns = [Column(TEXT("thrust"), "N", "kN/m"), Column(MODEL_CODE.label, "M_Rd", "kN*m/m")]
    columns += [Column(KITO.short, "M_ud", "kN*m/m"), Column(TEXT("ratio"), decimals=2)]
    sheet.table("table", columns, rows, inputs=[curves.solution], note=TEXT("table_note"))
    marks: list[Mark] = [
        Line(points(*np.array(laws.ultimate.curve()) / b / 1e3), "bold", MODEL_CODE.label),
        Line(points(*theirs / 1e3), "dashed", KITO.short),
    ]
    worst = np.array([(each.forces.moment[each.index], each.forces.thrust[each.index]) for each in found])
    marks.append(Markers(points(*worst.T / 1e3), "dot", TEXT("governing_points")))
    panel = Panel(tuple(marks), x=Axis(TEXT("moment"), "kN*m/m"), y=Axis(TEXT("thrust"), "kN/m"))
    sheet.figure("figure", panel, height=95)


def _kitos_curve(chapter: Sheet, laws: Laws, test: BeamTest, factors: Factors) -> Curve:
    inputs, h = chapter.using(conditions.TEXT).section("inputs", TEXT("inputs")), laws.section.shape.thickness
    specimen = conditions.describe_specimen(inputs, test)
    tested: Input | conditions.Series
    if test.curves:
        rule = conditions.describe_rule(inputs, test, test.curves)
        tested = conditions.Series(test.key_of("curves"), test.curves, rule, test.is_synthetic(test.curves))
    else:
        assert test.load, "the case model asks for a load or for curves"
        tested = inputs.input("test_load", "P", test.load)
    strength = inputs.input("strength", "f_ck", laws.section.given.concrete.strength)
    mix = conditions.Mix(strength, None, None, tested)
    cracking = conditions.describe_cracking_strain(inputs.branch(), Measure("100e-6"))
    materials = conditions.Materials({"completed": mix}, specimen, None, cracking, None, "", None, None)
    own = {
        name: inputs.input(name, symbol, getattr(factors.completed, name), source=KITO.table(5))
        for name, symbol in conditions.SECTION_FACTORS.items()
    }
    strengths = fibre_strength(chapter, chapter, materials, mix, h)
    sheet = chapter.section("curve")
    return interaction_curve(sheet, design_section(sheet, strengths, own, h))


def _positive_moment_at(curve: Floats, thrust: float) -> float:
    moment, thrusts = curve[:, : curve.shape[1] // 2]
    return float(np.interp(-thrust, np.maximum.accumulate(-thrusts), moment))
