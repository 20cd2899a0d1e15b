"""The section under unfactored forces: elastic concrete and bars, and fibres that carry a constant tension."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from liningcalc.case.rc import Face
from liningcalc.design.checking.points import Point, Points
from liningcalc.design.sections.frc.laws import Laws
from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.frc import service_strains
from liningcalc.trace.entries import Step, Value
from liningcalc.trace.expression import Expr, total
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
IN_SERVICE = assumed(TEXT("law"), TEXT("law_note"))


@dataclass(frozen=True)
class Strains:
    compressed: Face
    """The more compressed face."""
    near: Value
    """There, positive in compression."""
    far: Value
    """At the other face, positive in tension."""
    bars: dict[str, Step]
    """Their stresses, positive in tension."""


@dataclass(frozen=True)
class State:
    point: Point
    moment: Value
    thrust: Value
    strains: Strains | None
    """None where nothing balances the forces."""


@dataclass(frozen=True)
class InService:
    laws: Laws
    modulus: Value
    points: Points

    @property
    def values(self) -> list[Value]:
        section = self.laws.section
        return [
            *section.shape.values,
            self.modulus,
            self.laws.in_service,
            *[section.rebar_modulus for _ in section.bars[:1]],
        ]

    @cached_property
    def _faces(self) -> tuple[Floats, Floats]:
        section = self.laws.section
        E_s = section.rebar_modulus.si if section.bars else 0.0
        forces = self.points.moment_and_thrust
        return service_strains(section.rectangle, self.modulus.si, E_s, self.laws.in_service.si, *forces)

    def work_out(self, sheet: Sheet, point: Point) -> State:
        """Assumed: plane sections. The forces that the strains give are written too, for a reader to check."""
        sheet, section = sheet.using(TEXT), self.laws.section
        M, N, h = point.written(sheet, "moment"), point.written(sheet, "thrust"), section.shape.thickness
        outer, inner = (point.of(each) for each in self._faces)
        if sheet.holds(np.isnan(outer)):
            return State(point, M, N, None)
        face: Face = "outer" if sheet.holds(outer >= inner) else "inner"
        root = sheet.solution("strains", [M, N, *self.values], source=IN_SERVICE)
        near = root.result("near", "ε_c", np.maximum(outer, inner), title=TEXT("near", face=TEXT(face)))
        far = root.result("far", "ε_t", -np.minimum(outer, inner))
        force, moment = self._concrete(sheet, near, far)
        stresses, forces, moments = {}, [force], [moment]
        for bars in section.bars:
            d, title = bars.depth_from(face), TEXT("bar_stress", bars=bars.name)
            formula = section.rebar_modulus * ((near + far) * d / h - near)
            stresses[bars.id] = stress = sheet.step(
                f"{bars.id}.stress", f"σ_s,{bars.tag}", formula, "N/mm2", title=title
            )
            forces.append(-(bars.area * stress))
            moments.append(bars.area * stress * (d - h / 2))
        N_r = sheet.step("thrust_carried", "N_r", total(forces), "kN", decimals=1)
        M_r = sheet.step(
            "moment_carried", "M_r", total(moments) if face == "outer" else -total(moments), "kN*m", decimals=2
        )
        scale = np.hypot(M.si / h.si, N.si) + self.laws.in_service.si * section.shape.width.si * h.si
        root.evidence("residual", "r_F", np.hypot((M_r.si - M.si) / h.si, N_r.si - N.si) / scale, 1e-6)
        return State(point, M, N, Strains(face, near, far, stresses))

    def _concrete(self, sheet: Sheet, near: Value, far: Value) -> tuple[Expr, Expr]:
        """Its force, and its moment about mid-depth."""
        b, h, E, f = (
            self.laws.section.shape.width,
            self.laws.section.shape.thickness,
            self.modulus,
            self.laws.in_service,
        )
        if sheet.holds(E * far <= f):
            return E * (near - far) / 2 * b * h, E * (near + far) * b * h**2 / 12
        if sheet.holds(E * near + f <= 0):
            return -(f * b * h), 0 * f * b * h**2
        y = sheet.step("elastic_depth", "y_e", h * (near + f / E) / (near + far), "mm")
        C = sheet.step("elastic_force", "C_e", (E * near + f) * b * y / 2, "kN")
        return C - f * b * h, C * (h / 2 - y / 3)
