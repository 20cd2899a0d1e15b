"""Member stresses: with shaking both ways added to the permanent forces, and at rest where those are calculated."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from liningcalc.design.checking.governing import governing_index
from liningcalc.design.checking.ways import Part, Way
from liningcalc.design.drawing.interaction import interaction_panel
from liningcalc.design.structures.seismic.columns import Stability
from liningcalc.design.structures.seismic.forces import Forces
from liningcalc.design.structures.seismic.permanent import Permanent
from liningcalc.design.structures.seismic.sections import Choice, Member, Point, governing
from liningcalc.design.structures.seismic.strength import State, Strength
from liningcalc.design.structures.seismic.tunnel import Tunnel, member_name
from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.seismic.fibre_stress import allowable_region
from liningcalc.mechanics.seismic.peaks import by_member
from liningcalc.trace.entries import Check, Value
from liningcalc.trace.expression import Expr, constant, maximum, minimum, total
from liningcalc.trace.measure import Measure
from liningcalc.trace.search import trial
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
_METHOD = practice(TEXT("method"))
_ECCENTRIC = assumed(TEXT("eccentric"), TEXT("eccentric_assumed"), "strength.column.device_eccentricity")
_STRESSES = ("compression", "tension", "shear")
_NO_HOLD = constant("0.001", "kN/m")
"""Keeps the search finite where nothing holds the joints shut."""


def check_stresses(
    chapter: Sheet,
    forces: Sequence[Forces],
    tunnel: Tunnel,
    permanent: Permanent,
    strength: dict[str, Strength],
    stability: Stability,
    increase: Measure,
) -> list[Part]:
    """The allowable stress method, at every section of every member, under every motion."""
    explained, parts, analysis = set(), [], forces[0].analysis
    for name in by_member(analysis.model.outline, analysis.response):
        title = TEXT("stresses", member=member_name(name))
        sheet = chapter.using(TEXT).under(f"stress.{name}").section("stresses", title)
        # Under a device, the check of uplift is that of net tension.
        kinds = [*_STRESSES, *["net_tension"] * (name != "column" or analysis.without_device is None)]
        ways = [
            Way(TEXT(kind), [f"{name}.{kind}", *[name] * (kind != "net_tension" or name not in permanent)])
            for kind in kinds
        ]
        ways += [Way(TEXT("buckling"), ["column.buckling"])] * (name == "column")
        parts.append(Part(member_name(name), ways))
        member = Member(name, forces, tunnel.members[name].area, permanent[name], strength.get(name), stability)
        if missing := [permanent.lacks(name)] * (not member.states) + [f"strength.{name}"] * (not member.given):
            sheet.check_not_made("stress", TEXT("lacks", keys=", ".join(missing)), title=title, family=name)
        if not member.states:
            if member.given and _check_shaking_alone(trial(sheet), member) == "NG":
                _check_shaking_alone(sheet, member)
            continue
        if not missing:
            rule = "calculated_rule" if permanent.solved else "rule"
            for each in dict.fromkeys([rule, *["given_too"] * (name in permanent.given and rule != "rule")]):
                if each not in explained:
                    typed = assumed(TEXT("envelope"), TEXT("envelope_assumed"), "permanent")
                    sheet.note(each, source=None if each == "calculated_rule" else typed)
                    explained.add(each)
            worked = [_check_face(sheet, member, kind) for kind in ("compression", "tension")]
            worst = governing_index(np.array([one[0].severity for one in worked]))
            sheet.elaborate(partial(_draw, member, *worked[worst]))
            _check_shear(sheet, member)
        if "net_tension" in kinds:
            _check_net_tension(sheet, member)
        if not missing and permanent.solved:
            ways += _check_at_rest(chapter, member, increase)
    return parts


def _check_shaking_alone(sheet: Sheet, member: Member) -> str:
    """With no permanent forces a member cannot pass, but it can be seen to fail. Returns the verdict."""
    sheet.note("shaking_alone")
    thrust = sheet.input("permanent_thrust", "N_P", Measure("0", "kN/m"))
    state = State((thrust,), (sheet.input("permanent_moment", "M_P", Measure("0", "kN*m/m")),), None)
    return _check_face(sheet, replace(member, states=(state,)), "compression")[0].verdict


def _check_at_rest(chapter: Sheet, member: Member, increase: Measure) -> list[Way]:
    """Allowable stresses that were raised for an earthquake say nothing of the years before it."""
    title = TEXT("stresses_at_rest", member=member_name(member.name))
    sheet = chapter.using(TEXT).under(f"stress.{member.name}.permanent").section("stresses", title)
    source = assumed(NO_TEXT, TEXT("increase_assumed"), increase.key)
    member = replace(member, increase=sheet.input("increase", "f_E", increase, source=source))
    for kind in ("compression", "tension"):
        _check_face(sheet, member, kind)
    _check_shear(sheet, member)
    return [Way(TEXT(kind).in_context(TEXT("at_rest")), [_family(member, kind)]) for kind in _STRESSES]


def _family(member: Member, kind: str) -> str:
    return f"{member.name}.{kind}" if member.is_shaken else f"{member.name}.permanent.{kind}"


def _title(member: Member, kind: str) -> Text:
    title = TEXT(f"{kind}_check", member=member_name(member.name))
    return title if member.is_shaken else title.in_context(TEXT("at_rest"))


def _check(sheet: Sheet, member: Member, kind: str, demand: Expr, allowable: Value, position: Text) -> Check:
    assert isinstance(demand, Value)
    if member.increase is not None:
        formula, title = allowable / member.increase, TEXT(f"lasting_{kind}")
        allowable = sheet.under(kind).step("allowable", f"{allowable.symbol},P", formula, "N/mm2", title=title)
    return sheet.check(
        kind, demand, allowable, position=position, title=_title(member, kind), family=_family(member, kind)
    )


def _column_moment(point: Point, choice: Choice, N: Value) -> Value:
    """One set stands for both ends of every column, so the sign of its moment means nothing."""
    member, sheet = point.member, point.search.sheet
    second, offsets = (
        member.stability.second_order,
        member.stability.offsets(choice.motion if member.is_shaken else None),
    )
    shaken: list[Expr] = [abs(point.seismic(choice, "moment"))] if member.is_shaken else []
    M_P = abs(point.permanent(choice, "moment"))
    if second is None:
        moment = total([M_P, *shaken, *(abs(N) * offset for offset in offsets)])
    else:
        if shaken:
            shaken = [
                maximum(*shaken, point.result("second_order_moment", "M_E,2", second.moments[choice.motion], "kN*m/m"))
            ]
        moment = total([second.magnifier * (M_P + abs(N) * total([second.imperfection, *offsets])), *shaken])
    return sheet.step("moment", "M", moment, "kN*m/m", source=_ECCENTRIC if offsets else None)


def _from_the_columns(point: Point, force: str) -> list[Expr]:
    """What the columns' eccentric thrust puts on this section of the lining, in either direction."""
    member = point.member
    if member.name == "column" or not member.is_shaken or (handed := member.stability.handed_on) is None:
        return []
    symbol, unit = ("η_M", "") if force == "moment" else ("η_Q", "1/m")
    return [point.result(f"{force}_share", symbol, getattr(handed.shares[member.name], force), unit) * handed.moment]


