"""A joint face under moment and thrust: its concrete, its bolts and its opening."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from liningcalc.design.findings import Finding
from liningcalc.design.force_sets import first_greatest
from liningcalc.design.rc.allowable import draw_stresses, open_case, stress_finding, tabulate_stresses
from liningcalc.design.rc.cracked import Points
from liningcalc.design.rc.limits import Criterion
from liningcalc.design.rc.loading import Loading, all_points, with_slices, written
from liningcalc.design.segment_joint.bolts import FaceBolts
from liningcalc.design.segment_joint.joint import Joint
from liningcalc.mechanics.rc_elastic import bolted_stresses, plain_stresses
from liningcalc.trace.expression import maximum
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
OPENING = assumed(TEXT("opening_label"), TEXT("opening_note"))
_PULLED = "joint_opening_in_tension"
_UNITS = {"joint_concrete": "N/mm2", "joint_bolts": "N/mm2", _PULLED: "mm"}


def open_face_section(checks: Sheet) -> Sheet:
    return checks.using(TEXT).section("joint.face", TEXT("heading"))


def criterion_for(heading: Sheet, joint: Joint, name: str) -> Criterion:
    bolts = joint.face.bolts
    if name.startswith("joint_opening"):
        return Criterion(heading, "joint", name, TEXT(name), joint.face.opening_limit, OPENING)
    limits = joint.segment.limits
    limit = bolts.tension_limit(limits.sheet) if bolts and name == "joint_bolts" else limits.concrete
    return Criterion(heading, "joint", name, TEXT(name), limit)


def check_bolted_face(checks: Sheet, joint: Joint, bolts: FaceBolts, loadings: Sequence[Loading]) -> None:
    heading, shape, limits = open_face_section(checks), joint.face.shape, joint.segment.limits
    heading.note("joint.face.rule", TEXT("bolted_rule"))
    n, criteria = limits.modular_ratio, {name: criterion_for(heading, joint, name) for name in _UNITS}
    findings: dict[str, list[Finding]] = {}
    stresses = bolted_stresses(shape.section, n.si, *all_points(loadings))
    for loading, span in with_slices(loadings):
        sheet, own = open_case(heading, "stress", loading, "joint"), stresses.part(span)
        points = Points(sheet.under("joint"), shape, n, loading, own, bolts=True)
        increase = limits.increase if loading.short_term else None

        index = first_greatest(own.concrete)
        point = points.at(index, "concrete", TEXT("joint_concrete_in_words"))
        draw_stresses(shape, point)
        concrete = sheet.step(
            "joint_concrete", "σ_c,max", point.state.concrete, "N/mm2", title=TEXT("greatest_concrete")
        )
        check = criteria["joint_concrete"].check(sheet, concrete, point.position, increase)
        findings.setdefault("joint_concrete", []).append(stress_finding(sheet, loading, index, point, concrete, check))

        if own.bar_tension.any():
            index = first_greatest(own.bar_tension)
            point = points.at(index, "bolts", TEXT("joint_bolts_in_words"))
        elif len(loading.moment) > 1:
            sheet.note("joint.all_slack", TEXT("all_slack"))
        pull = maximum(point.state.bars["bolts"], 0) if point.state.bars else 0
        stress = sheet.step("joint_bolts", "σ_b,max", pull, "N/mm2", title=TEXT("greatest_bolts"))
        check = criteria["joint_bolts"].check(sheet, stress, point.position, increase)
        # Of load cases that leave all bolts slack, the one already printed for its concrete governs.
        finding = replace(
            stress_finding(sheet, loading, index, point, stress, check), rank=stress.si or -1 / (concrete.si + 1)
        )
        findings.setdefault("joint_bolts", []).append(finding)

        if loading.thrust.min() < 0:
            index = first_greatest(np.where(loading.thrust < 0, -np.minimum(own.outer, own.inner), -np.inf))
            point = points.at(index, "opening", TEXT("joint_opening_in_words"))
            edge = sheet.step("joint.edge_stress", "σ_t", point.state.far_face, "N/mm2", title=TEXT("edge_stress"))
            stretch = edge * bolts.area * bolts.free_length / (bolts.shank_area * joint.face.steel_modulus)
            gap = sheet.step(_PULLED, "δ_t", stretch, "mm", source=OPENING, decimals=3)
            check = criteria[_PULLED].check(sheet, gap, point.position)
            findings.setdefault(_PULLED, []).append(stress_finding(sheet, loading, index, point, gap, check))
    for name, found in findings.items():
        tabulate_stresses(heading, f"joint.{name}", criteria[name].title, found, _UNITS[name])


def check_contact_face(heading: Sheet, joint: Joint, loadings: Sequence[Loading]) -> None:
    """A face with no bolts. Nothing holds it together against a net tension."""
    shape, limits = joint.face.shape, joint.segment.limits
    heading.note("joint.face.rule", TEXT("contact_rule"))
    criterion, findings = criterion_for(heading, joint, "joint_concrete"), []
    for loading in loadings:
        sheet = open_case(heading, "stress", loading, "joint")
        if loading.thrust.min() < 0:
            findings.append(fail_in_tension(sheet, criterion, loading))
            continue
        stresses = plain_stresses(shape.width.si, shape.thickness.si, loading.moment, loading.thrust)
        index = first_greatest(stresses.concrete)
        points = Points(sheet.under("joint"), shape, limits.modular_ratio, loading, stresses)
        point = points.at(index, "concrete", TEXT("joint_concrete_in_words"))
        draw_stresses(shape, point)
        stress = sheet.step("joint_concrete", "σ_c,max", point.state.concrete, "N/mm2", title=TEXT("greatest_concrete"))
        check = criterion.check(sheet, stress, point.position, limits.increase if loading.short_term else None)
        findings.append(stress_finding(sheet, loading, index, point, stress, check))
    tabulate_stresses(heading, "joint.joint_concrete", criterion.title, findings)


def fail_in_tension(sheet: Sheet, criterion: Criterion, loading: Loading) -> Finding:
    index, aside = first_greatest(-loading.thrust), sheet.under("joint.tension_point")
    picked = loading.pick(aside, index, ())
    N = written(aside, "thrust", picked.thrust)
    check = criterion.fail(sheet, TEXT("pulled_apart"), [N], picked.position)
    return Finding(loading.forces, index, check, (None, N, None, None), sheet)
