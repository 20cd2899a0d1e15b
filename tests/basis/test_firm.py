import shutil

import pytest
from basis_cases import CASES, raster, record, sample, section, source_of
from case_helpers import refused

import liningcalc
from liningcalc.case.load import load_origin
from liningcalc.design.calculate import calculate
from liningcalc.study.outcome import run_with
from liningcalc.trace.origin import Override

CONCRETE, RATIO = "section.allowable.concrete", "section.allowable.modular_ratio"
FIRM = """
name = "House rules"
project.standards = [{ id = "house", title = "House manual", edition = "1st" }]
section.allowable.modular_ratio = 12
section.limit_state.structure = 1.2
factors.completed.water = 1.1
lining.jacks.gap = "80 mm"
omit.second_order = "Not asked for"

[[values]]
tables = ["lining", "section"]
when.concrete.strength = "48000 kN/m2"
set.allowable.concrete = "17 N/mm2"
standard = "house"
clause = "4.1"
"""


def test_its_values_fill_what_the_case_leaves_out_and_print_their_origin():
    found = record(firm=FIRM)
    assert (found.value(f"input.{CONCRETE}").value, found.value(f"input.{RATIO}").value) == (17, 12)
    assert source_of(found, CONCRETE) == ("cited", "House manual, 4.1")
    assert source_of(found, RATIO) == ("cited", "House rules")
    assert [each.title.en for each in found.project.standards] == ["Our manual", "House manual"]
    typed = record(keys='allowable.concrete = "17 N/mm2"\nallowable.modular_ratio = 12')
    assert [check.utilisation for check in found.checks] == [check.utilisation for check in typed.checks]
    assert [note.id for note in found.warnings] == [note.id for note in typed.warnings]


def test_the_case_overrides_it_and_takes_none_of_its_authority():
    firm = FIRM + f'[[cite]]\nkey = "{RATIO}"\nstandard = "house"\nclause = "2"'
    assert source_of(record(firm=firm), RATIO) == ("cited", "House manual, 2")
    found = record(keys='allowable.concrete = "20 N/mm2"\nallowable.modular_ratio = 15', firm=firm)
    assert found.value(f"input.{CONCRETE}").value == 20
    assert source_of(found, CONCRETE) is source_of(found, RATIO) is None


def test_an_allowable_stress_reaches_no_other_grade():
    found = record(firm=FIRM, changes={"section.concrete.strength": "24 N/mm2"})
    assert found.value(f"input.{CONCRETE}").value < 17 and source_of(found, CONCRETE)[0] == "assumed"


def test_its_clauses_lapse_with_another_edition():
    found = record(firm=FIRM, project='standards = [{ id = "house", title = "House manual", edition = "2nd" }]')
    assert [each.edition.en for each in found.project.standards] == ["2nd"]
    assert source_of(found, CONCRETE) == ("cited", "House rules")


def test_factors_wait_for_the_design_that_uses_them():
    assert "input.section.limit_state.structure" not in record(firm=FIRM).entries
    assert record(keys='design = "both"', firm=FIRM).value("input.section.limit_state.structure").value == 1.2
    (problem,) = refused(lambda: section(keys="limit_state.steel = 1.0", firm=FIRM))
    assert (problem.file, problem.key) == ("", "section.limit_state")


@pytest.mark.parametrize("path", sorted(CASES.glob("*.toml")), ids=lambda path: path.stem)
def test_the_sample_firm_breaks_no_sample_case(path, tmp_path):
    if 'kind = "volume"' in (text := path.read_text(encoding="utf-8")) or "\nfirm =" in text:
        return
    files = {file.name: file.content for file in liningcalc.load(path)._opened.loaded.origin.files[1:]}
    files["../logo.svg"] = (CASES / "firm/logo.svg").read_bytes()
    loaded = sample(path.stem, firm=(CASES / "firm/firm.toml").read_text(encoding="utf-8"), project="", files=files)
    assert loaded.project.logo == "../logo.svg" and len(loaded.project.signatures) == 4


