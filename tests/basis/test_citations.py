import tomllib

import pytest
from basis_cases import record, sample, section, source_of
from case_helpers import refused

from liningcalc.design.basis import pasting
from liningcalc.design.basis.assumptions import name_of, open_assumptions
from liningcalc.design.calculate import calculate
from liningcalc.trace.entries import Table, Value
from liningcalc.trace.source import assumed
from liningcalc.trace.storage import from_data, to_data
from liningcalc.trace.text import Text

CONCRETE = "section.allowable.concrete"


def cite(**keys):
    keys = {"standard": "manual", "clause": "4.2"} | keys
    return "[[cite]]\n" + "".join(f'{key} = "{value}"\n' for key, value in keys.items() if value)


def test_a_default_cited_with_its_value_leaves_the_list():
    before, after = record(), record(cite(key=CONCRETE, value="18000 kN/m2"))
    assert source_of(before, CONCRETE)[0] == "assumed"
    assert source_of(after, CONCRETE) == ("cited", "Our manual, 4.2")
    keys = [{key for each in open_assumptions(found) for key, _ in each.values} for found in (before, after)]
    assert keys[0] - keys[1] == {CONCRETE}
    assert source_of(from_data(to_data(after)), CONCRETE) == ("cited", "Our manual, 4.2")


def test_the_closest_citation_wins_and_a_table_covers_only_what_is_typed():
    found = record(cite(key="section", clause="1") + cite(key="section.*.strength", clause="2"))
    assert source_of(found, "section.thickness") == ("cited", "Our manual, 1")
    assert source_of(found, "section.concrete.strength") == ("cited", "Our manual, 2")
    assert source_of(found, CONCRETE)[0] == "assumed"
    assert source_of(found, "section.design") is None


@pytest.mark.parametrize(
    ("tail", "key", "words"),
    [
        (cite(key=CONCRETE), "cite.1.key", 'add value = "18 N/mm2"'),
        (cite(key=CONCRETE, value="17 N/mm2"), "cite.1.key", "the calculation used 18 N/mm2"),
        (cite(key=CONCRETE, value="18 mm"), "cite.1.value", "not a unit of this quantity"),
        (cite(key="section.thicknes"), "cite.1.key", "Did you mean thickness?"),
        (cite(key="section.limit_state.concrete", value="1.3"), "cite.1.key", "has no effect"),
        (cite(key="section.thickness") * 2, "cite.2.key", "already covers"),
        (cite(key="section.thickness", standard="JSCE"), "cite.1.standard", '"manual", "soil report"'),
        (cite(key="section.thickness", clause=""), "cite.1.clause", "missing"),
        (cite(key="section.thickness", clause="?"), "cite.1.clause", "still"),
        (cite(assumption="flotation"), "cite.1.assumption", "not the name"),
        (cite(assumption="flotation@000000"), "cite.1.assumption", "makes no assumption"),
        (cite(), "cite.1.key", "None of"),
    ],
)
def test_a_citation_that_attaches_to_nothing_is_refused(tail, key, words):
    (problem,) = refused(record, tail)
    assert problem.key == key and words in problem.describe()


@pytest.mark.parametrize("name", ["bolted-joint", "wing-joint", "wall-joint", "sfrc-soft-clay"])
def test_the_pasted_lines_close_every_assumption_and_change_no_number(name):
    before = calculate(sample(name))
    lines = "\n".join(pasting.as_toml(before, "ja"))
    assert len(tomllib.loads(lines)["cite"]) >= len(list(open_assumptions(before))) > 0
    assert {problem.key.rpartition(".")[2] for problem in refused(sample, name, lines)} == {"clause"}
    after = calculate(sample(name, lines.replace('"?"', '"7.1"')))
    assert not list(open_assumptions(after))
    numbers = [{value.id: value.si for value in found.of_type(Value)} for found in (before, after)]
    assert numbers[0] == numbers[1] and before.verdict == after.verdict
    assert not any("not confirmed" in source.note.en for source in after.sources)


def test_a_rule_is_cited_as_it_was_worded():
    label = Text("浮上り", "Flotation")
    assert name_of(assumed(label, Text("甲", "A"))) != name_of(assumed(label, Text("甲", "B")))
    name = next(each.name for each in open_assumptions(calculate(sample("bolted-joint"))) if each.name)
    (problem,) = refused(calculate, sample("bolted-joint", cite(assumption=f"{name[:-6]}000000")))
    assert "no longer reads" in problem.cause.en and name in problem.remedy.en


def test_a_citation_does_not_follow_a_value_that_a_study_changes():
    tail = cite(key="section.concrete.strength") + cite(key=CONCRETE, value="18 N/mm2") + cite(key="section.thickness")
    found = calculate(section(tail, changes={"section.concrete.strength": "42 N/mm2"}))
    assert source_of(found, "section.concrete.strength") is None
    assert source_of(found, CONCRETE)[0] == "assumed"
    assert source_of(found, "section.thickness")[0] == "cited"


def test_a_table_of_layers_names_the_soil_report():
    found = calculate(
        sample("sfrc-soft-clay", cite(key="ground.layers.*.unit_weight", standard="地質調査報告書", clause=""))
    )
    assert source_of(found, "ground.layers.1.unit_weight") == ("cited", "Soil report")
    assert any(table.note.plain("en").endswith(": Soil report.") for table in found.of_type(Table))
