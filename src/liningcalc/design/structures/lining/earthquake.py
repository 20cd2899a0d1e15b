"""Level 1 and Level 2 earthquakes, added to every lasting combination in service."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from liningcalc.case.omissions import Omissions
from liningcalc.design.actions.earthquake import GroundMotion, Level
from liningcalc.design.analysis.earthquake_response import Added, Response, respond
from liningcalc.design.analysis.force_report import present
from liningcalc.design.analysis.layout import Layout
from liningcalc.design.analysis.ring_forces import RingForces, find_extremes
from liningcalc.design.analysis.shaken import ShakenRing
from liningcalc.design.analysis.solved import RingArrays
from liningcalc.design.checking.bounds import Uncertain
from liningcalc.design.checking.combination import SERVICE, Combination, Stage
from liningcalc.design.checking.governing import GoverningPoint, worst
from liningcalc.design.no_solution import refusal_for
from liningcalc.design.structures.lining.stability import Unsolved
from liningcalc.mechanics.arrays import first_greatest
from liningcalc.mechanics.errors import NoSolution
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_COMBINED = assumed(TEXT("combined"), TEXT("combined_note"))


@dataclass
class Shaker:
    """Each working is written when the first ring that needs it is shaken."""

    chapter: Sheet
    motion: GroundMotion
    omit: Omissions
    layouts: Uncertain[Layout | None]
    unsolved: list[Unsolved]
    _responses: dict[tuple[Stage, bool, Level], Response] = field(default_factory=dict)
    _stages: dict[tuple[Stage, Level], Stage] = field(default_factory=dict)

    def __call__(self, rings: Sequence[RingForces]) -> list[RingForces]:
        """Japanese practice: the earthquake's forces are added to those of the lasting loads, in both directions."""
        lasting, shaken = [each for each in rings if _is_lasting(each.loads.combination)], list[RingForces]()
        due = [(ring, level, self._response(ring, level)) for level in self.motion.levels for ring in lasting]
        for ring, level, response in due:
            static = ring.loads.combination
            combination = replace(static, stage=self._stage(static.stage, level), is_short_term=True)
            joints = next(each for each in self.layouts if each.value is ring.model.layout)
            try:
                shaken.append(self._shaken(ring, response, response.added(ring, joints, level, lasting), combination))
            except NoSolution as failure:
                self.unsolved.append(Unsolved(combination, refusal_for(failure).problems[0].cause, ring.loads.values))
        return shaken

    def _shaken(self, ring: RingForces, response: Response, added: Added, combination: Combination) -> ShakenRing:
        layout, loads, (increments, inputs) = ring.model.layout, replace(ring.loads, combination=combination), added
        sheet = self.chapter.using(TEXT).under("forces").branch(combination.id, combination.context, series="shaken")
        sheet = sheet.section("forces", TEXT("forces").in_context(combination.context))
        growth = [response.growth(sheet, ring)] if ring.model.is_second_order else []
        method = TEXT("sum_method", case=ring.loads.combination.context or TEXT("basic"))
        solution = sheet.solution("sum", [ring.solved.solution.solution, *inputs, *growth], method=method)
        static, states = replace(ring.solved, solution=solution), []
        joints = np.concatenate(layout.joint_angles) if layout else np.empty(0)
        for each in increments:
            solved = each.added_to(static, joints, growth[0].si if growth else 1.0)
            states.append((each.name, replace(ring, loads=loads, solved=solved, extremes={}, sheet=sheet)))
        first = states[0][1].solved
        every = replace(first, arrays=RingArrays.of(*(state.solved.arrays for _, state in states)))
        return ShakenRing(ring.model, loads, ring.stiffness, first, find_extremes(sheet, every), sheet, ring, states)

    def _stage(self, static: Stage, level: Level) -> Stage:
        if (static, level) not in self._stages:
            is_usual = static.id == SERVICE.id
            self._stages[static, level] = replace(
                static,
                id=level.id if is_usual else f"{static.id}_{level.id}",
                name=level.name if is_usual else Text.joined(static.name, level.name),
                limit_state="service" if level.id == "level_1" else "ultimate",
                is_seismic=True,
            )
        return self._stages[static, level]

    def _response(self, ring: RingForces, level: Level) -> Response:
        stage, is_modified = ring.loads.combination.stage, ring.model.kind == "modified"
        if (stage, is_modified, level) not in self._responses:
            sheet = self.chapter.using(TEXT).under("earthquake.response")
            if not self._responses:
                sheet.section("combined").note("combined_note", source=_COMBINED)
            if stage.id != SERVICE.id:
                sheet = sheet.under(stage.id, stage.name)
            # Beside the modified method, frames of the full stiffness serve the ring joints alone.
            if (stage, not is_modified, level) in self._responses:
                sheet = sheet.under("beam_spring", TEXT("for_ring_joints"))
            alike = tuple(each for each in self.motion.levels if each.rigidity_ratio is level.rigidity_ratio)
            sheet = sheet if level.rigidity_ratio is None else sheet.under("cracked")
            response = respond(sheet, replace(self.motion, levels=alike), ring, self.omit)
            self._responses |= {(stage, is_modified, each): response for each in alike}
        return self._responses[stage, is_modified, level]


def _is_lasting(combination: Combination) -> bool:
    stage = combination.stage
    return stage.is_in_use and not (stage.is_seismic or combination.is_ultimate or combination.is_short_term)


def present_shaken(rings: Sequence[ShakenRing], bending: Sequence[GoverningPoint]) -> list[RingForces]:
    """For each level, the diagrams of the state that governs moment and thrust, or else has the greatest moment.

    Returns the static rings that those were added to.
    """
    static = []
    for stage in dict.fromkeys(each.loads.combination.stage for each in rings):
        own = [each for each in rings if each.loads.combination.stage is stage]
        if found := [each for each in bending if each.forces.combination.stage is stage]:
            point = worst(found)
            ring, index = next(each for each in own if each.body is point.forces), point.index
        else:
            ring, point = own[first_greatest(np.array([np.abs(each.body.moment).max() for each in own]))], None
            index = first_greatest(np.abs(ring.body.moment))
        name, state, index = ring.state_at(index)
        sheet = ring.sheet.using(TEXT).under("state", name)
        sheet.note("drawn", TEXT("drawn", state=name))
        state = replace(state, sheet=sheet, extremes=find_extremes(sheet, state.solved))
        present(state, True, point and replace(point, index=index))
        static.append(ring.static)
    return static
