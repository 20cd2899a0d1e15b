"""A shaft's base and the buckling of its rings, by hand, in kN and m."""

import math
import tomllib
from pathlib import Path

import pytest
from design.worked.typed import run, sides
from pytest import approx

SAMPLE = tomllib.loads((Path(__file__).parents[3] / "cases/deep-shaft.toml").read_text(encoding="utf-8"))
QUICKLY = {"digging_stages": "not under test", "second_order": "not under test"}


def layer(thickness, **keys):
    return {"thickness": f"{thickness} m", "unit_weight": "19 kN/m3", "subgrade_reaction": "40 MN/m3"} | keys


def shaft(layers, omit=QUICKLY):
    """10 m across and 20 m deep, with 4 m of embedment."""
    size = {"inner_diameter": "10 m", "excavation_depth": "20 m", "wall_depth": "24 m", "panels": 8}
    return run(
        "shaft",
        shaft=size | {"sides_per_panel": 2},
        wall=SAMPLE["wall"] | {"thickness": "800 mm", "stirrups": None},
        joint=SAMPLE["joint"],
        base_slab={"support": "pinned"},
        ground=SAMPLE["ground"] | {"layers": layers},
        omit=omit,
    )


def clay(thickness, cohesion):
    return layer(thickness, submerged_unit_weight="9 kN/m3", cohesion=f"{cohesion} kN/m2", friction_angle="5 deg")


@pytest.fixture(scope="module")
def over_clay():
    sand = layer(25, submerged_unit_weight="8.5 kN/m3", friction_angle="35 deg")
    return shaft([sand, clay(1.9, 40), clay(0.2, 30), clay(20, 10)], {"second_order": "not under test"})


def test_boiling_is_held_by_the_submerged_weight_of_the_embedment(over_clay):
    shape = max(2.2 * 0.4**0.2 - 0.2, 1.6)
    factor = over_clay.value("input.base.boiling_factor").value
    assert sides(over_clay, "base.boiling", "kN/m2") == approx((factor * shape * 1.57 * 10 * 17 / 4, 8.5 * 4))


def test_heave_reaches_seven_tenths_of_the_diameter_below_the_formation(over_clay):
    limit = over_clay.value("input.base.heave_limit").value
    assert sides(over_clay, "base.layer_3.heave", "kN/m2") == approx((10 + 19 * 20, limit * 30))
    assert "check.base.layer_4.heave" not in over_clay.entries


def test_a_ring_on_springs_buckles_in_its_weakest_wave(over_clay):
    (check,) = (each for each in over_clay.summary if each.family == "ring.buckling")
    R, EI = over_clay.value("shaft.radius").si, over_clay.value("slenderness.bending_stiffness").si
    weakest = min((n * n - 1) * EI / R**3 + 40e6 * R / (n * n - 1) for n in range(2, 30))
    net, uneven = (value.si for value in check.demand.formula.quantities() if value.dimension != (0, 0, 0))
    assert (check.demand.si, check.capacity.si) == approx((2 * (net + uneven), weakest))
    assert math.isclose(R, 5.4) and EI < 29.8e9 * 0.8**3 / 12


def test_the_stage_of_digging_that_is_marked_has_the_greatest_moment(over_clay):
    table = over_clay.entries["forces.digging.table"]
    moments = [max(abs(row[1].si), abs(row[2].si)) for row in table.rows]
    assert moments[table.emphasised[0]] == max(moments) > min(moments)
