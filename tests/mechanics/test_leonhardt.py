import numpy as np
import pytest

from liningcalc.mechanics.leonhardt import ContactFace

FACE = ContactFace(38e9, 0.45, 0.25)


@pytest.mark.parametrize("m", [0.05, 1 / 6, 0.2, 0.35, 0.49])
def test_secant_inverts_leonhardts_rotation(m):
    thrust, moment = 400e3, m * 400e3 * 0.25
    closed = 12 * moment / (38e9 * 0.45 * 0.25**2)
    rotation = closed if m <= 1 / 6 else 8 * thrust / (9 * 38e9 * 0.45 * 0.25 * (1 - 2 * m) ** 2)
    assert FACE.secant(np.array([rotation]), np.array([thrust]))[0] * rotation == pytest.approx(moment)
    shared = np.array([-(moment + 1e7 * rotation)])
    assert FACE.rotation_beside(1e7, shared, np.array([thrust]))[0] == pytest.approx(rotation)


def test_a_face_without_thrust_leaves_the_moment_to_the_spring():
    assert FACE.rotation_beside(1e7, np.array([5e4, 5e4]), np.array([0.0, -1e5])) == pytest.approx(5e-3)
