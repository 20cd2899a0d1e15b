import math
import random

import numpy as np
import pytest
from calculator import assert_every_line_reproduces
from cases_in_memory import FEW_BOUNDS, record_of

from liningcalc.trace.problems import Refusal

HYDROSTATIC = {"ground.water_distribution": "hydrostatic"}


def subway(changes, **options):
    return record_of("sfrc-subway", FEW_BOUNDS | changes, **options)


def terzaghi_by_integration(layers, cover, water, surcharge, diameter):
    """dσ/dz = γ − c/B − σ tanφ/B in small steps, σ never negative. A layer is (thickness, γ, γ', c, φ)."""
    bottoms = np.cumsum([layer[0] for layer in layers])
    beside = cover + (np.arange(700) + 0.5) * diameter / 700
    mean_friction = np.mean([layers[index][4] for index in np.searchsorted(bottoms, beside)])
    width = diameter / 2 / math.tan(math.pi / 8 + math.radians(mean_friction) / 4)
    stress, step = surcharge, 0.002
    for depth in np.arange(step / 2, cover, step):
        _, total, submerged, c, phi = layers[np.searchsorted(bottoms, depth)]
        weight = submerged if depth > water else total
        stress = max(stress + step * (weight - (c + stress * math.tan(math.radians(phi))) / width), 0)
    return stress


@pytest.mark.parametrize("seed", range(8))
def test_loosening_pressure_solves_terzaghis_equation(seed):
    rng = random.Random(seed)
    layers = [
        (thickness, rng.randint(16, 20), rng.randint(6, 10), rng.choice([0, 20, 150]), rng.choice([0, 20, 35]))
        for thickness in (rng.randint(2, 12), rng.randint(2, 15), 60)
    ]
    cover, water = rng.randint(5, 30), rng.randint(0, 35)
    changes = {"ground.cover": f"{cover} m", "ground.water_table.high": f"{water} m"}
    keys = {
        "thickness": "m",
        "unit_weight": "kN/m3",
        "submerged_unit_weight": "kN/m3",
        "cohesion": "kPa",
        "friction_angle": "deg",
    }
    for number, layer in enumerate(layers, start=1):
        changes |= {
            f"ground.layers.{number}.{key}": f"{value} {keys[key]}" for key, value in zip(keys, layer, strict=True)
        }
    record = subway(changes)
    expected = terzaghi_by_integration(layers, cover, water, 10, 7)
    assert record.value("loads.high.loosening_pressure").value == pytest.approx(expected, rel=1e-3, abs=1e-6)
    assert_every_line_reproduces(record)


@pytest.mark.parametrize(
    ("cover", "expected"), [("14 m", 10 + 3 * 17 + 8 + 81 + 10), ("14.5 m", 2.5 * 17 + 8 + 81 + 15), ("0 m", 10)]
)
def test_full_overburden_up_to_two_diameters_and_the_minimum_past_it(cover, expected):
    record = subway({"ground.cover": cover})
    assert record.value("loads.high.vertical_earth").value == pytest.approx(expected)


def test_a_water_table_within_the_tunnel():
    record = subway({"ground.water_table.low": "23 m", "ground.vertical_pressure": "overburden"})
    crown = 10 + 4 * 17 + 9 * 18 + 7 * 19
    found = [
        record.value(f"loads.low.{name}").value
        for name in ("vertical_water", "horizontal_water_bottom", "horizontal_earth_bottom")
    ]
    assert found == pytest.approx([0, 38, 0.45 * (crown + 3 * 19 + 3.8 * 10)])


def test_each_load_factor_can_be_set():
    factors = {"vertical_earth": 1.3, "horizontal_earth": 0.8, "water": 0.9, "self_weight": 1.2, "ground_reaction": 0.5}
    record = subway({f"factors.completed.{name}": value for name, value in factors.items()})
    found = [
        record.value(f"design_loads.completed.high.{name}").value
        for name in ("vertical", "horizontal_top", "self_weight")
    ]
    assert found == pytest.approx([1.3 * 133 + 0.9 * 170, 0.8 * 60.75 + 0.9 * 172, 1.2 * 9.6])
    assert record.value("analysis.completed.design_spring").value == pytest.approx(5)


def test_hydrostatic_water_gives_the_same_forces_by_both_methods_on_no_springs():
    bare = HYDROSTATIC | {"analysis.passive_spring": "0 MN/m3"}
    frame = subway(bare)
    closed = subway(bare | {"analysis.method": "conventional"}, without=["active_ratio"])
    assert frame.value("loads.high.buoyancy").value == pytest.approx(10 * math.pi * 3.3**2)
    for point in ("crown", "springline", "invert"):
        for force in ("moment", "thrust"):
            id = f"forces.completed.high.{point}.{force}"
            assert frame.value(id).value == pytest.approx(closed.value(id).value, rel=5e-3)


def test_a_ring_that_would_float_fails_and_is_still_solved():
    record = subway(
        HYDROSTATIC | {"ground.cover": "1 m", "ground.water_table.high": "0 m", "ground.surcharge": "0 kPa"},
    )
    uplift, weight = 10 * math.pi * 3.5**2, 7 * 8 + 2 * math.pi * 3.3 * 9.6
    assert record.entries["check.service.high.flotation"].utilisation == pytest.approx(uplift / weight)
    assert record.value("design_loads.service.high.reaction").value == 0
    assert record.verdict == "NG" and record.warnings


def test_the_conventional_method_refuses_hydrostatic_water_that_cuts_the_ring():
    changes = HYDROSTATIC | {"ground.water_table.low": "23 m"}
    assert subway(changes).value("loads.low.buoyancy").value < 10 * math.pi * 3.3**2
    with pytest.raises(Refusal, match="cuts the ring"):
        subway(changes | {"analysis.method": "conventional"}, without=["active_ratio"])


def test_ita_example_ground_reaction_to_self_weight_lowers_the_crown_moment_by_a_quarter():
    moments = [
        record_of("ita-example", {"analysis.self_weight_reaction": flag})
        .value("forces.service.main.crown.moment")
        .value
        for flag in ("false", "true")
    ]
    assert moments[1] / moments[0] == pytest.approx(0.76, abs=0.005)
