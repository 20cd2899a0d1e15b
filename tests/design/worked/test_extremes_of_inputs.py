"""Three places where a slip once went unnoticed by every test: see docs/robustness.md."""

import math
from dataclasses import replace

import pytest
from design.worked.typed import run

from liningcalc.design.structures.seismic.motion import Spectrum, read_spectrum
from liningcalc.design.structures.shaft import procedure
from liningcalc.trace.measure import Measure
from liningcalc.trace.origin import Project
from liningcalc.trace.sheet import Calculation
from liningcalc.trace.source import practice
from liningcalc.trace.text import Text
from liningcalc.validation.theory import ring_in_sheared_ground

NAME = Text("試験", "Test")
BARS = {side: {"bars": "D25@200", "centre_cover": "150 mm"} for side in ("inner_bars", "outer_bars")}
SHAFT = {
    "shaft": {"inner_diameter": "19 m", "excavation_depth": "20 m", "wall_depth": "20 m", "panels": 12},
    "wall": {
        "thickness": "1 m",
        "concrete": {"strength": "30 N/mm2", "elastic_modulus": "28 kN/mm2"},
        "rebar_grade": "SD345",
        **BARS,
        "vertical": BARS,
    },
    "joint": {"type": "wall-rigid", "lap_bars": {"bars": "D25@200", "cover": "137.5 mm"}},
    "base_slab": {"support": "none"},
    "ground": {
        "water_pressure": "combined",
        "lateral_coefficient": 0.5,
        "subgrade_reaction": "20 MN/m3",
        "layers": [{"thickness": "40 m", "unit_weight": "20 kN/m3", "cohesion": "300 kN/m2"}],
    },
}


@pytest.mark.parametrize(
    ("velocities", "period", "ends_flat", "expected"),
    [
        ((20, 40, 160), 0.1, False, 20),  # the line would fall to 10
        ((40, 20, 160), 0.1, False, 80),
        ((20, 40, 160), 1.6, False, 640),
        ((20, 40, 10), 1.6, False, 10),  # the line would fall to 2.5
        ((20, 40, 160), 1.6, True, 160),
        ((20, 40, 160), 0.6, False, 90),
    ],
)
def test_a_spectrum_past_its_ends_is_the_greater_of_its_end_and_its_line(velocities, period, ends_flat, expected):
    """The corners are at 0.2, 0.4 and 0.8 s, so each line is a whole power of the period."""
    sheet = Calculation("test", Project(NAME)).chapter("only", NAME)

    def typed(name, value, unit):
        return sheet.input(name, "x", Measure(str(value), unit, key=name), title=NAME)

    corners = tuple((typed(f"T{n}", 0.2 * 2**n, "s"), typed(f"S{n}", S, "cm/s")) for n, S in enumerate(velocities))
    found = read_spectrum(sheet, Spectrum(corners, ends_flat, practice(NAME)), typed("T", period, "s"))
    assert 100 * found.si == pytest.approx(expected)


def test_a_shaken_ring_that_stretches_carries_the_thrust_of_plane_elasticity():
    """It is so soft that doubling its axial stiffness would add over 20 % to its thrust."""
    density, speed, nu, depth, surface = 18e3 / 9.80665, 200, 0.3, 120, 3.0
    layer = {"thickness": "120 m", "unit_weight": "18 kN/m3", "shear_wave_velocity": "200 m/s", "poisson_ratio": nu}
    segments = {"area": "0.005 m2/m", "second_moment": "1e-6 m4/m", "elastic_modulus": "30 kN/mm2"}
    record = run(
        "seismic",
        ground={"base_depth": "120 m", "layers": [layer]},
        motion={"surface_acceleration": "3 m/s2"},
        tunnel={"axis_depth": "60 m", "circles": [{"offset": "0 m", "radius": "1.5 m"}], "segments": segments},
    )
    stress = density * surface * 2 * depth / math.pi * math.sin(math.pi / 4)
    thrust, doubled = (ring_in_sheared_ground(density * speed**2, nu, 1.5, EA, 3e4, stress)[0] for EA in (15e7, 30e7))
    assert doubled > 1.2 * thrust
    assert record.value("segment.thrust").si == pytest.approx(thrust, rel=0.05)


def test_a_shaft_joints_checks_do_not_depend_on_the_sign_of_its_shear(monkeypatch):
    check_joints = procedure.check_joints

    def used(sign):
        def with_one_sign(checks, joint, wall, friction, sets, *others):
            turned = [replace(one, forces={**one.forces, "shear": sign * abs(one.forces["shear"])}) for one in sets]
            return check_joints(checks, joint, wall, friction, turned, *others)

        monkeypatch.setattr(procedure, "check_joints", with_one_sign)
        checks = [each for each in run("shaft", **SHAFT).checks if each.id.endswith(".combined")]
        return max(each.severity for each in checks)

    assert used(-1) == pytest.approx(used(1)) and used(1) > 0.01
