"""Buckling of the rings: in closed form on springs that also pull, and as frames on springs that only push."""

import numpy as np

from liningcalc.design.analysis.buckling import critical_wave_count
from liningcalc.design.checking.ways import Part, Way
from liningcalc.design.structures.shaft.rings import Ring, Rings
from liningcalc.design.structures.shaft.second_order import SecondOrder, deform, most_loaded
from liningcalc.design.structures.shaft.structure import Structure
from liningcalc.mechanics.arrays import first_greatest
from liningcalc.trace.entries import Cell, Check, Column, Value
from liningcalc.trace.expression import PI, minimum
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import NO_TEXT, Catalogue

TEXT = Catalogue(__file__)
_FAMILY = "ring.buckling"


def check_buckling(checks: Sheet, structure: Structure, jointed: Rings, second: SecondOrder, factor: Measure) -> Part:
    """The classical ring on springs, with its joints spread round it. The factor of safety is assumed."""
    sheet = checks.using(TEXT).under("slenderness").section("section")
    sheet.note("about", source=assumed(TEXT("on_springs"), TEXT("on_springs_assumed")))
    F = sheet.input("factor", "F_b", factor, source=assumed(NO_TEXT, TEXT("factor_assumed"), factor.key))
    R, EI, source = structure.radius, jointed.model.bending_stiffness, practice(TEXT("ring_buckling"))
    k = minimum(*jointed.model.rotational_springs)
    smeared = EI / (1 + structure.panels * EI / (2 * PI * R * k))
    EI_e = sheet.step("bending_stiffness", "EI_e", smeared, "kN*m2/m", source=source)
    p_free = sheet.step("buckling_pressure", "p_cr,0", 3 * EI_e / R**3, "kN/m2", source=source)
    level = max(jointed.rings, key=lambda ring: ring.size).level
    sheet.step("ratio", "ρ_cr", (level.net + level.uneven) / p_free, decimals=3)

    rings = most_loaded(jointed.rings)
    rows, made = zip(*(_on_springs(sheet, ring, R, EI_e, F) for ring in rings), strict=True)
    columns = [Column(TEXT("level")), Column(TEXT("depth"), "z", "m"), Column(TEXT("waves"), "n_b")]
    columns += [
        Column(TEXT("demand"), "p_d", "kN/m2"),
        Column(TEXT("critical"), "p_cr", "kN/m2"),
        Column(TEXT("utilisation")),
    ]
    sheet.table("table", columns, rows, emphasised=[first_greatest(np.array([check.severity for check in made]))])

    unstable = second.unstable
    # Below a free ring's buckling pressure, any ring is stable.
    held = [ring for ring in rings if F.si * ring.size > p_free.si]
    if held and not unstable and all(check.verdict == "OK" for check in made):
        solution = sheet.solution("frames", [jointed.solution.solution, F]).solution
        fallen = next((ring for ring in held if deform(jointed, ring, F.si) is None), None)
        unstable = [] if fallen is None else [(fallen, solution)]
        if fallen is None:
            sheet.note("stable")
    for ring, solution in unstable[:1]:
        own = sheet.under("ring")
        own.failed_check("stability", TEXT("unstable"), [solution], position=ring.level.name, family="ring.stability")
    return Part(TEXT("part"), [Way(TEXT("way"), [_FAMILY, "ring.stability"])])


def _on_springs(section: Sheet, ring: Ring, R: Value, EI: Value, F: Value) -> tuple[list[Cell], Check]:
    level, k, source = ring.level, ring.level.soil.subgrade, practice(TEXT("ring_buckling"))
    sheet, waves = section.under("ring").branch(level.id, level.name), critical_wave_count(R.si, EI.si, k.si)
    n = sheet.solution("least", [R, EI, k]).result("waves", "n_b", waves, decimals=0)
    p_cr = sheet.step("critical", "p_cr", (n**2 - 1) * EI / R**3 + k * R / (n**2 - 1), "kN/m2", source=source)
    p_d = sheet.step("demand", "p_d", F * (level.net + level.uneven), "kN/m2")
    check = sheet.check("buckling", p_d, p_cr, family=_FAMILY)
    return [level.name, level.depth, n, p_d, p_cr, check], check
