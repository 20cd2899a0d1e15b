"""The key segment: the ring's thrust on its sloping faces squeezes it inward, or out along the tunnel."""

from collections.abc import Sequence

from liningcalc.case.construction.table import Construction
from liningcalc.design.checking.criterion import Criterion
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.governing import Demand, Search, tabulate
from liningcalc.design.checking.points import Point, Points
from liningcalc.design.checking.ways import Part, Way
from liningcalc.design.construction.drawing import key_panels
from liningcalc.mechanics.arrays import first_greatest
from liningcalc.trace.entries import Column, Value
from liningcalc.trace.expression import cos, maximum, sin, tan
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import NO_TEXT, Catalogue

TEXT = Catalogue(__file__)
_WEDGE = assumed(TEXT("wedge"), TEXT("wedge_note"))


def check_key(checks: Sheet, given: Construction, width: Value, sets: Sequence[ForceSet]) -> Part:
    """Assumed: a wedge with friction, anywhere on the ring, under unfactored forces."""
    heading = checks.using(TEXT).section("construction.key", TEXT("heading"))
    sheet, key = heading.under("construction.key"), given.key_segment
    if key is None:
        sheet.check_not_made("slipping", TEXT("not_described", key=given.key_of("key_segment")), family="key.slipping")
        return Part(TEXT("part"), [Way(TEXT("slipping"), ["key.slipping"])])
    sheet.note("rule", source=_WEDGE)
    alpha, theta = (
        sheet.input("joint_angle", "α_r", key.joint_angle),
        sheet.input("insertion", "α_l", key.insertion_angle),
    )
    mu = sheet.input("friction", "μ", key.friction, source=assumed(NO_TEXT, TEXT("friction_note"), key.friction.key))
    sheet.figure("drawing", *key_panels(alpha, theta), columns=2, height=50)
    unfactored = [each for each in sets if not each.combination.is_ultimate or each.combination.stage.is_seismic]
    points = Points(heading, unfactored).over_width(width)
    ways = [
        Way(TEXT(f"{name}_way"), [f"key_{name}"], {} if angle.si else TEXT(f"no_{name}_slope"))
        for name, angle in (("radial", alpha), ("axial", theta))
    ]

    def held(name: str, measure: Measure) -> Value:
        source = assumed(NO_TEXT, TEXT(f"{name}_held_note"), measure.key)
        return sheet.input(f"{name}_held", f"S_{name[0]}", measure, source=source)

    if alpha.si:
        _check_inward(heading, points, alpha, mu, held("radial", key.radial_resistance))
    if theta.si:
        _check_along(sheet, points, theta, mu, held("axial", key.axial_resistance))
    return Part(TEXT("part"), ways, [each.combination for each in unfactored])


def _check_inward(heading: Sheet, points: Points, alpha: Value, mu: Value, held: Value) -> None:
    def work(sheet: Sheet, point: Point) -> Demand:
        N, Q = point.written(sheet, "thrust"), point.written(sheet, "shear")
        S = sheet.step("sliding", "S", abs(N) * sin(alpha) + abs(Q) * cos(alpha), "kN", source=_WEDGE)
        F = sheet.step("normal", "F", maximum(N * cos(alpha) - abs(Q) * sin(alpha), 0), "kN", source=_WEDGE)
        capacity = sheet.step("resistance", "S_R", mu * F + held, "kN", source=_WEDGE)
        return Demand(S, capacity, (N, S, capacity), tie_break=S)

    criterion = Criterion(heading, "", "key_radial", TEXT("radial_check"), _WEDGE)
    found = Search(heading, "key_radial", points, work, [alpha, mu, held]).check(criterion)
    columns = [Column(TEXT("thrust"), "N", "kN"), Column(TEXT("sliding"), "S", "kN")]
    columns.append(Column(TEXT("resistance"), "S_R", "kN"))
    tabulate(heading.under("construction.key.radial"), criterion.title, columns, found)


def _check_along(sheet: Sheet, points: Points, theta: Value, mu: Value, held: Value) -> None:
    """The more thrust, the nearer to slipping, so the greatest of all decides."""
    forces = max(points.sets, key=lambda each: round(float(each.thrust.max()), 3))
    own, index = sheet.under("axial", forces.combination.context), first_greatest(forces.thrust)
    own.note("along")
    N = points.record(own, forces, index, ()).written(own, "thrust")
    S = own.step("pushing", "S", 2 * maximum(N, 0) * tan(theta), "kN", source=_WEDGE)
    capacity = own.step("resistance", "S_R", 2 * mu * maximum(N, 0) + held, "kN", source=_WEDGE)
    own.check("slipping", S, capacity, source=_WEDGE, title=TEXT("axial_check"), family="key_axial")
