"""Edits of a case's text, judged by Python's own TOML reader and by the lines that must stay."""

import difflib
import random
import tomllib
from pathlib import Path

import pytest

from liningcalc.case.load import kind_names
from liningcalc.jobs.editing import Edit, NotEditable, edited, values_of
from liningcalc.workbench.form import form_of

ROOT = Path(__file__).parents[2]
FILES = sorted([*ROOT.glob("cases/**/*.toml"), *ROOT.glob("src/liningcalc/case/starters/*.toml")])
LAYERS = """\
[ground]
cover = "20 m"   # from the survey

# the fill
[[ground.layers]]
name = "a"

# the sand
[[ground.layers]]
name = "b"

# about the analysis
[analysis]
ratio = 0.50
"""


def paths_in(value, path=()):
    yield path, value
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from paths_in(item, (*path, key))


def at(value, path):
    return at(value[path[0]], path[1:]) if path else value


@pytest.mark.parametrize("file", FILES, ids=lambda file: f"{file.parent.name}/{file.stem}")
def test_any_part_of_any_case_can_be_edited_and_the_rest_stays(file):
    text, chance = file.read_text(encoding="utf-8"), random.Random(file.name)
    places = list(paths_in(values_of(text)))[1:]
    singles = [path for path, value in places if isinstance(value, str) and "\n" not in value]
    path = chance.choice(singles)
    new = edited(text, [Edit("set", path, '新 "値" \\ # 1')])
    assert at(tomllib.loads(new), path) == '新 "値" \\ # 1'
    difference = [line for line in difflib.ndiff(text.splitlines(), new.splitlines()) if line[0] in "+-"]
    assert [line[0] for line in difference] == ["-", "+"]
    assert new.count("#") == text.count("#") + 1

    table = chance.choice([(), *(path for path, value in places if isinstance(value, dict))])
    new = edited(text, [Edit("set", (*table, "added", "inner", 0, "depth"), "1.50")])
    assert at(tomllib.loads(new), table)["added"] == {"inner": [{"depth": 1.5}]} and "1.50" in new
    assert new.count("#") == text.count("#")

    path = chance.choice([path for path, _ in places if isinstance(path[-1], str)])
    expected = tomllib.loads(text)
    del at(expected, path[:-1])[path[-1]]
    assert tomllib.loads(edited(text, [Edit("remove", path)])) == expected


def test_comments_move_and_go_with_their_own_table():
    raised = edited(LAYERS, [Edit("raise", ("ground", "layers", 1))])
    lines = [line for line in raised.splitlines() if line][2:]
    assert lines == [
        *("# the sand", "[[ground.layers]]", 'name = "b"', "# the fill", "[[ground.layers]]", 'name = "a"'),
        *("# about the analysis", "[analysis]", "ratio = 0.50"),
    ]
    removed = edited(LAYERS, [Edit("remove", ("ground", "layers", 1))])
    assert removed == LAYERS.replace('# the sand\n[[ground.layers]]\nname = "b"\n\n', "")


def test_a_new_row_and_a_new_key_are_set_off_like_the_others():
    edits = [Edit("insert", ("ground", "layers", 2), {}), Edit("set", ("ground", "layers", 2, "name"), "c")]
    new = edited(LAYERS, [*edits, Edit("set", ("ground", "surcharge"), "10 kN/m2")])
    expected = LAYERS.replace("# about", '[[ground.layers]]\nname = "c"\n\n# about')
    assert new == expected.replace("survey\n", 'survey\nsurcharge = "10 kN/m2"\n')


def test_a_table_whose_keys_are_scattered_is_still_edited():
    text = 'lining.concrete.strength = "30 N/mm2"\n[ground]\na = 1\n[analysis]\nb = 2\n[ground.borehole]\nc = 3\n'
    edits = [Edit("set", ("ground", "d"), "4"), Edit("set", ("lining", "concrete", "e"), "5")]
    found = tomllib.loads(edited(text, edits))
    assert found["ground"] == {"a": 1, "d": 4, "borehole": {"c": 3}} and found["lining"]["concrete"]["e"] == 5


@pytest.mark.parametrize(
    ("typed", "is_text", "written"),
    [
        ("0.450", False, "0.450"),
        ("0001", False, '"0001"'),
        ("12", True, '"12"'),
        ("2026-12-01", False, "2026-12-01"),
        ("2026-13-01", False, '"2026-13-01"'),
        ("1\nkind = 2", False, '"""1\nkind = 2"""'),
    ],
)
def test_what_was_typed_is_what_is_written(typed, is_text, written):
    assert edited("a = 1\n", [Edit("set", ("a",), typed, is_text)]) == f"a = {written}\n"


def test_a_renamed_key_keeps_its_place_and_no_name_is_given_twice():
    renamed = edited('w = { high = "{1}", low = 2 }  # {x}\n', [Edit("rename", ("w", "high"), "高")])
    assert renamed == 'w = { "高" = "{1}", low = 2 }  # {x}\n'
    with pytest.raises(NotEditable):
        edited("w = { high = 1, low = 2 }\n", [Edit("rename", ("w", "high"), "low")])


def fields_in(node):
    yield from node.get("fields", ())
    for inner in (*node.get("fields", ()), *node.get("forms", ()), *filter(None, [node.get("item")])):
        yield from fields_in(inner)


@pytest.mark.parametrize("kind", kind_names())
def test_every_key_has_a_field_with_a_label_in_words(kind):
    from liningcalc.case.keys import keys_of

    fields = list(fields_in(form_of(kind, "ja")))
    names = {key.path.rpartition(".")[2] for key in keys_of(kind)} - {"*"}
    assert names == {field["name"] for field in fields}
    assert [field["name"] for field in fields if field["title"] == field["name"]] == []


@pytest.mark.parametrize("language", ["ja", "en"])
def test_no_two_fields_of_a_table_share_a_label(language):
    forms = [form_of(kind, language) for kind in kind_names()]
    tables = [table for form in forms for field in fields_in(form) for table in (field, *field.get("forms", ()))]
    for table in (*forms, *tables):
        titles = [field["title"] for field in table.get("fields", ())]
        assert len(set(titles)) == len(titles), titles
