"""A volume's record is its cases' records, whatever else is in the volume."""

import json
import random
from pathlib import Path

import pytest
from report_reading import printed_text

import liningcalc
from liningcalc.cli.app import run
from liningcalc.jobs.calculating import open_case, record_of
from liningcalc.trace.entries import Check, Listing, Note, Value
from liningcalc.trace.prose import written_out
from liningcalc.trace.storage import from_data, to_json

CASES = Path(__file__).parents[2] / "cases"
SECTION = "北工区/forces-check.toml"


def record(path):
    return open_case(Path(path)).calculate()


def edit(path, old, new):
    text = Path(path).read_text(encoding="utf-8")
    assert old in text
    Path(path).write_text(text.replace(old, new), encoding="utf-8")


def test_each_case_gives_what_it_gives_alone(volume):
    files = {"joint": "joint.toml", "継手_2": "継手 2.toml", "forces-check": SECTION}
    whole = record(volume(*files.values()))
    assert list(whole.cases) == list(files)
    for name, file in files.items():
        alone, case = record(file), whole.cases[name]
        for id, entry in alone.entries.items():
            if isinstance(entry, Value):
                assert whole.value(case.id_of(id)).si == entry.si
            elif isinstance(entry, Check):
                assert whole.entries[case.id_of(id)].utilisation == entry.utilisation
            elif isinstance(entry, Note) and entry.tone != "text":
                assert written_out(whole.entries[case.id_of(id)].text, whole) == written_out(entry.text, alone)
        # Two joints have the same families, and neither hides the other's governing check.
        assert [c.id for c in whole.summary if whole.case_of(c.id) is case] == [case.id_of(c.id) for c in alone.summary]
    assert {"input.joint.joint.moment", "check.継手_2.service.main.joint_bolts"} <= whole.entries.keys()


def test_ids_do_not_depend_on_order_or_company(volume):
    files, draw = ["joint.toml", "継手 2.toml", "failing.toml", SECTION], random.Random(16)
    alone = set(record(volume("joint.toml")).case_records["joint"].entries)
    for _ in range(4):
        chosen = ["joint.toml", *draw.sample(files[1:], draw.randint(1, 3))]
        draw.shuffle(chosen)
        whole = record(volume(*chosen))
        assert {id for id in whole.case_records["joint"].entries if not id.endswith(".in_common")} == alone
        assert whole.verdict == ("NG" if "failing.toml" in chosen else "OK")


def test_the_attached_files_give_the_record_again(volume):
    whole = record(volume("joint.toml", "継手 2.toml", SECTION.replace("/", "\\")))
    stored = from_data(json.loads(to_json(whole)))
    Path("北工区/forces-check.csv").unlink()
    assert json.loads(to_json(stored)) == json.loads(to_json(whole))
    assert to_json(whole) == to_json(record_of(stored.origin))


def test_equal_conditions_print_once_and_unequal_ones_do_not(volume):
    def count(text):
        return printed_text(record("volume.toml"), "en").count(text)

    volume("joint.toml", "継手 2.toml")
    whole = record("volume.toml")
    repeated = {a: b for c in whole.chapters for s in c.sections for a, b in zip(s.entries, s.repeats, strict=False)}
    assert repeated["input.継手_2.joint.bolts.free_length"] == "input.joint.joint.bolts.free_length"
    assert "input.継手_2.joint.moment" not in repeated
    assert [each.subject for each in whole.of_type(Listing)].count("assumptions") == 1
    row = "Free length of the bolts | l_b | 280"
    assert count(row) == 1
    edit("継手 2.toml", '"280 mm"', '"280.1 mm"')
    assert count(row) == 2 and count(f"{row}.1") == 1


def test_the_cover_takes_only_what_the_cases_agree_on(volume):
    edit("joint.toml", "[project]", '[project]\nclient = "City"\nnumber = "1"\npolicy = "Only mine"\ndate = 2026-01-05')
    edit("継手 2.toml", "[project]", '[project]\nnumber = "2"\ndate = 2026-03-01\nstandards = [{ title = "Code" }]')
    whole = record(volume("joint.toml", "継手 2.toml"))
    project = whole.project
    assert (project.title.en, project.client.en, project.date) == ("Bolted segment joint", "City", "2026-03-01")
    assert (project.number, project.policy.en, [each.title.en for each in project.standards]) == ("", "", ["Code"])
    text = printed_text(whole, "en")
    assert text.count("Only mine") == 1
    assert [case.title.en for case in whole.cases.values()] == [f"Bolted segment joint ({n})" for n in whole.cases]
    assert record(volume("joint.toml", more='[project]\nclient = "Other"')).project.client.en == "Other"


def test_prose_quotes_a_case(volume):
    prose = '[[prose]]\nbefore = "joint"\nchapter = "The works"\ntext = "It carries {{joint.joint.moment}}."'
    text = printed_text(record(volume("joint.toml", more=prose)), "en").replace("\xa0", " ")
    assert "It carries 30 kN·m." in text


