"""A ring of ribbed segments beyond its girders: its ribs and skin, its weight, and the jacks that press on it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from liningcalc.case.steel.lining import RibbedLining, SteelSkin
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.ways import Part, Way
from liningcalc.design.ring import Geometry, Properties
from liningcalc.design.sections.steel.drawing import rib_panel, ring_panel
from liningcalc.design.sections.steel.jacks import PULLED, PUSHED, Thrust, check_column, describe_jacks
from liningcalc.design.sections.steel.metal import Metal
from liningcalc.design.sections.steel.ribs import Profile, RibSection, describe_ribs, work_out_rib
from liningcalc.design.sections.steel.shape import Plates, Shape
from liningcalc.design.sections.steel.skin import cast_strip, check_skin_and_ribs, membrane
from liningcalc.trace.entries import Cell, Column, Value
from liningcalc.trace.expression import PI, Expr
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import NO_TEXT, Catalogue

TEXT = Catalogue(__file__)
_WEIGHED = assumed(TEXT("weighed"), TEXT("weighed_note"))


@dataclass(frozen=True)
class Body:
    given: RibbedLining
    inputs: Sheet
    plates: Plates
    metal: Metal
    shape: Shape
    ring: Geometry
    rib: Profile
    """As made."""
    corroded_rib: Profile
    spacing: Value
    bay: Value
    end_plate: Value | None
    """Its thickness as made."""
    thrust: Thrust | None

    def check(self, checks: Sheet, sets: Sequence[ForceSet]) -> list[Part]:
        """The corroded skin and ribs under the pressure of every combination, then the new ribs under the jacks."""
        heading, metal, t = checks.using(TEXT).section("skin", TEXT("panels")), self.metal, self.shape.skin
        sheet = heading.under("skin")
        sheet.note("pressure_rule")
        span = sheet.step("span", "l_s", self.spacing - self.corroded_rib.thickness, "mm")
        if isinstance(given := self.given.skin, SteelSkin):
            skin = membrane(self.inputs, sheet, given, metal, t, span)
        else:
            skin = cast_strip(sheet, metal, self.shape, self.plates.width, span, self.bay)
        heading = checks.using(TEXT).section("skin.checks", NO_TEXT)
        heading.under("rib").note("rib_rule")
        rib = work_out_rib(heading.under("rib"), metal, self.corroded_rib, t, self.spacing, self.bay)
        check_skin_and_ribs(heading, sets, self.ring.radius, skin, metal, rib, self.spacing, self.bay)
        ways = [Way(TEXT(name), [f"skin.{name}"]) for name in ("skin_plate", "rib_bending")]
        return [Part(TEXT("panel_part"), ways, [each.combination for each in sets]), self._check_jacks(checks, rib)]

    def _check_jacks(self, checks: Sheet, corroded: RibSection) -> Part:
        heading, thrust, plates = checks.using(TEXT).section("jacks"), self.thrust, self.plates
        sheet, metal = heading.under("jacks.construction"), self.metal
        if thrust is None:
            sheet.check_not_made("jack_stress", TEXT("no_jacks", key=self.given.key_of("jacks")), family=PUSHED)
        else:
            sheet.note("rib_column_rule")
            own, known = sheet.under("rib", TEXT("rib")), corroded.reduction if corroded.profile is self.rib else None
            rib = work_out_rib(own, metal, self.rib, plates.skin, self.spacing, self.bay, reduction=known)
            sheet.figure("rib_drawing", rib_panel(rib, thrust.depth, thrust.tolerance), height=48)
            rows: list[list[Cell]] = [[TEXT("rib"), *check_column(own, metal, rib, plates.width, thrust)]]
            if self.end_plate is not None:
                own, flat = sheet.branch("end_plate", TEXT("end_plate")), Profile(self.shape.web_height, self.end_plate)
                own.note("end_plate_column_rule")
                plate = work_out_rib(own, metal, flat, plates.skin, self.spacing, self.bay, sides=1)
                rows.append([TEXT("end_plate"), *check_column(own, metal, plate, plates.width, thrust, plates=2)])
                columns = [Column(TEXT(name)) for name in ("member", "pushed", "pulled")]
                sheet.table("jacks_table", columns, rows, note=TEXT("jacks_note"))
        return Part(TEXT("under_jacks"), [Way(TEXT("column_way"), [PUSHED, PULLED])])


def describe_body(
    conditions: Sheet, inputs: Sheet, given: RibbedLining, plates: Plates, metal: Metal, shape: Shape, new: Shape
) -> Body:
    """Write the ribs and the jacks from the case, and find the ring's radius and its weight from its plates."""
    inputs, joint, b = inputs.using(TEXT), given.segment_joint, plates.width
    D = inputs.input("outer_diameter", "D", given.outer_diameter)
    count, rib = describe_ribs(inputs, given.ribs)
    t_p = inputs.input("end_plate_thickness", "t_p0", joint.plate_thickness) if joint else None
    source = assumed(NO_TEXT, TEXT("unit_weight_note", value=given.unit_weight.text), given.unit_weight.key)
    gamma = inputs.input("metal_weight", "γ_L", given.unit_weight, source=source)

    sheet = conditions.using(TEXT).under("lining").section("ring_section")
    inset = plates.outer_loss + shape.outer if plates.outer_loss.si else shape.outer
    R = sheet.step("radius", "R", D / 2 - inset, "m")
    spacing = sheet.step("spacing", "s_r", PI * D / count, "mm")
    bay = sheet.step("bay", "l_g", (b - new.webs) / (plates.count - 1), "mm")
    corroded = rib
    if plates.inner_loss.si:
        flange = None if rib.flange is None else sheet.step("flange_left", "b_f", plates.thinned(rib.flange), "mm")
        corroded = replace(rib, thickness=sheet.step("rib_left", "t_r", plates.thinned(rib.thickness), "mm"))
        corroded = replace(corroded, flange=flange)
    joints = None if joint is None else sheet.step("joints", "n_j", min(map(len, joint.rings)), decimals=0)

    def weight(own: Sheet, mark: str, state: Shape, profile: Profile, end_plate: Expr | None) -> Expr:
        h_w, along = state.web_height, count * profile.area
        if joints is not None and end_plate is not None:
            along = (count - joints) * profile.area + 2 * joints * end_plate * h_w
        around = PI * (D - plates.skin) * state.skin * b + PI * (D - 2 * plates.skin - h_w) * state.webs * h_w
        volume = own.step("volume", f"V_{mark}", around + along * (b - state.webs), "m3", source=_WEIGHED)
        return gamma * own.step("mean_thickness", f"t_{mark}", volume / (2 * PI * R * b), "mm")

    made, least = weight(sheet, "n", new, rib, t_p), None
    if plates.corrodes:
        own = sheet.branch("corroded", TEXT("corroded"))
        left = weight(own, "c", shape, corroded, None if t_p is None else plates.thinned(t_p))
        least = own.step("least_weight", "g_c", left, "kN/m2")
    angles = [angle.si for angle in joint.rings[0]] if joint else []
    sheet.elaborate(lambda own: own.figure("ring_drawing", ring_panel(D, plates, count, rib, angles), height=75))
    # Water inside the tunnel reaches the skin, between the girders.
    wall = shape.skin + plates.outer_loss if plates.outer_loss.si else shape.skin
    properties = Properties(shape.area / b, shape.second_moment / b, inset, wall, made, least)
    depth = inputs.input("thickness", "h", given.thickness)
    ring = Geometry(D, depth, gamma, R, given.poisson_ratio, properties)
    thrust = describe_jacks(conditions, given.jacks, count, depth) if given.jacks else None
    return Body(given, inputs, plates, metal, shape, ring, rib, corroded, spacing, bay, t_p, thrust)
