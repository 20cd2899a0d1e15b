"""Member stresses with the permanent forces added and shaking both ways.

Every section is screened numerically; the governing one of each check is then worked in traced steps.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from liningcalc.design.drawing.interaction import interaction_panel
from liningcalc.design.force_sets import first_greatest
from liningcalc.design.seismic.analysis import Analysis
from liningcalc.design.seismic.forces import Forces
from liningcalc.design.seismic.strength import Permanent, State, Strength
from liningcalc.design.seismic.tunnel import Along, Tunnel, member_name
from liningcalc.mechanics.beam import Floats
from liningcalc.mechanics.seismic.fibre_stress import allowable_region, face_stresses
from liningcalc.mechanics.seismic.peaks import MemberForces, by_member
from liningcalc.trace.entries import Check, Solution, Value
from liningcalc.trace.expression import Expr, maximum
from liningcalc.trace.sheet import Sheet, SolutionSheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_WAYS = np.array([1, -1])[:, None, None]


@dataclass(frozen=True)
class _Member:
    """Its combined forces have three axes: the way of shaking, the permanent set, and the section."""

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

    def values(self, given: Along) -> Floats:
        return given[0].si + self.along * (given[-1].si - given[0].si)

    @cached_property
    def thrust(self) -> Floats:
        return np.asarray([self.values(state.thrust) for state in self.states] + _WAYS * self.shaken.thrust)

    @cached_property
    def moment(self) -> Floats:
        permanent = np.array([self.values(state.moment) for state in self.states])
        if self.name != "column":
            return np.asarray(permanent + _WAYS * self.shaken.moment)
        # One set stands for both ends of every column, so the sign of its moment means nothing.
        offset = 0.0 if self.eccentricity is None else self.eccentricity.si
        return np.asarray(abs(permanent) + abs(self.shaken.moment) + abs(self.thrust) * offset)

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
    index: int

    @cached_property
    def share(self) -> Value:
        return self.result("along", "ξ", self.member.along, "")

    def result(self, name: str, symbol: str, values: Floats, unit: str) -> Value:
        return self.search.result(name, symbol, float(values[self.index]), unit, scale=float(abs(values).max()))

    def read(self, name: str, symbol: str, given: Along, unit: str) -> Value:
        """A property at this section: the input itself, unless it is taken between a haunch's ends."""
        if len(given) == 1 or self.member.along[self.index] < 1e-9:
            return given[0]
        if self.member.along[self.index] > 1 - 1e-9:
            return given[1]
        return self.search.sheet.step(name, symbol, given[0] + self.share * (given[1] - given[0]), unit)


def check_stresses(
    chapter: Sheet,
    analysis: Analysis,
    forces: Forces,
    tunnel: Tunnel,
    permanent: Permanent,
    strength: dict[str, Strength],
) -> None:
    explained = False
    for name, shaken in by_member(analysis.model.outline, analysis.response).items():
        sheet = chapter.using(TEXT).under(f"stress.{name}")
        sheet = sheet.section("stresses", TEXT("stresses", member=member_name(name)))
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
        _draw(sheet, member, *max(worked, key=lambda one: one[0].severity))
        _warn_of_net_tension(sheet, member)
        _check_shear(sheet, member)


def _greatest(values: Floats) -> list[int]:
    return [int(index) for index in np.unravel_index(first_greatest(values.ravel()), values.shape)]


def _found(member: _Member, sheet: Sheet, kind: str, method: Text, read: list[Along], index: int) -> _Point:
    """Records the search for the governing section, with all that decides it."""
    offset = [] if member.eccentricity is None or kind in ("shear", "net_tension") else [member.eccentricity]
    inputs: list[Value | Solution] = [
        member.analysis.solution.solution,
        *(value for along in read for value in along),
        *offset,
    ]
    return _Point(member, sheet.solution("search", inputs, title=TEXT(f"{kind}_search"), method=method), index)


