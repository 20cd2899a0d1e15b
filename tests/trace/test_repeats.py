"""A working is printed once, and every input stands in the conditions."""

from liningcalc.trace.measure import Measure
from liningcalc.trace.origin import Project
from liningcalc.trace.sheet import Calculation
from liningcalc.trace.storage import from_data, to_data
from liningcalc.trace.text import Text


def work(sheet, start):
    value = start
    for step in range(5):
        value = sheet.step(f"s{step}", f"x_{step}", value + step + 1)
    return value


def on_the_page(record):
    ids = (id for chapter in record.chapters for section in chapter.sections for id in section.entries)
    return [id for id in ids if id not in record.unprinted and not id.startswith("input.")]


def test_the_same_formulas_become_a_table_and_the_same_values_a_sentence(sheet):
    starts = [sheet.input(key, "a", Measure(text, key=key)) for key, text in (("one", "1"), ("two", "2"))]
    for name, start in (("first", starts[0]), ("other", starts[1]), ("same", starts[0])):
        work(sheet.section(name).under(name), start)
    record = from_data(to_data(sheet.calculation.record()))
    assert on_the_page(record) == [*(f"first.s{step}" for step in range(5)), "other.s0.again", "same.s0.as_before"]
    assert [row[-1].value for row in record.entries["other.s0.again"].rows] == [3, 5, 8, 12, 17]
    assert record.value("same.s4").value == 16


def test_a_copy_takes_no_room_and_keeps_its_id(sheet, typed):
    sheet.step("twice", "b", 2 * sheet.step("copy", "g_d", typed("g", "6.5")))
    record = sheet.calculation.record()
    assert on_the_page(record) == ["twice"] and record.value("copy").value == 6.5


def test_an_input_that_a_check_asks_for_moves_to_the_conditions():
    calculation = Calculation("test", Project(Text("試験", "Test")))
    conditions, checks = (
        calculation.chapter(id, Text(id, id), lambda key, **_: Text(key, key)) for id in ("conditions", "checks")
    )
    conditions.section("size").input("h", "h", Measure("1", key="h"))
    conditions.section("signs").note("signs")
    jacks = checks.section("jacks")
    jacks.step("half", "Q", jacks.input("P", "P", Measure("2", key="P")) / 2)
    first, second = calculation.record().chapters
    assert [section.entries for section in first.sections] == [("input.h",), ("input.P",), ("signs",)]
    assert [section.entries for section in second.sections] == [("half",)]


def test_advice_shows_in_a_terminal_and_not_in_a_report_and_users_cannot_write_it():
    text = Text("ない。⟪key⟫", "None.⟪ Give key.⟫")
    assert (text.plain("en"), text.without_advice.plain("en")) == ("None. Give key.", "None.")
    assert Text.literal("a ⟪b⟫").without_advice.plain("en") == "a 《b》"
