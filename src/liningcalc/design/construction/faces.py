"""Bearing and bursting where the ring's thrust passes from one segment to the next."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from liningcalc.case.construction.table import Construction
from liningcalc.design.checking.criterion import Criterion
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.governing import Demand, Search, tabulate
from liningcalc.design.checking.points import Point, Points
from liningcalc.design.checking.ways import Part, Way
from liningcalc.design.construction import contact
from liningcalc.design.construction.bodies import Body
from liningcalc.design.construction.factors import load_factor
from liningcalc.trace.entries import Column, Value
from liningcalc.trace.expression import maximum
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import Source, assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_OPENED = assumed(TEXT("opened"), TEXT("opened_note"))
Work = Callable[[Sheet, Value, Value], tuple[Value, Value]]
"""From M and N on the face to a demand and its capacity."""


def check_faces(checks: Sheet, given: Construction, lining: Any, body: Body, sets: Sequence[ForceSet]) -> Part:
    """Practice for the whole contact under the thrust. The contact that a moment leaves is assumed."""
    heading = checks.using(TEXT).section("construction.faces", TEXT("heading"))
    sheet, joint = heading.under("construction.faces", TEXT("faces")), lining.segment_joint
    ways = [Way(TEXT("bearing"), ["face_bearing"]), Way(TEXT("bursting"), ["face_bursting", "face_opened"])]
    if joint and joint.type == "wing":
        for name in ("bearing", "bursting"):
            sheet.check_not_made(name, TEXT("wings"), family=f"face_{name}")
        return Part(TEXT("part"), ways)
    sheet.note("rule", source=_OPENED)
    width, h, faces = body.shape.width, body.shape.thickness, given.joint_faces
    face_width = getattr(joint, "face_width", None)
    b = sheet.input("face_width", "b_f", face_width) if face_width else width
    strengths, a_c = contact.design_strengths(sheet, body), contact.contact_depth(sheet, faces, h)
    ties = contact.tie_capacity(sheet, faces, b, body)

    def is_factored(forces: ForceSet) -> bool:
        return forces.combination.is_ultimate or forces.combination.stage.is_seismic

    has_ultimate = any(each.combination.is_ultimate and not each.combination.stage.is_seismic for each in sets)
    points = Points(heading, [each for each in sets if is_factored(each) or not has_ultimate]).over_width(width)
    lacks_factor = np.array([not is_factored(each) for each in points.sets])[points.owners]
    factor = None if has_ultimate else load_factor(sheet, given)

    def opened(own: Sheet, M: Value, N: Value) -> tuple[Value, Value, Value]:
        """The compression, the depth that it acts on, and that of the prism that is centred on it."""
        P = own.step("compression", "P", maximum(N, 3 * abs(M) / a_c), "kN", source=_OPENED)
        e = own.step("eccentricity", "e", abs(M) / P if own.holds(P.si > 0) else 0 * a_c, "mm")
        return P, own.step("loaded_depth", "a", a_c - 2 * e, "mm"), own.step("prism", "h_p", h - 2 * e, "mm")

    def bearing(own: Sheet, M: Value, N: Value) -> tuple[Value, Value]:
        P, a, prism = opened(own, M, N)
        return contact.bearing(own, strengths, P, a * b, prism * b)

    def bursting(own: Sheet, M: Value, N: Value) -> tuple[Value, Value]:
        T, depth = contact.bursting_force(own, own.step("compression", "P", maximum(N, 0), "kN"), a_c, h)
        return T, contact.bursting_capacity(own, strengths, b, depth, ties)

    def bursting_opened(own: Sheet, M: Value, N: Value) -> tuple[Value, Value]:
        T, depth = contact.bursting_force(own, *opened(own, M, N))
        return T, contact.bursting_capacity(own, strengths, b, depth, ties)

    def check(name: str, work: Work, source: Source, unit: str) -> None:
        def demand(own: Sheet, point: Point) -> Demand:
            M, N = point["moment"], point["thrust"]
            if factor is not None and own.holds(point.of(lacks_factor)):
                M, N = factor * M, factor * N
            M_j, N_j = own.step("moment", "M_j", M, "kN*m"), own.step("thrust", "N_j", N, "kN")
            value, capacity = work(own, M_j, N_j)
            return Demand(value, capacity, (M_j, N_j, value, capacity))

        criterion = Criterion(heading, "", f"face_{name}", TEXT(f"{name}_check"), source)
        chosen_by = [b, h, a_c, *strengths.values, *(each for each in (ties, factor) if each is not None)]
        found = Search(heading, f"face_{name}", points, demand, chosen_by).check(criterion)
        columns = [Column(TEXT("moment"), "M_j", "kN*m"), Column(TEXT("thrust"), "N_j", "kN")]
        columns += [Column(TEXT("calculated"), unit=unit), Column(TEXT("capacity"), unit=unit)]
        tabulate(heading.under(f"construction.faces.{name}"), criterion.title, columns, found)

    check("bearing", bearing, contact.BEARING, "N/mm2")
    check("bursting", bursting, contact.BURSTING, "kN")
    check("opened", bursting_opened, _OPENED, "kN")
    return Part(TEXT("part"), ways, [each.combination for each in points.sets])
