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
from liningcalc.design.structures.seismic.columns import SecondOrder
from liningcalc.design.structures.seismic.forces import Forces
from liningcalc.design.structures.seismic.strength import Permanent, State, Strength
from liningcalc.design.structures.seismic.tunnel import Along, Tunnel, member_name
from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.seismic.fibre_stress import allowable_region
from liningcalc.mechanics.seismic.peaks import MemberForces, by_member
from liningcalc.trace.entries import Check, Solution, Value
from liningcalc.trace.expression import Expr, constant, maximum, minimum, total
from liningcalc.trace.measure import Measure
from liningcalc.trace.search import over_points, trial
from liningcalc.trace.sheet import Sheet, SolutionSheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_METHOD = practice(TEXT("method"))
_NO_HOLD = constant("0.001", "kN/m")
"""Keeps the search finite where nothing holds the joints shut."""


class _Choice(NamedTuple):
    face: int
    """0 for the outer face, and 1 for the inner."""
    way: int
    """0 for shaking to the right, and 1 to the left."""
    number: int
    """Of the permanent set, from 0."""
    motion: int


@dataclass(frozen=True)
class _Member:
    name: str
    forces: Sequence[Forces]
    """Under each motion."""
    area: Along
    states: tuple[State, ...]
    given: Strength | None
    second_order: SecondOrder | None

    @property
    def analysis(self) -> Analysis:
        return self.forces[0].analysis

    @property
    def strength(self) -> Strength:
        assert self.given is not None, "only net tension is checked without a strength"
        return self.given

    @cached_property
    def shaken(self) -> list[MemberForces]:
        return [by_member(self.analysis.model.outline, each.analysis.response)[self.name] for each in self.forces]

    @property
    def eccentricities(self) -> list[Value]:
        """The device's displacement under each motion, if it counts."""
        found = (each.device_displacement for each in self.forces if self.strength.adds_eccentricity)
        return [value for value in found if value is not None]

    @cached_property
    def along(self) -> Floats:
        """0 at a haunch's far end and 1 at its column."""
        if self.name != "gull_wing":
            return np.zeros_like(self.shaken[0].moment)
        return self.analysis.model.outline.haunch[self.shaken[0].elements[::2]].ravel()

    @property
    def section(self) -> list[Along]:
        return [self.area, self.strength.outer_modulus, self.strength.inner_modulus]

    def position(self, point: int) -> Text:
        element, outline = int(self.shaken[0].elements[point]), self.analysis.model.outline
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
    forces: Sequence[Forces],
    tunnel: Tunnel,
    permanent: Permanent,
    strength: dict[str, Strength],
    second_order: SecondOrder | None,
) -> list[Part]:
    """The allowable stress method, at every section of every member, under every motion."""
    explained, parts, analysis = False, [], forces[0].analysis
    for name in by_member(analysis.model.outline, analysis.response):
        sheet = chapter.using(TEXT).under(f"stress.{name}")
        sheet = sheet.section("stresses", TEXT("stresses", member=member_name(name)))
        # Under a device, the check of uplift is that of net tension.
        kinds = ["compression", "tension", "shear"]
        kinds += ["net_tension"] * (name != "column" or analysis.without_device is None)
        ways = [
            Way(TEXT(kind), [f"{name}.{kind}", *[name] * (kind != "net_tension" or name not in permanent)])
            for kind in kinds
        ]
        parts.append(Part(member_name(name), ways + [Way(TEXT("buckling"), ["column.buckling"])] * (name == "column")))
        tables = (("permanent", permanent), ("strength", strength))
        if missing := [f"{table}.{name}" for table, given in tables if name not in given]:
            reason = TEXT("lacks", keys=", ".join(missing))
            sheet.check_not_made("stress", reason, title=TEXT("stresses", member=member_name(name)), family=name)
        if name not in permanent:
            if name in strength and _check_shaking_alone(trial(sheet), name, forces, tunnel, strength[name]) == "NG":
                _check_shaking_alone(sheet, name, forces, tunnel, strength[name])
            continue
        own = second_order if name == "column" else None
        member = _Member(name, forces, tunnel.members[name].area, permanent[name], strength.get(name), own)
        if not missing:
            if not explained:
                sheet.note("rule", source=assumed(TEXT("envelope"), TEXT("envelope_assumed"), "permanent"))
                explained = True
            worked = [_check_face(sheet, member, kind) for kind in ("compression", "tension")]
            worst = governing_index(np.array([one[0].severity for one in worked]))
            sheet.elaborate(partial(_draw, member, *worked[worst]))
            _check_shear(sheet, member)
        if "net_tension" in kinds:
            _check_net_tension(sheet, member)
    return parts


