"""Every corner of what is uncertain, each solved afresh: springs that only push do not superpose.

The combinations of the method's source are solved to first order, as it solves them. Then they and all the further
ones are solved with everything that the source leaves out.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from liningcalc.case.omissions import Omissions
from liningcalc.design.actions.action import Action
from liningcalc.design.actions.design_loads import DesignLoads, design_loads
from liningcalc.design.analysis.layout import Layout
from liningcalc.design.analysis.model import RingModel, Stiffness, stage_stiffness
from liningcalc.design.analysis.ring_forces import RingForces, analyse_ring
from liningcalc.design.chapters import Chapters
from liningcalc.design.checking.bounds import Bound, Uncertain, corners
from liningcalc.design.checking.combination import Combination
from liningcalc.design.checking.omissions import is_omitted
from liningcalc.design.no_solution import refusal_for
from liningcalc.design.sections.section_type import SectionType
from liningcalc.design.structures.lining.stability import Unsolved
from liningcalc.mechanics.errors import NoSolution
from liningcalc.trace.problems import Refusal
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


@dataclass
class Solved:
    loads: list[DesignLoads] = field(default_factory=list)
    rings: list[RingForces] = field(default_factory=list)
    plain: list[RingForces] = field(default_factory=list)
    """Those of the method's source."""
    unsolved: list[Unsolved] = field(default_factory=list)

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
    actions: Sequence[Bound[list[Action]]],
) -> Solved:
    """Stage by stage: each load case, at each bound of the load factors and of the joints' stiffness."""
    solved, rules = Solved(), chapters.forces.using(TEXT).under("combinations")
    is_checked = bool(section.introduction)
    if is_checked and not is_omitted(rules, omit, "second_order"):
        rules.note("second_order_rule")
    for stage in section.stages.values():
        stiffness = stage_stiffness(chapters.model, stage, model)
        for load_case in actions:
            is_short_term = any(section.is_short_term(stage, name) for name in load_case.parts[:1])
            for factors in stage.load_factors:
                (both,) = corners((load_case,), (factors,))
                combination = Combination(stage, both.id, both.name, is_short_term, factors.value, both.is_further)
                solved.loads.append(loads := design_loads(chapters.loads, combination, load_case.value, model.radius))
                if not both.is_further:
                    solved.plain.append(analyse_ring(chapters.forces, model, stiffness, loads))
                    solved.rings.append(solved.plain[-1])
                for each in _model_bounds(_refined(rules, omit, model, loads) if is_checked else model, layouts):
                    if both.is_further or each.id:
                        solved.add_further(chapters.forces, each, stiffness, loads)
    return solved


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
