"""What only the shell calls for: its diagonal struts, and the way from its forces to those that are checked."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from liningcalc.design.checking.combination import Combination
from liningcalc.design.checking.criterion import Limit
from liningcalc.design.checking.governing import GoverningPoint, require_agreement, worst
from liningcalc.design.checking.ways import Part, Way
from liningcalc.design.structures.shaft.rings import degrees_text
from liningcalc.design.structures.shaft.shell.analysis import Solved
from liningcalc.design.structures.shaft.shell.force_sets import ShellSet
from liningcalc.design.structures.shaft.structure import Structure
from liningcalc.mechanics.arrays import first_greatest
from liningcalc.mechanics.shaft.shell.faces import LEVER, STATES
from liningcalc.trace.entries import Cell, Check, Column, Step
from liningcalc.trace.expression import Expr, maximum
from liningcalc.trace.rounding import digits_of, rounded
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_LAYERS = assumed(TEXT("layers"), TEXT("layers_assumed"))
_OWN_FORCES = {
    "moment": ("M", "kN*m/m"),
    "thrust": ("N", "kN/m"),
    "shear": ("Q", "kN/m"),
    "cross_moment": ("M'", "kN*m/m"),
    "cross_thrust": ("N'", "kN/m"),
    "cross_shear": ("Q'", "kN/m"),
    "twisting": ("M_θz", "kN*m/m"),
    "in_plane": ("N_θz", "kN/m"),
}


def check_in_plane(
    checks: Sheet, structure: Structure, solved: Sequence[Solved], allowable: Limit, is_stable: bool
) -> Part:
    """Assumed: struts at 45° carry the whole in-plane shear stress at a face, and so twice that stress.

    A shell that found no stable shape fails here too.
    """
    sheet, h = checks.using(TEXT).under("struts.wall.shell").section("struts"), structure.thickness
    grids = [(each, name, forces.vertical) for each in solved for name, forces in each.forces.items()]
    stresses = [np.abs(grid.in_plane) / h.si + 6 * np.abs(grid.twisting) / h.si**2 for *_, grid in grids]
    number = first_greatest(np.array([each.max() for each in stresses]))
    stage, name, grid = grids[number]
    angle, direction, depth = at = np.unravel_index(first_greatest(stresses[number].ravel()), grid.moment.shape)
    place = TEXT(
        "position",
        depth=digits_of(rounded(round(grid.depths[depth], 6), -2)),
        angle=degrees_text(grid.angles[angle]),
        direction=degrees_text(grid.directions[direction]),
    )
    sheet.note("struts_rule", source=assumed(TEXT("strut"), TEXT("strut_assumed")))
    search = sheet.solution("search", [*(each.solution.solution for each in solved), h])
    N, M = (
        search.result(force, _OWN_FORCES[force][0], abs(getattr(grid, force)[at]), _OWN_FORCES[force][1], decimals=1)
        for force in ("in_plane", "twisting")
    )
    stress = sheet.step("stress", "σ_cd", 2 * (N / h + 6 * M / h**2), "N/mm2", decimals=2)
    assert allowable.value is not None
    sheet.check(
        "strut", stress, allowable.value, position=Text.joined(stage.name, name, place, ja="、"), family="wall.strut"
    )
    ways = [Way(TEXT("way"), ["wall.strut"])]
    if not is_stable:
        own = checks.using(TEXT).under("stability.wall.shell").section("stability")
        own.failed_check("stability", TEXT("unstable"), [solved[0].solution.solution], family="wall.stability")
        ways.append(Way(TEXT("buckling"), ["wall.stability"]))
    return Part(TEXT("part"), ways)


def explain_design_forces(
    section: Sheet, structure: Structure, sets: Sequence[ShellSet], vertical: Sequence[GoverningPoint]
) -> None:
    """The rule, worked at the shell's worst point for vertical bending; then its forces wherever it is most used."""
    sheet, by_name = section.using(TEXT), {each.forces.combination.name: each for each in sets}
    sheet.note("about_layers", source=_LAYERS)
    sheet.note("about_shear", source=assumed(TEXT("resultant"), TEXT("resultant_assumed")))
    governing = worst([each for each in vertical if each.forces.combination.name in by_name])
    _work_layers(sheet.under("example"), structure, by_name[governing.forces.combination.name], governing.index)

    rows: list[list[Cell]] = []
    for check, combination in _greatest(sheet, set(by_name), of_shell=True).values():
        own = by_name[combination.name]
        if own.part != "joint" and check.position:
            at = next(index for index in range(len(own.forces)) if own.forces.position(index) == check.position)
            rows.append([check.title, *(float(own.columns[name][at]) / 1e3 for name in _OWN_FORCES)])
            rows[-1].append(1 / edge if (edge := float(own.columns["edge"][at])) else None)
    columns = [
        Column(TEXT("check")),
        *(Column(symbol=symbol, unit=u, decimals=1) for symbol, u in _OWN_FORCES.values()),
    ]
    solutions = dict.fromkeys(each.forces.inputs[0] for each in sets)
    sheet.table(
        "points",
        [*columns, Column(symbol="b_e", unit="m", decimals=2)],
        rows,
        inputs=solutions,
        note=TEXT("points_note"),
    )


