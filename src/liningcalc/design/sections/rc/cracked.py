"""The elastic stresses at one point, written out for a calculator: cracked, wholly compressed or wholly in tension."""

from dataclasses import dataclass, replace

import numpy as np

from liningcalc.case.rc import Face
from liningcalc.design.checking.points import Point
from liningcalc.design.sections.rc.limits import ALLOWABLE_STRESS
from liningcalc.design.sections.rc.shape import Layer, Shape
from liningcalc.mechanics.rc_elastic import Stresses
from liningcalc.trace.entries import Step, Value
from liningcalc.trace.expression import Expr, as_expr, total
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_NO_CONTACT = 1e-6
"""A compressed depth below this share of the thickness carries nothing that the arithmetic can resolve."""


@dataclass(frozen=True)
class State:
    sheet: Sheet
    point: Point
    moment: Value
    thrust: Value
    compressed: Face
    """The face that depths are measured from."""
    concrete: Step
    bars: dict[str, Step]
    """By the layer's id. Tension is positive."""
    neutral_axis: Value | None
    far_face: Expr
    """The stress that a bar would have at the other face, if that is in tension; else 0."""


def work_out(shape: Shape, n: Value, solved: Stresses, sheet: Sheet, point: Point, *, bolts: bool = False) -> State:
    """The allowable stress method's section. The `solved` stress plane tells the regime and the root."""
    sheet, outer, inner = sheet.using(TEXT), point.of(solved.outer), point.of(solved.inner)
    M, N = point.written(sheet, "moment"), point.written(sheet, "thrust")
    if bolts and shape.layers and sheet.holds((point.of(solved.bars[:, 0]) <= 0) & (N.si > 0)):
        sheet.note("slack")
        shape = replace(shape, layers=())
    near, far = np.maximum(outer, inner), np.minimum(outer, inner)
    # Forces that were recorded as zero leave a stress plane of rounding error, which has no root.
    is_unloaded = (M.si == 0) & (N.si == 0)
    # Under an even stress, rounding error must not choose the face.
    face: Face = "outer" if sheet.holds((outer >= near - 1e-9 * abs(near)) | is_unloaded) else "inner"
    working = _Working(sheet, point, shape, n, M, N, face)
    if sheet.holds((far >= 0) | is_unloaded):
        return working.compressed()
    if shape.layers and sheet.holds(near <= -_NO_CONTACT * far):
        return working.in_tension()
    return working.cracked(shape.thickness.si * near / (near - far))


@dataclass(frozen=True)
class _Working:
    sheet: Sheet
    point: Point
    shape: Shape
    n: Value
    M: Value
    N: Value
    face: Face

    def cracked(self, root: float) -> State:
        b, h, n = self.shape.width, self.shape.thickness, self.n
        self._announce("is_cracked")
        solution = self.sheet.solution("balance", [self.M, self.N, n, *self.shape.values], source=ALLOWABLE_STRESS)
        x = solution.result("neutral_axis", "x", root, "mm")
        inertia = total([b * x**3 / 3, *(n * area * (d - x) ** 2 for area, d in self._steel)])
        I_x = self.sheet.step("cracked_inertia", "I_x", inertia, "mm4")
        M_x = self.sheet.step("moment_about_axis", "M_x", self._moment_about(x), "kN*m")
        concrete = self.sheet.step("concrete", "σ_c", M_x * x / I_x, "N/mm2")
        bars = {each.id: self._bar(each, n * M_x * (self._depth(each) - x) / I_x) for each in self.shape.layers}
        carried: Expr = concrete * b * x / 2
        size = carried.si + abs(self.N.si)
        for layer in self.shape.layers:
            carried -= layer.area * bars[layer.id]
        N_r = self.sheet.step("thrust_carried", "N_r", carried, "kN")
        solution.evidence("residual", "r_N", (N_r.si - self.N.si) / size, 1e-6)
        return self._state(concrete, bars, x, n * M_x * (h - x) / I_x)

    def compressed(self) -> State:
        b, h, n, N = self.shape.width, self.shape.thickness, self.n, self.N
        self._announce("is_compressed")
        if not self.shape.layers:
            mean, bending = N / (b * h), 6 * abs(self.M) / (b * h**2)
            concrete = self.sheet.step("concrete", "σ_c", mean + bending, "N/mm2")
            self.sheet.step("other_face", "σ_c,2", mean - bending, "N/mm2")
            return self._state(concrete, {}, None, as_expr(0))
        A = self.sheet.step("transformed_area", "A_e", total([b * h, *(n * area for area, _ in self._steel)]), "mm2")
        y = self.sheet.step(
            "centroid", "y", total([b * h**2 / 2, *(n * area * d for area, d in self._steel)]) / A, "mm"
        )
        inertia = total([b * (y**3 + (h - y) ** 3) / 3, *(n * area * (d - y) ** 2 for area, d in self._steel)])
        I_e = self.sheet.step("transformed_inertia", "I_e", inertia, "mm4")
        M_g = self.sheet.step("moment_about_centroid", "M_g", self._moment_about(y), "kN*m")
        concrete = self.sheet.step("concrete", "σ_c", N / A + M_g * y / I_e, "N/mm2")
        self.sheet.step("other_face", "σ_c,2", N / A - M_g * (h - y) / I_e, "N/mm2")
        bars = {
            each.id: self._bar(each, n * (M_g * (self._depth(each) - y) / I_e - N / A)) for each in self.shape.layers
        }
        return self._state(concrete, bars, None, as_expr(0))

    def in_tension(self) -> State:
        h, N, layers = self.shape.thickness, self.N, self.shape.layers
        self._announce("is_in_tension")
        concrete = self.sheet.step("concrete", "σ_c", 0, "N/mm2")
        A = self.sheet.step("steel_area", "A_s", total(area for area, _ in self._steel), "mm2")
        depths = [d.si for _, d in self._steel]
        if max(depths) - min(depths) < _NO_CONTACT * h.si:
            return self._state(concrete, {each.id: self._bar(each, -N / A) for each in layers}, None, -N / A)
        y = self.sheet.step("steel_centroid", "y", total(area * d for area, d in self._steel) / A, "mm")
        I_s = self.sheet.step("steel_inertia", "I_s", total(area * (d - y) ** 2 for area, d in self._steel), "mm4")
        M_g = self.sheet.step("moment_about_centroid", "M_g", self._moment_about(y), "kN*m")
        bars = {each.id: self._bar(each, M_g * (self._depth(each) - y) / I_s - N / A) for each in layers}
        return self._state(concrete, bars, None, M_g * (h - y) / I_s - N / A)

    def _state(self, concrete: Step, bars: dict[str, Step], x: Value | None, far_face: Expr) -> State:
        return State(self.sheet, self.point, self.M, self.N, self.face, concrete, bars, x, far_face)

    @property
    def _steel(self) -> list[tuple[Value, Value]]:
        return [(layer.area, self._depth(layer)) for layer in self.shape.layers]

    def _depth(self, layer: Layer) -> Value:
        return layer.depth_from(self.face)

    def _moment_about(self, depth: Value) -> Expr:
        return (self.M if self.face == "outer" else -self.M) + self.N * (depth - self.shape.thickness / 2)

    def _announce(self, regime: str) -> None:
        self.sheet.note("regime", TEXT(regime, face=TEXT(self.face)))

    def _bar(self, layer: Layer, formula: Expr) -> Step:
        title = TEXT("bar_stress", bars=layer.name)
        return self.sheet.step(f"{layer.id}.stress", f"σ_s,{layer.tag}", formula, "N/mm2", title=title)
