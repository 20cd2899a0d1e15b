"""A panel joint's dimensions and materials, as inputs of the record."""

from dataclasses import dataclass

from liningcalc.case.wall_joint import HingePanelJoint, LapBars, RigidPanelJoint, Studs
from liningcalc.design.references import IWANAMI
from liningcalc.trace.entries import Input, Setting, Value
from liningcalc.trace.expression import PI, constant, minimum, sqrt
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
_SD295_ALLOWABLE = "180"


@dataclass(frozen=True)
class Wall:
    """What the joint takes from the wall round it. Its allowable stresses serve where the joint has none."""

    thickness: Value
    strength: Value
    modulus: Value
    allowable_concrete: Value | None = None
    allowable_rebar: Value | None = None


@dataclass(frozen=True)
class Steel:
    """One row across the joint face: the lapped bars at one face of the wall, or the studs."""

    count: Value
    diameter: Value
    area: Value
    depth: Value
    """From the wall's outer face; for lapped bars, of the row at the inner face."""
    allowable: Value


@dataclass(frozen=True)
class Lap(Steel):
    cover: Input
    spacing: Value
    designation: Input
    bond: Input


@dataclass(frozen=True)
class StudRow(Steel):
    length: Input


@dataclass(frozen=True)
class Parts:
    type: Setting
    wall: Wall
    width: Input
    steel_modulus: Input
    poisson_ratio: Input
    bearing_coefficient: Input
    allowable_concrete: Value
    lap: Lap | None
    studs: StudRow | None
    allowable_tension: Value
    """Of the tension steel. A hinge's studs may pull out before they reach their own allowable stress."""

    @property
    def tension_steel(self) -> Steel:
        steel = self.lap or self.studs
        assert steel is not None, "the case model asks for lapped bars or studs"
        return steel


def describe_parts(inputs: Sheet, derived: Sheet, joint: RigidPanelJoint | HingePanelJoint, wall: Wall) -> Parts:
    """Write the joint from the case. Allowable stresses that it leaves out are assumed."""
    inputs, derived = inputs.using(TEXT), derived.using(TEXT)
    kind = inputs.setting("type", joint.key_of("type"), joint.type)
    b = inputs.input("face_width", "b_j", joint.face_width)
    usual_modulus = assumed(NO_TEXT, TEXT("steel_modulus_assumed"), joint.key_of("steel_modulus"))
    E_s = inputs.input("steel_modulus", "E_s", joint.steel_modulus, source=usual_modulus)
    usual_ratio = assumed(NO_TEXT, TEXT("poisson_ratio_assumed"), joint.key_of("poisson_ratio"))
    nu = inputs.input("poisson_ratio", "ν", joint.poisson_ratio, source=usual_ratio)
    m = inputs.input("bearing_coefficient", "m", joint.bearing_coefficient, source=IWANAMI.eq(5))
    lap = _lap(inputs, derived, joint, wall, b) if isinstance(joint, RigidPanelJoint) else None
    studs = _studs(inputs, derived, joint.studs, joint.allowable.stud, wall) if joint.studs else None
    if joint.allowable.concrete:
        concrete: Value = inputs.input("allowable_concrete", "σ_ca", joint.allowable.concrete)
    elif wall.allowable_concrete is not None:
        concrete = wall.allowable_concrete
    else:
        third = assumed(TEXT("long_term"), TEXT("concrete_assumed"), joint.allowable.key_of("concrete"))
        concrete = derived.step("allowable_concrete", "σ_ca", wall.strength / 3, "N/mm2", source=third)
    if lap:
        tension = lap.allowable
    else:
        assert studs is not None
        given = joint.allowable.stud_anchorage
        from_tests = assumed(TEXT("pull_out"), TEXT("anchorage_assumed"), given.key)
        anchorage = inputs.input("stud_anchorage", "σ_pa", given, source=from_tests)
        cone = _cone_stress(derived, studs, wall, b)
        tension = derived.step("allowable_tension", "σ_ta", minimum(studs.allowable, anchorage, cone), "N/mm2")
    return Parts(kind, wall, b, E_s, nu, m, concrete, lap, studs, tension)