def _check_shaking_alone(sheet: Sheet, name: str, forces: Sequence[Forces], tunnel: Tunnel, strength: Strength) -> str:
    """With no permanent forces a member cannot pass, but it can be seen to fail. Returns the verdict."""
    sheet.note("shaking_alone")
    thrust = sheet.input("permanent_thrust", "N_P", Measure("0", "kN/m"))
    state = State((thrust,), (sheet.input("permanent_moment", "M_P", Measure("0", "kN*m/m")),), None)
    member = _Member(name, forces, tunnel.members[name].area, (state,), strength, None)
    return _check_face(sheet, member, "compression")[0].verdict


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
    ranges = map(range, (faces, ways, len(member.states), len(member.forces)))
    choices, count = list(map(_Choice._make, product(*ranges))), len(member.along)

    def tried(choice: _Choice, own: Sheet, indices: Any) -> Sequence[Expr]:
        return work(_Point(member, own.solution("search", ()), indices), choice)

    searched = np.array([over_points(sheet, count, partial(tried, choice)) for choice in choices])
    chosen, index = divmod(governing_index(searched[:, 0].ravel()), count)
    face, way, number, motion = choices[chosen]
    position = Text.joined(member.position(index), member.forces[motion].analysis.name)
    edge = TEXT("either_face" if member.name == "column" else "inner" if face else "outer")
    method = TEXT(
        f"governs_{kind}", face=edge, position=position, number=number + 1, way=TEXT("left" if way else "right")
    )
    inputs: list[Value | Solution] = [member.analysis.solution.solution, *(value for along in reads for value in along)]
    inputs += [member.second_order.solution] if member.second_order else []
    search = sheet.under(kind).solution("search", inputs, title=TEXT(f"{kind}_search"), method=method)
    worked = work(_Point(member, search, index), choices[chosen])
    require_agreement(searched[chosen, 0], index, worked[0].si, f"{member.name}, {kind}")
    return worked, position, searched, (chosen, index)


def _thrust(point: _Point, choice: _Choice) -> Value:
    N_E = point.result("seismic_thrust", "N_E", point.member.shaken[choice.motion].thrust, "kN/m")
    N_P = point.read("permanent_thrust", "N_P", point.member.states[choice.number].thrust, "kN/m")
    return point.search.sheet.step("thrust", "N", N_P - N_E if choice.way else N_P + N_E, "kN/m")


def _column_moment(point: _Point, choice: _Choice, M_P: Value, M_E: Value, N: Value) -> Expr:
    """One set stands for both ends of every column, so the sign of its moment means nothing."""
    second, offsets = point.member.second_order, point.member.eccentricities[choice.motion :][:1]
    if second is None:
        return total([abs(M_P), abs(M_E), *(abs(N) * offset for offset in offsets)])
    M_2 = point.result("second_order_moment", "M_E,2", second.moments[choice.motion], "kN*m/m")
    return second.magnifier * (abs(M_P) + abs(N) * total([second.imperfection, *offsets])) + maximum(abs(M_E), M_2)


def _check_face(section: Sheet, member: _Member, kind: str) -> tuple[Check, Floats, tuple[int, int]]:
    def work(point: _Point, choice: _Choice) -> Sequence[Expr]:
        sheet, N, source = point.search.sheet, _thrust(point, choice), None
        M_E = point.result("seismic_moment", "M_E", member.shaken[choice.motion].moment, "kN*m/m")
        M_P = point.read("permanent_moment", "M_P", member.states[choice.number].moment, "kN*m/m")
        A = point.read("area", "A", member.area, "m2/m")
        Z = point.read("section_modulus", "Z", member.section[1 + choice.face], "m3/m")
        moment = M_P - M_E if choice.way else M_P + M_E
        if member.name == "column":
            moment = _column_moment(point, choice, M_P, M_E, N)
            if member.eccentricities:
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
    second = member.second_order
    reads += [member.eccentricities, [second.magnifier, second.imperfection] if second else []]
    (*_, sigma), position, searched, at = _governing(section, member, kind, work, reads, faces=2)
    assert isinstance(sigma, Value)
    title, family = TEXT(f"{kind}_check", member=member_name(member.name)), f"{member.name}.{kind}"
    check = section.check(kind, sigma, getattr(member.strength, kind), position=position, title=title, family=family)
    return check, searched[:, 1:3], at


