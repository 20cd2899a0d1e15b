"""The inputs of the stress checks: permanent forces, section moduli and allowable stresses."""

from dataclasses import dataclass

from liningcalc.case.seismic import criteria
from liningcalc.design.structures.seismic.tunnel import SUBSCRIPTS, Along, Member, Tunnel, along, ends_of, member_name
from liningcalc.trace.entries import Cell, Column, Input
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_ROUNDING = 1.1


@dataclass(frozen=True)
class State:
    thrust: Along
    moment: Along
    shear: Along | None


@dataclass(frozen=True)
class Strength:
    outer_modulus: Along
    inner_modulus: Along
    shear_area: Along | None
    compression: Input
    tension: Input
    shear: Input | None
    adds_eccentricity: bool
    joint_tension: Input | None


Given = dict[str, tuple[State, ...]]


def _given(sheet: Sheet, table: criteria.Permanent | criteria.Strength, tunnel: Tunnel) -> list[str]:
    """The members that the table describes and the tunnel has. Any other is named in a warning."""
    given = [member for member in ("column", "gull_wing", "segment") if getattr(table, member)]
    if unused := [table.key_of(member) for member in given if member not in tunnel.members]:
        sheet.note("unused", TEXT("unused", keys=", ".join(unused)), tone="warning")
    return [member for member in given if member in tunnel.members]


def _cells(end: int, *values: Along | None) -> list[Cell]:
    return [None if one is None else one[end] for one in values]


def describe_permanent(chapter: Sheet, permanent: criteria.Permanent, tunnel: Tunnel) -> Given:
    """Write the permanent forces, from the case."""
    section = chapter.using(TEXT).under("permanent").section("forces")
    found: Given = {}
    rows: list[list[Cell]] = []
    for member in _given(section, permanent, tunnel):
        for n, given in enumerate(getattr(permanent, member), start=1):
            sheet = section.branch(f"{member}.{n}", Text.joined(member_name(member), TEXT("set", number=n)))
            state = State(
                along(sheet, "thrust", f"N_P{n}", given.thrust),
                along(sheet, "moment", f"M_P{n}", given.moment),
                along(sheet, "shear", f"Q_P{n}", given.shear) if given.shear else None,
            )
            found[member] = (*found.get(member, ()), state)
            forces = (state.thrust, state.moment, state.shear)
            rows += [[label, Text.literal(str(n)), *_cells(end, *forces)] for end, label in ends_of(member, *forces)]
    if rows:
        heads = [Column(TEXT("thrust"), "N_P", "kN/m"), Column(TEXT("moment"), "M_P", "kN*m/m")]
        heads = [Column(TEXT("member")), Column(TEXT("number")), *heads, Column(TEXT("shear"), "Q_P", "kN/m")]
        section.table("sets", heads, rows, note=TEXT("sets_note"))
    return found


def _is_impossible(strength: Strength, member: Member) -> bool:
    """No section has Z_o·Z_i above A·I: it reaches that with all its area on its two faces."""
    return any(
        strength.outer_modulus[end].si * strength.inner_modulus[end].si
        > _ROUNDING * member.area[end].si * member.second_moment[end].si
        for end in (0, -1)
    )


def describe_strength(
    chapter: Sheet, strength: criteria.Strength, tunnel: Tunnel, *, has_device: bool
) -> dict[str, Strength]:
    """Write the section moduli and allowable stresses, from the case."""
    section = chapter.using(TEXT).under("strength").section("sections")
    found = {}
    properties: list[list[Cell]] = []
    stresses: list[list[Cell]] = []
    for member in _given(section, strength, tunnel):
        given, sub = getattr(strength, member), SUBSCRIPTS[member]
        sheet = section.branch(member, member_name(member))
        inner = getattr(given, "inner_section_modulus", None)
        name, symbol = ("outer_modulus", f"Z_o,{sub}") if inner else ("section_modulus", f"Z_{sub}")
        outer = along(sheet, name, symbol, given.section_modulus)
        if member == "column" and not given.device_eccentricity:
            section.setting("eccentricity", given.key_of("device_eccentricity"), "false")
        # A device cannot hold a column down, whatever its joints can.
        pull = None if member == "column" and has_device else given.joint_tension
        found[member] = one = Strength(
            outer,
            along(sheet, "inner_modulus", f"Z_i,{sub}", inner) if inner else outer,
            along(sheet, "shear_area", f"A_w,{sub}", given.shear_area) if given.shear_area else None,
            sheet.input("allowable_compression", "σ_ca", given.allowable_compression),
            sheet.input("allowable_tension", "σ_ta", given.allowable_tension),
            sheet.input("allowable_shear", "τ_a", given.allowable_shear) if given.allowable_shear else None,
            member == "column" and given.device_eccentricity,
            sheet.input("joint_tension", "T_a", pull) if pull else None,
        )
        if _is_impossible(one, tunnel.members[member]):
            text = TEXT("impossible", member=member_name(member), key=given.key_of("section_modulus"))
            section.note(f"{member}.impossible", text, tone="warning")
        varying = (one.outer_modulus, one.inner_modulus, one.shear_area)
        properties += [[label, *_cells(end, *varying)] for end, label in ends_of(member, *varying)]
        stresses.append([member_name(member), one.compression, one.tension, one.shear, one.joint_tension])
    if found:
        heads = [Column(TEXT("outer_modulus"), "Z_o", "m3/m"), Column(TEXT("inner_modulus"), "Z_i", "m3/m")]
        heads = [Column(TEXT("member")), *heads, Column(TEXT("shear_area"), "A_w", "m2/m")]
        section.table("properties", heads, properties)
        allowable = (("compression", "σ_ca"), ("tension", "σ_ta"), ("shear", "τ_a"))
        heads = [Column(TEXT(f"allowable_{name}"), symbol, "N/mm2") for name, symbol in allowable]
        heads += [Column(TEXT("joint_tension"), "T_a", "kN/m")] * any(row[-1] is not None for row in stresses)
        section.table("allowable", [Column(TEXT("member")), *heads], (row[: 1 + len(heads)] for row in stresses))
    return found
