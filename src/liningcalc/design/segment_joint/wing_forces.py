"""How a wing joint's forces divide among its faces, keys and roots."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from liningcalc.design.rc.loading import Loading, Picked
from liningcalc.design.references import MITO
from liningcalc.design.segment_joint.joint import Wing
from liningcalc.design.segment_joint.splint_beam import Shares, share_in_parallel
from liningcalc.mechanics.concrete import Array
from liningcalc.trace.entries import Value
from liningcalc.trace.expression import Expr
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_HALVES = assumed(TEXT("halves"), TEXT("halves_note"))


@dataclass(frozen=True)
class Division:
    """The forces at one joint. Each part is written down when it is first asked for."""

    sheet: Sheet
    wing: Wing
    position: Text
    moment: Value
    thrust: Value
    shear: Value | None
    shares: Shares

    @cached_property
    def face_moment(self) -> Value:
        return self.sheet.step("face_moment", "M_b", self.shares.bolt * self.moment, "kN*m", source=MITO.eq(1))

    @cached_property
    def wing_thrust(self) -> Value:
        return self.sheet.step("wing_thrust", "N_w", self.thrust / 2, "kN", source=_HALVES)

    @cached_property
    def key_shear(self) -> Value:
        couple = self.shares.key * abs(self.moment) / self.wing.wings.length
        S = self.sheet.step("key_shear", "S_j", couple, "kN", source=MITO.eq(1))
        if self.shear is None:
            return S
        return self.sheet.step("key_force", "S_k", S + abs(self.shear) / 2, "kN", source=_HALVES)

    @cached_property
    def root_share(self) -> Value:
        return self.sheet.step("root_moment", "M_w", self.shares.root * self.moment, "kN*m", source=MITO.eq(1))

    @cached_property
    def root_moment(self) -> Value:
        return self._with_shear("root_moment_with_shear", "M_r", adds=self.root_share.si >= 0)

    @cached_property
    def other_root_moment(self) -> Value:
        """The two wings point opposite ways, so the shear that adds to one root's moment takes from the other's."""
        return self._with_shear("other_root_moment", "M'_r", adds=self.root_share.si < 0)

    def _with_shear(self, name: str, symbol: str, *, adds: bool) -> Value:
        if self.shear is None:
            return self.root_share
        M_w, extra = self.root_share, abs(self.shear) / 2 * self.wing.wings.length
        return self.sheet.step(name, symbol, M_w + extra if adds else M_w - extra, "kN*m", source=_HALVES)

    def write_all(self) -> tuple[Value, ...]:
        return self.face_moment, self.key_shear, self.root_moment, self.wing_thrust


Divide = Callable[[Sheet, int, Sequence[Value]], Division]


def divide(sheet: Sheet, wing: Wing, picked: Picked) -> Division:
    sheet = sheet.using(TEXT)

    def whole(force: str, symbol: str, formula: Expr, unit: str) -> Value:
        return formula if isinstance(formula, Value) else sheet.step(f"joint_{force}", symbol, formula, unit)

    M, N = whole("moment", "M_j", picked.moment, "kN*m"), whole("thrust", "N_j", picked.thrust, "kN")
    Q = None if picked.shear is None else whole("shear", "Q_j", picked.shear, "kN")
    if wing.contact:
        shares = share_in_parallel(sheet, wing.wings, wing.contact.spring_under(sheet, M, N))
    else:
        shares = wing.shares["inner" if M.si >= 0 else "outer"]
    return Division(sheet, wing, picked.position, M, N, Q, shares)


@dataclass(frozen=True)
class DividedLoading:
    """One load case, for each part of the joint."""

    whole: Loading
    face: Loading
    root: Loading
    root_shear: Loading
    key_shear: Array
    at: Divide


def divide_loading(wing: Wing, loading: Loading, known: Division | None = None) -> DividedLoading:
    """`known` is the division of a loading with a single point, if it is already written."""
    M, L, K_s = loading.moment, wing.wings.length.si, wing.wings.keys_only_spring.si
    springs = [shares.face_spring for shares in (wing.shares["inner"], wing.shares["outer"])]
    k_b = (
        wing.contact.face_springs(M, loading.thrust) if wing.contact else np.where(M >= 0, springs[0].si, springs[1].si)
    )
    bolt, half_shear = k_b / (2 * k_b + K_s), 0 if loading.shear is None else np.abs(loading.shear) / 2
    key_shear = (1 - 2 * bolt) * np.abs(M) / L + half_shear
    # With the same bars at both faces, the root with the greater moment always governs.
    roots = 2 if wing.root and loading.shear is not None and not wing.root.shape.section.is_symmetric else 1
    from_shear = np.where(M >= 0, 1, -1) * half_shear * L
    root_moment = np.concatenate([(1 - bolt) * M + sign * from_shear for sign in (1, -1)[:roots]])
    deciding = [wing.wings.length, wing.wings.keys_only_spring, *(wing.contact.values if wing.contact else springs)]

    def at(sheet: Sheet, index: int, chosen_by: Sequence[Value]) -> Division:
        return known or divide(sheet, wing, loading.pick(sheet, index, [*chosen_by, *deciding]))

    def on_face(sheet: Sheet, index: int, chosen_by: Sequence[Value]) -> Picked:
        division = at(sheet, index, chosen_by)
        return Picked(division.position, division.face_moment, division.wing_thrust, None)

    def on_root(sheet: Sheet, index: int, chosen_by: Sequence[Value]) -> Picked:
        division = at(sheet, index % len(M), chosen_by)
        moment = division.root_moment if index < len(M) else division.other_root_moment
        return Picked(division.position, moment, division.wing_thrust, None)

    def across_root(sheet: Sheet, index: int, chosen_by: Sequence[Value]) -> Picked:
        # A check of shear stress reads the shear alone, so the root's other forces are not written down for it.
        division = at(sheet, index % len(M), chosen_by)
        return Picked(division.position, division.moment, division.thrust, division.key_shear)

    face = replace(loading, moment=bolt * M, thrust=loading.thrust / 2, shear=None, pick=on_face)
    root_forces = replace(loading.forces, id=f"{loading.forces.id}.root")
    root = replace(face, forces=root_forces, moment=root_moment, thrust=np.tile(face.thrust, roots), pick=on_root)
    root_shear = replace(root, shear=np.tile(key_shear, roots), pick=across_root)
    return DividedLoading(loading, face, root, root_shear, key_shear, at)
