"""A shaft that asks for the shell: what it adds to the checks, and what it leaves as it was."""

from functools import cache
from pathlib import Path

import pytest
from pytest import approx

from liningcalc.case.load import load_origin
from liningcalc.design.calculate import calculate
from liningcalc.design.checking.ways import UNFILLED
from liningcalc.trace.entries import Value
from liningcalc.trace.origin import Attachment, Origin, Override
from liningcalc.trace.problems import Refusal

CASE = (Path(__file__).parent / "shaft-in-rock.toml").read_text(encoding="utf-8")
QUICK = '\n[omit]\ndigging_stages = "To be quick"\nsecond_order = "To be quick"\n'
STUDS = 'type = "wall-hinge"\nstuds = { count = 8, diameter = "22 mm", length = "300 mm" }\n'
HINGED = CASE[: CASE.index('type = "wall-rigid"')] + STUDS + CASE[CASE.index("[base_slab]") :] + QUICK


@cache
def run(*changes, text=CASE, brief=False):
    overrides = tuple(Override(*change.split("=")) for change in changes)
    record = calculate(load_origin(Origin((Attachment("case.toml", text.encode()),), overrides)), brief=brief)
    assert not [check.id for check in record.checks if check.family == UNFILLED]
    return record


def failed(record):
    return {check.id for check in record.checks if check.verdict == "NG"}


def test_the_shell_fails_a_wall_that_the_rings_and_the_strip_pass():
    assert run("shaft.shell=false").verdict == "OK"
    assert failed(run()) == {
        f"check.service.vertical.shell.jointed.{stage}.rebar" for stage in ("digging", "excavated")
    }


def test_the_rings_and_the_strip_keep_their_values():
    plain, both = run("shaft.shell=false"), run()
    # The summary's table of the greatest forces is that of all models.
    values = [each for each in plain.entries.values() if isinstance(each, Value) and not each.id.startswith("peaks.")]
    assert len(values) > 500
    assert {each.id: both.value(each.id).value for each in values} == approx({each.id: each.value for each in values})


def test_vertical_tension_and_twisting_add_to_the_bars_stress():
    record, point = run(), "forces.shell.example"
    M, N, M_d, N_d = (
        record.value(f"{point}.{name}").si for name in ("moment", "thrust", "design_moment", "design_thrust")
    )
    assert N < -10e3 and abs(M_d) * 1.5 - N_d / 2 >= abs(M) * 1.5 - N / 2


def test_a_joint_is_checked_for_its_vertical_shear_too():
    record = run()
    radial, vertical = (record.value(f"forces.shell.continuous.excavated.joint_{n}").si for n in ("shear", "in_plane"))
    checked = record.entries["check.service.joint.shell.continuous.excavated.shear"].demand.si
    assert radial < vertical <= checked <= (radial**2 + vertical**2) ** 0.5


def test_the_struts_carry_twice_the_shear_stress_at_a_face():
    record = run()
    N, M = (record.value(f"struts.wall.shell.{name}").si for name in ("in_plane", "twisting"))
    check = record.entries["check.wall.shell.strut"]
    assert check.utilisation == approx(2 * (N + 6 * M) / 18e6)
    assert (
        max(record.value(f"forces.shell.{wall}.digging.in_plane").si for wall in ("jointed", "continuous")) <= N + 6 * M
    )


def test_with_an_even_pressure_the_shell_is_the_strip():
    changes = (
        "ground.uneven_share=0",
        "shaft.panels=60",
        "shaft.sides_per_panel=1",
        "wall.poisson_ratio=0",
        "base_slab.support=fixed",
        "base_slab.depth=19 m",
    )
    record = run(*changes, "base_slab.share_after_casting=0.6", text=HINGED, brief=True)
    for stage in ("excavated", "completed"):
        for name in ("moment_max", "moment_min"):
            strip = record.value(f"forces.{stage}.{name}").si
            assert record.value(f"forces.shell.jointed.{stage}.vertical_{name}").si == approx(strip, rel=0.01, abs=300)
    assert "check.joint.shell.pull_out" in record.entries


def test_a_shell_that_buckles_fails():
    ground = (f"ground.layers.{layer}.subgrade_reaction=0 MN/m3" for layer in (1, 2))
    sizes = ("shaft.inner_diameter=80 m", "shaft.panels=90", "shaft.sides_per_panel=1")
    record = run(*sizes, *ground, text=CASE + '[omit]\ndigging_stages = "To be quick"', brief=True)
    assert "check.wall.shell.stability" in failed(record)


def test_a_shell_of_too_many_elements_is_refused():
    sizes = ("shaft.panels=4", "shaft.sides_per_panel=45", "shaft.wall_depth=290 m", "ground.layers.2.thickness=300 m")
    with pytest.raises(Refusal) as refused:
        run(*sizes, text=CASE + QUICK, brief=True)
    assert refused.value.problems[0].key == "shaft.shell"
