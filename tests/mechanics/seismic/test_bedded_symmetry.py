"""Rounding error must not choose between a symmetric station's halves, or another machine would choose otherwise."""

import numpy as np
import pytest

from liningcalc.mechanics.seismic.bedded_frame import BeddedLining
from liningcalc.mechanics.seismic.bedded_loads import Pressures
from liningcalc.mechanics.seismic.members import Device, Members, Rigidity
from liningcalc.mechanics.seismic.outline import Circle, Shape, divide


def at_rest(radius):
    shape = Shape((Circle(0, 4), Circle(6.5, radius)), 18)
    members = Members(Rigidity(5.2e9, 6.7e7, 225.0), column=Rigidity(1.1e10, 1.7e8, 424.0))
    lining = BeddedLining(shape, divide(shape, 0.4), members, Device(2e6, 5e7), 3e6)
    return lining.solve(Pressures(260e3, 17e3, (0.0, 1.0), (160e3, 240e3)), second_order=True).response


def test_twin_circles_leave_their_column_no_moment_and_are_the_limit_of_unequal_ones():
    twins, nearly = at_rest(4), at_rest(4 - 1e-5)
    (column,) = twins.columns
    assert (column.foot_moment, column.head_moment, column.shear, column.device_displacement) == (0, 0, 0, 0)
    assert nearly.columns[0].foot_moment != 0
    for force in ("moment", "axial", "shear"):
        own = getattr(twins, force)
        assert (np.unique(abs(own), return_counts=True)[1] % 2 == 0).all()
        assert own == pytest.approx(getattr(nearly, force), abs=1e-3 * abs(own).max())
