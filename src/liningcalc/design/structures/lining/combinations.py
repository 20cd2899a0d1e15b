"""Every corner of what is uncertain, each solved afresh: springs that only push do not superpose.

The combinations of the method's source are solved to first order, as it solves them. Then they and all the further
ones are solved with everything that the source leaves out.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from liningcalc.case.omissions import Omissions
from liningcalc.design.actions.action import Action, Filling
from liningcalc.design.actions.design_loads import DesignLoads, design_loads
from liningcalc.design.analysis.layout import Layout
from liningcalc.design.analysis.model import RingModel, Stiffness, stage_stiffness
from liningcalc.design.analysis.ring_forces import RingForces, analyse_ring
from liningcalc.design.chapters import Chapters
from liningcalc.design.checking.bounds import Bound, Uncertain, corners
from liningcalc.design.checking.combination import Combination, LoadFactors, Stage
from liningcalc.design.checking.omissions import is_omitted
from liningcalc.design.no_solution import refusal_for
from liningcalc.design.sections.section_type import SectionType
from liningcalc.design.structures.lining.stability import Unsolved
from liningcalc.mechanics.errors import NoSolution
from liningcalc.trace.problems import Refusal
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_UNAIDED = assumed(TEXT("unaided_heading"), TEXT("unaided_note"), "omit.unaided_tension")
LoadCases = Sequence[Bound[list[Action]]]


@dataclass
class Solved:
    loads: list[DesignLoads] = field(default_factory=list)
    rings: list[RingForces] = field(default_factory=list)
    plain: list[RingForces] = field(default_factory=list)
    """Those of the method's source."""
    unsolved: list[Unsolved] = field(default_factory=list)
    shake: Callable[[Sequence[RingForces]], list[RingForces]] | None = None
    """Gives these rings under the case's earthquakes, if it has any."""

    def add_further(self, sheet: Sheet, model: Bound[RingModel], stiffness: Stiffness, loads: DesignLoads) -> None:
        """The case itself has a solution, so a bound that has none is a failure of the design, not bad input."""
        loads = replace(loads, combination=loads.combination.at(model))
        try:
            self.rings.append(analyse_ring(sheet, model.value, stiffness, loads))
        except (NoSolution, Refusal) as failure:
            refusal = refusal_for(failure) if isinstance(failure, NoSolution) else failure
            self.unsolved.append(Unsolved(loads.combination, refusal.problems[0].cause, loads.values))


def solve_combinations(
    chapters: Chapters,
    omit: Omissions,
    model: RingModel,
    layouts: Uncertain[Layout | None],
    section: SectionType,
    actions: LoadCases,
    further: Sequence[tuple[Stage, LoadCases]] = (),
) -> Solved:
    """Stage by stage: each load case, at each bound of the load factors and of the joints' stiffness.

    The section's stages take `actions`. `further` are load cases that belong to one stage only.
    """
    stiffnesses, unstretched = dict[Stage, Stiffness](), dict[Stage, Stiffness]()
    solved, rules = Solved(), chapters.forces.using(TEXT).under("combinations")
    is_checked = bool(section.introduction)
    if is_checked and not is_omitted(rules, omit, "second_order"):
        rules.note("second_order_rule")
    for stage, load_cases in (*((stage, actions) for stage in section.stages.values()), *further):
        if stage not in stiffnesses:
            stiffnesses[stage] = stage_stiffness(chapters.model, stage, model)
        for combination, own in _combinations(rules, omit, section, stage, load_cases):
            solved.loads.append(loads := design_loads(chapters.loads, combination, own, model.radius))
            if not combination.is_further:
                solved.plain.append(analyse_ring(chapters.forces, model, stiffnesses[stage], loads))
                solved.rings.append(solved.plain[-1])
            models = _model_bounds(_refined(rules, omit, model, loads) if is_checked else model, layouts)
            for each in models:
                if combination.is_further or each.id:
                    solved.add_further(chapters.forces, each, stiffnesses[stage], loads)
            if is_checked and _swells(solved.rings[-1], loads) and not is_omitted(rules, omit, "unaided_tension"):
                if stage not in unstretched:
                    unstretched[stage] = _unstretched(chapters.model, stage, stiffnesses[stage])
                unaided = replace(loads, combination=combination.at(Bound(None, "unaided", TEXT("unaided"))))
                for each in models:
                    solved.add_further(chapters.forces, each, unstretched[stage], unaided)
    return solved


