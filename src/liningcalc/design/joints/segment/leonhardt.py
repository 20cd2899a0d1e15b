"""Joint faces as Leonhardt's joints: their spring follows from the thrust, and softens as they open."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from liningcalc.case.rc import Face
from liningcalc.design.joints.segment.bolts import FaceBolts
from liningcalc.design.joints.segment.splint_beam import Wings
from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.leonhardt import BoltedContact, ContactFace
from liningcalc.trace.entries import Step, Value
from liningcalc.trace.expression import Expr, as_expr, choose, maximum
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
CLOSED = assumed(TEXT("closed"), TEXT("closed_note"), "omit.closed_joints")


@dataclass(frozen=True)
class ClosedFace:
    """A face with bolts."""

    modulus: Value
    width: Value
    depth: Value
    bolts: FaceBolts
    steel_modulus: Value

    @property
    def values(self) -> list[Value]:
        return [self.modulus, self.width, self.depth, self.steel_modulus, *self.bolts.values]

    @property
    def law(self) -> BoltedContact:
        face, bolts = ContactFace(self.modulus.si, self.width.si, self.depth.si), self.bolts
        spring = self.steel_modulus.si * bolts.shank_area.si / bolts.free_length.si
        return BoltedContact(face, bolts.layer.cover.si, spring)

    def under(self, sheet: Sheet, M: Value, N: Value) -> tuple[Value, Value]:
        """The secant spring and the depth in contact."""
        moment, thrust = np.broadcast_arrays(M.si, N.si)
        found: Any = self.law.state(moment.ravel(), thrust.ravel())
        K, x = (each.reshape(moment.shape)[()] for each in found)
        root = sheet.using(TEXT).solution("bolted_contact", [M, N, *self.values], source=CLOSED)
        return root.result("secant_spring", "K_θ,c", K, "kN*m/rad"), root.result("contact_depth", "x_c", x, "mm")


@dataclass(frozen=True)
class Contact:
    """Of a wing joint's two faces."""

    wings: Wings
    modulus: Value
    width: Value
    depth: Value
    key: str
    """Of the spring in the case file."""
    bolted: Mapping[Face, Value]
    """The spring that the face's bolts give it, by the side in tension. Empty if it has none."""
    closed: ClosedFace | None
    """The same face with those bolts."""

    @property
    def values(self) -> list[Value]:
        face = self.closed.values if self.closed else [self.modulus, self.width, self.depth]
        return [self.wings.keys_only_spring, *face, *self.bolted.values()]

    def face_springs(self, moment: Floats, thrust: Floats) -> Floats:
        """One face's secant spring under the whole joint's forces. Bolts hold it once it has opened far enough."""
        least = np.where(moment >= 0, self.bolted["inner"].si, self.bolted["outer"].si) if self.bolted else 0.0
        return np.maximum(self._contact_springs(moment, thrust), least)

    def _contact_springs(self, moment: Floats, thrust: Floats) -> Floats:
        """Each face takes half of the thrust."""
        if self.closed:
            return self.closed.law.secant_beside(self.wings.keys_only_spring.si / 2, moment / 2, thrust / 2)
        face = ContactFace(self.modulus.si, self.width.si, self.depth.si)
        return face.secant(face.rotation_beside(self.wings.keys_only_spring.si / 2, moment / 2, thrust / 2), thrust / 2)

    def closed_spring(self, sheet: Sheet) -> Step:
        sheet = sheet.using(TEXT)
        sheet.note("varies")
        return self._spring(sheet, self.modulus * self.width * self.depth**2 / 12, title="closed_spring")

    def spring_under(self, sheet: Sheet, M: Value, N: Value) -> Step:
        sheet = sheet.using(TEXT)
        if not self.bolted:
            return self._contact_spring(sheet, M, N)
        found: Any = self._contact_springs(np.asarray(M.si), np.asarray(N.si))[()]
        root = sheet.solution("bolted_contact", [M, N, *self.values], source=CLOSED)
        contact = root.result("contact_spring", "k_c", found, "kN*m/rad")
        of_bolts = self.bolted["inner" if sheet.holds(M >= 0) else "outer"]
        return self._spring(sheet, maximum(contact, of_bolts), symbol="k'_b" if of_bolts.symbol == "k_b" else "k_b")

    def _contact_spring(self, sheet: Sheet, M: Value, N: Value) -> Step:
        """The secant spring at the root, written out and put back in."""
        E, b, depth, K_s = self.modulus, self.width, self.depth, self.wings.keys_only_spring
        if sheet.holds(N <= 0):
            sheet.note("no_thrust")
            return self._spring(sheet, as_expr(0))
        found: Any = self._contact_springs(np.asarray(M.si), np.asarray(N.si))
        root = sheet.solution("contact", [M, N, *self.values])
        M_f = root.result("contact_moment", "M_f", abs(M.si) * found / (2 * found + K_s.si), "kN*m")
        N_f = sheet.step("contact_thrust", "N_f", N / 2, "kN")
        m = sheet.step("relative_eccentricity", "m", M_f / (N_f * depth))
        opened = 9 * E * b * depth * (1 - 2 * m) ** 2 * M_f / (8 * N_f)
        k_b = self._spring(sheet, choose((m <= as_expr(1) / 6, E * b * depth**2 / 12), otherwise=opened))
        carried = sheet.step("contact_moment_carried", "M_f,r", abs(M) * k_b / (2 * k_b + K_s), "kN*m")
        root.evidence("contact_residual", "r_M", (carried.si - M_f.si) / (abs(M.si) + (M.si == 0)), 1e-6)
        return k_b

    def _spring(self, sheet: Sheet, formula: Expr, title: str = "face_spring", symbol: str = "k_b") -> Step:
        source = assumed(TEXT("leonhardt"), TEXT("leonhardt_note"), self.key)
        return sheet.step("face_spring", symbol, formula, "kN*m/rad", source=source, title=TEXT(title))
