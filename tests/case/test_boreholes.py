import re
import tomllib

import pytest
from borehole_files import BEDS, borehole_xml
from case_helpers import SECTION

from liningcalc.case import limits
from liningcalc.case.borehole import cohesion_from, friction_angle_from, soil_of
from liningcalc.case.borehole_ground import with_ground
from liningcalc.case.load import load_case
from liningcalc.case.mistakes import Mistake
from liningcalc.case.reading.borehole_xml import read_borehole
from liningcalc.cli.app import run
from liningcalc.design.calculate import calculate


def read(**changes):
    return read_borehole(borehole_xml(**changes).encode())


@pytest.mark.parametrize("encoding", ["utf-8", "cp932", "utf-16"])
@pytest.mark.parametrize(
    ("version", "layers_of"), [(v, v) for v in ("2.10", "3.00", "4.00", "5.00")] + [("3.00", "2.10")]
)
def test_every_version_gives_the_same_log(version, layers_of, encoding):
    log = read_borehole(borehole_xml(version, layers_of=layers_of).encode(encoding))
    assert [(bed.bottom, bed.name) for bed in log.beds] == BEDS
    assert [test.n_value for test in log.tests_in(log.beds[2])] == [2, 3, 3, 4, 5, 7]
    assert (log.name, log.collar, log.water_levels, log.warnings) == ("B-1（架空）", 4.25, (2.4, 3.1), {})


def test_tests_that_did_not_go_300_mm():
    log = read(
        tests=[(1, 3, 450), (2, 0, 500), (3, 50, 0), (4, 50, 100), (5, "", 300), (6, 0, 0), (7, 9, 300), (8, 9, 300)]
    )
    assert [test.n_value for test in log.tests] == [2, 0, 50, 50, 0, 9, 9] and list(log.warnings) == ["blank_tests"]


@pytest.mark.parametrize(("version", "per_mm"), [("4.00", 0.1), ("3.00", 1)])
def test_penetrations_in_the_other_versions_unit(version, per_mm):
    log = read(version=version, per_mm=per_mm)
    assert log.tests[0].n_value == 4 and list(log.warnings) == ["other_unit"]


def test_the_words_for_no_water():
    assert read(water=["", "-99.99", "999.00", "999.99", "9999.00", "-9999.00"]).water_levels == ()
    assert list(read(water=["-0.50"]).warnings) == ["artesian"]


XML = borehole_xml()
BAD = {
    "never expanded": XML.replace('.DTD">', '.DTD" [<!ENTITY a "b">]>'),
    "Line 7 is not valid": XML.replace("盛土", "&soil;"),
    "not valid XML": XML[:3000],
    "root element is html": "<html/>",
    "“1.10” cannot be read": XML.replace('"4.00"', '"1.10"'),
    "no soil layers": borehole_xml(beds=[]),
    "Layer 2 ends at 1 m": borehole_xml(beds=[(2, "砂"), (1, "砂")]),
    "limit of 100 layers": borehole_xml(beds=[(n + 1, "砂") for n in range(101)]),
    "“7,50” of the element": XML.replace("7.50", "7,50"),
    "limit of 5 MB": XML + " " * limits.BOREHOLE_BYTES,
}


@pytest.mark.parametrize("reason", BAD)
def test_a_bad_file_is_refused(reason):
    with pytest.raises(Mistake, match=reason):
        read_borehole(BAD[reason].encode())


def test_the_dtd_is_not_opened(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "BED0400.DTD").write_text('<!ENTITY soil "砂">', encoding="utf-8")
    with pytest.raises(Mistake):
        read_borehole(BAD["Line 7 is not valid"].encode())


def test_soil_names_and_constants():
    names = ["砂質シルト", "シルト質砂", "礫混じり粘土", "玉石混じり砂礫", "盛土（砂質土）", "盛土", "泥岩"]
    assert list(map(soil_of, names)) == ["clay", "sand", "clay", "sand", "sand", None, None]
    assert [friction_angle_from("sand", n) for n in (5, 15, 50, 80)] == [15, 30, 42, 45]
    assert (friction_angle_from("clay", 8), cohesion_from("clay", 8), cohesion_from("sand", 8)) == (0, 50, 0)


