"""The elastic stresses at one point, written out for a calculator: cracked, wholly compressed or wholly in tension."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from liningcalc.case.rc import Face
from liningcalc.design.rc.limits import ALLOWABLE_STRESS
from liningcalc.design.rc.loading import Loading, written
from liningcalc.design.rc.shape import Layer, Shape
from liningcalc.mechanics.rc_elastic import Stresses
from liningcalc.trace.entries import Step, Value
from liningcalc.trace.expression import Expr, Operand, as_expr, total
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_NO_CONTACT = 1e-6
"""A compressed depth below this share of the thickness carries nothing that the arithmetic can resolve."""


@dataclass(frozen=True)
class State:
    compressed: Face
    """The face that depths are measured from."""
    concrete: Step
    bars: dict[str, Step]
    """By the layer's id. Tension is positive."""
    neutral_axis: Value | None
    far_face: Expr
    """The stress that a bar would have at the other face, if that is in tension; else 0."""


@dataclass(frozen=True)
class WorkedPoint:
    position: Text
    moment: Value
    thrust: Value
    state: State
    sheet: Sheet


class Points:
    """The points of one load case. A point that governs several checks is worked out once."""

    def __init__(
        self, sheet: Sheet, shape: Shape, n: Value, loading: Loading, stresses: Stresses, *, bolts: bool = False
    ) -> None:
        self._sheet, self._shape, self._n, self._loading = sheet.using(TEXT), shape, n, loading
        self._stresses, self._bolts = stresses, bolts
        self._worked: dict[int, WorkedPoint] = {}

    def at(self, index: int, name: str, what: Text, chosen_by: Sequence[Value] = ()) -> WorkedPoint:
        """`what` is the thing that is greatest there."""
        sheet, alone = self._sheet.under(f"{name}_point"), len(self._loading.moment) == 1
        if not alone:
            sheet.note("chosen", TEXT("same_point" if index in self._worked else "chosen", what=what))
        if index not in self._worked:
            picked = self._loading.pick(sheet, index, [*self._shape.values, self._n, *chosen_by])
            M, N = written(sheet, "moment", picked.moment), written(sheet, "thrust", picked.thrust)
            shape, stresses = self._shape, self._stresses
            if self._bolts and shape.layers and stresses.bars[index, 0] <= 0 and N.si > 0:
                sheet.note("slack")
                shape = replace(shape, layers=())
            state = work_out(sheet, shape, self._n, M, N, float(stresses.outer[index]), float(stresses.inner[index]))
            self._worked[index] = WorkedPoint(picked.position, M, N, state, sheet)
        return self._worked[index]


def work_out(sheet: Sheet, shape: Shape, n: Value, M: Value, N: Value, outer: float, inner: float) -> State:
    """`outer` and `inner` are the solved stress plane at the two faces, which tells the regime and the root."""
    near, far = max(outer, inner), min(outer, inner)
    # Under an even stress, rounding error must not choose the face.
    face: Face = "outer" if outer >= near - 1e-9 * abs(near) or M.si == N.si == 0 else "inner"
    working = _Working(sheet.using(TEXT), shape, n, M, N, face)
    # Forces that were recorded as zero leave a stress plane of rounding error, which has no root.
    if far >= 0 or M.si == N.si == 0:
        return working.compressed()
    if near <= -_NO_CONTACT * far and shape.layers:
        return working.in_tension()
    return working.cracked(shape.thickness.si * near / (near - far))


