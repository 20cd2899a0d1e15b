"""Mito et al.: bolted and wing joints."""

import numpy as np

from liningcalc.design.references import MITO
from liningcalc.mechanics.rc_section import RcSection
from liningcalc.mechanics.rc_ultimate import UltimateSection
from liningcalc.trace.figure import Axis, Label, Line, Mark, Markers, Panel, Point, points
from liningcalc.trace.text import Catalogue
from liningcalc.trace.units import unit
from liningcalc.validation.comparison import Chapter, Group
from liningcalc.validation.expected import between, printed
from liningcalc.validation.samples import Run

TEXT = Catalogue(__file__)

_CONSTANTS, _STUDY = MITO.section("5(1)"), MITO.section("5(2)")


def keys(group: Group) -> None:
    run, softer = Run("wing-joint"), Run("wing-joint", {"joint.concrete.elastic_modulus": "3.5e7 kN/m2"})
    group.add("wing_stiffness", _CONSTANTS, printed("3.0e4 kN*m2"), run["joint.wing_stiffness"], evidence="independent")
    concrete = softer["joint.concrete_shear_spring"]
    group.add(
        "concrete_spring",
        _CONSTANTS,
        printed("6.6e6 kN/m"),
        concrete,
        evidence="independent",
        reason="concrete_spring_reason",
    )
    group.add("bar_area", _CONSTANTS, printed("214 mm2"), run["joint.key_bar_area"], evidence="transcription")
    group.add("bar_spring", _CONSTANTS, printed("3.3e5 kN/m"), run["joint.bar_shear_spring"], evidence="independent")
    halved = printed("1.7e5 kN/m", carried=["3.3"])
    group.add(
        "key_spring", _CONSTANTS, halved, run["joint.shear_spring"], evidence="independent", reason="key_spring_reason"
    )


def bolts(group: Group) -> None:
    run = Run("bolted-joint")
    spring, width = run["joint.rotational_spring"], run["input.joint.face_width"]
    group.add(
        "neutral_axis",
        _CONSTANTS,
        printed("57.0 mm", cut=True),
        run["joint.neutral_axis"],
        evidence="calibrated",
        reason="cut",
    )
    group.add(
        "unit_stress",
        _CONSTANTS,
        printed("7.5e3 kN/m2", cut=True),
        run["joint.unit_stress"],
        evidence="independent",
        reason="cut",
    )
    group.add("unit_stretch", _CONSTANTS, printed("0.010 mm"), run["joint.unit_stretch"], evidence="independent")
    group.add("spring", _CONSTANTS, printed("1.1e4 kN*m/rad"), spring, evidence="independent")
    group.add("spring_per_metre", _CONSTANTS, printed("1.2e4 kN*m/rad/m"), spring / width, evidence="independent")
    face = Run("bolted-joint", {"joint.face_width": "450 mm", "joint.bolts.count": 1})["joint.rotational_spring"]
    group.add(
        "face_spring",
        _STUDY,
        printed("4.5e3 kN*m/rad"),
        face,
        evidence="independent",
        reason="face_spring_reason",
        known_at=5346,
    )


def strength(group: Group) -> None:
    run, table = Run("bolted-joint"), MITO.table(2)
    width, thickness = run["input.joint.face_width"], run["input.joint.thickness"]
    allowable, ultimate = run["joint.allowable_moment"] / width, run["joint.ultimate_moment"] / width
    group.add("allowable", table, printed("26.1 kN*m/m"), allowable, evidence="calibrated", reason="allowable_reason")

    section = RcSection(width, thickness, (run["joint.bolts.area"],), (run["input.joint.bolts.depth"],))
    peak, bolt_yield = 0.85 * run["input.joint.concrete.strength"], 64 * unit("kgf/mm2").factor
    old = UltimateSection(section, peak, 0.0035, bolt_yield, run["input.joint.steel_modulus"])
    moment, papers = old.on_rays(np.ones(1), np.zeros(1)).moment[0] / width, printed("77.6 kN*m/m", cut=True)
    group.add("ultimate", table, papers, moment, evidence="calibrated", reason="ultimate_reason")
    group.add("own_ultimate", table, papers, ultimate, evidence="independent", reason="ultimate_reason", known_at=79.1)
    group.add("below_tests", table, between("0", "103", "kN*m/m"), ultimate, evidence="independent")


def opening(group: Group) -> None:
    bolted, wing = Run("bolted-joint"), Run("wing-joint")
    moment = bolted["joint.opening_moment"] / bolted["input.joint.face_width"]
    closed = wing["joint.states.closed.bolt_share"]
    for name, source, papers, ours, known_at in (
        ("opening_moment", MITO.section("4(2)"), "22 kN*m/m", moment, 15.5),
        ("closed_share", _STUDY, "27 %", closed, 43.5),
    ):
        reason = f"{name}_reason"
        group.add(name, source, printed(papers), ours, evidence="independent", reason=reason, known_at=known_at)
    fitted = Run("wing-joint", {"joint.face_spring": "1.6e4 kN*m/rad"})["joint.bolt_share"]
    group.add("fitted_share", _STUDY, printed("27 %"), fitted, evidence="calibrated", reason="fitted_reason")
    own = Run("wing-joint-bolted")["joint.states.open.bolt_share"]
    group.add("open_share", _STUDY, printed("13 %"), own, evidence="independent", reason="open_reason", known_at=14.2)
    panel = _shares(wing, closed, own)
    group.figures.append(lambda sheet: sheet.figure("shares", panel, height=65, note=TEXT("shares_note")))


def _shares(wing: Run, closed: float, opened: float) -> Panel:
    """Eq. (16), with K_θ = 2k_b + K_s."""
    keys, springs = wing["joint.keys_only_spring"], np.geomspace(1e6, 2e8, 60)

    def marked(*shares: float) -> tuple[Point, ...]:
        return tuple((keys * share / (1 - 2 * share) / 1e3, 100 * share) for share in shares)

    papers, ours = marked(0.13, 0.27), marked(opened, closed)
    marks: tuple[Mark, ...] = (
        Line(points(springs / 1e3, 100 * springs / (2 * springs + keys)), "solid", TEXT("model")),
        Markers(papers, "square", TEXT("papers")),
        Markers(ours, "circle", TEXT("ours")),
        *(Label(at, TEXT(name)) for own in (papers, ours) for at, name in zip(own, ("open", "closed"), strict=True)),
    )
    return Panel(marks, x=Axis(TEXT("spring_axis"), "kN*m/rad", log=True), y=Axis(TEXT("bolt_share"), "%", low=0))


def splint_beam(group: Group) -> None:
    run = Run("wing-joint")
    rounded = Run("wing-joint", {"joint.key_spring": "1.7e5 kN/m"})
    group.add("bolt_share", _STUDY, printed("13 %"), run["joint.bolt_share"], evidence="independent")
    group.add(
        "rounded_share",
        _STUDY,
        between("12", "13", "%"),
        rounded["joint.bolt_share"],
        evidence="calibrated",
        reason="rounded_reason",
    )
    group.add("bolt_relief", _STUDY, printed("4"), 1 / run["joint.bolt_moment_ratio"], evidence="independent")
    group.add("stiffness_ratio", _STUDY, printed("4"), run["joint.stiffness_ratio"], evidence="identity")


CHAPTER = Chapter("mito", TEXT, (keys, bolts, strength, splint_beam, opening), MITO)
