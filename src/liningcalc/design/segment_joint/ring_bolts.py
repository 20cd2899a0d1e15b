"""The bolts between staggered rings, in shear."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from liningcalc.case.segment_joint import RingBolts
from liningcalc.design.findings import Finding, case_sheet, tabulate
from liningcalc.design.force_sets import ForceSet, first_greatest
from liningcalc.design.rc.limits import ALLOWABLE_STRESS, Criterion, Limit
from liningcalc.design.segment_joint.bolts import describe_ring_bolts
from liningcalc.mechanics.concrete import Array
from liningcalc.trace.entries import Column, Input, Solution, Value
from liningcalc.trace.expression import sqrt
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


@dataclass(frozen=True)
class BoltForces:
    """One load case: the forces in N at each bolt position of one ring face."""

    id: str
    context: Text
    radial: Array
    tangential: Array
    inputs: tuple[Value | Solution, ...]
    position: Callable[[int], Text]
    increase: Input | None = None
    """Of the allowable stress, if the load is short-term."""


def check_ring_bolts(
    conditions: Sheet, checks: Sheet, given: RingBolts | None, key: str, cases: Sequence[BoltForces]
) -> None:
    """`key` is where the bolts stand in the case file, or would."""
    heading = checks.using(TEXT).section("ring_bolts")
    heading.note("ring_bolts.rule", TEXT("rule"))
    bolts = describe_ring_bolts(conditions.using(TEXT).under("ring_bolts").section("bolts"), given) if given else None
    limit = bolts.shear_limit if bolts else Limit(key, None)
    criterion, findings = Criterion(heading, "ring_joint", "ring_bolt_shear", TEXT("check"), limit), []
    for case in cases:
        resultants = np.hypot(case.radial, case.tangential)
        forces = ForceSet(case.id, case.context, case.radial, case.tangential, None, case.inputs)
        sheet, index = case_sheet(heading, "ring_bolts", forces), first_greatest(resultants)
        position = case.position(index)
        method = TEXT("search_method", count=len(resultants), position=position).in_context(case.context)
        search, scale = sheet.solution("search", case.inputs, method=method), float(resultants.max())
        S_r = search.result("radial", "S_r", case.radial[index], "kN", scale=scale)
        S_t = search.result("tangential", "S_t", case.tangential[index], "kN", scale=scale)
        S = sheet.step("shear", "S", sqrt(S_r**2 + S_t**2), "kN")
        if bolts:
            stress = sheet.step("stress", "τ_b", S / bolts.area, "N/mm2", source=ALLOWABLE_STRESS)
            check = criterion.check(sheet, stress, position, case.increase)
        else:
            stress, check = None, criterion.not_made(TEXT("no_bolts", key=key))
        findings.append(Finding(forces, index, check, (S, stress), sheet, rank=S.si))
    columns = [Column(TEXT("shear"), "S", "kN"), Column(TEXT("stress"), "τ_b", "N/mm2")]
    tabulate(heading, "ring_bolts", TEXT("ring_bolts"), columns, findings)
