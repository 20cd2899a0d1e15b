"""The chapters that every type of lining has, and the work that they share."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from liningcalc.case.kinds.lining import Case
from liningcalc.design.outline import close_conditions, close_verification, open_chapter, open_verification
from liningcalc.design.ring.comparison import compare_methods
from liningcalc.design.ring.design_loads import LoadFactors, compare_design_loads, design_loads
from liningcalc.design.ring.force_report import compare_forces, keep_in_record, print_in_full
from liningcalc.design.ring.forces import RingForces, analyse_ring
from liningcalc.design.ring.geometry import Geometry, describe_ring
from liningcalc.design.ring.hydrostatic import WaterHead, check_flotation
from liningcalc.design.ring.layout import Layout
from liningcalc.design.ring.model import describe_model, stage_stiffness
from liningcalc.design.ring.pressures import given_pressures, ground_pressures, self_weight
from liningcalc.design.ring.site import describe_site
from liningcalc.trace.entries import Value
from liningcalc.trace.sheet import Calculation, Sheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


@dataclass(frozen=True)
class RingStage:
    name: Text
    modulus: Value
    factors: LoadFactors


class Lining:
    """With no `checks_introduction`, the lining's strength is not checked."""

    def __init__(self, case: Case, calculation: Calculation, checks_introduction: Text | None) -> None:
        self.case, self.calculation, self._is_checked = case, calculation, checks_introduction is not None
        self.conditions, self.loads, self.model, self.forces = (
            open_chapter(calculation, name, TEXT(f"{name}_introduction"))
            for name in ("conditions", "loads", "model", "forces")
        )
        self.structure: Sheet = self.model.section("analysis.structure", TEXT("structure"))
        floats = case.ground is not None and case.ground.water_distribution == "hydrostatic"
        unchecked = TEXT("flotation_only" if floats else "no_checks")
        self.checks = open_chapter(calculation, "checks", checks_introduction or unchecked)
        self.comparison: Sheet = calculation.chapter("comparison", TEXT("comparison"), TEXT)
        if case.analysis.comparison:
            self.comparison.note("comparison.introduction", TEXT("comparison_introduction"))
        self._compared_inputs = self.comparison.section("comparison.inputs", TEXT("comparison_inputs"))
        self.other_layouts: list[tuple[Text, Layout]] = []
        self.verification = open_verification(calculation)
        self.inputs: Sheet = self.conditions.using(TEXT).under("lining").section("lining")
        self.inputs.setting("type", "lining.type", case.lining.type)
        self.ring: Geometry = describe_ring(self.inputs, case.lining)

    def analyse(self, stages: Mapping[str, RingStage], layout: Layout | None = None) -> list[RingForces]:
        """Solve the ring for every stage and load case."""
        case, ring = self.case, self.ring
        self._self_weight = g = self_weight(self.loads, ring)
        self._site = None if case.ground is None else describe_site(self.conditions, case.ground, ring)
        if self._site is not None:
            self._load_cases = ground_pressures(self.loads, self._site, ring)
        else:
            assert case.loads is not None
            self._load_cases = given_pressures(self.conditions, self.loads, case.loads)
        model = describe_model(
            self.conditions, self.model, self.structure, case.analysis, ring, layout, is_checked=self._is_checked
        )
        rings = []
        for id, stage in stages.items():
            stiffness = stage_stiffness(self.model, id, stage.name, model, stage.modulus, stage.factors.ground_reaction)
            for load_case in self._load_cases:
                loads = design_loads(self.loads, id, stage.name, load_case, g, ring.radius, stage.factors)
                rings.append(analyse_ring(self.forces, model, stiffness, loads))
        return rings

    def _present(self, rings: list[RingForces], governing: int, index: int | None, chosen_by: Sequence[Value]) -> None:
        for number, ring in enumerate(rings):
            if number == governing:
                print_in_full(ring, ring.peak_moment if index is None else index, chosen_by, self.verification)
            else:
                keep_in_record(ring)
        compare_design_loads(self.loads, [ring.loads for ring in rings], governing)
        compare_forces(self.forces, rings, governing)

    def finish(
        self,
        rings: list[RingForces],
        governing: int,
        index: int | None,
        chosen_by: Sequence[Value] = (),
        /,
        **not_checked: Text,
    ) -> None:
        """Print the governing load case in full and tabulate the rest.

        `index` is its governing point, by default that of the greatest moment; `chosen_by` is what chose it.
        """
        if not self.forces.is_brief:
            self._present(rings, governing, index, chosen_by)
        heads = {case.name: case.water for case in self._load_cases if isinstance(case.water, WaterHead)}
        if heads and self._site is not None:
            check_flotation(self.checks, self._site, self.ring, self._self_weight, heads)
        else:
            not_checked["flotation"] = TEXT("flotation_not_checked")
        if self._self_weight.si and not rings[0].model.adds_self_weight:
            not_checked["self_weight"] = TEXT("self_weight_not_checked")
        if given := self.case.analysis.comparison:
            compare_methods(
                self._compared_inputs, self.comparison, given, self.ring, rings[governing], self.other_layouts
            )
        close_conditions(self.conditions, TEXT("signs"))
        general = {name: TEXT(f"{name}_not_checked") for name in ("other_loads", "longitudinal", "buckling", "inputs")}
        close_verification(self.verification, **(not_checked | general | not_checked))
