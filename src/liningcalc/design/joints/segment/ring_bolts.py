"""The bolts between staggered rings, in shear."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from liningcalc.case.segment_joint import RingBolts
from liningcalc.design.checking.criterion import Criterion, Limit
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.governing import Demand, Search, tabulate
from liningcalc.design.checking.points import Point, Points
from liningcalc.design.joints.segment.bolts import BoltGroup, describe_ring_bolts
from liningcalc.design.sections.rc.limits import ALLOWABLE_STRESS
from liningcalc.trace.entries import Column, Input
from liningcalc.trace.expression import sqrt
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def check_ring_bolts(
    conditions: Sheet,
    checks: Sheet,
    given: RingBolts | None,
    key: str,
    sets: Sequence[ForceSet],
    increase: Callable[[], Input] | None = None,
) -> BoltGroup | None:
    """The allowable stress method, on the resultant shear. `key` is where the bolts stand in the case, or would."""
    heading = checks.using(TEXT).section("ring_bolts")
    heading.note("ring_bolts.rule", TEXT("rule"))
    bolts = describe_ring_bolts(conditions.using(TEXT).under("ring_bolts").section("bolts"), given) if given else None
    limit = (
        replace(bolts.shear_limit, increase=increase) if bolts else Limit(key, None, missing=TEXT("no_bolts", key=key))
    )

    def work(sheet: Sheet, point: Point) -> Demand:
        S = sheet.step("shear", "S", sqrt(point["radial"] ** 2 + point["tangential"] ** 2), "kN")
        if bolts is None:
            return Demand(S, cells=(S, None))
        stress = sheet.step("stress", "τ_b", S / bolts.area, "N/mm2", source=ALLOWABLE_STRESS)
        return Demand(stress, cells=(S, stress))

    criterion = Criterion(heading, "ring_joint", "ring_bolt_shear", TEXT("check"), ALLOWABLE_STRESS, limit)
    found = Search(heading, "ring_bolts", Points(heading, sets), work).check(criterion)
    columns = [Column(TEXT("shear"), "S", "kN"), Column(TEXT("stress"), "τ_b", "N/mm2")]
    tabulate(heading.under("ring_bolts"), TEXT("ring_bolts"), columns, found)
    return bolts
