"""`kind = "beam-test"`: bending tests of steel-fibre concrete, from their curves to the fibre strength."""

from liningcalc.case.kinds.beam_test import Case
from liningcalc.design.chapters import Chapters
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.sections.sfrc.conditions import (
    Materials,
    describe_cracking_strain,
    describe_mix,
    describe_rule,
    describe_specimen,
)
from liningcalc.design.sections.sfrc.simulation import simulate_beam
from liningcalc.design.sections.sfrc.specimen_drawing import beam_panel
from liningcalc.design.sections.sfrc.strength import fibre_strength, specimen_strength
from liningcalc.trace.sheet import Calculation
from liningcalc.trace.text import NO_TEXT, Catalogue

TEXT = Catalogue(__file__)


def design(case: Case, calculation: Calculation) -> list[ForceSet]:
    """Kito et al., section 5: the load at the design opening gives the strength."""
    chapters = Chapters.open(calculation, TEXT, "results", "simulation")
    conditions, results, simulation = chapters.conditions.using(TEXT), chapters["results"], chapters["simulation"]
    results.note("results_introduction")

    inputs, test = conditions.under("materials").section("specimens"), case.beam_test
    rule = describe_rule(inputs, test, test.curves) if test.curves else None
    specimen = describe_specimen(inputs, test)
    mix = describe_mix(inputs, case.concrete, test, rule, NO_TEXT)
    cracking = describe_cracking_strain(inputs.branch(), case.cracking_strain)
    materials = Materials({"completed": mix}, specimen, None, cracking, None, "", case.softening, None)
    h = None if case.lining is None else inputs.input("thickness", "h", case.lining.thickness)
    wanted = case.lining and case.lining.required_fibre_strength
    required = inputs.input("required", "f_tf,req", wanted) if wanted else None
    inputs.figure("drawing", beam_panel(specimen.width, specimen.height, specimen.span), height=55)

    # The ids are those that the same tests have in a lining's report.
    sheet = results.under("section.completed")
    strengths = None if h is None else fibre_strength(sheet, sheet, materials, mix, h)
    tested = strengths.specimen if strengths else specimen_strength(sheet, sheet, specimen, mix)
    acceptance = results.section("acceptance")
    if strengths is not None and required is not None:
        acceptance.check("fibre_strength", required, strengths.fibres)
    else:
        acceptance.check_not_made("fibre_strength", TEXT("no_requirement"))

    not_checked = {name: TEXT(f"{name}_not_checked") for name in ("testing", "lining")}
    if mix.modulus is None:
        not_checked["simulation"] = TEXT("simulation_not_checked")
    else:
        simulation.note("simulation_introduction")
        simulate_beam(simulation, materials, tested, strengths)
    chapters.close(TEXT("signs"), not_checked)
    return []