def _cone_stress(sheet: Sheet, studs: StudRow, wall: Wall, b: Input) -> Value:
    """The studs' stress when the concrete round them is at a third of its strength. The cones spread at 45°."""
    l_s, d, source = studs.length, studs.depth, assumed(TEXT("cone"), TEXT("cone_assumed"))
    row = b * (minimum(l_s, d) + minimum(l_s, wall.thickness - d))
    A_c = sheet.step("cone_area", "A_c", minimum(row, studs.count * PI * l_s**2), "mm2", source=source)
    strength = (constant("0.31") * sqrt(wall.strength.number_in("N/mm2"))).as_unit("N/mm2")
    T_c = sheet.step("cone_tension", "T_ca", strength * A_c / 3, "kN", source=source)
    return sheet.step("cone_stress", "σ_pc", T_c / studs.area, "N/mm2")


def _lap(inputs: Sheet, derived: Sheet, joint: RigidPanelJoint, wall: Wall, b: Input) -> Lap:
    given, table = joint.lap_bars, practice(TEXT("bar_table"))
    inputs.setting("lap_bars", given.key_of("bars"), str(given.bars), Text.literal(str(given.bars)))
    phi = inputs.input("bar_designation", "φ", given.bars.designation)
    D = inputs.input("bar_diameter", "D_1", given.bars.nominal_diameter, source=table)
    a = inputs.input("bar_area", "a_1", given.bars.bar_area, source=table)
    count, spacing = _count_and_spacing(inputs, derived, given, b)
    c = inputs.input("cover", "c", given.cover)
    bond = inputs.input("bond_coefficient", "κ", joint.bond_coefficient, source=IWANAMI.eq(2))
    key = joint.allowable.key_of("rebar")
    allowable = wall.allowable_rebar
    if joint.allowable.rebar or allowable is None:
        stress = joint.allowable.rebar or Measure(_SD295_ALLOWABLE, "N/mm2", key, is_default=True)
        source = assumed(TEXT("long_term"), TEXT("rebar_assumed"), key)
        allowable = inputs.input("allowable_rebar", "σ_sa,1", stress, source=source)
    area = derived.step("lap_area", "A_1", count * a, "mm2")
    depth = derived.step("lap_depth", "d_1", wall.thickness - c - phi / 2, "mm")
    return Lap(count, D, area, depth, allowable, c, spacing, phi, bond)


def _count_and_spacing(inputs: Sheet, derived: Sheet, given: LapBars, b: Input) -> tuple[Value, Value]:
    if given.bars.pitch:
        pitch = inputs.input("bar_spacing", "C_s", given.bars.pitch)
        return derived.step("bar_count", "n_b", b / pitch), pitch
    count = inputs.input("bar_count", "n_b", Measure(str(given.bars.count)))
    if given.spacing:
        return count, inputs.input("bar_spacing", "C_s", given.spacing)
    return count, derived.step("bar_spacing", "C_s", b / count, "mm")


def _studs(inputs: Sheet, derived: Sheet, given: Studs, allowable: Measure, wall: Wall) -> StudRow:
    count = inputs.input("stud_count", "n_2", given.count)
    D = inputs.input("stud_diameter", "D_2", given.diameter)
    length = inputs.input("stud_length", "l_s", given.length)
    if given.depth:
        depth: Value = inputs.input("stud_depth", "d_2", given.depth)
    else:
        depth = derived.step("stud_depth", "d_2", wall.thickness / 2, "mm")
    source = assumed(TEXT("long_term"), TEXT("stud_assumed"), allowable.key)
    stress = inputs.input("allowable_stud", "σ_sa,2", allowable, source=source)
    return StudRow(count, D, derived.step("stud_area", "A_2", count * PI * D**2 / 4, "mm2"), depth, stress, length)
