"""In service: the width of cracks, and the stresses up to which the elastic section holds."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from liningcalc.case.rc import Face
from liningcalc.design.checking.criterion import Criterion, Limit
from liningcalc.design.checking.governing import Demand, Search, tabulate
from liningcalc.design.checking.peaks import Peaks, Stressed, shear_at
from liningcalc.design.checking.points import Point
from liningcalc.design.sections.frc.service import IN_SERVICE, InService, State, Strains
from liningcalc.design.sections.frc.sources import MODEL_CODE
from liningcalc.design.sections.rc.shape import FACES, JIS_BARS, Bars, opposite
from liningcalc.trace.entries import Column, Step, Value
from liningcalc.trace.expression import Expr, maximum, minimum, total
from liningcalc.trace.search import trial
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_NO_BARS = assumed(TEXT("no_bars"), TEXT("no_bars_note"))
_ELASTIC = assumed(TEXT("elastic"), TEXT("elastic_note"))
_LASTING = assumed(TEXT("lasting"), TEXT("lasting_note"))
_WIDEST_SPACING = 5
"""Times the centre cover. Between bars that are farther apart, a crack is held by the fibres alone."""


@dataclass(frozen=True)
class _Row:
    """The bars nearest to a face."""

    bars: Bars
    area: Value
    diameter: Value
    clear_cover: Step
    is_close: bool


def check_service(checks: Sheet, service: InService, name: Text) -> Callable[[], Peaks]:
    """fib Model Code 2010 for cracks that cross bars. The rest is assumed. Returns the finder of the peaks."""
    section, points = service.laws.section, service.points
    heading, given = checks.using(TEXT).section("section.crack", TEXT("heading")), section.given.crack
    inputs, shared = section.materials.using(TEXT), heading.under("section.crack")
    w_a = inputs.input("limit", "w_a", given.width_limit) if given.width_limit else None
    limit = Limit(given.key_of("width_limit"), w_a)
    criterion = Criterion(heading, "section", "crack_width", TEXT("crack_width"), MODEL_CODE, limit)
    shared.note("rule", TEXT("rule" if section.bars else "plain_rule"), source=IN_SERVICE)
    on_concrete = shared.step("concrete_limit", "σ_c,lim", 0.6 * section.mix.strength, "N/mm2", source=_ELASTIC)
    f_yk = section.yield_strength
    on_bars = None if f_yk is None else shared.step("rebar_limit", "σ_s,lim", 0.8 * f_yk, "N/mm2", source=_ELASTIC)
    widths = _Widths(service, shared)
    search = Search(heading, "crack", points, service.work_out, service.values)

    def check(
        criterion: Criterion, unit: str, find: Callable[[Sheet, State, Strains], Value], limit: Value | None
    ) -> None:
        def demand(sheet: Sheet, state: State) -> Demand:
            M, N = state.moment, state.thrust
            if state.strains is None:
                return Demand(M, cells=(M, N, None), tie_break=abs(M), failure=TEXT("unbalanced"))
            value = find(sheet.using(TEXT), state, state.strains)
            return Demand(value, limit, cells=(M, N, value), tie_break=state.strains.far)

        found = search.check(criterion, demand, point=(criterion.name, TEXT(f"{criterion.name}_in_words")))
        columns = [Column(TEXT("moment"), "M", "kN*m"), Column(TEXT("thrust"), "N", "kN")]
        columns += [Column(TEXT("calculated"), unit=unit), Column(TEXT("limit_column"), unit=unit)]
        tabulate(heading.under(criterion.family), TEXT("table", check=criterion.title), columns, found)

    def stress_criterion(name: str) -> Criterion:
        return Criterion(heading, "section", name, TEXT(name), _ELASTIC)

    def in_concrete(sheet: Sheet, state: State, strains: Strains) -> Value:
        return sheet.step("concrete", "σ_c", maximum(service.modulus * strains.near, 0), "N/mm2")

    def in_bars(sheet: Sheet, state: State, strains: Strains) -> Value:
        return sheet.step("rebar", "σ_s,max", maximum(*(abs(each) for each in strains.bars.values())), "N/mm2")

    check(criterion, "mm", widths.widest, None)
    check(stress_criterion("concrete"), "N/mm2", in_concrete, on_concrete)
    if on_bars is not None:
        check(stress_criterion("rebar"), "N/mm2", in_bars, on_bars)
    limits = [None if each is None else Limit("", each) for each in (on_concrete, on_bars, on_bars, None)]
    has_shear = all(each.has_shear for each in points.sets)

    def stressed(sheet: Sheet, point: Point) -> Stressed:
        state = service.work_out(sheet, point)
        M, N, Q = state.moment, state.thrust, shear_at(sheet, point) if has_shear else None
        if (strains := state.strains) is None:
            return Stressed(M, N, Q, None, None, None, None)
        tense, other = (
            [strains.bars[bars.id] for bars in section.bars if (bars.face == strains.compressed) == is_compressed]
            for is_compressed in (False, True)
        )
        steel = max(tense, key=lambda each: each.si, default=None), min(other, key=lambda each: each.si, default=None)
        return Stressed(M, N, Q, in_concrete(sheet.using(TEXT), state, strains), *steel, None)

    return partial(Peaks, "section", name, points, stressed, limits, has_shear)


class _Widths:
    def __init__(self, service: InService, shared: Sheet) -> None:
        self.service, self.section, laws, points = service, service.laws.section, service.laws, service.points
        self.is_short = np.array([each.combination.is_short_term for each in points.sets])[points.owners]
        self.rows = {face: self._nearest_row(shared.branch(face, TEXT(face)), face) for face in FACES}
        if self.section.bars:
            mean = shared.step("mean_residual", "f_Ftsm", laws.in_service / 0.7, "N/mm2", source=MODEL_CODE)
            lost = maximum(laws.mean_tension - mean, 0)
            self.lost = shared.step("lost_tension", "Δf", lost, "N/mm2", source=MODEL_CODE)

    def _nearest_row(self, sheet: Sheet, face: Face) -> _Row | None:
        own: Sequence[Bars] = [bars for bars in self.section.bars if bars.face == face]
        row = [bars for bars in own if bars.cover.si <= min(each.cover.si for each in own) * (1 + 1e-9)]
        if not row:
            return None
        b, largest = self.section.shape.width.si, max(row, key=lambda bars: bars.given.bars.size)
        area = sheet.step("row_area", "A_s,w", total(bars.area for bars in row), "mm2") if row[1:] else largest.area
        diameter = sheet.input("diameter", "φ", largest.given.bars.designation, source=JIS_BARS)
        cover = sheet.step("clear_cover", "c", largest.cover - diameter / 2, "mm")
        count = sum(bars.given.bars.count or b / bars.amount.si for bars in row)
        typed = [
            self.section.materials.using(TEXT).input("spacing", "c_s", s) for bars in row if (s := bars.given.spacing)
        ]
        spacing = max([b / count, *(each.si for each in typed[: len(row) == 1])])
        return _Row(largest, area, diameter, cover, spacing <= _WIDEST_SPACING * largest.cover.si * (1 + 1e-9))

    def widest(self, sheet: Sheet, state: State, strains: Strains) -> Step:
        """A net tension may crack both faces."""
        at = partial(self._at_face, state=state, strains=strains)
        face = opposite(strains.compressed)
        if sheet.holds(strains.near < 0) and sheet.holds(at(trial(sheet), strains.compressed) > at(trial(sheet), face)):
            face = strains.compressed
        return at(sheet, face)

    def _at_face(self, sheet: Sheet, face: Face, state: State, strains: Strains) -> Step:
        strain = -strains.near if face == strains.compressed else strains.far
        plain, row = maximum(strain, 0) * self.section.shape.thickness, self.rows[face]
        title: Text = TEXT("width", face=TEXT(face))
        if row is None or sheet.holds((strains.bars[row.bars.id].si <= 0) | (strain.si <= 0)):
            return sheet.step("width", "w", plain, "mm", source=_NO_BARS, decimals=3, title=title)
        held = self._at_bars(sheet, row, state, strains)
        if not row.is_close:
            sheet.note("far_apart", source=_NO_BARS)
        formula = held if row.is_close else maximum(held, plain)
        return sheet.step("width", "w", formula, "mm", source=MODEL_CODE, decimals=3, title=title)

    def _at_bars(self, sheet: Sheet, row: _Row, state: State, strains: Strains) -> Expr:
        b, h, E_s = self.section.shape.width, self.section.shape.thickness, self.section.rebar_modulus
        stress, reach = strains.bars[row.bars.id], h / 2
        if sheet.holds(strains.near > 0):
            reach = (h - sheet.step("neutral_axis", "x", h * strains.near / (strains.near + strains.far), "mm")) / 3
        depth = sheet.step("effective_depth", "h_ef", minimum(2.5 * row.bars.cover, reach), "mm", source=MODEL_CODE)
        rho = sheet.step("effective_ratio", "ρ_ef", row.area / (b * depth), source=MODEL_CODE)
        slip = row.clear_cover + 0.25 * self.lost * row.diameter / (1.8 * self.service.laws.mean_tension * rho)
        l_s = sheet.step("slip_length", "l_s", slip, "mm", source=MODEL_CODE)
        cracking = minimum(self.lost * (1 + rho * E_s / self.service.modulus) / rho, stress)
        first = sheet.step("cracking_stress", "σ_sr", cracking, "N/mm2", source=MODEL_CODE)
        if sheet.holds(state.point.of(self.is_short)):
            strain = sheet.step("mean_strain", "Δε", (stress - 0.6 * first) / E_s, source=MODEL_CODE)
        else:
            given = self.section.given.crack.shrinkage_strain
            source = assumed(TEXT("shrinkage"), TEXT("shrinkage_note"), given.key)
            shrinkage = self.section.materials.using(TEXT).input("shrinkage", "ε_sh", given, source=source)
            strain = sheet.step("mean_strain", "Δε", (stress - 0.4 * first) / E_s + shrinkage, source=_LASTING)
        return 2 * l_s * strain
