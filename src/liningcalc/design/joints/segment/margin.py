"""The safety factor of a bolted face: from its working forces to its ultimate moment."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields, replace

import numpy as np
from numpy.typing import NDArray

from liningcalc.design.checking.combination import Combination
from liningcalc.design.checking.criterion import Criterion
from liningcalc.design.checking.governing import Demand, GoverningPoint, Search, tabulate, worst
from liningcalc.design.checking.points import Point, Points
from liningcalc.design.drawing.interaction import interaction_panel
from liningcalc.design.joints.segment.bolts import FaceBolts
from liningcalc.design.joints.segment.joint import Joint
from liningcalc.design.joints.segment.ultimate import describe_face_capacity
from liningcalc.design.references import MITO
from liningcalc.design.sections.rc.capacity import Capacity
from liningcalc.design.sections.rc.ultimate import demand_on_ray
from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.rc_section import ray_ratio
from liningcalc.mechanics.rc_ultimate import UltimateStates
from liningcalc.trace.entries import Column, Value
from liningcalc.trace.expression import maximum
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_THRUST = assumed(TEXT("thrust_label"), TEXT("thrust_note"))
_SHORT_TERM = assumed(TEXT("short_label"), TEXT("short_note"))
_TIE = 1e-6
_MOST_DRAWN = 400


@dataclass(frozen=True)
class Margin:
    capacity: Capacity
    """With no partial factors."""
    factor: Value


def describe_margin(checks: Sheet, joint: Joint, bolts: FaceBolts) -> Margin:
    """The face behind the ultimate moment of Mito et al., table 2."""
    assert joint.face.safety_factor is not None, "a face with bolts has one"
    sheet = checks.using(TEXT).under("joint.nominal").section("strengths")
    sheet.note("no_factors")
    return Margin(describe_face_capacity(sheet, joint, bolts, None), joint.face.safety_factor)


def check_margin(
    checks: Sheet, joint: Joint, margin: Margin, points: Points, on_face: Callable[[Points], Points]
) -> None:
    """Mito et al., section 4(2): the face must hold when the joint's moment is multiplied by the safety factor.

    A thrust may help or harm, and need not grow with the moment. So it is taken both as it is and times the factor.
    `on_face` gives a face's part of the whole joint's forces.
    """
    heading, capacity = checks.using(TEXT).section("joint.margin", TEXT("heading")), margin.capacity
    heading.note("joint.margin.rule", TEXT("rule"), source=_THRUST)
    if joint.wing:
        heading.note("joint.margin.wing_rule", TEXT("wing_rule"))
    factors = _factors(heading.under("joint.margin"), joint, margin.factor, points)
    count = len(points.owners)

    bounds = [on_face(_factored(points, factors, np.full(count, each))) for each in (False, True)]
    moment, thrust = forces = np.hstack([each.moment_and_thrust for each in bounds])
    both = capacity.section.on_rays(moment, thrust)
    held, raised = ray_ratio(moment, thrust, both.moment, both.thrust, capacity.shape.thickness.si).reshape(2, -1)
    is_raised, ratios = raised > held * (1 + _TIE), np.maximum(held, raised)
    chosen = np.arange(count) + count * is_raised
    states = UltimateStates(*(getattr(both, field.name)[chosen] for field in fields(both)))
    # A ring has scores of combinations, and only one that governs is ever printed.
    in_full = np.isin(points.owners, points.owners[ratios >= ratios.max() * (1 - _TIE)])

    def work(sheet: Sheet, point: Point) -> Demand:
        M, N = point.written(sheet, "moment"), point.written(sheet, "thrust")
        return demand_on_ray(sheet, capacity, states, point, M, N, in_full=sheet.holds(point.of(in_full)))

    criterion = Criterion(heading, "joint", "joint_ultimate", TEXT("check"), MITO.section("4(2)"))
    worse = on_face(_factored(points, factors, is_raised))
    found = Search(heading, "joint_margin", worse, work, capacity.values).check(criterion)
    M, N = ("M_b", "N_w") if joint.wing else ("M_i", "N_i")
    columns = [Column(TEXT("moment"), M, "kN*m"), Column(TEXT("thrust_column"), N, "kN")]
    columns += [Column(TEXT("moment_on_ray"), "M_ud", "kN*m"), Column(TEXT("thrust_on_ray"), "N'_ud", "kN")]
    tabulate(heading.under("joint.margin"), TEXT("table"), columns, found)
    governing = worst(found)
    at = chosen[points.spans[governing.forces].start + governing.index]
    heading.under("joint.margin").elaborate(lambda sheet: _draw(sheet, capacity, forces, at, governing))


def _factored(points: Points, factors: Mapping[Combination, Value], is_raised: NDArray[np.bool_]) -> Points:
    """The whole joint's moment times the factor, and its thrust too where it `is_raised`."""

    def view(sheet: Sheet, point: Point) -> Point:
        sheet, factor = sheet.using(TEXT), point.pick(sheet, factors)
        M = sheet.step("raised_moment", "M_i", factor * point["moment"], "kN*m")
        if sheet.holds(point.of(is_raised)):
            N = sheet.step("thrust", "N_i", factor * point["thrust"], "kN", title=TEXT("raised_thrust"))
        else:
            N = sheet.step("thrust", "N_i", point["thrust"], "kN", title=TEXT("held_thrust"))
        return replace(point, forces={"moment": M, "thrust": N})

    return points.seen_as(view, dict.fromkeys(factors.values()))


def _factors(sheet: Sheet, joint: Joint, factor: Value, points: Points) -> dict[Combination, Value]:
    combinations, short_term = [each.combination for each in points.sets], factor
    if any(each.is_short_term for each in combinations):
        lowered = maximum(factor / joint.segment.limits.increase(), 1)
        short_term = sheet.step("short_factor", "F_s,sh", lowered, source=_SHORT_TERM)
    return {each: short_term if each.is_short_term else factor for each in combinations}


def _draw(sheet: Sheet, capacity: Capacity, forces: Floats, at: int, governing: GoverningPoint) -> None:
    """`forces` are those of every point with its thrust as it is, then with its thrust raised."""
    width = capacity.shape.width.si
    series = zip(("held", "raised"), np.hsplit(forces / width, 2), strict=True)
    demands = [(TEXT(name), own[:, :: own.shape[1] // _MOST_DRAWN + 1]) for name, own in series]
    curve, check = np.array(capacity.section.curve(160)) / width, governing.check
    remark = TEXT("marked", check=check)
    panel = interaction_panel(curve, demands, forces[:, at] / width, remark, check.utilisation)
    sheet.figure("margin_diagram", panel, height=85, note=TEXT("diagram_note"))