def _check_face(section: Sheet, member: _Member, kind: str) -> tuple[Check, tuple[int, int, int]]:
    stresses = face_stresses(member.moment, member.thrust, *map(member.values, member.section))
    face, way, n, index = _greatest(stresses if kind == "compression" else -stresses)
    sheet, state, position = section.under(kind), member.states[n], member.position(index)
    where: dict[str, Text | int] = {"position": position, "number": n + 1, "way": TEXT("left" if way else "right")}
    edge = TEXT("either_face" if member.name == "column" else "inner" if face else "outer")
    read = [*member.section, *(force for each in member.states for force in (each.thrust, each.moment))]
    point = _found(member, sheet, kind, TEXT(f"governs_{kind}", face=edge, **where), read, index)

    def combined(permanent: Expr, shaking: Expr) -> Expr:
        return permanent - shaking if way else permanent + shaking

    N_E = point.result("seismic_thrust", "N_E", member.shaken.thrust, "kN/m")
    M_E = point.result("seismic_moment", "M_E", member.shaken.moment, "kN*m/m")
    N_P = point.read("permanent_thrust", "N_P", state.thrust, "kN/m")
    M_P = point.read("permanent_moment", "M_P", state.moment, "kN*m/m")
    A = point.read("area", "A", member.area, "m2/m")
    Z = point.read("section_modulus", "Z", member.section[1 + face], "m3/m")
    N = sheet.step("thrust", "N", combined(N_P, N_E), "kN/m")
    moment, source = abs(M_P) + abs(M_E) if member.name == "column" else combined(M_P, M_E), None
    if member.eccentricity is not None:
        moment += abs(N) * member.eccentricity
        source = assumed(TEXT("eccentric"), TEXT("eccentric_assumed"), "strength.column.device_eccentricity")
    M = sheet.step("moment", "M", moment, "kN*m/m", source=source)

    if kind == "compression":
        stress, symbol, allowable = N / A - M / Z if face else N / A + M / Z, "σ_c", member.strength.compression
    else:
        stress, symbol, allowable = M / Z - N / A if face else -M / Z - N / A, "σ_t", member.strength.tension
    stress = stress if stress.si >= 0 else maximum(stress, 0)
    sigma = sheet.step("stress", symbol, stress, "N/mm2", source=practice(TEXT("method")), title=TEXT(kind))
    title = TEXT(f"{kind}_check", member=member_name(member.name))
    check = section.check(kind, sigma, allowable, position=position, title=title, family=f"{member.name}.{kind}")
    return check, (way, n, index)


def _warn_of_net_tension(section: Sheet, member: _Member) -> None:
    """The body may bear it and pass, but it pulls the joints apart, and they are not checked."""
    way, n, index = _greatest(-member.thrust)
    if member.thrust[way, n, index] >= 0:
        return
    sheet, position, thrust = section.under("net_tension"), member.position(index), member.states[n].thrust
    method = TEXT("governs_net_tension", position=position, number=n + 1, way=TEXT("left" if way else "right"))
    point = _found(member, sheet, "net_tension", method, [state.thrust for state in member.states], index)
    N_E = point.result("seismic_thrust", "N_E", member.shaken.thrust, "kN/m")
    N_P = point.read("permanent_thrust", "N_P", thrust, "kN/m")
    N = sheet.step("thrust", "N", N_P - N_E if way else N_P + N_E, "kN/m")
    text = TEXT("net_tension", member=member_name(member.name), thrust=N, position=position)
    sheet.note("warning", text, tone="warning")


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
    forces = abs(np.array([member.values(shear) for shear in permanent])) + abs(member.shaken.shear)
    n, index = _greatest(forces / member.values(area))
    sheet, position = section.under("shear"), member.position(index)
    method = TEXT("governs_shear", position=position, number=n + 1)
    point = _found(member, sheet, "shear", method, [area, *permanent], index)
    Q_E = point.result("seismic_shear", "Q_E", member.shaken.shear, "kN/m")
    Q_P = point.read("permanent_shear", "Q_P", permanent[n], "kN/m")
    stress = (abs(Q_P) + abs(Q_E)) / point.read("shear_area", "A_w", area, "m2/m")
    tau = sheet.step("stress", "τ", stress, "N/mm2", source=practice(TEXT("method")), title=TEXT("shear"))
    section.check("shear", tau, allowable, position=position, title=title, family=family)


def _draw(sheet: Sheet, member: _Member, check: Check, governing: tuple[int, int, int]) -> None:
    """A haunch's limits change along it, so its diagram holds the sections that share the governing one's."""
    index = governing[-1]
    alike = abs(member.along - member.along[index]) < 1e-6
    area, outer, inner = (float(member.values(given)[index]) for given in member.section)
    moments, thrusts = allowable_region(area, outer, inner, member.strength.compression.si, member.strength.tension.si)
    demands = [
        (TEXT(f"shaken_{name}"), (member.moment[way][:, alike].ravel(), member.thrust[way][:, alike].ravel()))
        for way, name in enumerate(("right", "left"))
    ]
    at, ratio = (float(member.moment[governing]), float(member.thrust[governing])), check.utilisation
    on_curve = (at[0] / ratio, at[1] / ratio) if ratio else None
    panel = interaction_panel(
        (moments, thrusts), demands, (at, check.position), on_curve=on_curve, curve_name=TEXT("region")
    )
    title, note = TEXT("diagram", member=member_name(member.name)), TEXT(f"diagram_{member.name}")
    sheet.figure("diagram", panel, height=72, role="interaction", title=title, note=note)