def test_of_two_keys_that_exclude_each_other_the_case_s_stands():
    loaded = sample("sfrc-soft-clay", firm='lining.concrete.strength = "60 N/mm2"\nloads.vertical = "1 kN/m2"')
    assert loaded.case.loads is None and not loaded.firm.places


@pytest.mark.parametrize(
    ("firm", "key", "words"),
    [
        ("wall.limit_state.concret = 1.3", "wall.limit_state.concret", "Did you mean concrete?"),
        ('lining.jacks.gap = "80 kN"', "lining.jacks.gap", "not a unit of this quantity"),
        ("section.allowable.modular_ratio = 99", RATIO, "30"),
        ('section.allowable.concrete = "18 N/mm2"', CONCRETE, "weaker grade"),
        (
            '[[values]]\ntables = "lining"\nwhen.type = "rc-segmnt"\nset.width = "1 m"',
            "values.1.when.type",
            "rc-segment",
        ),
        ('[[values]]\ntables = "linning"\nset.width = "1 m"', "values.1.tables", "Did you mean lining?"),
        ('[[values]]\ntables = "wall"\nwhen.desing = "both"\nset.load_factor = 1', "values.1.when.desing", "design"),
        (FIRM.replace("17 N", "50 N"), "values.1.set.allowable.concrete", "48"),
        (FIRM.replace('standard = "house"', 'standard = "hous"'), "values.1.standard", "not one of"),
        (FIRM + FIRM[FIRM.index("[[values]]") :].replace("17", "16"), "values.2.set.allowable.concrete", "also gives"),
        (f'[[cite]]\nkey = "{CONCRETE}"\nstandard = "manual"\nclause = "1"', "cite.1.key", "gives no value"),
        ('[[ground.layers]]\nthickness = "1 m"', "ground.layers", "one case"),
        ('firm = "other.toml"', "firm", "one case"),
        ('kind = "lining"', "kind", "not a firm"),
        ('project.logo = "none.png"', "project.logo", "../none.png"),
        ('project.standards = [{ edition = "1" }]', "project.standards.1.title", "missing"),
        ("name = ", "", "1"),
    ],
)
def test_a_mistake_in_it_names_it_whatever_the_kind_of_case(firm, key, words):
    (problem,) = refused(lambda: section(firm=firm))
    assert (problem.file, problem.key) == ("../firm.toml", key) and words in problem.describe()


def test_a_study_takes_the_values_of_each_grade():
    firm = FIRM + FIRM[FIRM.index("[[values]]") :].replace("17", "15").replace("48000", "42000")
    origin, wanted = section(firm=firm).origin, [(f"input.{CONCRETE}", "N/mm2")]
    runs = [run_with(origin, wanted, (Override("section.concrete.strength", f"{f} N/mm2"),)) for f in (42, 48)]
    assert [run.values[f"input.{CONCRETE}"] for run in runs] == [15, 17]


def test_the_record_stands_alone(tmp_path):
    (tmp_path / "工区").mkdir()
    for file in section(firm=f'project.logo = "図/logo.png"\n{FIRM}', files={"../図/logo.png": raster()}).origin.files:
        (tmp_path / "工区" / file.name).parent.mkdir(exist_ok=True)
        (tmp_path / "工区" / file.name).write_bytes(file.content)
    opened = liningcalc.load(tmp_path / "工区/case.toml")
    shutil.rmtree(tmp_path)
    origin = opened.with_values({"section.thickness": "450 mm"})._opened.loaded.origin
    found = calculate(load_origin(origin))
    assert found.origin.content(found.project.logo) == raster() and found.value(f"input.{CONCRETE}").value == 17


def test_it_is_no_case():
    (problem,) = refused(liningcalc.load, CASES / "firm/firm.toml")
    assert "firm's file, not a case" in problem.cause.en
