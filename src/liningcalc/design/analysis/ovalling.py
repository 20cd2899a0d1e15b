"""What an earthquake's shear strain adds to a ring: in closed form, and on a frame with joints."""

from dataclasses import dataclass, replace

import numpy as np

from liningcalc.design.actions.earthquake import RESPONSE_DISPLACEMENT, GroundMotion, Level
from liningcalc.design.analysis.beam_spring import by_force_method, per_metre
from liningcalc.design.analysis.model import RingModel, Stiffness
from liningcalc.design.analysis.solved import RingArrays
from liningcalc.design.analysis.springs import report_frame
from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.beam_spring import BeamSpringSolution, solve_beam_spring
from liningcalc.mechanics.ring_frame import Bedding
from liningcalc.mechanics.ring_loads import RingLoads
from liningcalc.trace.entries import Solution, Step, Value
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
EQUIVALENT = assumed(TEXT("equivalent"), TEXT("equivalent_note"))


@dataclass(frozen=True)
class Amplitudes:
    """Of a uniform ring, with the force factor in them."""

    moment: Value
    thrust: Value
    shear: Value
    displacement: Value

    def at(self, angles: Floats) -> RingArrays:
        """With the surface moving to the left. The diameter that shortens has the positive moment and less thrust."""
        sin, cos, u = np.sin(2 * angles), np.cos(2 * angles), self.displacement.si
        forces = (self.moment.si * sin, -self.thrust.si * sin, self.shear.si * cos)
        return RingArrays(angles, *forces, -u * sin, -u / 2 * cos)


@dataclass(frozen=True)
class JointedIncrement:
    solved: BeamSpringSolution
    solution: Solution


def stiffness_ratio(sheet: Sheet, motion: GroundMotion, R: Value, EI: Value) -> Value:
    """The response displacement method: the ring's ovalling over the ground's strain, bonded and inextensible."""
    G, nu = motion.shear_modulus, motion.poisson_ratio
    ratio = 4 * (1 - nu) * G * R**3 / ((3 - 2 * nu) * G * R**3 + 6 * (3 - 4 * nu) * EI)
    return sheet.using(TEXT).step("coefficient", "C_E", ratio, source=RESPONSE_DISPLACEMENT)


def amplitudes(sheet: Sheet, motion: GroundMotion, level: Level, R: Value, EI: Value, C: Value) -> Amplitudes:
    """The response displacement method's formulas for a circle."""
    sheet, source, G = sheet.using(TEXT), RESPONSE_DISPLACEMENT, motion.shear_modulus
    u = sheet.step("displacement", "u_E", motion.force_factor * level.strain * C * R, "mm", source=source)
    M = sheet.step("moment", "M_E", 3 * EI * u / R**2, "kN*m/m", source=source)
    Q = sheet.step("shear", "Q_E", 2 * M / R, "kN/m", source=source)
    return Amplitudes(M, sheet.step("thrust", "N_E", Q * (1 + G * R**3 / (6 * EI)), "kN/m", source=source), Q, u)


def equivalent_spring(sheet: Sheet, motion: GroundMotion, R: Value) -> Step:
    """Radial springs that also pull, which resist ovalling as the ground of the closed form does."""
    G, nu = motion.shear_modulus, motion.poisson_ratio
    spring = 3 * (3 - 2 * nu) * G / (2 * (3 - 4 * nu) * R)
    return sheet.using(TEXT).step("spring", "k_Eg", spring, "MN/m3", source=EQUIVALENT)


def equivalent_pressure(sheet: Sheet, motion: GroundMotion, level: Level) -> Value:
    """On those springs, this times sin 2θ gives a ring without joints the closed form's moment and shear."""
    G, nu = motion.shear_modulus, motion.poisson_ratio
    pressure = motion.force_factor * 6 * (1 - nu) * G * level.strain / (3 - 4 * nu)
    return sheet.using(TEXT).step("pressure", "p_E", pressure, "kN/m2", source=EQUIVALENT)


def oval_with_joints(
    sheet: Sheet, model: RingModel, stiffness: Stiffness, pressure: Value, sign: int, thrust: Value | None
) -> JointedIncrement:
    """The beam-spring model under that pressure, on `stiffness.spring`.

    Joints whose stiffness depends on their thrust all have `thrust`, which is to be the greatest that they see.
    """
    layout, k = model.layout, stiffness.spring
    assert layout is not None
    segments = per_metre(model, stiffness, layout)
    inputs = [model.radius, stiffness.axial, stiffness.bending, k, pressure, *layout.inputs]
    if thrust is not None:
        law = segments.joint_law
        segments = replace(segments, joint_law=lambda moment, _: law(moment, np.full_like(moment, thrust.si)))
        inputs.append(thrust)
    loads = RingLoads(0.0, 0.0, 0.0, 0.0, 0.0, ovalling=-sign * pressure.si)
    solved = solve_beam_spring(segments, loads, Bedding(k.si, k.si))
    frame = sheet.using(TEXT).solution("frame", inputs, source=EQUIVALENT)
    linear, rings = replace(model, is_second_order=False), list(solved.rings)
    report_frame(frame, linear, rings, solved.elements, by_force_method(segments, loads, solved))
    frame.result("greatest_moment", "ΔM_max", max(float(np.abs(each.moment).max()) for each in rings), "kN*m/m")
    frame.result("joint_moment", "ΔM_j", float(np.abs(solved.joints.moment).max()), "kN*m/m")
    return JointedIncrement(solved, frame.solution)
