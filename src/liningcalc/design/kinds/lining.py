"""`kind = "lining"`: a circular lining, from its ground to its checks."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from liningcalc.case.kinds.lining import Case, ElasticLining, SfrcLining
from liningcalc.case.sfrc import Stage
from liningcalc.design.force_sets import first_greatest
from liningcalc.design.outline import close_conditions, close_verification, open_chapter, open_verification
from liningcalc.design.ring.design_loads import LoadFactors, compare_design_loads, design_loads
from liningcalc.design.ring.forces import RingForces, analyse_ring, compare_forces
from liningcalc.design.ring.geometry import Geometry, describe_ring
from liningcalc.design.ring.hydrostatic import WaterHead, check_flotation
from liningcalc.design.ring.model import describe_model, stage_stiffness
from liningcalc.design.ring.pressures import given_pressures, ground_pressures, self_weight
from liningcalc.design.ring.site import describe_site
from liningcalc.design.sfrc.conditions import (
    LOAD_FACTORS,
    SECTION_FACTORS,
    describe_factors,
    describe_materials,
    stage_name,
)
from liningcalc.design.sfrc.method import check_fibre_concrete
from liningcalc.trace.entries import Value
from liningcalc.trace.sheet import Calculation, Sheet
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)


@dataclass(frozen=True)
class RingStage:
    name: Text
    modulus: Value
    factors: LoadFactors


class Lining:
    """The chapters that every type of lining has, and the work that they share."""

    def __init__(self, case: Case, calculation: Calculation, checks_introduction: Text | None) -> None:
        self.case, self.calculation = case, calculation
        self.conditions, self.loads, self.model, self.forces = (
            open_chapter(calculation, name, TEXT(f"{name}_introduction"))
            for name in ("conditions", "loads", "model", "forces")
        )
        floats = case.ground is not None and case.ground.water_distribution == "hydrostatic"
        self.checks = open_chapter(
            calculation, "checks", checks_introduction or TEXT("flotation_only" if floats else "no_checks")
        )
        self.verification = open_verification(calculation)
        self.inputs: Sheet = self.conditions.using(TEXT).under("lining").section("lining")
        self.inputs.setting("type", "lining.type", case.lining.type)
        self.ring: Geometry = describe_ring(self.inputs, case.lining)

    def analyse(self, stages: Mapping[str, RingStage]) -> list[RingForces]:
        """Solve the ring for every stage and load case."""
        case, ring = self.case, self.ring
        self._self_weight = g = self_weight(self.loads, ring)
        self._site = None if case.ground is None else describe_site(self.conditions, case.ground, ring)
        if self._site is not None:
            self._load_cases = ground_pressures(self.loads, self._site, ring)
        else:
            assert case.loads is not None
            self._load_cases = given_pressures(self.conditions, self.loads, case.loads)
        model = describe_model(self.conditions, self.model, case.analysis, ring)
        rings = []
        for id, stage in stages.items():
            stiffness = stage_stiffness(self.model, id, stage.name, model, stage.modulus, stage.factors.ground_reaction)
            for load_case in self._load_cases:
                loads = design_loads(self.loads, id, stage.name, load_case, g, ring.radius, stage.factors)
                rings.append(analyse_ring(self.forces, model, stiffness, loads))
        return rings

    def finish(self, rings: list[RingForces], governing: int, index: int, **not_checked: Text) -> None:
        """Print the governing load case in full and tabulate the rest; `index` is its governing point."""
        for number, ring in enumerate(rings):
            ring.print_in_full(index, self.verification) if number == governing else ring.keep_in_record()
        compare_design_loads(self.loads, [ring.loads for ring in rings], governing)
        compare_forces(self.forces, rings, governing)
        heads = {case.name: case.water for case in self._load_cases if isinstance(case.water, WaterHead)}
        if heads and self._site is not None:
            check_flotation(self.checks, self._site, self.ring, self._self_weight, heads)
        else:
            not_checked["flotation"] = TEXT("flotation_not_checked")
        close_conditions(self.conditions, TEXT("signs"))
        general = {name: TEXT(f"{name}_not_checked") for name in ("other_loads", "longitudinal", "buckling", "inputs")}
        close_verification(self.verification, **not_checked, **general)


def design(case: Case, calculation: Calculation) -> None:
    if isinstance(case.lining, SfrcLining):
        _design_fibre_lining(Lining(case, calculation, TEXT("fibre_checks_introduction")), case.lining)
    else:
        _find_forces_only(Lining(case, calculation, None), case.lining)


def _find_forces_only(lining: Lining, given: ElasticLining) -> None:
    modulus = lining.inputs.input("elastic_modulus", "E", given.elastic_modulus)
    rings = lining.analyse({"service": RingStage(NO_TEXT, modulus, LoadFactors())})
    moments = [np.abs(ring.solved.arrays.moment) for ring in rings]
    governing = first_greatest(np.array([moment.max() for moment in moments]))
    lining.finish(rings, governing, first_greatest(moments[governing]), strength=TEXT("strength_not_checked"))


def _design_fibre_lining(lining: Lining, given: SfrcLining) -> None:
    materials = describe_materials(lining.conditions, given)
    stages: list[Stage] = [*materials.mixes, "service"]
    factors = describe_factors(lining.conditions, lining.case.factors, stages, LOAD_FACTORS | SECTION_FACTORS)
    ring_stages: dict[str, RingStage] = {}
    for stage in stages:
        modulus = materials.mix(stage).modulus
        assert modulus is not None, "the case model asks a lining for its moduli"
        load_factors = LoadFactors(**{name: factors[stage][name] for name in LOAD_FACTORS})
        ring_stages[stage] = RingStage(stage_name(stage), modulus, load_factors)
    rings = lining.analyse(ring_stages)
    forces = {stage: [ring.force_set for ring in rings if ring.loads.id.startswith(f"{stage}.")] for stage in stages}
    worst = check_fibre_concrete(lining.checks, lining.ring.thickness, materials, factors, forces)
    assert worst is not None
    governing = [ring.loads.id for ring in rings].index(worst.forces.id)
    not_checked = {"durability": TEXT("durability_not_checked")}
    if "stripping" not in stages:
        not_checked["stripping"] = TEXT("stripping_not_checked")
    lining.finish(rings, governing, worst.index, **not_checked)
