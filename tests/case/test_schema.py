import tomllib
from pathlib import Path

import pytest
from case_helpers import REFERENCE, SUBWAY
from jsonschema import Draft202012Validator

from liningcalc.case import limits
from liningcalc.case.key_reference import key_reference
from liningcalc.case.keys import SettableKeys, keys_of
from liningcalc.case.load import kind_names, load_case
from liningcalc.case.schema import case_schema
from liningcalc.case.starter import starter_files, starter_names

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def validator():
    schema = case_schema()
    Draft202012Validator.check_schema(schema)
    return Draft202012Validator(schema)


def faults(validator, text):
    # Editors hand a TOML date to the schema as a string.
    case = tomllib.loads(text)
    if "date" in case["project"]:
        case["project"]["date"] = str(case["project"]["date"])
    for revision in case["project"].get("revisions", ()):
        revision |= {"date": str(revision["date"])} if "date" in revision else {}
    return [error.json_path for error in validator.iter_errors(case)]


def test_every_shipped_case_fits_the_schema(validator):
    paths = [*REFERENCE.glob("*.toml"), *(ROOT / "cases").rglob("*.toml")]
    texts = {path.name: path.read_text(encoding="utf-8") for path in paths if path.name != "firm.toml"}
    texts |= {name: starter_files(name)[0].content.decode() for name in starter_names()}
    assert {name: found for name, text in texts.items() if (found := faults(validator, text))} == {}


@pytest.mark.parametrize(
    ("good", "bad", "path"),
    [("surcharge", "surcharg", "$.ground"), ('"20 m"', "20", "$.ground"), ('"springs"', '"spring"', "$.analysis")],
)
def test_the_schema_catches_mistakes(validator, good, bad, path):
    (found,) = faults(validator, SUBWAY.read_text(encoding="utf-8").replace(good, bad, 1))
    assert found.startswith(path)


@pytest.mark.parametrize("kind", kind_names())
def test_every_key_is_described_in_both_languages(kind):
    assert [key.path for key in keys_of(kind) if not key.meaning.ja or not key.meaning.en] == []


@pytest.mark.parametrize(("language", "name"), [("en", "docs/keys.md"), ("ja", "docs/ja/keys.md")])
def test_the_reference_page_is_current(language, name):
    page = (ROOT / name).read_text(encoding="utf-8")
    assert page == key_reference(language), f"run: python3 run.py schema --keys --lang {language} -o {name}"


def test_the_page_of_limits_states_each():
    page = (ROOT / "docs/limits.md").read_text(encoding="utf-8")
    for name, limit in vars(limits).items():
        if name.isupper():
            assert (f"| {limit // 1_000_000} MB |" if name.endswith("BYTES") else f"| {limit:,} |") in page, name


def test_keys_are_found_by_title_only_where_that_is_unambiguous():
    keys = SettableKeys(load_case(SUBWAY))
    assert {keys.find(word).path for word in ("土被り", "Ground.Cover", "cover")} == {"ground.cover"}
    assert keys.find("ground.layers.3.cohesion") and not keys.find("ground.layers.4.cohesion")
    assert not keys.find("thickness") and "lining.thickness" in keys.mistake("thickness").remedy.en
    assert "ground.water_table.high" in keys.mistake("ground.water_table.hihg").remedy.en
