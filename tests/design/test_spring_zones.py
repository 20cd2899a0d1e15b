"""The drawing of where a ring's springs are passive and where active."""

import numpy as np
import pytest
from cases_in_memory import REFERENCE, record_of

from liningcalc.case.load import load_case
from liningcalc.design.analysis.drawing import spring_zones
from liningcalc.design.calculate import calculate
from liningcalc.trace.figure import Area, Label

FIGURE = "forces.service.main.spring_zones"


def drawn(record):
    (panel,) = record.entries[FIGURE].panels
    legends = [mark.legend.en for mark in panel.marks if isinstance(mark, Area) and mark.legend]
    return legends, [int(mark.text.en.rstrip("°")) for mark in panel.marks if isinstance(mark, Label)]


def test_on_equal_springs_an_ovalled_ring_is_passive_within_45_degrees_of_its_springline():
    """The movement is then a multiple of cos 2θ, less a little shrinking."""
    legends, edges = drawn(record_of("model-test-springs", {"analysis.active_ratio": 1}))
    assert edges == pytest.approx([45, 135, 225, 315], abs=2)
    assert edges[0] + edges[3] == edges[1] + edges[2] == 360
    assert legends == ["Passive: the ground pushes back", "Active: the pressure is relieved"]


def test_the_passive_zones_are_drawn_at_the_sides_under_a_vertical_load():
    record = record_of("model-test-springs", {"analysis.active_ratio": 0})
    assert drawn(record)[0][1] == "Active: no reaction"
    shaded = [mark for mark in record.entries[FIGURE].panels[0].marks if getattr(mark, "fill", "") == "medium"]
    centres = np.array([np.mean(mark.points, axis=0) for mark in shaded])
    assert np.sign(centres[:, 0]).tolist() == [1, -1] and centres[:, 1] == pytest.approx(0, abs=0.05)


def test_a_ring_that_shrinks_all_round_has_no_passive_zone():
    record = record_of("model-test-springs", {"analysis.active_ratio": 0, "loads.horizontal": "0.27175 kgf/cm2"})
    assert drawn(record) == (["Active: no reaction"], [])
    assert "no passive zone" in record.entries[FIGURE].note.en


@pytest.mark.parametrize("seed", range(20))
def test_the_zones_go_round_once_and_each_node_lies_in_its_own_kind(seed):
    rng, angles = np.random.default_rng(seed), np.radians(np.arange(360))
    pressure = np.cos(rng.integers(1, 5) * angles + rng.uniform(0, 7)) + rng.uniform(-1.2, 1.2)
    zones = spring_zones(angles, pressure)
    assert sum(end - start for start, end, _ in zones) == pytest.approx(2 * np.pi)
    for start, end, is_passive in zones:
        past = (angles - start) % (2 * np.pi)
        assert ((pressure[(past > 1e-9) & (past < end - start - 1e-9)] > 0) == is_passive).all()


def test_a_calculation_for_its_verdict_alone_draws_nothing():
    assert FIGURE not in calculate(load_case(REFERENCE / "model-test-springs.toml"), brief=True).entries
