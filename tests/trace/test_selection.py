"""What is worked in full follows from what depends on what."""

from liningcalc.trace.entries import Column
from liningcalc.trace.expression import total
from liningcalc.trace.text import NO_TEXT, Text


def printed(sheet):
    record = sheet.calculation.record()
    return [id for id in record.entries if id not in record.unprinted and not id.startswith("input.")]


def test_only_what_a_governing_check_depends_on_is_worked(sheet, typed):
    limit = typed("limit", "10")
    for name, bending, shear in (("a", 3, 1), ("b", 9, 2), ("c", 4, 5)):
        load = sheet.under("loads").branch(name).step("p", "p", bending)
        for family, formula in (("bending", 1.0 * load), ("shear", shear + 0 * load)):
            own = sheet.under(family).branch(name)
            own.check(family, own.step("demand", "S", formula), limit)
    assert printed(sheet) == [
        *("loads.b.p", "bending.b.demand", "check.b.bending"),
        *("loads.c.p", "shear.c.demand", "check.c.shear"),
    ]


def test_figures_are_made_only_for_the_worked_branch_and_stay_in_their_place(sheet, typed):
    limit, made = typed("limit", "10"), []
    for name, value in (("a", 3), ("b", 9)):
        own = sheet.under("case").branch(name)
        own.elaborate(lambda here: made.append(here.note("figure", NO_TEXT).id))
        own.check("bending", own.step("demand", "S", value), limit)
    (section,) = sheet.calculation.record().chapters[0].sections
    assert made == ["case.b.figure"]
    assert section.entries[-3:-1] == ("case.b.figure", "case.b.demand")


def test_of_a_series_that_one_formula_sums_one_is_the_example(sheet):
    terms = [sheet.branch(str(number)).step("term", "t", 2 * number) for number in (1, 2, 3)]
    sheet.step("sum", "s", total(terms))
    assert printed(sheet) == ["3.term", "sum"]


def test_the_emphasised_row_is_the_example(sheet):
    terms = [sheet.branch(str(number)).step("term", "t", 2 * number) for number in (1, 2, 3)]
    sheet.table("table", [Column()], [[term] for term in terms], emphasised=[0])
    sheet.step("sum", "s", total(terms))
    assert printed(sheet) == ["1.term", "table", "sum"]


def test_a_warning_brings_in_what_it_cites(sheet):
    cited, _ = (sheet.branch().step(name, "t", 2) for name in ("cited", "other"))
    sheet.note("warning", Text(f"⟦@{cited.id}⟧", f"⟦@{cited.id}⟧"), tone="warning")
    assert printed(sheet) == ["cited", "warning"]
