"""A seismic case's permanent stresses, from the conventional method's table, in N and m."""

import numpy as np
from design.worked import free_ring
from design.worked.typed import run, sides
from pytest import approx


def test_a_single_circle_with_next_to_no_springs_is_a_free_ring():
    """Its side pressure grows with depth, which adds the table's row for q2 − q1."""
    soil = {"thickness": "30 m", "unit_weight": "18 kN/m3", "shear_wave_velocity": "200 m/s", "poisson_ratio": 0.45}
    ground = {"water_pressure": "combined", "vertical_pressure": "overburden", "lateral_coefficient": 0.5}
    segments = {"area": "0.3 m2/m", "second_moment": "0.00225 m4/m", "thickness": "300 mm"}
    segments |= {"elastic_modulus": "33 kN/mm2", "unit_weight": "26 kN/m3"}
    limits = {"allowable_compression": "24 N/mm2", "allowable_tension": "3 N/mm2"}
    record = run(
        "seismic",
        ground=ground | {"base_depth": "30 m", "layers": [soil]},
        motion={"surface_acceleration": "100 gal"},
        tunnel={"axis_depth": "17 m", "circles": [{"offset": "0 m", "radius": "3 m"}], "segments": segments},
        permanent={"passive_spring": "0.01 MN/m3"},
        strength={"segment": limits | {"section_modulus": "0.015 m3/m"}},
        omit=dict.fromkeys(("second_order", "first_mode"), "To compare with statics"),
    )
    (M, N, _), c = free_ring.forces(3, 18e3 * 13.85, 9e3 * 14, 26e3 * 0.3), np.cos(free_ring.ANGLES)
    M += 9e3 * 6 * 9 * (6 - 3 * c - 12 * c**2 + 4 * c**3) / 48
    N += 9e3 * 6 * 3 * (c + 8 * c**2 - 4 * c**3) / 16
    found = sides(record, "segment.permanent.compression", "N/m2")[0]
    assert found == approx((N / 0.3 + abs(M) / 0.015).max(), rel=0.005)
