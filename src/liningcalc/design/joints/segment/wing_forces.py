"""How a wing joint's forces divide among its faces, keys and roots."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from liningcalc.design.checking.combination import Combination
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.points import Point, Points
from liningcalc.design.joints.segment.joint import Wing
from liningcalc.design.joints.segment.splint_beam import Shares, share_in_parallel
from liningcalc.design.references import MITO
from liningcalc.trace.entries import Value
from liningcalc.trace.expression import Expr
from liningcalc.trace.search import trial
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_HALVES = assumed(TEXT("halves"), TEXT("halves_note"))


@dataclass(frozen=True)
class Division:
    """The forces at one joint. Each part is written down when it is first asked for."""

    sheet: Sheet
    wing: Wing
    moment: Value
    thrust: Value
    shear: Value | None
    shares: Shares

    @cached_property
    def face_moment(self) -> Value:
        """Mito et al., eq. (1)."""
        return self.sheet.step("face_moment", "M_b", self.shares.bolt * self.moment, "kN*m", source=MITO.eq(1))

    @cached_property
    def wing_thrust(self) -> Value:
        """Assumed: each wing takes half."""
        return self.sheet.step("wing_thrust", "N_w", self.thrust / 2, "kN", source=_HALVES)

    @cached_property
    def key_shear(self) -> Value:
        """Mito et al., eq. (1). Half of the joint's own shear is assumed to add to it."""
        couple = self.shares.key * abs(self.moment) / self.wing.wings.length
        S = self.sheet.step("key_shear", "S_j", couple, "kN", source=MITO.eq(1))
        if self.shear is None:
            return S
        return self.sheet.step("key_force", "S_k", S + abs(self.shear) / 2, "kN", source=_HALVES)

    @cached_property
    def root_share(self) -> Value:
        """Mito et al., eq. (1)."""
        return self.sheet.step("root_moment", "M_w", self.shares.root * self.moment, "kN*m", source=MITO.eq(1))

    @cached_property
    def root_moment(self) -> Value:
        return self._with_shear("root_moment_with_shear", "M_r", adds=self.sheet.holds(self.root_share >= 0))

    @cached_property
    def other_root_moment(self) -> Value:
        """The two wings point opposite ways, so the shear that adds to one root's moment takes from the other's."""
        return self._with_shear("other_root_moment", "M'_r", adds=self.sheet.holds(self.root_share < 0))

    def _with_shear(self, name: str, symbol: str, *, adds: bool) -> Value:
        if self.shear is None:
            return self.root_share
        M_w, extra = self.root_share, abs(self.shear) / 2 * self.wing.wings.length
        return self.sheet.step(name, symbol, M_w + extra if adds else M_w - extra, "kN*m", source=_HALVES)

    def write_all(self) -> tuple[Value, ...]:
        return self.face_moment, self.key_shear, self.root_moment, self.wing_thrust


def divide(sheet: Sheet, wing: Wing, point: Point) -> Division:
    """Mito et al., eq. (1), with the shares of the splint-beam model."""
    sheet = sheet.using(TEXT)

    def whole(force: str, symbol: str, unit: str) -> Value:
        formula = point[force]
        return formula if isinstance(formula, Value) else sheet.step(f"joint_{force}", symbol, formula, unit)

    M, N = whole("moment", "M_j", "kN*m"), whole("thrust", "N_j", "kN")
    Q = whole("shear", "Q_j", "kN") if "shear" in point.forces else None
    if wing.contact and not wing.has_one_division:
        shares = share_in_parallel(sheet, wing.wings, wing.contact.spring_under(sheet, M, N))
    else:
        shares = wing.shares["inner" if sheet.holds(M >= 0) else "outer"]
    return Division(sheet, wing, M, N, Q, shares)


@dataclass(frozen=True)
class Divided:
    """The points of whole joints, as each of their parts feels them."""

    wings: Mapping[Combination, Wing]
    whole: Points
    known: Division | None
    """That of a joint that stands alone, which is already written."""

    @property
    def reads(self) -> list[Value]:
        values: list[Value] = []
        for wing in self.wings.values():
            values += [wing.wings.length, wing.wings.keys_only_spring]
            values += wing.contact.values if wing.contact else [each.face_spring for each in wing.shares.values()]
        return values

    def at(self, sheet: Sheet, point: Point) -> Division:
        wing = point.pick(sheet, self.wings)
        return self.known if self.known and self.known.wing is wing else divide(sheet, wing, point)

    @property
    def face(self) -> Points:
        def on_face(sheet: Sheet, point: Point) -> Point:
            division = self.at(sheet, point)
            # With neither bolts nor contact to carry a moment, the thrust alone still has to pass.
            is_carried = division.wing.given.bolts is not None or division.wing.contact is not None
            moment = division.face_moment if is_carried else 0 * division.face_moment
            return replace(point, forces={"moment": moment, "thrust": division.wing_thrust})

        return self.whole.seen_as(on_face, self.reads)

    def face_under(self, whole: Points) -> Points:
        """Under other forces, which faces in contact divide afresh."""
        wings = {combination: replace(wing, has_one_division=False) for combination, wing in self.wings.items()}
        return Divided(wings, whole, None).face

    @property
    def roots(self) -> Points:
        return self._at_roots(lambda at, is_other: {"moment": _root_moment(at, is_other), "thrust": at.wing_thrust})

    @property
    def across_roots(self) -> Points:
        """A check of shear reads only the sign of a root's moment, so that is not written down for it."""
        return self._at_roots(
            lambda at, is_other: {
                "moment": _root_moment(replace(at, sheet=trial(at.sheet)), is_other),
                "thrust": at.wing_thrust,
                "shear": at.key_shear,
            }
        )

    def _at_roots(self, forces_of: Callable[[Division, bool], Mapping[str, Expr]]) -> Points:
        """With the same bars at both faces the root with the greater moment governs. Else each joint comes twice."""
        root, sets = next(iter(self.wings.values())).root, self.whole.sets
        count = 2 if root and sets[0].has_shear and not root.shape.section.is_symmetric else 1
        is_other = np.concatenate([np.repeat([False, True][:count], len(each)) for each in sets])

        def on_root(sheet: Sheet, point: Point) -> Point:
            return replace(point, forces=forces_of(self.at(sheet, point), sheet.holds(point.of(is_other))))

        return replace(self.whole, sets=[_repeated(each, count) for each in sets]).seen_as(on_root, self.reads)


def _root_moment(division: Division, is_other: bool) -> Value:
    return division.other_root_moment if is_other else division.root_moment


def _repeated(forces: ForceSet, count: int) -> ForceSet:
    tiled = {name: np.tile(values, count) for name, values in forces.forces.items()}
    return replace(forces, forces=tiled, position=lambda index: forces.position(index % len(forces)))
