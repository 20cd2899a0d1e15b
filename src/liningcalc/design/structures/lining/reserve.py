"""The ring's reserve: its load raised past the first crack, with softening hinges. It makes no check."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from liningcalc.case.beam_test import Softening
from liningcalc.case.reserve import Reserve
from liningcalc.design.analysis.ring_forces import RingForces
from liningcalc.design.checking.combination import Stage
from liningcalc.design.checking.governing import worst
from liningcalc.design.references import KITO
from liningcalc.design.sections.section_type import Checked
from liningcalc.design.sections.sfrc.curve import Curve
from liningcalc.design.sections.sfrc.section_type import FibreDesign
from liningcalc.design.structures.lining.reserve_results import events_of, write_reserve
from liningcalc.mechanics import ring_reserve
from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.beam_simulation import strength_for_moment
from liningcalc.mechanics.errors import NoSolution
from liningcalc.mechanics.hinged_ring import ElasticRing, Ground
from liningcalc.mechanics.ring import mesh_change
from liningcalc.mechanics.sfrc import CRACK_DEPTH_RATIO
from liningcalc.mechanics.softening import SofteningSection
from liningcalc.trace.entries import Setting, Solution, Value
from liningcalc.trace.expression import minimum
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

_GROWTH = 0.16
_MESH_LIMIT = 0.01
_ELASTIC_LIMIT = 0.02
_MOST_ELEMENTS = 1440
_MOST_HINGE_ARCS = 360
_HINGES = assumed(TEXT("hinges"), TEXT("hinges_note"))


@dataclass(frozen=True)
class _Hinges:
    section: SofteningSection
    curve: Curve
    inputs: tuple[Value, ...]
    elements: int

    def utilisation(self, forces: Floats) -> Floats:
        """A hinge in net tension is measured as if it had no thrust: the design curve does not go there."""
        thrust, moment = self.curve.section.force_factor * forces.T
        member, cap = self.curve.section.factors["member_bending"].si, self.curve.axial_capacity.si
        return self.curve.section.laws.section.utilisation(moment, np.maximum(thrust, 0.0), member, cap)


def study_reserve(given: Reserve, rings: Sequence[RingForces], design: Checked) -> None:
    """Assumed: hinges that soften as the beams of Kito et al., section 4, do."""
    assert isinstance(design, FibreDesign), "the case model allows a reserve for fibre concrete alone"
    model, R = rings[0].model, rings[0].model.radius
    governing = worst([each for each in design.bending if any(each.forces is ring.body for ring in rings)])
    if model.kind not in ("springs", "conventional"):
        raise Refusal(Problem(given.key_of(), TEXT("other_method"), TEXT("other_method_remedy")))
    ultimate = {ring.loads.combination.id: ring for ring in rings if ring.loads.combination.is_ultimate}
    if (forces := ultimate.get(given.load_case or governing.forces.combination.id)) is None:
        remedy = TEXT("no_such_case_remedy", cases=", ".join(ultimate))
        raise Refusal(Problem(given.key_of("load_case"), TEXT("no_such_case", name=given.load_case or ""), remedy))
    combination = forces.loads.combination
    sheet = design.studies().using(TEXT).under("reserve", combination.context).section("model")
    sheet.note("introduction", TEXT("introduction", case=combination.context), source=_HINGES)
    hinges = _hinges(sheet, given, design, combination.stage)
    if ring_reserve.hinge_arcs(R.si, hinges.section.influence_length) > _MOST_HINGE_ARCS:
        raise Refusal(Problem(given.key_of(), TEXT("too_thin"), TEXT("too_thin_remedy")))
    sheet.note("definitions")
    if worst(design.bending).check.verdict == "NG":
        sheet.note("still_fails", tone="warning")
    sheet.note("buckling_not_checked", tone="not checked")

    stiffness, k = forces.stiffness, forces.stiffness.spring.si
    active, along = (0.0 if value is None else value.si for value in (model.active_ratio, model.tangential_spring))
    along *= 1.0 if stiffness.reaction_factor is None else stiffness.reaction_factor.si
    ground = Ground(k, active * k, along, model.ground_resists_self_weight)
    ring = ElasticRing(R.si, stiffness.axial.si, stiffness.bending.si, forces.loads.as_floats(), ground)
    if "ground" in given.loads:
        loaded = ring
        if model.kind == "conventional":
            loaded = replace(ring, axial_stiffness=math.inf, ground=replace(ground, is_triangular=True))
        part = sheet.under("ground").section("section", TEXT("ground_section"))
        _raise_load(part, loaded, hinges, [forces.solved.solution.solution], forces, None)
    if "points" in given.loads:
        part = sheet.under("points").section("section", TEXT("points_section"))
        part.note("points_introduction", source=KITO.figure(1))
        P = part.input("point_load", "P_0", given.point_load)
        springs = part.setting("springs", given.key_of("point_load_springs"), str(given.point_load_springs).lower())
        loaded = replace(ring, loads=P.si, ground=ground if given.point_load_springs else Ground())
        inputs: list[Value | Setting] = [R, stiffness.axial, stiffness.bending, stiffness.spring, P, springs]
        inputs += [value for value in (model.active_ratio, model.tangential_spring) if value is not None]
        _raise_load(part, loaded, hinges, inputs, None, P)


def _hinges(sheet: Sheet, given: Reserve, design: FibreDesign, stage: Stage) -> _Hinges:
    curve, materials = design.curves[stage], design.materials
    laws, factors, W = curve.section.laws, curve.section.factors, design.strengths[stage].opening
    h, cracking, E = laws.thickness, materials.cracking_strain, materials.mix(stage.id).modulus
    assert E is not None, "the case model asks a lining for its moduli"
    ratio: Value
    W_f: Value
    if design.softening is not None:
        ratio, W_f = design.softening.influence_ratio, design.softening.critical_opening
    else:
        usual = Softening.unset(f"{materials.key}softening")
        ratio = sheet.input("influence_ratio", "c_L", usual.influence_ratio, source=KITO.section("4(1)"))
        W_f = sheet.input("critical_opening", "W_f", usual.critical_opening, source=KITO.section("4(2)"))
    elements = sheet.input("least_elements", "n_min", given.elements)
    length = sheet.step("influence_length", "L^*", ratio * h, "mm", source=KITO.section("4(1)"))
    M = sheet.step("matched_moment", "M_0", factors["member_bending"] * curve.states["(d)"][0], "kN*m/m")

    section = SofteningSection(h.si, 1.0, laws.peak_stress.si, E.si * cracking.si, W_f.si, length.si, cracking.si)
    source = assumed(TEXT("matching"), TEXT("matching_note"))
    strengths = [E * cracking / factors["concrete_tension"]]
    try:
        found = strength_for_moment(section, M.si, W.si)
    except NoSolution:
        pass  # no strength is enough at that opening, so the concrete's own is the lesser
    else:
        root = sheet.solution("matching", [M, W, h, laws.peak_stress, W_f, length, cracking], source=source)
        strengths.insert(0, root.result("matched_strength", "σ_t,0", found, "N/mm2"))
    lesser = minimum(*strengths) if len(strengths) > 1 else strengths[0]
    sigma = sheet.step("tensile_strength", "σ_td", lesser, "N/mm2", source=source)
    inputs = (*laws.values, sigma, W_f, length, cracking, curve.axial_capacity, elements)
    inputs += tuple(factors[name] for name in ("structure", "analysis", "member_bending"))
    return _Hinges(replace(section, tensile_strength=sigma.si), curve, inputs, round(elements.si))


def _raise_load(
    sheet: Sheet,
    ring: ElasticRing,
    hinges: _Hinges,
    inputs: Sequence[Value | Setting | Solution],
    elastic: RingForces | None,
    point_load: Value | None,
) -> None:
    """A result that cannot show its accuracy is withheld, and the checks are still reported."""

    def follow(elements: int, growth: float) -> ring_reserve.Reserve:
        ultimate = hinges.curve.section.laws.ultimate_strain.si
        return ring_reserve.find_reserve(
            ring, hinges.section, ultimate, CRACK_DEPTH_RATIO, hinges.utilisation, elements=elements, growth=growth
        )

    try:
        found, change = follow(hinges.elements, _GROWTH), math.inf
        for halving in (2, 4, 8):
            if change > _MESH_LIMIT:
                elements = (
                    2 * found.elements if halving == 2 or found.elements <= _MOST_ELEMENTS / 2 else found.elements
                )
                coarse, found = found, follow(elements, _GROWTH / halving)
                change = _change(coarse, found)
    except NoSolution:
        sheet.note("withheld", tone="warning")
        return
    difference = 0.0 if elastic is None else _elastic_difference(found, elastic, hinges.section)
    if change > _MESH_LIMIT or difference > _ELASTIC_LIMIT or found.design_limit is None:
        sheet.note("withheld", tone="warning")
        return
    solution = sheet.solution("path", [*inputs, *hinges.inputs], source=_HINGES)
    solution.result("hinge_spacing", "Δθ", found.angles[1], "deg")
    solution.result("elements", "n_e", found.elements, decimals=0)
    solution.evidence("residual", "r_F", max(state.residual for state in found.path), 1e-6)
    solution.evidence("mesh_change", "r_m", change, _MESH_LIMIT, "%")
    if elastic is not None:
        solution.evidence("elastic_difference", "r_e", difference, _ELASTIC_LIMIT, "%")
    first = found.path[1]
    linear = first.factor / float(hinges.utilisation(first.forces).max())
    write_reserve(sheet, solution, found, hinges.section, linear, point_load)


def _change(coarse: ring_reserve.Reserve, fine: ring_reserve.Reserve) -> float:
    before, after = ({name: event.state.factor for name, event in events_of(each).items()} for each in (coarse, fine))
    if coarse.ending != fine.ending:
        return 1.0
    return max((abs(before[name] / after[name] - 1) for name in before.keys() & after.keys()), default=1.0)


def _elastic_difference(found: ring_reserve.Reserve, elastic: RingForces, section: SofteningSection) -> float:
    """The first step, scaled to the design load, against the forces that were checked."""
    arrays, first = elastic.solved.arrays, found.path[min(1, len(found.path) - 1)]
    if not first.factor:
        return math.inf
    thrust, moment = first.forces.T / first.factor
    checked = [np.interp(found.angles, arrays.angles, values) for values in (arrays.moment, arrays.thrust)]
    # Where the ring is nearly all thrust, a moment is measured against a tenth of that which would crack it.
    return mesh_change((checked[0], checked[1]), (moment, thrust), 10 * section.height / 6)
