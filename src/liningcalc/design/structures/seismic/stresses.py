"""Member stresses with the permanent forces added and shaking both ways."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from liningcalc.design.checking.governing import governing_index, require_agreement
from liningcalc.design.checking.ways import Part, Way
from liningcalc.design.drawing.interaction import interaction_panel
from liningcalc.design.structures.seismic.analysis import Analysis
from liningcalc.design.structures.seismic.forces import Forces
from liningcalc.design.structures.seismic.strength import Permanent, State, Strength
from liningcalc.design.structures.seismic.tunnel import Along, Tunnel, member_name
from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.seismic.fibre_stress import allowable_region
from liningcalc.mechanics.seismic.peaks import MemberForces, by_member
from liningcalc.trace.entries import Check, Solution, Value
from liningcalc.trace.expression import Expr, maximum
from liningcalc.trace.search import over_points, trial
from liningcalc.trace.sheet import Sheet, SolutionSheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_METHOD = practice(TEXT("method"))


class _Choice(NamedTuple):
    face: int
    """0 for the outer face, and 1 for the inner."""
    way: int
    """0 for shaking to the right, and 1 to the left."""
    number: int
    """Of the permanent set, from 0."""


@dataclass(frozen=True)
class _Member:
    name: str
    analysis: Analysis
    shaken: MemberForces
    area: Along
    states: tuple[State, ...]
    strength: Strength
    eccentricity: Value | None

    @cached_property
    def along(self) -> Floats:
        """0 at a haunch's far end and 1 at its column."""
        if self.name != "gull_wing":
            return np.zeros_like(self.shaken.moment)
        return self.analysis.model.outline.haunch[self.shaken.elements[::2]].ravel()

    @property
    def section(self) -> list[Along]:
        return [self.area, self.strength.outer_modulus, self.strength.inner_modulus]

    def position(self, point: int) -> Text:
        element, outline = int(self.shaken.elements[point]), self.analysis.model.outline
        if self.name == "column":
            return TEXT("head" if point % 2 else "foot", number=element + 1)
        angle = round(math.degrees(outline.angles[element, point % 2])) % 360
        return TEXT("on_circle", number=int(outline.circle[element]) + 1, angle=angle)


@dataclass(frozen=True)
class _Point:
    """One section of a member, on the sheet where it is worked."""

    member: _Member
    search: SolutionSheet
    index: Any
    """During the search, of every section."""

    @cached_property
    def share(self) -> Value:
        return self.result("along", "ξ", self.member.along, "")

    def result(self, name: str, symbol: str, values: Floats, unit: str) -> Value:
        return self.search.result(name, symbol, values[self.index], unit, scale=float(abs(values).max()))

    def read(self, name: str, symbol: str, given: Along, unit: str) -> Value:
        """A property at this section: the input itself, unless it is taken between a haunch's ends."""
        sheet, along = self.search.sheet, self.member.along[self.index]
        if len(given) == 1 or sheet.holds(along < 1e-9):
            return given[0]
        if sheet.holds(along > 1 - 1e-9):
            return given[1]
        return sheet.step(name, symbol, given[0] + self.share * (given[1] - given[0]), unit)


_Work = Callable[[_Point, _Choice], Sequence[Expr]]
"""The steps at a section. The first value that it returns is the one to be greatest."""


