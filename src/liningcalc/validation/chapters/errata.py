"""The misprints that the product corrects, each shown failing as printed and agreeing as corrected.

A paper's formula is typed here only as the reference that the product's result is held against.
"""

import numpy as np

from liningcalc.design.references import IWANAMI, KANEKO, KIMURA, KITO, MITO
from liningcalc.mechanics.rc_elastic import cracked_stresses
from liningcalc.mechanics.rc_section import RcSection
from liningcalc.trace.source import Source
from liningcalc.trace.text import Catalogue
from liningcalc.validation.chapters.kaneko.chapter import station
from liningcalc.validation.chapters.kimura import PIPE_WIDTH, steel_pipe
from liningcalc.validation.comparison import Chapter, Evidence, Group
from liningcalc.validation.expected import Expected, between, computed, printed
from liningcalc.validation.samples import Run

TEXT = Catalogue(__file__)

_Reading = tuple[Expected, float]


def _pair(
    group: Group, name: str, source: Source, wrong: _Reading, right: _Reading, evidence: Evidence = "calibrated"
) -> None:
    """A correction that was chosen because it gives the paper's number is calibrated to it."""
    group.add(f"{name}_printed", source, *wrong, evidence=evidence, reason=name, is_misprint=True)
    group.add(f"{name}_corrected", source, *right, evidence=evidence, reason=name)


def kito(group: Group) -> None:
    run = Run("beam-test")
    angle, span, height = run["simulation.angle"], run["input.beam_test.span"], run["input.beam_test.height"]
    ours = run["simulation.curvature"]
    _pair(
        group,
        "length",
        KITO.eq(13),
        (computed(angle / span, "1/m"), ours),
        (computed(angle / (0.7 * height), "1/m"), ours),
        "identity",
    )


def kimura(group: Group) -> None:
    run, spring = Run("model-test-springs"), printed("5.16 kgf/cm3")
    doubled = Run("model-test-springs", {"lining.outer_diameter": "40 cm"})
    id = "analysis.passive_spring"
    _pair(group, "radius", KIMURA.eq(2), (spring, doubled[id]), (spring, run[id]))

    id = "analysis.service.bending_stiffness"
    ours = run[id] * PIPE_WIDTH
    _pair(group, "acrylic", KIMURA.table(1), (printed("2.94e6 kgf*cm2"), ours), (printed("2.94e3 kgf*cm2"), ours))
    soft, steel = (steel_pipe(f"{modulus} kgf/cm2")[id] * PIPE_WIDTH for modulus in ("2.1e4", "2.1e6"))
    rigidity = printed("7.00e6 kgf*cm2")
    _pair(group, "steel", KIMURA.table(4), (rigidity, soft), (rigidity, steel))


def mito(group: Group) -> None:
    run = Run("wing-joint")
    M, L, k_b = run["input.joint.moment"], run["input.joint.wing_length"], run["input.joint.face_spring"]
    EI, k_s, K = run["joint.wing_stiffness"], run["joint.shear_spring"], run["joint.rotational_spring"]
    d_b, d_s = run["joint.bolt_share"], run["joint.key_share"]

    a11, a12, a21, a22, b1, b2 = (run[f"joint.{name}"] for name in ("a11", "a12", "a21", "a22", "b1", "b2"))
    first, second = L * a12 - 2 * a11, L * a22 - 2 * a21
    eq_9 = (a21 * first - a11 * second) / (L * b2 * first - L * b1 * second) * M
    eq_5 = 2 * eq_9 - (L**2 / (2 * EI) * d_s * M / L + L / EI * d_b * M)
    _pair(group, "rotation", MITO.eq(9), (computed(eq_9, "deg"), M / K), (computed(eq_5, "deg"), M / K), "identity")

    bending = d_s**2 / 3 + d_s * d_b + d_b**2
    flexibility = L / EI * bending + d_b**2 / k_b + d_s**2 / (k_s * L**2) - L / (4 * EI)
    without_half, with_half = computed(1 / flexibility, "kN*m/rad"), computed(1 / (2 * flexibility), "kN*m/rad")
    _pair(group, "energy", MITO.eq(13), (without_half, K), (with_half, K), "identity")

    # As printed its terms differ in dimension, so k_b² is taken in the paper's kN and m.
    divisor = k_b * k_s * L**3 * (4 * bending - 1) + 4 * EI * (k_s * (k_b / 1e3) ** 2 * L**2 + k_b * d_s**2)
    eq_15, eq_16 = computed(2 * EI * k_b * k_s * L**2 / divisor, "kN*m/rad", scale=K), computed(k_b / d_b, "kN*m/rad")
    _pair(group, "share", MITO.eq(15), (eq_15, K), (eq_16, K), "identity")

    run, depth = Run("bolted-joint"), printed("57.0 mm", cut=True)
    threaded = run["stress.service.main.joint.concrete_point.neutral_axis"]
    _pair(group, "area", MITO.section("5(1)"), (depth, threaded), (depth, run["joint.neutral_axis"]))


def iwanami(group: Group) -> None:
    run = Run("wall-joint")
    bars = (run["joint.lap_area"],), (run["joint.lap_depth"],)
    section = RcSection(run["input.joint.face_width"], run["input.joint.thickness"], *bars)

    def stress(steel_modulus: float) -> float:
        ratio = steel_modulus / run["input.joint.concrete.elastic_modulus"]
        return float(cracked_stresses(section, ratio, np.array([6.05e3]), np.zeros(1)).outer[0])

    strength = between("0", "26.4", "N/mm2")
    _pair(group, "modulus", IWANAMI.table(1), (strength, stress(1.99e9)), (strength, stress(1.99e11)))


def kaneko(group: Group) -> None:
    soft, middle, stiff = (station(f"H-KH{size}KR")["device.rotational_spring"] for size in (150, 450, 900))
    table_2, table_4 = printed("1.87e4 tf*m/rad/m"), printed("2.33e4 tf*m/rad/m")
    _pair(group, "bearing", KANEKO.table(2), (table_2, stiff), (table_4, stiff))
    first_row = printed("3.89e3 tf*m/rad/m")
    _pair(group, "label", KANEKO.table(4), (first_row, middle), (first_row, soft))


CHAPTER = Chapter("errata", TEXT, (kito, kimura, mito, iwanami, kaneko))