def _check_face(section: Sheet, member: Member, kind: str) -> tuple[Check, Floats, tuple[int, int]]:
    def work(point: Point, choice: Choice) -> Sequence[Expr]:
        sheet, is_hogging = point.search.sheet, bool(choice.face) == (kind == "compression")

        def combined(force: str) -> Expr:
            shaken, held = point.seismic(choice, force), point.permanent(choice, force)
            return held - shaken if choice.way else held + shaken

        N = (
            sheet.step("thrust", "N", combined("thrust"), "kN/m")
            if member.is_shaken
            else point.permanent(choice, "thrust")
        )
        if member.name == "column":
            M = _column_moment(point, choice, N)
        elif member.is_shaken:
            moment = combined("moment")
            for added in _from_the_columns(point, "moment"):
                moment = moment - added if is_hogging else moment + added
            M = sheet.step("moment", "M", moment, "kN*m/m")
        else:
            M = point.permanent(choice, "moment")
        A = point.read("area", "A", member.area, "m2/m")
        Z = point.read("section_modulus", "Z", member.section[1 + choice.face], "m3/m")
        if kind == "compression":
            stress, symbol = N / A - M / Z if choice.face else N / A + M / Z, "σ_c"
        else:
            stress, symbol = M / Z - N / A if choice.face else -M / Z - N / A, "σ_t"
        formula = stress if sheet.holds(stress >= 0) else maximum(stress, 0)
        return stress, M, N, sheet.step("stress", symbol, formula, "N/mm2", source=_METHOD, title=TEXT(kind))

    further = member.stability.inputs(member.name, is_shaken=member.is_shaken)
    reads = [*member.section, *member.typed("thrust", "moment"), further]
    (*_, sigma), position, searched, at = governing(section, member, kind, work, reads, faces=2)
    return _check(section, member, kind, sigma, getattr(member.strength, kind), position), searched[:, 1:3], at