def check_stresses(
    chapter: Sheet,
    analysis: Analysis,
    forces: Forces,
    tunnel: Tunnel,
    permanent: Permanent,
    strength: dict[str, Strength],
) -> list[Part]:
    """The allowable stress method, at every section of every member."""
    explained, parts = False, []
    for name, shaken in by_member(analysis.model.outline, analysis.response).items():
        sheet = chapter.using(TEXT).under(f"stress.{name}")
        sheet = sheet.section("stresses", TEXT("stresses", member=member_name(name)))
        ways = [Way(TEXT(kind), [f"{name}.{kind}", name]) for kind in ("compression", "tension", "shear")]
        parts.append(Part(member_name(name), ways))
        tables = (("permanent", permanent), ("strength", strength))
        if missing := [f"{table}.{name}" for table, given in tables if name not in given]:
            reason = TEXT("lacks", keys=", ".join(missing))
            sheet.check_not_made("stress", reason, title=TEXT("stresses", member=member_name(name)), family=name)
            continue
        if not explained:
            sheet.note("rule", source=assumed(TEXT("envelope"), TEXT("envelope_assumed"), "permanent"))
            explained = True
        offset = forces.device_displacement if strength[name].adds_eccentricity else None
        member = _Member(name, analysis, shaken, tunnel.members[name].area, permanent[name], strength[name], offset)
        worked = [_check_face(sheet, member, kind) for kind in ("compression", "tension")]
        sheet.elaborate(partial(_draw, member, *worked[governing_index(np.array([one[0].severity for one in worked]))]))
        _warn_of_net_tension(sheet, member)
        _check_shear(sheet, member)
    return parts


def _governing(
    sheet: Sheet,
    member: _Member,
    kind: str,
    work: _Work,
    reads: Sequence[Sequence[Value]],
    faces: int = 1,
    ways: int = 2,
) -> tuple[Sequence[Expr], Text, Floats, tuple[int, int]]:
    """The working at the worst section, its position, all that the search found, and the choice and section in that."""
    choices, count = (
        list(map(_Choice._make, product(range(faces), range(ways), range(len(member.states))))),
        len(member.along),
    )

    def tried(choice: _Choice, own: Sheet, indices: Any) -> Sequence[Expr]:
        return work(_Point(member, own.solution("search", ()), indices), choice)

    searched = np.array([over_points(sheet, count, partial(tried, choice)) for choice in choices])
    chosen, index = divmod(governing_index(searched[:, 0].ravel()), count)
    (face, way, number), position = choices[chosen], member.position(index)
    edge = TEXT("either_face" if member.name == "column" else "inner" if face else "outer")
    method = TEXT(
        f"governs_{kind}", face=edge, position=position, number=number + 1, way=TEXT("left" if way else "right")
    )
    inputs: list[Value | Solution] = [member.analysis.solution.solution, *(value for along in reads for value in along)]
    search = sheet.under(kind).solution("search", inputs, title=TEXT(f"{kind}_search"), method=method)
    worked = work(_Point(member, search, index), choices[chosen])
    require_agreement(searched[chosen, 0], index, worked[0].si, f"{member.name}, {kind}")
    return worked, position, searched, (chosen, index)


def _thrust(point: _Point, choice: _Choice) -> Value:
    N_E = point.result("seismic_thrust", "N_E", point.member.shaken.thrust, "kN/m")
    N_P = point.read("permanent_thrust", "N_P", point.member.states[choice.number].thrust, "kN/m")
    return point.search.sheet.step("thrust", "N", N_P - N_E if choice.way else N_P + N_E, "kN/m")


def _check_face(section: Sheet, member: _Member, kind: str) -> tuple[Check, Floats, tuple[int, int]]:
    def work(point: _Point, choice: _Choice) -> Sequence[Expr]:
        sheet, N, source = point.search.sheet, _thrust(point, choice), None
        M_E = point.result("seismic_moment", "M_E", member.shaken.moment, "kN*m/m")
        M_P = point.read("permanent_moment", "M_P", member.states[choice.number].moment, "kN*m/m")
        A = point.read("area", "A", member.area, "m2/m")
        Z = point.read("section_modulus", "Z", member.section[1 + choice.face], "m3/m")
        # One set stands for both ends of every column, so the sign of its moment means nothing.
        moment = abs(M_P) + abs(M_E) if member.name == "column" else M_P - M_E if choice.way else M_P + M_E
        if member.eccentricity is not None:
            moment += abs(N) * member.eccentricity
            source = assumed(TEXT("eccentric"), TEXT("eccentric_assumed"), "strength.column.device_eccentricity")
        M = sheet.step("moment", "M", moment, "kN*m/m", source=source)
        if kind == "compression":
            stress, symbol = N / A - M / Z if choice.face else N / A + M / Z, "σ_c"
        else:
            stress, symbol = M / Z - N / A if choice.face else -M / Z - N / A, "σ_t"
        formula = stress if sheet.holds(stress >= 0) else maximum(stress, 0)
        return stress, M, N, sheet.step("stress", symbol, formula, "N/mm2", source=_METHOD, title=TEXT(kind))

    reads: list[Sequence[Value]] = [
        *member.section,
        *(force for each in member.states for force in (each.thrust, each.moment)),
    ]
    reads += [] if member.eccentricity is None else [(member.eccentricity,)]
    (*_, sigma), position, searched, at = _governing(section, member, kind, work, reads, faces=2)
    assert isinstance(sigma, Value)
    title, family = TEXT(f"{kind}_check", member=member_name(member.name)), f"{member.name}.{kind}"
    check = section.check(kind, sigma, getattr(member.strength, kind), position=position, title=title, family=family)
    return check, searched[:, 1:3], at