@dataclass(frozen=True)
class _Working:
    sheet: Sheet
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
        I_x = self._step("cracked_inertia", "I_x", inertia, "mm4")
        M_x = self._step("moment_about_axis", "M_x", self._moment_about(x), "kN*m")
        concrete = self._step("concrete", "σ_c", M_x * x / I_x, "N/mm2")
        bars = {each.id: self._bar(each, n * M_x * (self._depth(each) - x) / I_x) for each in self.shape.layers}
        carried: Expr = concrete * b * x / 2
        size = carried.si + abs(self.N.si)
        for layer in self.shape.layers:
            carried -= layer.area * bars[layer.id]
        N_r = self._step("thrust_carried", "N_r", carried, "kN")
        solution.on(self.sheet.unprinted()).evidence("residual", "r_N", (N_r.si - self.N.si) / size, 1e-6)
        return State(self.face, concrete, bars, x, n * M_x * (h - x) / I_x)

    def compressed(self) -> State:
        b, h, n, N = self.shape.width, self.shape.thickness, self.n, self.N
        self._announce("is_compressed")
        if not self.shape.layers:
            mean, bending = N / (b * h), 6 * abs(self.M) / (b * h**2)
            concrete = self._step("concrete", "σ_c", mean + bending, "N/mm2")
            self._step("other_face", "σ_c,2", mean - bending, "N/mm2")
            return State(self.face, concrete, {}, None, as_expr(0))
        A = self._step("transformed_area", "A_e", total([b * h, *(n * area for area, _ in self._steel)]), "mm2")
        y = self._step("centroid", "y", total([b * h**2 / 2, *(n * area * d for area, d in self._steel)]) / A, "mm")
        inertia = total([b * (y**3 + (h - y) ** 3) / 3, *(n * area * (d - y) ** 2 for area, d in self._steel)])
        I_e = self._step("transformed_inertia", "I_e", inertia, "mm4")
        M_g = self._step("moment_about_centroid", "M_g", self._moment_about(y), "kN*m")
        concrete = self._step("concrete", "σ_c", N / A + M_g * y / I_e, "N/mm2")
        self._step("other_face", "σ_c,2", N / A - M_g * (h - y) / I_e, "N/mm2")
        bars = {
            each.id: self._bar(each, n * (M_g * (self._depth(each) - y) / I_e - N / A)) for each in self.shape.layers
        }
        return State(self.face, concrete, bars, None, as_expr(0))

    def in_tension(self) -> State:
        h, N, layers = self.shape.thickness, self.N, self.shape.layers
        self._announce("is_in_tension")
        concrete = self._step("concrete", "σ_c", 0, "N/mm2")
        A = self._step("steel_area", "A_s", total(area for area, _ in self._steel), "mm2")
        depths = [d.si for _, d in self._steel]
        if max(depths) - min(depths) < _NO_CONTACT * h.si:
            return State(self.face, concrete, {each.id: self._bar(each, -N / A) for each in layers}, None, -N / A)
        y = self._step("steel_centroid", "y", total(area * d for area, d in self._steel) / A, "mm")
        I_s = self._step("steel_inertia", "I_s", total(area * (d - y) ** 2 for area, d in self._steel), "mm4")
        M_g = self._step("moment_about_centroid", "M_g", self._moment_about(y), "kN*m")
        bars = {each.id: self._bar(each, M_g * (self._depth(each) - y) / I_s - N / A) for each in layers}
        return State(self.face, concrete, bars, None, M_g * (h - y) / I_s - N / A)

    @property
    def _steel(self) -> list[tuple[Value, Value]]:
        return [(layer.area, self._depth(layer)) for layer in self.shape.layers]

    def _depth(self, layer: Layer) -> Value:
        return layer.depth_from(self.face)

    def _moment_about(self, depth: Value) -> Expr:
        return (self.M if self.face == "outer" else -self.M) + self.N * (depth - self.shape.thickness / 2)

    def _announce(self, regime: str) -> None:
        self.sheet.note("regime", TEXT(regime, face=TEXT(self.face)))

    def _step(self, name: str, symbol: str, formula: Operand, unit: str) -> Step:
        return self.sheet.step(name, symbol, formula, unit)

    def _bar(self, layer: Layer, formula: Expr) -> Step:
        title = TEXT("bar_stress", bars=layer.name)
        return self.sheet.step(f"{layer.id}.stress", f"σ_s,{layer.tag}", formula, "N/mm2", title=title)
