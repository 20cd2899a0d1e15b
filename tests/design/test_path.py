"""The path from loads to verdict: the manual's two extensions, shaped loads, many combinations, and one ground."""

import ast
import math
import re
import sys
import types
from pathlib import Path
from typing import Literal

import numpy as np
import pytest
from cases_in_memory import REFERENCE, record_of

from liningcalc import design
from liningcalc.case.fields import Pressure, Stress, Thickness
from liningcalc.case.kinds import lining, section
from liningcalc.case.load import load_origin
from liningcalc.case.model import Model
from liningcalc.design.actions import sources
from liningcalc.design.calculate import calculate
from liningcalc.design.checking.combination import SERVICE, Combination
from liningcalc.design.checking.ways import Part, Way, tabulate_ways
from liningcalc.design.sections.section_type import SECTION_TYPES
from liningcalc.mechanics.ring import RingLoads, solve_ring
from liningcalc.mechanics.ring_loads import Profile
from liningcalc.review.audit import audit
from liningcalc.trace.origin import Attachment, Origin, Project
from liningcalc.trace.problems import Refusal
from liningcalc.trace.sheet import Calculation
from liningcalc.trace.storage import to_data
from liningcalc.trace.text import NO_TEXT

MANUAL = (Path(__file__).parents[2] / "docs/architecture.md").read_text(encoding="utf-8")


def example(heading):
    module = types.ModuleType("example")
    exec(re.search(rf"### {heading}.*?```python\n(.*?)```", MANUAL, re.DOTALL)[1], vars(module))
    return module


@pytest.fixture
def with_building(monkeypatch):
    class Case(lining.Case):
        building: Pressure | None = None

    monkeypatch.setattr(lining, "Case", Case)
    monkeypatch.setattr(sources, "SOURCES", [*sources.SOURCES, example("Adding a load").building])


def test_the_manuals_load_is_solved_with_and_without(with_building):
    plain, loaded = record_of("sfrc-subway"), record_of("sfrc-subway", {"building": "40 kN/m2"})
    assert audit(to_data(loaded)) == []
    crown = "forces.completed.low{}.crown.moment"
    assert loaded.value(crown.format(".no_building")).value == pytest.approx(plain.value(crown.format("")).value)
    assert loaded.value(crown.format("")).value > plain.value(crown.format("")).value
    # It covers half of the ring's width, and takes the factor on vertical earth pressure.
    reactions = (record.value("design_loads.completed.low.reaction").value for record in (loaded, plain))
    assert next(reactions) - next(reactions) == pytest.approx(1.1 * 40 / 2)


def test_a_method_refuses_a_shape_that_it_cannot_carry(with_building):
    with pytest.raises(Refusal, match=r'Load from a building.*"springs"'):
        record_of("ita-example", {"building": "40 kN/m2"})


def test_the_manuals_material_is_checked(monkeypatch):
    class Plate(Model):
        type: Literal["plate"]
        thickness: Thickness
        allowable: Stress

    class Case(section.Case):
        section: Plate

    monkeypatch.setattr(section, "Case", Case)
    monkeypatch.setitem(sys.modules, "example", example("Adding a material"))
    monkeypatch.setitem(SECTION_TYPES, "plate", "example")
    case = 'format = 1\nkind = "section"\nproject.title = "t"\nforces.file = "f.csv"\n'
    case += 'section = { type = "plate", thickness = "50 mm", allowable = "140 MPa" }'
    files = Attachment("c.toml", case.encode()), Attachment("f.csv", b"name,M (kN*m),N (kN)\na,10,500\nb,-60,500")
    record = calculate(load_origin(Origin(files)))
    assert [check.utilisation for check in record.checks] == pytest.approx([34 / 140, 154 / 140])
    assert record.verdict == "NG"


@pytest.mark.parametrize(
    ("profile", "crown_moment", "crown_thrust"),
    [
        (Profile("vertical", (0, math.pi / 2), (1, 1)), 1 / 4, 0),
        (Profile("horizontal", (0, math.pi), (0, 1)), -5 / 48, 5 / 16),
        (Profile("radial", (0, math.pi), (1, 1)), 0, 1),
    ],
)
def test_profiles_give_the_closed_forms_of_a_free_ring(profile, crown_moment, crown_thrust):
    solved = solve_ring(1, 1e9, 1, RingLoads(0, profile.mean_downward, 0, 0, 0, profiles=(profile,)), 0, 0)
    assert (solved.moment[0], solved.thrust[0]) == pytest.approx((crown_moment, crown_thrust), abs=2e-4)


def test_a_drag_along_the_ring_has_its_resultant():
    assert Profile("along", (0, math.pi), (1, 1)).mean_downward == pytest.approx(2)


def test_forty_combinations_print_the_governing_ones_and_one_table(with_building):
    def worked(count):
        depths = ", ".join(f'w{number} = "{depth:.2f} m"' for number, depth in enumerate(np.linspace(2, 12, count)))
        text = (REFERENCE / "sfrc-subway.toml").read_text(encoding="utf-8")
        text = re.sub(r"(?m)^water_table = .*$", f"water_table = {{ {depths} }}", text)
        record = calculate(load_origin(Origin((Attachment("case.toml", f'building = "40 kPa"\n{text}'.encode()),))))
        assert sum(check.family == "interaction" for check in record.checks) >= 24 * count
        assert len(record.entries["capacity.table"].rows) < 24 * count
        return [id for id in record.entries if id not in record.unprinted]

    few, many = worked(2), worked(7)
    assert len(many) <= 1.25 * len(few)
    assert sum(id.endswith(".diagrams") for id in many) <= 3


def test_an_empty_cell_of_the_ways_to_fail_is_a_check_not_made():
    calculation = Calculation("test", Project(NO_TEXT))
    part = Part(NO_TEXT, [Way(NO_TEXT, ["forgotten"])], [Combination(SERVICE, "main")])
    tabulate_ways(calculation.chapter("checks", NO_TEXT), [part])
    assert [check.id for check in calculation.record().not_made] == ["check.forgotten.service"]


def test_one_table_of_layers_serves_a_lining_and_an_earthquake():
    shaken = {"shear_wave_velocity": "150 m/s", "poisson_ratio": 0.45, "subgrade_reaction": "20 MN/m3"}
    lined = record_of("sfrc-subway", {f"ground.layers.1.{key}": value for key, value in shaken.items()})
    assert lined.governing.utilisation == record_of("sfrc-subway").governing.utilisation
    assert "ground.layers.1.shear_wave_velocity" in lined.entries["unused_inputs.keys"].text.en
    rows = {name.en: value.en for name, value in lined.entries["unused_inputs.values"].rows}
    assert rows["The ground: Soil layers (1): Shear wave velocity"] == "150 m/s"
    station = record_of("three-circle-station", {"ground.layers.1.friction_angle": "30 deg"})
    assert "ground.layers.1.friction_angle" in station.entries["unused_inputs.keys"].text.en


def test_every_public_function_of_a_method_has_a_docstring():
    bare = [
        f"{path.stem}.{node.name}"
        for path in Path(design.__file__).parent.rglob("*.py")
        for node in ast.parse(path.read_text(encoding="utf-8")).body
        if isinstance(node, ast.FunctionDef) and node.name[0] != "_" and not ast.get_docstring(node)
    ]
    assert bare == []
