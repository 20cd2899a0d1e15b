"""The tunnel's circles and members, and where its columns stand."""

from dataclasses import dataclass
from itertools import pairwise

from liningcalc.case.seismic import tunnel as typed
from liningcalc.mechanics.seismic.members import Members, Rigidity
from liningcalc.mechanics.seismic.outline import Circle, Shape
from liningcalc.trace.entries import Cell, Column, Input, Value
from liningcalc.trace.expression import sqrt
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)

Along = tuple[Input, ...]
"""One value for a whole member, or those at a haunch's far end and at its column."""

SUBSCRIPTS = {"segment": "s", "gull_wing": "g", "column": "c"}


@dataclass(frozen=True)
class Member:
    area: Along
    second_moment: Along
    elastic_modulus: Input

    def section(self, end: int) -> Rigidity:
        modulus = self.elastic_modulus.si
        return Rigidity(modulus * self.area[end].si, modulus * self.second_moment[end].si)


@dataclass(frozen=True)
class Tunnel:
    axis_depth: Input
    circles: tuple[tuple[Input, Input], ...]
    """Offsets and radii, from left to right."""
    members: dict[str, Member]
    haunch_length: Input | None
    spacing: Input | None

    @property
    def columns(self) -> int:
        return len(self.circles) - 1

    @property
    def shape(self) -> Shape:
        circles = tuple(Circle(offset.si, radius.si) for offset, radius in self.circles)
        return Shape(circles, self.axis_depth.si, 0.0 if self.haunch_length is None else self.haunch_length.si)

    @property
    def beams(self) -> Members:
        haunch, column = self.members.get("gull_wing"), self.members.get("column")
        ends = (haunch.section(0), haunch.section(-1)) if haunch else None
        return Members(self.members["segment"].section(0), ends, column.section(0) if column else None)

    @property
    def inputs(self) -> list[Value]:
        sections = (v for m in self.members.values() for v in (*m.area, *m.second_moment, m.elastic_modulus))
        haunch = [] if self.haunch_length is None else [self.haunch_length]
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
    depth = sheet.input("axis_depth", "z_t", tunnel.axis_depth)
    haunch, columns = (tunnel.haunch, tunnel.columns) if len(tunnel.circles) > 1 else (None, None)
    length = sheet.input("haunch_length", "l_g", haunch.length) if haunch else None
    spacing = sheet.input("spacing", "s", columns.spacing) if columns else None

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
            modulus = given.elastic_modulus if isinstance(given, typed.Segments) else tunnel.segments.elastic_modulus
            members[name] = member = Member(
                along(one, "area", f"A_{sub}", given.area),
                along(one, "second_moment", f"I_{sub}", given.second_moment),
                one.input("elastic_modulus", f"E_{sub}", modulus),
            )
            rows += [
                [label, member.area[end], member.second_moment[end], member.elastic_modulus]
                for end, label in ends_of(name, member.area, member.second_moment)
            ]
    heads = [Column(TEXT("area"), "A", "m2/m"), Column(TEXT("second_moment"), "I", "m4/m")]
    heads = [Column(TEXT("member")), *heads, Column(TEXT("elastic_modulus"), "E")]
    sheet.table("members", heads, rows, note=TEXT("members_note"))
    if haunch:
        sheet.note("taper", source=assumed(TEXT("linear"), TEXT("taper_assumed"), "tunnel.haunch"))
    if len(circles) == 1 and (tunnel.haunch or tunnel.columns):
        sheet.note("unused", tone="warning")
    return Tunnel(depth, tuple(circles), members, length, spacing)


def ends_of(member: str, *properties: Along | None) -> list[tuple[int, Text]]:
    """The index and label of each row that a member takes in a table: two if any property varies along it."""
    if all(values is None or len(values) == 1 for values in properties):
        return [(0, TEXT(member))]
    return [(0, TEXT("far_end", title=TEXT(member))), (-1, TEXT("column_end", title=TEXT(member)))]


def place_columns(chapter: Sheet, tunnel: Tunnel) -> tuple[Value, ...]:
    """The height of each column, which stands on the chord that two circles share."""
    section = chapter.using(TEXT).under("column").section("placing")
    heights = []
    for n, ((x_a, R_a), (x_b, R_b)) in enumerate(pairwise(tunnel.circles), start=1):
        sheet = section.under(str(n), TEXT("numbered_column", number=n))
        d = sheet.step("centres", f"d_{n}", x_b - x_a, "m")
        e = sheet.step("from_centre", f"e_{n}", (d**2 + R_a**2 - R_b**2) / (2 * d), "m")
        heights.append(sheet.step("height", f"h_c,{n}", 2 * sqrt(R_a**2 - e**2), "m"))
    return tuple(heights)