def _check_net_tension(section: Sheet, member: Member) -> None:
    """The body may bear it, but it pulls the joints apart, and they hold only what the case says that they do."""
    joints = [member.given.joint_tension] if member.given and member.given.joint_tension is not None else []
    source = assumed(TEXT("safe_side"), TEXT("joints_assumed"), f"strength.{member.name}.joint_tension")

    def work(point: Point, choice: Choice) -> Sequence[Expr]:
        sheet, N_E, N_P = point.search.sheet, point.seismic(choice, "thrust"), point.permanent(choice, "thrust")
        pull = sheet.step("pull", "T_E", abs(N_E), "kN/m")
        sheet.step("thrust", "N", N_P - pull, "kN/m", title=TEXT("least_thrust"))
        hold = sheet.step("hold", "T_r", total([N_P, *joints]), "kN/m", source=None if joints else source)
        return maximum(pull, _NO_HOLD) / maximum(hold, _NO_HOLD / 10**9), pull, hold

    reads = [joints, *member.typed("thrust")]
    (_, pull, hold), position, _, _ = governing(section, member, "net_tension", work, reads, ways=1)
    assert isinstance(hold, Value)
    _check(section, member, "net_tension", pull, hold, position)


def _check_shear(section: Sheet, member: Member) -> None:
    """Without the permanent shear it cannot pass, but shaking alone can fail it."""
    name, strength, area = member.name, member.strength, member.strength.shear_area
    is_known = [not isinstance(state, State) or state.shear is not None for state in member.states]
    allowable: Value | None = strength.shear
    if allowable is None:
        source = assumed(TEXT("safe_side"), TEXT("allowable_shear_assumed"), f"strength.{name}.allowable_shear")
        third = minimum(strength.compression, strength.tension) / 3
        allowable = section.step("allowable_shear", "τ_a", third, "N/mm2", source=source)

    def work(point: Point, choice: Choice) -> Sequence[Expr]:
        sheet, shears = point.search.sheet, [point.seismic(choice, "shear")] if member.is_shaken else []
        if is_known[choice.number]:
            shears.insert(0, point.permanent(choice, "shear"))
        shear = total([*map(abs, shears), *_from_the_columns(point, "shear")])
        if area is None:
            source = assumed(TEXT("safe_side"), TEXT("shear_area_assumed"), f"strength.{name}.shear_area")
            third = point.read("area", "A", member.area, "m2/m") / 3
            A_w: Value = sheet.step("shear_area", "A_w", third, "m2/m", source=source)
        else:
            A_w = point.read("shear_area", "A_w", area, "m2/m")
        return [sheet.step("stress", "τ", shear / A_w, "N/mm2", source=_METHOD, title=TEXT("shear"))]

    (tau,), position, _, _ = governing(
        section, member, "shear", work, [area or member.area, *member.typed("shear")], ways=1
    )
    assert isinstance(tau, Value)
    if not all(is_known) and tau.si <= allowable.si:
        reason, title = TEXT("lacks", keys=f"permanent.{name}.shear"), _title(member, "shear")
        section.check_not_made("shear", reason, [tau, allowable], title=title, family=_family(member, "shear"))
    else:
        _check(section, member, "shear", tau, allowable, position)


def _draw(member: Member, check: Check, forces: Floats, at: tuple[int, int], sheet: Sheet) -> None:
    """A haunch's limits change along it, so its diagram holds the sections that share the governing one's."""
    share = member.along[at[1]]
    area, outer, inner = (given[0].si + share * (given[-1].si - given[0].si) for given in member.section)
    region = allowable_region(area, outer, inner, member.strength.compression.si, member.strength.tension.si)
    faces = np.array(np.split(forces[:, :, abs(member.along - share) < 1e-6], 2))
    # The two faces differ by what the columns hand on alone, so each point is drawn with its greater moment.
    by_way = np.split(np.where(abs(faces[0, :, :1]) >= abs(faces[1, :, :1]), *faces), 2)
    demands = [
        (TEXT(f"shaken_{name}"), np.hstack(list(own))) for name, own in zip(("right", "left"), by_way, strict=True)
    ]
    panel = interaction_panel(
        region, demands, forces[at[0], :, at[1]], check.position, check.utilisation, curve_name=TEXT("region")
    )
    title, note = TEXT("diagram", member=member_name(member.name)), TEXT(f"diagram_{member.name}")
    sheet.figure("diagram", panel, height=72, role="interaction", title=title, note=note)
