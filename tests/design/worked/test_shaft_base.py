"""The ground under a shaft, by hand, in kN and m."""

from design.worked.test_shaft_stability import clay, layer, shaft
from design.worked.typed import sides
from pytest import approx


def test_a_tight_layer_is_held_down_by_all_the_soil_up_to_the_formation():
    """The water table is 3 m down, the formation 20 m, and the clay's base 28 m."""
    sand = {"submerged_unit_weight": "8.5 kN/m3", "friction_angle": "35 deg"}
    record = shaft([layer(22, **sand), clay(6, 80) | {"unit_weight": "17 kN/m3"}, layer(30, **sand)])
    assert sides(record, "base.layer_2.uplift", "kN/m2") == approx((1.1 * 10 * 25, 2 * 19 + 6 * 17))
