"""A member's sections, and the search among them for the one that governs a check."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from liningcalc.design.checking.governing import governing_index, require_agreement
from liningcalc.design.structures.seismic.analysis import SYMBOLS, UNITS, Analysis
from liningcalc.design.structures.seismic.columns import Stability
from liningcalc.design.structures.seismic.forces import Forces
from liningcalc.design.structures.seismic.permanent_forces import Solved
from liningcalc.design.structures.seismic.strength import State, Strength
from liningcalc.design.structures.seismic.tunnel import Along
from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.seismic.peaks import MemberForces, by_member, least_scale
from liningcalc.trace.entries import Solution, Value
from liningcalc.trace.expression import Expr
from liningcalc.trace.search import over_points
from liningcalc.trace.sheet import Sheet, SolutionSheet
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)


class Choice(NamedTuple):
    face: int
    """0 for the outer face, and 1 for the inner."""
    way: int
    """0 for shaking to the right, and 1 to the left."""
    number: int
    """Of the permanent set or load case, from 0."""
    motion: int


@dataclass(frozen=True)
class Member:
    name: str
    forces: Sequence[Forces]
    """Under each motion."""
    area: Along
    states: Sequence[State | Solved]
    given: Strength | None
    stability: Stability
    increase: Value | None = None
    """Set for the checks at rest: what the allowable stresses were raised by for an earthquake."""

    @property
    def is_shaken(self) -> bool:
        return self.increase is None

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

    @cached_property
    def along(self) -> Floats:
        """0 at a haunch's far end and 1 at its column."""
        if self.name != "gull_wing":
            return np.zeros_like(self.shaken[0].moment)
        return self.analysis.model.outline.haunch[self.shaken[0].elements[::2]].ravel()

    @property
    def section(self) -> list[Along]:
        return [self.area, self.strength.outer_modulus, self.strength.inner_modulus]

    def typed(self, *forces: str) -> list[Along]:
        """These permanent forces, where the case gives them."""
        found = (getattr(state, force) for state in self.states if isinstance(state, State) for force in forces)
        return [each for each in found if each is not None]

    def position(self, point: int) -> Text:
        element, outline = int(self.shaken[0].elements[point]), self.analysis.model.outline
        if self.name == "column":
            return TEXT("head" if point % 2 else "foot", number=element + 1)
        angle = round(math.degrees(outline.angles[element, point % 2])) % 360
        return TEXT("on_circle", number=int(outline.circle[element]) + 1, angle=angle)


@dataclass(frozen=True)
class Point:
    """One section of a member, on the sheet where it is worked."""

    member: Member
    search: SolutionSheet
    index: Any
    """During the search, of every section."""

    @cached_property
    def share(self) -> Value:
        return self.result("along", "ξ", self.member.along, "")

    def result(self, name: str, symbol: str, values: Floats, unit: str, least: float = 0.0) -> Value:
        scale = max(float(abs(values).max()), least)
        return self.search.result(name, symbol, values[self.index], unit, scale=scale)

    def read(self, name: str, symbol: str, given: Along, unit: str) -> Value:
        """A property at this section: the input itself, unless it is taken between a haunch's ends."""
        sheet, along = self.search.sheet, self.member.along[self.index]
        if len(given) == 1 or sheet.holds(along < 1e-9):
            return given[0]
        if sheet.holds(along > 1 - 1e-9):
            return given[1]
        return sheet.step(name, symbol, given[0] + self.share * (given[1] - given[0]), unit)

    def seismic(self, choice: Choice, force: str) -> Value:
        values = getattr(self.member.shaken[choice.motion], force)
        least = least_scale(self.member.forces[choice.motion].analysis.response, force)
        return self.result(f"seismic_{force}", f"{SYMBOLS[force]}_E", values, UNITS[force], least)

    def permanent(self, choice: Choice, force: str) -> Value:
        state, name, symbol = self.member.states[choice.number], f"permanent_{force}", f"{SYMBOLS[force]}_P"
        if isinstance(state, State):
            return self.read(name, symbol, getattr(state, force), UNITS[force])
        values, least = getattr(state.members[self.member.name], force), least_scale(state.bedded.response, force)
        return self.result(name, symbol, values, UNITS[force], least)


Work = Callable[[Point, Choice], Sequence[Expr]]
"""The steps at a section. The first value that it returns is the one to be greatest."""


def governing(
    sheet: Sheet,
    member: Member,
    kind: str,
    work: Work,
    reads: Sequence[Sequence[Value | Solution]],
    faces: int = 1,
    ways: int = 2,
) -> tuple[Sequence[Expr], Text, Floats, tuple[int, int]]:
    """The working at the worst section, its position, all that the search found, and the choice and section in that."""
    ways, motions = (ways, len(member.forces)) if member.is_shaken else (1, 1)
    choices = list(map(Choice._make, product(*map(range, (faces, ways, len(member.states), motions)))))
    count = len(member.along)

    def tried(choice: Choice, own: Sheet, indices: Any) -> Sequence[Expr]:
        return work(Point(member, own.solution("search", ()), indices), choice)

    searched = np.array([over_points(sheet, count, partial(tried, choice)) for choice in choices])
    chosen, index = divmod(governing_index(searched[:, 0].ravel()), count)
    face, way, number, motion = choices[chosen]
    state = member.states[number]
    place, analysis = member.position(index), member.forces[motion].analysis.name if member.is_shaken else NO_TEXT
    method = TEXT(
        f"governs_{kind}" + "_at_rest" * (not member.is_shaken),
        face=TEXT("either_face" if member.name == "column" else "inner" if face else "outer"),
        position=TEXT("in_analysis", place=place, analysis=analysis) if analysis else place,
        state=TEXT("set", number=number + 1) if isinstance(state, State) else TEXT("load_case", name=state.name),
        way=TEXT("left" if way else "right"),
    )
    inputs = [member.analysis.solution.solution] * member.is_shaken + [value for along in reads for value in along]
    inputs += [state.frame.solution] if isinstance(state, Solved) else []
    search = sheet.under(kind).solution("search", inputs, title=TEXT(f"{kind}_search"), method=method)
    worked = work(Point(member, search, index), choices[chosen])
    require_agreement(searched[chosen, 0], index, worked[0].si, f"{member.name}, {kind}")
    position = Text.joined(place, analysis, state.load_case.name if isinstance(state, Solved) else NO_TEXT)
    return worked, position, searched, (chosen, index)
