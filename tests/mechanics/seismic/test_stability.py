import math

import numpy as np
import pytest
from scipy.linalg import eigh_tridiagonal
from scipy.optimize import brentq

from liningcalc.mechanics.seismic.column_stability import Column
from liningcalc.mechanics.seismic.first_mode import FirstMode
from liningcalc.mechanics.seismic.free_field import Stratum
from liningcalc.mechanics.seismic.members import Device
from liningcalc.mechanics.seismic.model import ColumnResponse

H, EI = 6.0, 6e7
RIGID = 1e-16 * np.eye(4)
EULER = math.pi**2 * EI / H**2


@pytest.mark.parametrize("layers", [[(15, 100), (30, 280)], [(5, 400), (12, 60), (20, 900)], [(10, 200), (18, 200)]])
def test_the_first_mode_is_that_of_a_chain_of_masses(layers):
    strata = tuple(Stratum(h, 1500 + v, (1500 + v) * v**2, 0.4) for h, v in layers)
    cells = [stratum for stratum in strata for _ in range(20 * stratum.thickness)]
    springs, masses = np.array([(20 * cell.shear_modulus, cell.density / 20) for cell in cells]).T
    masses = (masses + np.append(0, masses[:-1])) / 2
    diagonal, beside = (
        (springs + np.append(0, springs[:-1])) / masses,
        -springs[:-1] / np.sqrt(masses[1:] * masses[:-1]),
    )
    values, vectors = eigh_tridiagonal(diagonal, beside, select="i", select_range=(0, 0))
    shape = vectors[:, 0] / np.sqrt(masses)
    shape, mode = shape / shape[0], FirstMode(strata)
    assert mode.frequency == pytest.approx(math.sqrt(values[0]), rel=1e-4)
    assert mode.shape(np.arange(len(cells)) / 20) == pytest.approx(shape, abs=1e-4)
    assert mode.participation == pytest.approx(masses @ shape / (masses @ shape**2), rel=1e-4)


@pytest.mark.parametrize(
    ("device", "factor"), [(Device(0, 0), 2), (Device(), 0.5), (Device(0, math.inf), 1), (Device(math.inf, 0), 0.69916)]
)
def test_eulers_four_columns(device, factor):
    assert Column(H, EI, device, RIGID).buckling_load == pytest.approx(EULER / factor**2, rel=2e-4)


def test_a_cantilever_on_a_foot_that_turns_or_under_a_spring():
    turning = RIGID + np.diag([0, H / (5 * EI), 0, 0])
    root = brentq(lambda x: x * math.tan(x) - 5, 0.1, 1.57)
    assert Column(H, EI, Device(0, 0), turning).buckling_load == pytest.approx(root**2 * EI / H**2, rel=1e-4)
    root = brentq(lambda x: x**3 / (x - math.tan(x)) - 10, 1.6, 4.4)
    held = Column(H, EI, Device(10 * EI / H**3, 0), RIGID)
    assert held.buckling_load == pytest.approx(root**2 * EI / H**2, rel=1e-4)


def test_a_cantilever_whose_foot_is_tilted_bends_under_its_thrust():
    tilt, thrust = 0.004, 0.1 * EULER
    leaning = ColumnResponse(H, tilt * H, 0, 0, 0, 0, 0, 0, -tilt, -tilt)
    k = math.sqrt(thrust / EI)
    found = Column(H, EI, Device(0, 0), RIGID).greatest_moment(leaning, thrust)
    assert found == pytest.approx(thrust * tilt * math.tan(k * H) / k, rel=1e-4)


def test_a_roller_whose_plate_turns_with_the_lining_pushes_the_column_over():
    """A cantilever under N and a side force Nθ sways by θ·H·(tan x − x)/x, where x² = N·H²/EI."""
    turning = RIGID + np.diag([0, 0, 0, H / (5 * EI)])
    root = brentq(lambda x: x * (math.tan(x) - x) - 5, 0.1, 1.57)
    assert Column(H, EI, Device(0, 0), turning).buckling_load == pytest.approx(root**2 * EI / H**2, rel=1e-4)

    tilt, thrust = 0.004, 0.1 * EULER
    upright, k = ColumnResponse(H, 0, 0, 0, 0, 0, 0, tilt, 0, 0), math.sqrt(thrust / EI)
    found = Column(H, EI, Device(0, 0), RIGID).greatest_moment(upright, thrust)
    assert found == pytest.approx(thrust * tilt * math.tan(k * H) / k, rel=1e-4)