def test_a_route_gives_its_summary_and_its_governing_section(volume):
    Path("line.csv").write_text("name,joint.moment (kN*m)\nS1,20\nS2,90\nS3,30\n")
    whole = record(volume("{ file = 'joint.toml', route = 'line.csv' }", SECTION))
    assert list(whole.cases) == ["line", "line-governing", "forces-check"]
    worst = record("failing.toml").governing.utilisation
    for name in ("line", "line-governing"):
        assert whole.case_records[name].governing.utilisation == pytest.approx(worst)
    assert "governing section, S2" in printed_text(whole, "en")
    assert to_json(record_of(whole.origin)) == to_json(whole)


@pytest.mark.parametrize(
    ("cases", "more", "said"),
    [
        ((), "", "from 1 to 100"),
        (("joint.toml", "absent.toml"), "", "cases.2: absent.toml"),
        (("joint.toml", "北工区/joint.toml"), "", "so has cases.1"),
        (("joint.toml", "volume.toml"), "", "cannot hold another"),
        (("{ file = 'joint.toml', name = 'check' }",), "", "already begins other ids"),
        (("{ file = 'joint.toml', name = 'a.b' }",), "", '"a_b"'),
        (("{ file = 'joint.toml', nam = 'a' }",), "", "cases.1.nam"),
        (("{ file = 1.5 }", "{ name = 'a' }"), "", "cases.2.file"),
        (("joint.toml", "北工区/bad.toml"), "", "北工区/bad.toml: joint.moment"),
        (("{ file = 'joint.toml', route = 'bad.csv' }",), "", "bad.csv:3"),
        (("joint.toml",), "[omit]\nsecond_order = 'no'", "belongs to a single case"),
    ],
)
def test_refusals(volume, capsys, cases, more, said):
    text = Path("joint.toml").read_text(encoding="utf-8")
    Path("北工区/joint.toml").write_text(text, encoding="utf-8")
    Path("北工区/bad.toml").write_text(text.replace("30 kN*m", "30 m"), encoding="utf-8")
    Path("bad.csv").write_text("name,joint.moment (kN*m)\nS1,20\nS2,much\n")
    assert run(["report", volume(*cases, more=more), "-o", "out.json"]) == 2
    assert said in capsys.readouterr().err and not Path("out.json").exists()


def test_a_case_that_stops_in_its_calculation_is_named(volume, capsys):
    Path("北工区/ring.toml").write_text(
        (CASES / "ita-example.toml").read_text(encoding="utf-8")
        + '\n[[prose]]\nafter = "checks"\ntext = "{{absent}}"\n',
        encoding="utf-8",
    )
    assert run(["check", volume("joint.toml", "北工区/ring.toml")]) == 2
    assert capsys.readouterr().err.startswith("北工区/ring.toml: prose.1")


def test_a_study_refuses_a_volume(volume, capsys):
    assert run(["sweep", volume("joint.toml"), "--vary", "joint.moment=10 kN*m,20 kN*m"]) == 2
    assert "this file is a volume" in capsys.readouterr().err


def test_check_is_strict_about_any_case(volume, capsys):
    edit("継手 2.toml", 'opening_limit = "1 mm"\n', "")
    path = volume("joint.toml", "継手 2.toml")
    assert (run(["check", path]), run(["check", path, "--strict"])) == (0, 1)
    capsys.readouterr()
    assert run(["check", volume("joint.toml", "failing.toml"), "--json"]) == 1
    assert json.loads(capsys.readouterr().out)["governing"].startswith("check.failing.")


def test_explain_and_diff(volume, capsys):
    path = volume("joint.toml", "継手 2.toml")
    assert run(["report", path, "-o", "old.json"]) == 0
    capsys.readouterr()
    assert run(["explain", "old.json", "check.継手_2.service.main.joint_bolts"]) == 0
    assert "input.継手_2.joint.moment" in capsys.readouterr().out
    assert run(["diff", "old.json", volume("継手 2.toml", "joint.toml", name="turned.toml")]) == 0
    edit("継手 2.toml", "25 kN*m", "26 kN*m")
    capsys.readouterr()
    assert run(["diff", "old.json", path, "--json"]) == 1
    changes = str(json.loads(capsys.readouterr().out))
    assert "input.継手_2.joint.moment" in changes and "input.joint." not in changes


def test_python(volume):
    result, alone = (liningcalc.load(path).calculate() for path in (volume("joint.toml", SECTION), SECTION))
    assert result["input.joint.joint.moment"].value == 30
    assert {f"forces-check.{id}" for id in alone.forces} <= result.forces.keys() and alone.forces
    with pytest.raises(liningcalc.Refusal):
        result.write("北工区/forces-check.csv")


def test_the_sample_reads_as_one_contract():
    members = open_case(CASES / "sewer-contract/volume.toml").loaded.case.members
    grounds = {
        tuple((layer.name, layer.thickness.si, layer.unit_weight.si) for layer in each.loaded.case.ground.layers)
        for each in members
    }
    assert [each.loaded.case.kind for each in members] == ["shaft", "lining", "lining", "seismic"] and len(grounds) == 1
