"""A joint face under moment and thrust: its concrete, its bolts and its opening."""

from collections.abc import Sequence

import numpy as np

from liningcalc.design.force_sets import first_greatest
from liningcalc.design.rc.allowable import draw_stresses, open_case, stress_finding, tabulate_stresses
from liningcalc.design.rc.cracked import Points
from liningcalc.design.rc.limits import Criterion
from liningcalc.design.rc.loading import Loading, all_points, with_slices, written
from liningcalc.design.segment_joint.bolts import FaceBolts
from liningcalc.design.segment_joint.joint import Joint
from liningcalc.design.sfrc.findings import Finding
from liningcalc.mechanics.rc_elastic import bolted_stresses, plain_stresses
from liningcalc.trace.expression import maximum
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
OPENING = assumed(TEXT("opening_label"), TEXT("opening_note"))


def open_face_section(checks: Sheet) -> Sheet:
    return checks.using(TEXT).section("joint.face", TEXT("heading"))


def criterion_for(heading: Sheet, joint: Joint, name: str) -> Criterion:
    bolts = joint.face.bolts
    if name == "joint_opening":
        return Criterion(heading, "joint", name, TEXT(name), joint.face.opening_limit, OPENING)
    limit = bolts.tension_limit if bolts and name == "joint_bolts" else joint.segment.limits.concrete
    return Criterion(heading, "joint", name, TEXT(name), limit)


def check_bolted_face(checks: Sheet, joint: Joint, bolts: FaceBolts, loadings: Sequence[Loading]) -> None:
    heading, shape, limits = open_face_section(checks), joint.face.shape, joint.segment.limits
    heading.note("joint.face.rule", TEXT("bolted_rule"))
    n = limits.modular_ratio
    criteria = {
        name: criterion_for(heading, joint, name) for name in ("joint_concrete", "joint_bolts", "joint_opening")
    }
    findings: dict[str, list[Finding]] = {name: [] for name in criteria}
    stresses = bolted_stresses(shape.section, n.si, *all_points(loadings))
    for loading, span in with_slices(loadings):
        sheet, own = open_case(heading, "stress", loading, "joint"), stresses.part(span)
        points = Points(sheet.under("joint"), shape, n, loading, own, bolts=True)
        increase = limits.increase if loading.short_term else None
        open_side = -np.minimum(own.outer, own.inner)
        # With every bolt slack, the joint that is nearest to pulling them is shown.
        rankings = (own.concrete, own.bar_tension if own.bar_tension.any() else open_side, open_side)
        for name, ranked in zip(criteria, rankings, strict=True):
            index = first_greatest(ranked)
            point = points.at(index, name.removeprefix("joint_"), TEXT(f"{name}_in_words"))
            state, title = point.state, TEXT(f"{name}_value")
            if name == "joint_concrete":
                draw_stresses(shape, point)
                value = sheet.step(name, "σ_c,max", state.concrete, "N/mm2", title=title)
            elif name == "joint_bolts":
                value = sheet.step(
                    name, "σ_b,max", maximum(state.bars["bolts"], 0) if state.bars else 0, "N/mm2", title=title
                )
            else:
                edge = sheet.step("joint.edge_stress", "σ_t", state.far_face, "N/mm2", title=TEXT("edge_stress"))
                gap = edge * bolts.area * bolts.free_length / (bolts.shank_area * joint.face.steel_modulus)
                value = sheet.step(name, "δ_j", gap, "mm", title=title, source=OPENING, decimals=3)
            check = criteria[name].check(sheet, value, point.position, None if name == "joint_opening" else increase)
            findings[name].append(stress_finding(sheet, loading, index, point, value, check))
    for name, found in findings.items():
        tabulate_stresses(
            heading, f"joint.{name}", criteria[name].title, found, "mm" if name == "joint_opening" else "N/mm2"
        )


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
        stress = sheet.step(
            "joint_concrete", "σ_c,max", point.state.concrete, "N/mm2", title=TEXT("joint_concrete_value")
        )
        check = criterion.check(sheet, stress, point.position, limits.increase if loading.short_term else None)
        findings.append(stress_finding(sheet, loading, index, point, stress, check))
    tabulate_stresses(heading, "joint.joint_concrete", criterion.title, findings)


def fail_in_tension(sheet: Sheet, criterion: Criterion, loading: Loading) -> Finding:
    index, aside = first_greatest(-loading.thrust), sheet.under("joint.tension_point")
    picked = loading.pick(aside, index, ())
    N = written(aside, "thrust", picked.thrust)
    check = criterion.fail(sheet, TEXT("pulled_apart"), [N], picked.position)
    return Finding(loading.forces, index, check, (None, N, None, None), sheet)
