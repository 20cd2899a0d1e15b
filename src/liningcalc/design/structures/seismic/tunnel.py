"""The tunnel's circles and members, and where its columns stand."""

from dataclasses import dataclass
from itertools import pairwise

from liningcalc.case.seismic import tunnel as typed
from liningcalc.mechanics.seismic.members import GRAVITY, Members, Rigidity
from liningcalc.mechanics.seismic.outline import Circle, Shape, meeting_point
from liningcalc.trace.entries import Cell, Column, Input, Setting, Value
from liningcalc.trace.expression import sqrt
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)

Along = tuple[Input, ...]
"""One value for a whole member, or those at a haunch's far end and at its column."""

SUBSCRIPTS = {"segment": "s", "gull_wing": "g", "column": "c"}
_LEAST_METAL = 100e9


@dataclass(frozen=True)
class Member:
    area: Along
    second_moment: Along
    elastic_modulus: Input
    unit_weight: Input

    def section(self, end: int) -> Rigidity:
        modulus, area = self.elastic_modulus.si, self.area[end].si
        return Rigidity(modulus * area, modulus * self.second_moment[end].si, self.unit_weight.si * area / GRAVITY)


@dataclass(frozen=True)
class Tunnel:
    axis_depth: Input
    circles: tuple[tuple[Input, Input], ...]
    """Offsets and radii, from left to right."""
    members: dict[str, Member]
    haunch_length: Input | None
    spacing: Input | None
    level_axis: Setting | None
    heights: Along
    """Of the columns, where they are given."""

    @property
    def has_weights(self) -> bool:
        """Whether the case gives any. The rest are assumed."""
        return not all(member.unit_weight.is_default for member in self.members.values())

    @property
    def columns(self) -> int:
        return len(self.circles) - 1

    @property
    def shape(self) -> Shape:
        circles = tuple(Circle(offset.si, radius.si) for offset, radius in self.circles)
        length = 0.0 if self.haunch_length is None else self.haunch_length.si
        heights = [height.si for height in self.heights] or [2 * meeting_point(*pair)[1] for pair in pairwise(circles)]
        return Shape(circles, self.axis_depth.si, length, tuple(heights) if self.level_axis else ())

    @property
    def beams(self) -> Members:
        haunch, column = self.members.get("gull_wing"), self.members.get("column")
        ends = (haunch.section(0), haunch.section(-1)) if haunch else None
        return Members(self.members["segment"].section(0), ends, column.section(0) if column else None)

    @property
    def inputs(self) -> list[Value | Setting]:
        members = self.members.values()
        sections = (v for m in members for v in (*m.area, *m.second_moment, m.elastic_modulus, m.unit_weight))
        haunch = [each for each in (self.haunch_length, self.level_axis, *self.heights) if each is not None]
        return [self.axis_depth, *(value for circle in self.circles for value in circle), *haunch, *sections]


def member_name(member: str) -> Text:
    """As the report names it."""
    return TEXT(member)


def along(sheet: Sheet, name: str, symbol: str, given: Measure | tuple[Measure, Measure]) -> Along:
    """The input, or the pair of inputs, of a property that may vary along a haunch."""
    if isinstance(given, Measure):
        return (sheet.input(name, symbol, given),)
    ends = zip((",1", ",2") if symbol[-1].isdigit() else "12", ("far_end", "column_end"), given, strict=True)
    return tuple(sheet.input(name, symbol + n, one, title=TEXT(end, title=sheet.text(name))) for n, end, one in ends)


