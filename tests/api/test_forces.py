"""The arrays of section forces agree with the record, in the units that they state."""

from pathlib import Path

import pytest
from cases_in_memory import FEW_BOUNDS

import liningcalc

CASES = Path(__file__).parents[2] / "cases"


def calculated(name, values=None):
    return liningcalc.load(CASES / f"{name}.toml").with_values(values or {}).calculate()


def test_a_ring_has_the_extremes_of_its_record():
    result = calculated("sfrc-subway", FEW_BOUNDS)
    assert "completed.low" in result.forces
    for id, forces in result.forces.items():
        assert forces.moment.max() == pytest.approx(result[f"forces.{id}.moment_max"].value_in("kN*m/m"))
        assert forces.units == {"moment": "kN*m/m", "thrust": "kN/m", "shear": "kN/m", "angle": "deg"}
        assert forces.angle.shape == forces.thrust.shape and 350 < forces.angle.max() <= 360 and forces.depth is None
        assert len(repr(forces)) < 120


def test_a_lone_joint_has_whole_forces_whatever_unit_was_typed():
    (forces,) = calculated("bolted-joint", {"joint.thrust": "0.15 MN"}).forces.values()
    assert [*forces.moment, *forces.thrust, *forces.shear] == pytest.approx([30, 150, 40])
    assert forces.units == {"moment": "kN*m", "thrust": "kN", "shear": "kN"}


OMITTED = {
    "forces-check": (),
    "deep-shaft": ("second_order",),
    "single-circle-seismic": (),
    "rc-segment-bolted": ("second_order", "closed_joints"),
}


@pytest.mark.parametrize("name", OMITTED)
def test_every_set_is_per_metre_with_arrays_of_one_length(name):
    sets = calculated(name, {f"omit.{bound}": "not under test" for bound in OMITTED[name]}).forces.values()
    assert {forces.units["thrust"] for forces in sets} == {"kN/m"}
    assert all(getattr(forces, array).shape == forces.moment.shape for forces in sets for array in forces.units)


def test_a_beam_test_has_no_forces():
    assert calculated("beam-test").forces == {}
