"""Problems that theory solves. A formula typed here is always the reference, never our value."""

import math

import numpy as np

from liningcalc.mechanics.beam_spring import Segments, solve_beam_spring, two_springs
from liningcalc.mechanics.ring import RingLoads, solve_ring
from liningcalc.mechanics.ring_frame import Bedding
from liningcalc.mechanics.seismic.free_field import Site, Stratum
from liningcalc.mechanics.seismic.members import Device, Members, Rigidity
from liningcalc.mechanics.seismic.model import Model
from liningcalc.mechanics.seismic.outline import Circle, Shape
from liningcalc.mechanics.shaft.polygon import PolygonRing
from liningcalc.mechanics.shaft.strip import Stretch, Strip, Support
from liningcalc.trace.text import Catalogue, Text
from liningcalc.validation import theory
from liningcalc.validation.comparison import Chapter, Evidence, Group
from liningcalc.validation.expected import MESHED, Expected, computed
from liningcalc.validation.samples import Run

TEXT = Catalogue(__file__)

_KGF_CM2 = 98066.5
_GROUND_MESH = 0.02
_FORCES = "forces.service.main"
_AMPLITUDES = {
    "pressure": ("a", "kN/m2"),
    "shear_stress": ("b", "kN/m2"),
    "radial": ("c", "mm"),
    "tangential": ("d", "mm"),
    "thrust": ("e", "kN/m"),
    "moment": ("f", "N*m/m"),
}


def _add(group: Group, name: str, expected: Expected, ours: float, evidence: Evidence = "independent") -> None:
    group.add(name, TEXT(f"{name}_form"), expected, ours, evidence=evidence)


def rings(group: Group) -> None:
    width = 3.5 / math.tan(math.pi / 8 + math.radians(35) / 4)
    slices = [(4.0, 17e3, 25.0), (5.0, 18e3, 30.0), (4.0, 9e3, 30.0), (7.0, 10e3, 35.0)]
    loosening = computed(theory.arching_pressure(10e3, width, slices), "kN/m2")
    _add(group, "loosening", loosening, Run("sfrc-subway")["loads.low.loosening_pressure"])

    R, EA, EI, p, q, g = 2.525, 39e9 * 0.25, 39e9 * 0.25**3 / 12, 200e3, 150e3, 6.5e3
    oval, free = RingLoads(p, p, q, q, 0.0), (p - q) * R**2 / 4
    _add(group, "free_ring", computed(free, "kN*m/m", MESHED), solve_ring(R, EA, EI, oval, 0.0, 0.0).moment[0])
    weighed = solve_ring(R, EA, EI, RingLoads(0.0, math.pi * g, 0.0, 0.0, g), 0.0, 0.0)
    _add(group, "self_weight", computed((3 * math.pi / 8 - 5 / 6) * g * R**2, "kN*m/m", MESHED), weighed.moment[0])

    positive, negative = 12e6, 5e6
    jointed = Segments(R, EA, EI, [[quarter * math.pi / 2 for quarter in range(4)]], two_springs(positive, negative))
    shift = free * (1 / negative - 1 / positive) / (math.pi * R / EI + 1 / positive + 1 / negative)
    ours = solve_beam_spring(jointed, oval, Bedding(0.0)).joints.moment[0]
    _add(group, "four_joints", computed(free + shift, "kN*m/m", MESHED), ours)

    run = Run("model-test-springs", {"analysis.active_ratio": 1, "analysis.tangential_spring": "15 MN/m3"})
    E, t, k = 3.27e4 * _KGF_CM2, 0.003, run["analysis.passive_spring"]
    moment = theory.moment_on_springs(0.0985, E * t, E * t**3 / 12, k, 15e6, (0.27175 - 0.0151) / 2 * _KGF_CM2)
    _add(group, "on_springs", computed(moment, "N*m/m", MESHED), run[f"{_FORCES}.crown.moment"])


def continuum(group: Group) -> None:
    E, nu, R, t, plane = 75.32 * _KGF_CM2, 0.25, 0.1, 0.003, 3.27e4 * _KGF_CM2 / (1 - 0.36**2)
    mean, ovalling = (0.2 + 0.06675) / 2 * _KGF_CM2, (0.2 - 0.06675) / 2 * _KGF_CM2
    # Under the uniform part, the ring and the ground share the far pressure as two springs.
    ring, ground = plane * t * (1 + t**2 / (12 * R**2)) / R, E / (1 + nu)
    shared = computed(2 * (1 - nu) * mean * ring / (ring + ground), "kN/m2")
    group.add(
        "mean_pressure",
        Text.literal("(3a)"),
        shared,
        Run("model-test-continuum")[f"{_FORCES}.mean_pressure"],
        evidence="independent",
    )
    for number, interface in ((3, "no-slip"), (4, "full-slip")):
        run = Run("model-test-continuum", {"analysis.interface": interface})
        exact = theory.ovalling_in_ground(E, nu, R, plane * t, plane * t**3 / 12, ovalling, interface == "full-slip")
        for name, (letter, unit) in _AMPLITUDES.items():
            equation = f"{number}{letter}"
            group.add(
                f"{interface.replace('-', '_')}.{name}",
                Text.literal(f"({equation})"),
                computed(exact[name], unit, scale=ovalling if equation == "4b" else None),
                run[f"{_FORCES}.{name}_amplitude"],
                evidence="identity" if equation in ("4b", "4e") else "independent",
                title=Text.joined(Text.literal(interface), TEXT(name), ja=" ", en=" "),
                reason="restored" if equation in ("4b", "4e") else "",
            )