def _check_net_tension(section: Sheet, member: _Member) -> None:
    """The body may bear it, but it pulls the joints apart, and they hold only what the case says that they do."""
    joints = [member.given.joint_tension] if member.given and member.given.joint_tension is not None else []
    source = assumed(TEXT("safe_side"), TEXT("joints_assumed"), f"strength.{member.name}.joint_tension")

    def work(point: _Point, choice: _Choice) -> Sequence[Expr]:
        sheet = point.search.sheet
        N_E = point.result("seismic_thrust", "N_E", member.shaken[choice.motion].thrust, "kN/m")
        N_P = point.read("permanent_thrust", "N_P", member.states[choice.number].thrust, "kN/m")
        pull = sheet.step("pull", "T_E", abs(N_E), "kN/m")
        sheet.step("thrust", "N", N_P - pull, "kN/m", title=TEXT("least_thrust"))
        hold = sheet.step("hold", "T_r", total([N_P, *joints]), "kN/m", source=None if joints else source)
        return pull / maximum(hold, _NO_HOLD), pull, hold

    reads = [joints, *(state.thrust for state in member.states)]
    (_, pull, hold), position, _, _ = _governing(section, member, "net_tension", work, reads, ways=1)
    assert isinstance(pull, Value) and isinstance(hold, Value)
    title, family = TEXT("net_tension_check", member=member_name(member.name)), f"{member.name}.net_tension"
    section.check("net_tension", pull, hold, position=position, title=title, family=family)


def _check_shear(section: Sheet, member: _Member) -> None:
    """Without the permanent shear it cannot pass, but shaking alone can fail it."""
    name, strength, area = member.name, member.strength, member.strength.shear_area
    title, family = TEXT("shear_check", member=member_name(name)), f"{name}.shear"
    allowable: Value | None = strength.shear
    if allowable is None:
        source = assumed(TEXT("safe_side"), TEXT("allowable_shear_assumed"), f"strength.{name}.allowable_shear")
        third = minimum(strength.compression, strength.tension) / 3
        allowable = section.step("allowable_shear", "τ_a", third, "N/mm2", source=source)

    def work(point: _Point, choice: _Choice) -> Sequence[Expr]:
        sheet, permanent = point.search.sheet, member.states[choice.number].shear
        shears = [point.result("seismic_shear", "Q_E", member.shaken[choice.motion].shear, "kN/m")]
        if permanent is not None:
            shears.insert(0, point.read("permanent_shear", "Q_P", permanent, "kN/m"))
        if area is None:
            source = assumed(TEXT("safe_side"), TEXT("shear_area_assumed"), f"strength.{name}.shear_area")
            A_w: Value = sheet.step(
                "shear_area", "A_w", point.read("area", "A", member.area, "m2/m") / 3, "m2/m", source=source
            )
        else:
            A_w = point.read("shear_area", "A_w", area, "m2/m")
        return [sheet.step("stress", "τ", total(map(abs, shears)) / A_w, "N/mm2", source=_METHOD, title=TEXT("shear"))]

    permanent = [state.shear for state in member.states if state.shear is not None]
    (tau,), position, _, _ = _governing(section, member, "shear", work, [area or member.area, *permanent], ways=1)
    assert isinstance(tau, Value)
    if len(permanent) < len(member.states) and tau.si <= allowable.si:
        reason = TEXT("lacks", keys=f"permanent.{name}.shear")
        section.check_not_made("shear", reason, [tau, allowable], title=title, family=family)
    else:
        section.check("shear", tau, allowable, position=position, title=title, family=family)


def _draw(member: _Member, check: Check, forces: Floats, at: tuple[int, int], sheet: Sheet) -> None:
    """A haunch's limits change along it, so its diagram holds the sections that share the governing one's."""
    share = member.along[at[1]]
    area, outer, inner = (given[0].si + share * (given[-1].si - given[0].si) for given in member.section)
    region = allowable_region(area, outer, inner, member.strength.compression.si, member.strength.tension.si)
    by_way = np.split(forces[: len(forces) // 2, :, abs(member.along - share) < 1e-6], 2)
    demands = [
        (TEXT(f"shaken_{name}"), np.hstack(list(own))) for name, own in zip(("right", "left"), by_way, strict=True)
    ]
    panel = interaction_panel(
        region, demands, forces[at[0], :, at[1]], check.position, check.utilisation, curve_name=TEXT("region")
    )
    title, note = TEXT("diagram", member=member_name(member.name)), TEXT(f"diagram_{member.name}")
    sheet.figure("diagram", panel, height=72, role="interaction", title=title, note=note)
