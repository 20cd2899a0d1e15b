"""How rings of one stiffness respond to the earthquakes. It does not depend on their static loads."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from liningcalc.case.omissions import Omissions
from liningcalc.design.actions.earthquake import RESPONSE_DISPLACEMENT, GroundMotion, Level
from liningcalc.design.analysis import ovalling
from liningcalc.design.analysis.layout import Layout
from liningcalc.design.analysis.model import Stiffness
from liningcalc.design.analysis.ring_forces import RingForces
from liningcalc.design.analysis.shaken import Increment
from liningcalc.design.analysis.shaken_ground import InLayers, compare_with_formulas, shake_in_layers
from liningcalc.design.checking.bounds import Bound
from liningcalc.design.checking.omissions import is_omitted
from liningcalc.design.drawing.labels import stated
from liningcalc.design.drawing.ring_diagram import force_panel
from liningcalc.mechanics.errors import NoSolution
from liningcalc.trace.entries import Solution, Value
from liningcalc.trace.expression import maximum
from liningcalc.trace.figure import Panel
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_AMPLIFIED = assumed(TEXT("amplified"), TEXT("amplified_note"), "omit.second_order")
_DIRECTIONS = {"leftward": 1, "rightward": -1}
Added = tuple[Sequence[Increment], Sequence[Value | Solution]]
"""Every state of one earthquake, and all that they were made from."""


@dataclass
class Response:
    """The frames are solved when a ring first needs them."""

    motion: GroundMotion
    radius: Value
    stiffness: Stiffness
    closed: dict[Level, ovalling.Amplitudes]
    in_layers: InLayers | None
    sheet: Sheet
    _pressures: dict[Level, Value] = field(default_factory=dict)
    _added: dict[tuple[Layout | None, Level], Added] = field(default_factory=dict)
    _buckling: dict[bool, Value] = field(default_factory=dict)

    @cached_property
    def _bedded(self) -> Stiffness:
        return replace(self.stiffness, spring=ovalling.equivalent_spring(self.sheet, self.motion, self.radius))

    def added(self, ring: RingForces, joints: Bound[object], level: Level, peers: Sequence[RingForces]) -> Added:
        """`joints` names the bound of stiffness that the ring's joints are at. `peers` are all that are shaken."""
        layout = ring.model.layout if ring.solved.segments else None
        if (layout, level) not in self._added:
            own, increments = self.closed[level], []
            inputs: list[Value | Solution] = [own.moment, own.thrust, own.shear]
            frames = {} if layout is None else self._frames(ring, joints, level, peers)
            for name, sign in _DIRECTIONS.items():
                frame = frames[name].solved if frames else None
                increments.append(Increment(TEXT(name), level, sign, own, frame))
                if self.in_layers:
                    title = Text.joined(TEXT(name), TEXT("by_elements"))
                    increments.append(Increment(title, level, sign, own, frame, self.in_layers))
            inputs += [each.solution for each in (*reversed(frames.values()), self.in_layers) if each]
            self._added[layout, level] = increments, inputs
        return self._added[layout, level]

    def _frames(
        self, ring: RingForces, joints: Bound[object], level: Level, peers: Sequence[RingForces]
    ) -> dict[str, ovalling.JointedIncrement]:
        model, stiffness, thrust = ring.model, self._bedded, None
        if level not in self._pressures:
            own = self.sheet.under(level.id, level.name)
            self._pressures[level] = ovalling.equivalent_pressure(own, self.motion, level)
        sheet = self.sheet.under("frames").branch(
            f"{level.id}.{joints.id or 'given'}", Text.joined(level.name, joints.name)
        )
        if model.layout and not model.layout.spring.is_bilinear:
            thrusts = [each.extremes["thrust_max"][1] for each in peers]
            N = sheet.solution("search", thrusts).result(
                "static_thrust", "N_max", max(each.si for each in thrusts), "kN/m"
            )
            thrust = sheet.step("joint_thrust", "N_j", N + self.closed[level].thrust, "kN/m")
        return {
            name: ovalling.oval_with_joints(
                sheet.branch(name, TEXT(name)), model, stiffness, self._pressures[level], sign, thrust
            )
            for name, sign in _DIRECTIONS.items()
        }

    def growth(self, sheet: Sheet, ring: RingForces) -> Value:
        """Assumed: the static thrust magnifies the ovalling by 1/(1 − N/N_cr). With joints only the ground resists."""
        is_jointed, R = ring.solved.segments is not None, self.radius
        if is_jointed not in self._buckling:
            ground = self._bedded.spring * R**2 / 3
            name, formula = (
                ("jointed", ground) if is_jointed else ("uniform", 3 * self.stiffness.bending / R**2 + ground)
            )
            self._buckling[is_jointed] = self.sheet.step(
                f"{name}_buckling", "N_cr,E", formula, "kN/m", source=_AMPLIFIED
            )
        N, N_cr = ring.extremes["thrust_max"][1], self._buckling[is_jointed]
        if N.si >= N_cr.si:
            raise NoSolution("unstable")
        return sheet.using(TEXT).step("growth", "α_E", 1 / (1 - maximum(N, 0) / N_cr), source=_AMPLIFIED)


def respond(chapter: Sheet, motion: GroundMotion, ring: RingForces, omit: Omissions) -> Response:
    """The response displacement method's amplitudes, and finite elements for what its formulas leave out.

    The levels of `motion` must share one stiffness.
    """
    chapter, model, EI, strongest = chapter.using(TEXT), ring.model, ring.stiffness.bending, motion.levels[-1]
    which = Text.joined(chapter.context, *([] if motion.levels[1:] else [strongest.name]))
    sheet, R = chapter.section("formulas", TEXT("formulas").in_context(which)), model.radius
    is_cracked = strongest.rigidity_ratio is not None
    sheet.note("rule", TEXT("cracked_rule" if is_cracked else "rule"), source=RESPONSE_DISPLACEMENT)
    if model.kind == "modified" and model.modification:
        EI = sheet.step("effective_stiffness", "EI_e", model.modification.rigidity_ratio * EI, "kN*m2/m")
    if strongest.rigidity_ratio is not None:
        EI = sheet.step("cracked_stiffness", "EI_c", strongest.rigidity_ratio * EI, "kN*m2/m")
    C = ovalling.stiffness_ratio(sheet, motion, R, EI)
    closed = {
        level: ovalling.amplitudes(sheet.under(level.id, level.name), motion, level, R, EI, C)
        for level in motion.levels
    }
    title, panels = TEXT("diagrams").in_context(strongest.name), _panels(closed[strongest])
    sheet.figure("diagrams", *panels, columns=3, height=52, title=title, note=TEXT("diagrams_note"))
    in_layers = None
    if not is_omitted(sheet, omit, "seismic_elements"):
        own = chapter.under("elements").section("elements", TEXT("elements").in_context(which))
        in_layers = shake_in_layers(own, motion, R, ring.stiffness.axial, EI)
        compare_with_formulas(own, in_layers, closed)
    sheet = chapter.section("springs", TEXT("springs").in_context(which))
    return Response(motion, R, replace(ring.stiffness, bending=EI), closed, in_layers, sheet)


def _panels(amplitudes: ovalling.Amplitudes) -> list[Panel]:
    arrays = amplitudes.at(np.radians(np.arange(0.0, 360, 3)))
    return [
        force_panel(
            TEXT(f"{name}_panel"),
            arrays.angles,
            sign * getattr(arrays, name),
            [(at, stated(getattr(amplitudes, name)))],
        )
        for name, sign, at in (("moment", -1, 15), ("thrust", 1, 45), ("shear", 1, 0))
    ]
