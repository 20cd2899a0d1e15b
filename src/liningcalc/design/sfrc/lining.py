"""A steel-fibre concrete lining: its stages on the ring, and Kito's checks."""

from liningcalc.case.kinds.lining import Case, SfrcLining
from liningcalc.case.sfrc import Stage
from liningcalc.design.ring.design_loads import LoadFactors
from liningcalc.design.ring.lining import Lining, RingStage
from liningcalc.design.sfrc.conditions import (
    LOAD_FACTORS,
    SECTION_FACTORS,
    describe_factors,
    describe_materials,
    stage_name,
)
from liningcalc.design.sfrc.method import check_fibre_concrete
from liningcalc.design.sfrc.reserve import reserve_study
from liningcalc.trace.sheet import Calculation
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def design_fibre_lining(case: Case, given: SfrcLining, calculation: Calculation) -> None:
    lining = Lining(case, calculation, TEXT("fibre_checks_introduction"))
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
    worst = check_fibre_concrete(
        lining.checks, lining.ring.thickness, materials, factors, forces, reserve_study(case.reserve, rings)
    )
    assert worst is not None
    governing = [ring.loads.id for ring in rings].index(worst.forces.id)
    not_checked = {"durability": TEXT("durability_not_checked")}
    if "stripping" not in stages:
        not_checked["stripping"] = TEXT("stripping_not_checked")
    chosen_by = [value for value in (worst.check.demand, worst.check.capacity) if value is not None]
    lining.finish(rings, governing, worst.index, chosen_by, **not_checked)