def _work_layers(sheet: Sheet, structure: Structure, own: ShellSet, index: int) -> None:
    where = Text.joined(own.forces.combination.context, own.forces.position(index))
    found = sheet.solution("point", own.forces.inputs, method=TEXT("point_method", where=where))
    M, N, M_c, N_c, M_t, N_t = (
        found.result(name, symbol, float(own.columns[name][index]), unit, decimals=1)
        for name, (symbol, unit) in _OWN_FORCES.items()
        if "shear" not in name
    )
    a = sheet.step("lever", "a", Fraction(*LEVER) * structure.thickness, "m", source=_LAYERS)
    layers: list[Step] = []
    for face, state in zip(("inner", "outer"), STATES[int(own.columns["state"][index])], strict=True):

        def step(name: str, symbol: str, formula: Expr, face: str = face) -> Step:
            title = TEXT(name).in_context(TEXT(face))
            return sheet.step(f"{face}.{name}", f"{symbol}_{face[0]}", formula, "kN/m", title=title, decimals=1)

        is_inner = face == "inner"
        c = step("layer_thrust", "c", N / 2 - M / a if is_inner else N / 2 + M / a)
        t = step("layer_shear", "t", abs(N_t / 2 + M_t / a if is_inner else N_t / 2 - M_t / a))
        if state == "squeezed" or t.si == 0:
            layers.append(step("squeezed", "n", c + t))
        else:
            across = step("layer_cross_thrust", "c'", N_c / 2 - M_c / a if is_inner else N_c / 2 + M_c / a)
            layers.append(step("pulled", "n", c - t**2 / maximum(across, t)))
    inner, outer = layers
    thrust = inner + outer
    if own.columns["weight"][index]:
        z = found.result("depth", "z", float(own.columns["depth"][index]), "m", decimals=2)
        thrust += structure.unit_weight * structure.thickness * z
    for name, symbol, formula, unit in (
        ("moment", "M_d", (outer - inner) * a / 2, "kN*m/m"),
        ("thrust", "N_d", thrust, "kN/m"),
    ):
        worked = sheet.step(f"design_{name}", symbol, formula, unit, source=_LAYERS, decimals=1)
        require_agreement(np.append(own.forces.forces[name], 1e6), index, worked.si, f"the shell's {name}")


def _greatest(sheet: Sheet, names: set[str], *, of_shell: bool) -> dict[str, tuple[Check, Combination]]:
    """The gravest check of each family, among the shell's combinations or among the others."""
    found: dict[str, list[tuple[Check, Combination]]] = {}
    for check in sheet.calculation.checks:
        branch = sheet.calculation.branches.get(check.id)
        if branch and isinstance(subject := branch.subject, Combination) and (subject.name in names) == of_shell:
            found.setdefault(check.family, []).append((check, subject))
    return {
        family: own[first_greatest(np.array([check.severity for check, _ in own]))] for family, own in found.items()
    }


def compare_checks(checks: Sheet, sets: Sequence[ShellSet]) -> None:
    """Each kind of check by the rings and the strip, and by the shell."""
    sheet = checks.using(TEXT).under("utilisation.shell").section("compared")
    names = {each.forces.combination.name for each in sets}
    apart, shell = (_greatest(sheet, names, of_shell=of_shell) for of_shell in (False, True))
    rows: list[list[Cell]] = [
        [check.title, apart[family][0], check, Text.joined(combination.context, check.position)]
        for family, (check, combination) in shell.items()
        if family in apart
    ]
    sheet.note("about_compared")
    columns = [Column(TEXT(name)) for name in ("check", "apart", "shell", "where")]
    sheet.table("compared_table", columns, rows)