def sections(group: Group) -> None:
    run, state = Run("sfrc-subway"), "section.completed.state_b"
    thrust = 17 / 21 * 0.85 * 30e6 / 1.3 * 0.4 / 1.15
    _add(group, "state_b_thrust", computed(thrust, "kN/m"), run[f"{state}.thrust_capacity"], "identity")
    _add(
        group,
        "state_b_moment",
        computed(thrust * 0.4 * (0.5 - 99 / 238), "kN*m/m"),
        run[f"{state}.moment_capacity"],
        "identity",
    )

    run, b, d, area, M = Run("rc-beam"), 0.3, 0.44, 6 * 387.1e-6, 120e3
    ratio = 15 * area / (b * d)
    k = math.sqrt(2 * ratio + ratio**2) - ratio
    j = 1 - k / 3
    _add(group, "rc_concrete", computed(2 * M / (k * j * b * d**2), "N/mm2"), run["stress.service.span.concrete"])
    _add(group, "rc_bars", computed(M / (area * j * d), "N/mm2"), run["stress.service.span.rebar"])


def joints(group: Group) -> None:
    run = Run("wing-joint")
    share, spring = theory.splint_beam(3.8e10 * 0.6 * 0.25**3 / 12, 0.6, run["joint.shear_spring"], 4.5e6)
    _add(group, "wing_share", computed(share, ""), run["joint.bolt_share"], "identity")
    _add(group, "wing_spring", computed(spring, "kN*m/rad"), run["joint.rotational_spring"], "identity")

    E_s, E_c = 1.99e11, 1.86e10
    for name, case, area, d, length in (
        ("lap_spring", "wall-joint", 5 * 31.67e-6, 0.16, 4 * 0.037 + 0.7 * (0.035 - 0.006)),
        ("stud_spring", "wall-hinge-joint", 3 * math.pi * 0.004**2, 0.1, 0.145),
    ):
        x = np.roots([0.2 / 2, E_s / E_c * area, -E_s / E_c * area * d]).max()
        spring = E_s * area / length * (d - x) * (d - x / 3)
        _add(group, name, computed(spring, "kN*m/rad"), Run(case)["joint.rotational_spring"], "identity")

    D, slip = 0.008, 1e-4
    dowel = Strip(E_s * math.pi * D**4 / 64, E_c / (3.7 * (1 - 0.2**2)), [Stretch((0.0, 0.145), (0.0, 0.0))])
    force = abs(dowel.solve(Support(0.0, math.inf, built_at=(slip / 2, 0.0))).reaction)
    _add(group, "dowels", computed(3 * force / slip, "kN/m", MESHED), Run("wall-hinge-joint")["joint.shear_spring"])


def shafts(group: Group) -> None:
    E, t, R, nu, p, uneven, depth = 28e9, 1.2, 13.0, 0.2, 600e3, 60e3, 80.0
    polygon = PolygonRing(R, 12, (1, 1), E * t, E * t**3 / 12, None).solve(p, 0, 0, 0).wall
    _add(group, "hoop", computed(p * R, "kN/m", MESHED), polygon.thrust.max())
    side = 2 * R * math.tan(math.pi / 12)
    _add(group, "corner", computed(-p * side**2 / 12, "kN*m/m", MESHED), polygon.moment.min())
    circle = PolygonRing(R, 180, (1, 1), E * t, E * t**3 / 12, None).solve(0, uneven, 0, 0).wall
    _add(group, "uneven", computed(uneven * R**2 / 4, "kN*m/m", MESHED), circle.moment.max())

    strip = Strip(E * t**3 / (12 * (1 - nu**2)), E * t / R**2, [Stretch((0, depth), (p, p))])
    fixed, beta = strip.solve(Support(depth, math.inf, True)), (3 * (1 - nu**2)) ** 0.25 / math.sqrt(R * t)
    _add(group, "base_moment", computed(-p / (2 * beta**2), "kN*m/m", MESHED), fixed.moment[-1])
    _add(group, "base_shear", computed(p / beta, "kN/m", MESHED), fixed.reaction)


def ground_mesh(group: Group) -> None:
    run = Run("three-circle-station")
    surface = run["motion.surface_acceleration"] * (2 * 28 / (math.pi * 200)) ** 2
    _add(group, "free_field", computed(surface, "cm"), run["motion.surface_displacement"], "identity")

    R, G, nu, density, depth, EA, EI = 3.0, 60e6, 0.49, 1800, 3000, 30e9 * 0.3, 30e9 * 0.3**3 / 12
    site, shape = Site((Stratum(depth, density, G, nu),), 0.1), Shape((Circle(0, R),), depth / 2)
    response = Model(site, shape, Members(Rigidity(EA, EI)), R / 16, depth).respond(Device())
    stress = density * 0.1 * 2 * depth / math.pi * math.sin(math.pi / 4)
    thrust, moment = theory.ring_in_sheared_ground(G, nu, R, EA, EI, stress)
    _add(group, "sheared_thrust", computed(thrust, "kN/m", _GROUND_MESH), np.abs(response.axial).max())
    _add(group, "sheared_moment", computed(moment, "kN*m/m", _GROUND_MESH), np.abs(response.moment).max())


CHAPTER = Chapter("closed_forms", TEXT, (rings, continuum, sections, joints, shafts, ground_mesh))