def _swells(ring: RingForces, loads: DesignLoads) -> bool:
    """Whether the water inside stretches this frame, which then presses on its ground springs."""
    has_springs = ring.model.is_frame and ring.stiffness.spring.si > 0
    return loads.filling is not None and has_springs and bool(ring.solved.arrays.thrust.mean() < 0)


def _unstretched(chapter: Sheet, stage: Stage, stiffness: Stiffness) -> Stiffness:
    """Assumed: the ground may be unable to hold a ring that swells. One that cannot stretch asks nothing of it."""
    sheet = chapter.using(TEXT).under("analysis.unaided").branch(stage.id, stage.name)
    sheet = sheet.section("unaided", TEXT("unaided_heading").in_context(stage.name))
    sheet.note("unaided_note", source=_UNAIDED)
    return replace(
        stiffness, axial=sheet.step("axial_stiffness", "EA_u", 100 * stiffness.axial, "kN/m", source=_UNAIDED)
    )


def is_empty(actions: Sequence[Action]) -> bool:
    """Whether there is no water in the tunnel."""
    return not any(isinstance(action.shape, Filling) for action in actions)


def _combinations(
    sheet: Sheet, omit: Omissions, section: SectionType, stage: Stage, load_cases: LoadCases
) -> Iterator[tuple[Combination, list[Action]]]:
    for load_case in load_cases:
        actions = load_case.value
        if not stage.is_in_use and not is_empty(actions):
            continue
        is_short_term = any(section.is_short_term(stage, name) for name in load_case.parts[:1])
        is_short_term |= stage.limit_state == "service" and any(action.is_short_term for action in actions)
        for corner in corners(stage.load_factors, *_own_factors(sheet, omit, stage, actions)):
            (both,) = corners((load_case,), (corner,))
            factors = {category: factor for each in corner.value for category, factor in each.items()}
            yield Combination(stage, both.id, both.name, is_short_term, factors, both.is_further), actions


def _own_factors(
    sheet: Sheet, omit: Omissions, stage: Stage, actions: Sequence[Action]
) -> Iterator[Uncertain[LoadFactors]]:
    """Of the actions that bring their own. They apply at the ultimate limit state alone."""
    owned = {action.category: action.factor for action in actions if action.factor}
    for category, own in owned.items() if stage.limit_state == "ultimate" else ():
        high = Bound({category: (factor := own.write())})
        if own.low is None or factor.si == 1 or is_omitted(sheet, omit, "low_load_factors"):
            yield (high,)
        else:
            yield high, Bound({}, own.low.id, own.low.name, is_further=True)


def _refined(sheet: Sheet, omit: Omissions, model: RingModel, loads: DesignLoads) -> RingModel:
    has_gradient = model.kind == "continuum" and not loads.is_even
    return replace(
        model,
        adds_self_weight=True,
        adds_gradient=has_gradient and not is_omitted(sheet, omit, "continuum_gradient"),
        is_second_order=not is_omitted(sheet, omit, "second_order"),
    )


def _model_bounds(model: RingModel, layouts: Uncertain[Layout | None]) -> list[Bound[RingModel]]:
    """Named by what sets each apart from the method's source. Only a model with joints feels their stiffness."""
    refinements = {"gradient": model.adds_gradient, "second_order": model.is_second_order}
    names = [(Bound(None, name, TEXT(name)),) for name, is_used in refinements.items() if is_used]
    return [
        Bound(replace(model, layout=corner.value[0]), corner.id, corner.name)
        for corner in corners(layouts if model.kind == "beam_spring" else layouts[:1], *names)
    ]
