import math

import pytest

from liningcalc.case.bars import BOLT_STRESS_AREAS, read_bars
from liningcalc.case.mistakes import Mistake


@pytest.mark.parametrize(
    "typed", ["10-D16", "10 - d16", "１０－Ｄ１６", "10本-D16", "10×D16", "D16×10", "D16-10本", "10–D16"]
)
def test_counted_bars_as_people_type_them(typed):
    assert str(read_bars(typed)) == "10-D16"


@pytest.mark.parametrize("typed", ["D25@150", "D25 ＠ 150 mm", "D25ctc150"])
def test_spaced_bars_as_people_type_them(typed):
    assert str(read_bars(typed)) == "D25@150"


@pytest.mark.parametrize("typed", ["", "D16", "0-D16", "10-D15", "D16-150", "D25@0.15", "2.5-D16", "4-D16+2-D13", 16])
def test_anything_doubtful_is_refused(typed):
    with pytest.raises(Mistake):
        read_bars(typed)


@pytest.mark.parametrize("size", [6, 10, 13, 16, 19, 22, 25, 29, 32, 35, 38, 41, 51])
def test_a_bars_area_is_that_of_its_nominal_diameter(size):
    bars = read_bars(f"1-D{size}")
    assert bars.bar_area.si == pytest.approx(math.pi * bars.nominal_diameter.si**2 / 4, rel=5e-4)


@pytest.mark.parametrize(
    ("size", "pitch"), [(16, 2), (20, 2.5), (22, 2.5), (24, 3), (27, 3), (30, 3.5), (33, 3.5), (36, 4)]
)
def test_a_bolts_stress_area_follows_from_its_coarse_thread(size, pitch):
    assert float(BOLT_STRESS_AREAS[size]) == pytest.approx(math.pi / 4 * (size - 0.9382 * pitch) ** 2, abs=0.6)
