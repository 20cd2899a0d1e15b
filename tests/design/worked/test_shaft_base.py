"""The ground under a shaft, by hand, in kN and m."""

from design.worked.test_shaft_stability import clay, layer, shaft
from design.worked.typed import sides
from pytest import approx


def test_a_tight_layer_is_held_down_by_all_the_soil_up_to_the_formation():
    """The water table is 3 m down, the formation 20 m, and the clay's base 28 m."""
    sand = {"submerged_unit_weight": "8.5 kN/m3", "friction_angle": "35 deg"}
    record = shaft([layer(22, **sand), clay(6, 80) | {"unit_weight": "17 kN/m3"}, layer(30, **sand)])
    assert sides(record, "base.layer_2.uplift", "kN/m2") == approx((1.1 * 10 * 25, 2 * 19 + 6 * 17))


def test_pervious_ground_heaves_only_under_a_friction_angle_of_fifteen_degrees():
    silt = clay(40, 30)
    heaving, firm = (shaft([silt | {"friction_angle": f"{angle} deg"}]) for angle in (14.9, 15.1))
    assert sides(heaving, "base.layer_1.heave", "kN/m2") == approx((10 + 19 * 20, 5 * 30))
    assert "check.base.layer_1.heave" not in firm.entries