def _warn_of_net_tension(section: Sheet, member: _Member) -> None:
    """The body may bear it and pass, but it pulls the joints apart, and they are not checked."""

    def work(point: _Point, choice: _Choice) -> Sequence[Expr]:
        N = _thrust(point, choice)
        return -N, N

    reads = [state.thrust for state in member.states]
    if _governing(trial(section), member, "net_tension", work, reads)[0][0].si > 0:
        (_, N), position, _, _ = _governing(section, member, "net_tension", work, reads)
        assert isinstance(N, Value)
        text = TEXT("net_tension", member=member_name(member.name), thrust=N, position=position)
        section.under("net_tension").note("warning", text, tone="warning")


def _check_shear(section: Sheet, member: _Member) -> None:
    name, area, allowable = member.name, member.strength.shear_area, member.strength.shear
    title, family = TEXT("shear_check", member=member_name(name)), f"{name}.shear"
    permanent = [state.shear for state in member.states if state.shear is not None]
    missing = [f"permanent.{name}.shear"] * (len(permanent) < len(member.states))
    missing += [f"strength.{name}.shear_area"] * (area is None) + [f"strength.{name}.allowable_shear"] * (
        allowable is None
    )
    if missing or area is None or allowable is None:
        section.check_not_made("shear", TEXT("lacks", keys=", ".join(missing)), title=title, family=family)
        return

    def work(point: _Point, choice: _Choice) -> Sequence[Expr]:
        Q_E = point.result("seismic_shear", "Q_E", member.shaken.shear, "kN/m")
        Q_P = point.read("permanent_shear", "Q_P", permanent[choice.number], "kN/m")
        stress = (abs(Q_P) + abs(Q_E)) / point.read("shear_area", "A_w", area, "m2/m")
        return [point.search.sheet.step("stress", "τ", stress, "N/mm2", source=_METHOD, title=TEXT("shear"))]

    (tau,), position, _, _ = _governing(section, member, "shear", work, [area, *permanent], ways=1)
    assert isinstance(tau, Value)
    section.check("shear", tau, allowable, position=position, title=title, family=family)


def _draw(member: _Member, check: Check, forces: Floats, at: tuple[int, int], sheet: Sheet) -> None:
    """A haunch's limits change along it, so its diagram holds the sections that share the governing one's."""
    share = member.along[at[1]]
    area, outer, inner = (given[0].si + share * (given[-1].si - given[0].si) for given in member.section)
    region = allowable_region(area, outer, inner, member.strength.compression.si, member.strength.tension.si)
    by_way = np.split(forces[: 2 * len(member.states), :, abs(member.along - share) < 1e-6], 2)
    demands = [
        (TEXT(f"shaken_{name}"), np.hstack(list(own))) for name, own in zip(("right", "left"), by_way, strict=True)
    ]
    panel = interaction_panel(
        region, demands, forces[at[0], :, at[1]], check.position, check.utilisation, curve_name=TEXT("region")
    )
    title, note = TEXT("diagram", member=member_name(member.name)), TEXT(f"diagram_{member.name}")
    sheet.figure("diagram", panel, height=72, role="interaction", title=title, note=note)