@pytest.mark.parametrize(
    "case",
    [
        None,
        'kind = "shaft"\nground = { surcharge = "5 kPa", layers = [{ thickness = "9 m" }] }\n[wall]\na = 1\n',
        'kind = "shaft"\n[[ground.layers]]\nthickness = "9 m"\n[wall]\na = 1\n',
        'kind = "shaft"\n[ground]\nsurcharge = “5 kPa”\n[wall]\na = 1\n[[ground.layers]]\nthickness = "9 m"\n',
        'kind = "shaft"\n[ground]\nsurcharge = "5 kPa"\n[ground.water_table]\nhigh = "1 m"\n[wall]\na = 1\n',
    ],
)
def test_the_ground_goes_into_a_case_of_any_layout(case):
    log = read(beds=[(1.8, 'a"\\ #'), *BEDS[1:]])
    written = tomllib.loads(with_ground(log, "b.xml", case and case.encode()))
    ground = written["ground"]
    assert [layer["thickness"] for layer in ground["layers"]] == ["1.8 m", "5.7 m", "6.5 m", "15 m", "13 m"]
    assert ground["layers"][0]["name"] == 'a"\\ #' and ground["water_table"] == "2.4 m"
    silt, sand = ground["layers"][2:4]
    assert (silt["soil"], silt["n_value"], silt["cohesion"], sand["friction_angle"]) == (
        "clay",
        4,
        "25 kN/m2",
        "35 deg",
    )
    assert case is None or (written["wall"] == {"a": 1} and ("surcharge" in ground) == ("surcharge" in case))


def imported(folder, kind):
    (folder / "BED.XML").write_bytes(XML.encode("cp932"))
    assert run(["init", kind, "-o", str(folder / "case.toml")]) == 0
    assert run(["borehole", str(folder / "BED.XML"), "--case", str(folder / "case.toml")]) == 0
    return folder / "case-BED.toml"


def marked(record):
    return {source.override for source in record.sources if "ground.assumed" in record.sources[source][0].id}


def test_a_shafts_layers_keep_what_no_log_gives(tmp_path):
    layers = load_case(imported(tmp_path, "shaft")).case.ground.layers
    assert [layer.subgrade_reaction.value for layer in layers] == [15, 15, 15, 80, 80]
    assert all("subgrade_reaction" in layer.assumed for layer in layers)


def test_values_are_assumed_until_their_marks_are_deleted(tmp_path):
    case = imported(tmp_path, "lining")
    record = calculate(load_case(case))
    assert marked(record) >= {"ground.water_table", "ground.layers.soil", "ground.layers.friction_angle"}
    assert "ground.borehole.unconfirmed_warning" in [note.id for note in record.warnings]
    case.write_text(re.sub(r"(?m)^assumed = .*", "", case.read_text(encoding="utf-8")), encoding="utf-8")
    confirmed = calculate(load_case(case))
    assert not marked(confirmed) and len(confirmed.warnings) == len(record.warnings) - 1
    assert "ground.borehole.log" in confirmed.entries


def test_from_the_file_to_a_record_that_verifies_without_it(tmp_path):
    case, record = imported(tmp_path, "lining"), tmp_path / "record.json"
    assert run(["report", str(case), "-o", str(record)]) == 0
    (tmp_path / "BED.XML").unlink()
    assert run(["verify", str(record)]) == 0


def test_the_command_overwrites_nothing_and_needs_a_ground(tmp_path):
    case = imported(tmp_path, "lining")
    before, xml = case.read_bytes(), str(tmp_path / "BED.XML")
    assert run(["borehole", xml, "-o", str(case)]) == run(["borehole", xml, "-o", xml, "--force"]) == 2
    assert run(["borehole", xml, "--case", str(SECTION), "-o", str(case), "--force"]) == 2
    assert case.read_bytes() == before
