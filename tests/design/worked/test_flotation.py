"""Flotation of a ring 6 m across and 0.3 m thick, under 4 m of soil, in kN and m."""

import math

import pytest
from design.worked.typed import run, sides
from pytest import approx

LINING = 25 * math.pi * (3**2 - 2.7**2)


@pytest.mark.parametrize(
    ("water", "factor", "uplift", "weight"),
    [
        (0, 1, 10 * math.pi * 9, LINING + 6 * 4 * 8),
        (1.5, 1.2, 10 * math.pi * 9, LINING + 6 * (1.5 * 18 + 2.5 * 8)),
        (5.5, 1, 10 * 9 * (2 * math.pi / 3 + math.sqrt(3) / 4), LINING + 6 * 4 * 18),
    ],
)
def test_uplift_against_the_lining_and_the_soil_over_it(water, factor, uplift, weight):
    record = run(
        "lining",
        lining={
            "type": "elastic",
            "outer_diameter": "6 m",
            "thickness": "300 mm",
            "unit_weight": "25 kN/m3",
            "elastic_modulus": "30 kN/mm2",
        },
        ground={
            "cover": "4 m",
            "surcharge": "10 kN/m2",
            "water_table": f"{water} m",
            "water_pressure": "separate",
            "water_distribution": "hydrostatic",
            "vertical_pressure": "overburden",
            "lateral_coefficient": 0.5,
            "flotation_factor": factor,
            "layers": [{"thickness": "30 m", "unit_weight": "18 kN/m3", "submerged_unit_weight": "8 kN/m3"}],
        },
        analysis={"method": "springs", "passive_spring": "10 MN/m3"},
    )
    assert sides(record, "service.main.flotation", "kN/m") == approx((uplift, weight / factor))