def describe_tunnel(chapter: Sheet, tunnel: typed.Tunnel) -> Tunnel:
    """Write its circles and members, from the case."""
    sheet = chapter.using(TEXT).under("tunnel").section("conditions")
    depth = sheet.input("axis_depth", "z_0", tunnel.axis_depth)
    haunch, columns = (tunnel.haunch, tunnel.columns) if len(tunnel.circles) > 1 else (None, None)
    length = sheet.input("haunch_length", "l_g", haunch.length) if haunch else None
    spacing = sheet.input("spacing", "s", columns.spacing) if columns else None
    level = sheet.setting("axis", haunch.key_of("axis"), haunch.axis) if haunch and haunch.axis == "level" else None
    heights = _given_heights(sheet, columns.height, len(tunnel.circles) - 1) if columns and columns.height else ()

    circles = []
    for n, circle in enumerate(tunnel.left_to_right, start=1):
        one = sheet.branch(f"circles.{n}", TEXT("circle", number=n))
        circles.append((one.input("offset", f"x_{n}", circle.offset), one.input("radius", f"R_{n}", circle.radius)))
    heads = [Column(TEXT("number")), Column(TEXT("offset"), "x", "m"), Column(TEXT("radius"), "R", "m")]
    sheet.table("circles", heads, ([Text.literal(str(n)), *circle] for n, circle in enumerate(circles, start=1)))

    members = {}
    rows: list[list[Cell]] = []
    for name, given in (("segment", tunnel.segments), ("gull_wing", haunch), ("column", columns)):
        if given is not None:
            one, sub = sheet.branch(name, TEXT(name)), SUBSCRIPTS[name]
            material = given if isinstance(given, typed.Member) else tunnel.segments
            members[name] = member = Member(
                along(one, "area", f"A_{sub}", given.area),
                along(one, "second_moment", f"I_{sub}", given.second_moment),
                one.input("elastic_modulus", f"E_{sub}", material.elastic_modulus),
                _unit_weight(one, "γ_C" if name == "column" else "γ_L", material),
            )
            rows += [
                [label, member.area[end], member.second_moment[end], member.elastic_modulus, member.unit_weight]
                for end, label in ends_of(name, member.area, member.second_moment)
            ]
    heads = [Column(TEXT("area"), "A", "m2/m"), Column(TEXT("second_moment"), "I", "m4/m")]
    heads = [Column(TEXT("member")), *heads, Column(TEXT("elastic_modulus"), "E"), Column(TEXT("weight"), "γ")]
    sheet.table("members", heads, rows, note=TEXT("members_note"))
    if haunch:
        shape = TEXT("level_assumed" if level else "taper_assumed")
        sheet.note("taper", source=assumed(TEXT("linear"), shape, "tunnel.haunch"))
    if len(circles) == 1 and (tunnel.haunch or tunnel.columns):
        sheet.note("unused", tone="warning")
    return Tunnel(depth, tuple(circles), members, length, spacing, level, heights)


def _given_heights(sheet: Sheet, given: Measure | tuple[Measure, Measure], count: int) -> Along:
    if isinstance(given, Measure):
        return (sheet.input("given_height", "h_c", given),) * count
    titles = (TEXT("given_height").in_context(TEXT("numbered_column", number=n)) for n in (1, 2))
    return tuple(
        sheet.input("given_height", f"h'_c,{n}", h, title=t) for n, h, t in zip("12", given, titles, strict=True)
    )


def _unit_weight(sheet: Sheet, symbol: str, member: typed.Member) -> Input:
    """Assumed where it is not given: that of steel for a metal, and otherwise that of reinforced concrete."""
    material, value = ("steel", "77") if member.elastic_modulus.si >= _LEAST_METAL else ("concrete", "24.5")
    weight = member.unit_weight or Measure(value, "kN/m3", member.key_of("unit_weight"), is_default=True)
    source = assumed(NO_TEXT, TEXT(f"{material}_assumed"), weight.key)
    return sheet.input("weight", symbol, weight, source=source)


def ends_of(member: str, *properties: Along | None) -> list[tuple[int, Text]]:
    """The index and label of each row that a member takes in a table: two if any property varies along it."""
    if all(values is None or len(values) == 1 for values in properties):
        return [(0, TEXT(member))]
    return [(0, TEXT("far_end", title=TEXT(member))), (-1, TEXT("column_end", title=TEXT(member)))]


def place_columns(chapter: Sheet, tunnel: Tunnel) -> tuple[Value, ...]:
    """The height of each column, which stands on the chord that two circles share, or as it is given."""
    section = chapter.using(TEXT).under("column").section("placing")
    heights = []
    for n, ((x_a, R_a), (x_b, R_b)) in enumerate(pairwise(tunnel.circles), start=1):
        sheet = section.under(str(n), TEXT("numbered_column", number=n))
        d = sheet.step("centres", f"d_{n}", x_b - x_a, "m")
        e = sheet.step("from_centre", f"e_{n}", (d**2 + R_a**2 - R_b**2) / (2 * d), "m")
        if tunnel.heights:
            heights.append(sheet.step("height", f"h_c,{n}", tunnel.heights[n - 1], "m", title=TEXT("given_height")))
        else:
            heights.append(sheet.step("height", f"h_c,{n}", 2 * sqrt(R_a**2 - e**2), "m"))
    return tuple(heights)
