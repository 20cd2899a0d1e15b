"""The manual's stored values are what the second model gives, and none of its ways to fail is left out."""

from pathlib import Path

import pytest
from second_station_model import station_peaks

from liningcalc.trace.units import unit
from liningcalc.validation import samples
from liningcalc.validation.chapters.second_model.chapter import STATION, STORED

pytest.importorskip("openseespy.opensees")
pytest.importorskip("triangle")

from hunt.design import Design
from hunt.model import analyse


@pytest.mark.parametrize("case", STORED)
def test_the_stored_utilisations_are_the_second_models(case):
    design = Design.read(Path(samples.__file__).with_name("cases") / f"{case}.toml")
    found = {way: used for way, used in analyse(design)(design).items() if used}
    assert found == pytest.approx({way: float(used) for way, used in STORED[case].items()}, rel=1e-3)


def test_the_stored_forces_of_the_station_are_its_second_models():
    _, isolated = station_peaks(is_level=True, has_inertia=True)
    stored = {
        tuple(id.split(".")): float(text.split()[0]) * unit(text.split()[1]).factor for id, text in STATION.items()
    }
    assert isolated == pytest.approx(stored, rel=1e-3)
