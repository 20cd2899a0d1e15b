"""A quick sample of the generated cases, and the faults that longer runs have found."""

import random
from pathlib import Path

import numpy as np
import pytest
from cases_in_memory import FEW_BOUNDS, record_of
from robustness import properties
from robustness.campaign import GENERATORS, examine
from robustness.drafts import draft_of

from liningcalc.case.limits import FORCE_ROWS
from liningcalc.case.load import kind_names, load_origin
from liningcalc.design.calculate import calculate
from liningcalc.review import limits
from liningcalc.review.diff import compare
from liningcalc.review.loading import Document
from liningcalc.review.outline import outline
from liningcalc.trace.origin import Attachment, Origin
from liningcalc.trace.problems import Refusal
from liningcalc.trace.storage import to_json

CASES = Path(__file__).parents[2] / "cases"
SLOW = {"seismic": [2], "shaft": [0], "fibre_reserve": [], "station": []}
SAMPLE = [(name, seed) for name in GENERATORS for seed in SLOW.get(name, range(3 if "joint" in name else 1))]


def draft(name, seed):
    return draft_of(GENERATORS[name], seed)


@pytest.mark.parametrize(("name", "seed"), SAMPLE)
def test_a_generated_case(name, seed):
    """The slow kinds are run again, by another process, in test_other_machine."""
    wanted = (properties.is_sound, properties.ignores_units) if name in SLOW else properties.OF_THE_RECORD
    outcome, faults = examine(name, seed, wanted)
    assert faults == []
    assert not outcome.startswith("refused")


def test_every_kind_of_case_is_generated():
    assert {draft(name, 0).keys["kind"] for name in GENERATORS} == set(kind_names()) - {"volume"}


def test_other_units_are_really_typed():
    case = draft("fibre_section", 0)
    other = properties.in_other_units(case, random.Random(0))
    assert all(text != other.files()[name] for name, text in case.files().items())


def test_values_that_no_method_uses_are_listed_and_no_others():
    assert properties.unused_keys(record_of("sfrc-subway")) == set()
    weighed = record_of("sfrc-subway", {"ground.vertical_pressure": "overburden"})
    strengths = {f"ground.layers.{layer}.{key}" for layer in (1, 2, 3) for key in ("cohesion", "friction_angle")}
    assert properties.unused_keys(weighed) == strengths
    assert weighed.entries["unused_inputs.keys"].tone == "warning"


def test_a_refused_value_stops_the_rules_that_would_calculate_with_it():
    with pytest.raises(Refusal) as refused:
        record_of("bolted-joint", {"joint.bolts.size": "M2x"})
    assert [problem.key for problem in refused.value.problems] == ["joint.bolts.size"]


def test_diff_blames_the_input_that_moves_a_fibre_linings_governing_row():
    key = "lining.beam_test.load"
    old, new = (
        record_of("sfrc-soft-clay", {"ground.lateral_coefficient": 0.9, key: load}) for load in ("41 kN", "10 kN")
    )
    results = compare(outline(Document.of(old)), outline(Document.of(new))).results
    assert {"forces.completed.main.table", "forces.completed.main.worked.angle"} <= {change.id for change in results}
    assert {change.causes for change in results} == {(f"input.{key}",)}


def test_a_wall_with_no_forces_at_its_governing_point():
    assert examine("shaft", 106, []) == ("NG", [])


@pytest.mark.parametrize("stage", ["completed", "service"])
@pytest.mark.parametrize("name", ["forces-check", "rc-section"])
def test_the_longest_force_table_gives_a_record_that_verify_will_open(name, stage):
    case = (CASES / f"{name}.toml").read_text(encoding="utf-8").replace('short_term_rows = ["grouting"]', "")
    case = case.replace('strength = "30 N/mm2"', 'strength = "30 N/mm2", elastic_modulus = "28 kN/mm2"')

    def size(count):
        rows = "".join(f"Section {n} at the crown,{stage},{150 + n},900,50\n" for n in range(count))
        table = "name,stage,M (kN*m),N (kN),Q (kN)\na,completed,1,1,1\nb,service,1,1,1\n" + rows
        files = Attachment("case.toml", case.encode()), Attachment(f"{name}.csv", table.encode())
        record = calculate(load_origin(Origin(files)))
        return np.array([len(record.entries), len(to_json(record))])

    few = size(2)
    longest = few + (size(6) - few) / 4 * FORCE_ROWS
    assert (longest < [limits.ENTRIES, limits.RECORD_BYTES]).all(), longest


TIES = {
    "a joint on the edge of an element": ("segmental_lining", 10),
    "equal shears on the two sides of a joint": ("segmental_lining", 322),
    "pressures that cancel": ("segmental_lining", 312),
    "the strongest concrete that the curve covers": ("rc_section", 611),
    "an even stress": ("shaft", 308),
    "a water table at the formation": ("shaft", 604),
    "a ring with thrust alone": ("shaft", 609),
}


@pytest.mark.parametrize(("name", "seed"), TIES.values(), ids=TIES)
def test_rounding_error_decides_no_tie(name, seed):
    assert examine(name, seed, [properties.ignores_units])[1] == []


@pytest.mark.parametrize("cover", ["6.6 m", "6600 mm"])
def test_a_cover_of_exactly_two_diameters_takes_the_full_overburden_in_any_unit(cover):
    record = record_of("sfrc-subway", FEW_BOUNDS | {"lining.outer_diameter": "3.3 m", "ground.cover": cover})
    assert record.value("loads.high.vertical_earth").value == pytest.approx(10 + 17 * 3 + 8 * 1 + 9 * 2.6)
