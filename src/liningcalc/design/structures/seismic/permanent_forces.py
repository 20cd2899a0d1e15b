"""The permanent forces, calculated on the frame of a ring in every load case."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import product

import numpy as np

from liningcalc.case.omissions import Omissions
from liningcalc.design.checking.bounds import Bound, corners
from liningcalc.design.checking.omissions import is_omitted
from liningcalc.design.no_solution import refusal_for
from liningcalc.design.references import KIMURA
from liningcalc.design.structures.seismic.analysis import SYMBOLS, UNITS, Analysis
from liningcalc.design.structures.seismic.force_drawing import callouts, force_panel
from liningcalc.design.structures.seismic.load_drawing import load_panel
from liningcalc.design.structures.seismic.permanent_loads import Bedding, LoadCase
from liningcalc.design.structures.seismic.tunnel import SUBSCRIPTS, Tunnel, member_name
from liningcalc.mechanics.arrays import first_greatest
from liningcalc.mechanics.errors import NoSolution
from liningcalc.mechanics.ring import MESH_TOLERANCE
from liningcalc.mechanics.seismic.bedded_frame import Bedded, BeddedLining
from liningcalc.mechanics.seismic.outline import Outline
from liningcalc.mechanics.seismic.peaks import FORCES, MemberForces, by_member
from liningcalc.trace.entries import Cell, Column, Solution, Value
from liningcalc.trace.sheet import Sheet, SolutionSheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
_LOADS = {"vertical": "p", "top": "q_1", "bottom": "q_2", "reaction_left": "p_r1", "reaction_right": "p_r2"}


@dataclass(frozen=True)
class Solved:
    """One load case."""

    load_case: Bound[LoadCase]
    bedded: Bedded
    members: dict[str, MemberForces]
    frame: SolutionSheet
    loads: Sequence[Value]
    """In the order of `_LOADS`."""
    greatest: dict[tuple[str, str], Value]
    """Magnitudes, by member and force."""

    @property
    def name(self) -> Text:
        return self.load_case.name or TEXT("basic")


@dataclass(frozen=True)
class Calculated:
    cases: Sequence[Solved]
    unsolved: Sequence[tuple[Bound[LoadCase], Text]]
    """Those with no equilibrium, each with the cause."""
    envelope: dict[str, Value]
    """Over the load cases: what the checks of stability and of the device read."""


def calculate_permanent(
    chapter: Sheet,
    omit: Omissions,
    bedding: Bedding,
    cases: Sequence[Bound[LoadCase]],
    tunnel: Tunnel,
    shaken: Analysis,
) -> Calculated:
    """Kimura et al., section 4.2, with columns. Springs that only push do not superpose, so each case is solved."""
    chapter, outline = chapter.using(TEXT).under("permanent"), shaken.model.outline
    sheet = chapter.section("section")
    sheet.note("model", TEXT("model_with_columns" if tunnel.columns else "model"), source=KIMURA.section("4.2"))
    if second_order := not is_omitted(sheet, omit, "second_order"):
        sheet.note("second_order")
    roofs = [Bound(1.0)]
    if bedding.spring.si and bedding.site.cover.si < bedding.tallest.diameter.si:
        sheet.note("free_roof_rule", source=assumed(TEXT("free_roof"), TEXT("free_roof_rule")))
        roofs.append(Bound(0.0, "free_roof", TEXT("free_roof")))
    model = tunnel.shape, outline, tunnel.beams, shaken.springs.device, bedding.spring.si
    linings = {roof.id: BeddedLining(*model, roof.value) for roof in roofs}
    solved, unsolved = [], []
    for loads, roof in product(cases, roofs):
        (both,) = corners((loads,), (roof,))
        case, lining = Bound(loads.value, both.id, both.name), linings[roof.id]
        try:
            bedded = lining.solve(case.value.pressures, second_order=second_order)
        except NoSolution as failure:
            unsolved.append((case, refusal_for(failure).problems[0].cause))
            continue
        own = chapter.branch(case.id, case.name, series="frame").section("solved", TEXT("solved").in_context(case.name))
        frame = own.solution("frame", [*case.value.inputs, bedding.spring, *shaken.springs.inputs, *tunnel.inputs])
        solved.append(_reported(frame, case, bedded, outline))
    if not solved:
        return Calculated([], unsolved, {})
    sheet = chapter.section("overall")
    worst = first_greatest(np.array([np.abs(each.bedded.response.moment).max() for each in solved]))
    _tabulate(sheet, solved, worst)
    sheet.elaborate(partial(_draw, solved[worst], outline))
    return Calculated(solved, unsolved, _envelope(sheet, solved, has_device=shaken.without_device is not None))


def _reported(frame: SolutionSheet, case: Bound[LoadCase], bedded: Bedded, outline: Outline) -> Solved:
    frame.result("elements", "n_e", bedded.elements, decimals=0)
    frame.evidence("force_residual", "r_F", bedded.residual, 1e-6)
    frame.evidence("mesh_change", "r_m", bedded.mesh_change, MESH_TOLERANCE, "%")
    pressures = case.value.pressures
    found = (pressures.vertical, pressures.horizontal[0], pressures.horizontal[-1], *bedded.reaction)
    loads = [frame.result(*named, value, "kN/m2") for named, value in zip(_LOADS.items(), found, strict=True)]
    members, greatest = by_member(outline, bedded.response), dict[tuple[str, str], Value]()
    for name, member in members.items():
        results = frame.on(frame.sheet.under(name, member_name(name)))
        for force in FORCES:
            value, scale = (
                np.abs(getattr(member, force)).max(),
                max(np.abs(getattr(m, force)).max() for m in members.values()),
            )
            symbol, title = f"{SYMBOLS[force]}_{SUBSCRIPTS[name]},P", TEXT(f"greatest_{force}")
            greatest[name, force] = results.result(
                force, symbol, value, UNITS[force], title=title, scale=max(value, scale / 10)
            )
    return Solved(case, bedded, members, frame, loads, greatest)


def _tabulate(sheet: Sheet, solved: Sequence[Solved], worst: int) -> None:
    heads = [Column(TEXT("load_case")), *(Column(TEXT(name), symbol, "kN/m2") for name, symbol in _LOADS.items())]
    sheet.table("pressures", heads, ([each.name, *each.loads] for each in solved), note=TEXT("pressures_note"))
    names = list(solved[0].members)
    rows: list[list[Cell]] = [
        [NO_TEXT if at else each.name, member_name(name), *(each.greatest[name, force] for force in FORCES)]
        for each in solved
        for at, name in enumerate(names)
    ]
    heads = [Column(TEXT(f"greatest_{force}"), f"{SYMBOLS[force]}_P", UNITS[force]) for force in FORCES]
    heads = [Column(TEXT("load_case")), Column(TEXT("member")), *heads]
    emphasised = range(worst * len(names), (worst + 1) * len(names)) if solved[1:] else ()
    sheet.table("greatest", heads, rows, emphasised=emphasised, note=TEXT("greatest_note"))


def _envelope(sheet: Sheet, solved: Sequence[Solved], *, has_device: bool) -> dict[str, Value]:
    responses = [each.bedded.response for each in solved]
    wanted = {}
    if not (columns := [column for each in responses for column in each.columns]):
        wanted["lining_thrust"] = "N_P,max", max(each.axial.max() for each in responses), "kN/m"
    else:
        wanted["buckling_factor"] = "α_cr", min(each.bedded.buckling_factor for each in solved), ""
        wanted["greatest_column_thrust"] = "N_P,max", max(each.axial + each.weight for each in columns), "kN/m"
        wanted["least_column_thrust"] = "N_P,min", min(each.axial for each in columns), "kN/m"
    if has_device:
        wanted["device_displacement"] = "δ_P", max(abs(each.device_displacement) for each in columns), "cm"
        wanted["device_rotation"] = "φ_P", max(abs(each.device_rotation) for each in columns), "rad"
    frames: list[Solution] = [each.frame.solution for each in solved]
    search, scales = sheet.solution("envelope", frames), {"cm": 0.01, "rad": 0.001}
    return {
        name: search.result(name, symbol, value, unit, scale=max(abs(value), scales.get(unit, 0.0)))
        for name, (symbol, value, unit) in wanted.items()
    }


def _draw(solved: Solved, outline: Outline, sheet: Sheet) -> None:
    case, response = solved.load_case, solved.bedded.response
    panel = load_panel(outline, case.value.pressures, solved.loads, solved.bedded.ground_pressure)
    sheet.figure("loads", panel, height=85, title=TEXT("loads").in_context(case.name), note=TEXT("loads_note"))
    panels = []
    for force in FORCES:
        scale = max(value.si for (_, kind), value in solved.greatest.items() if kind == force)
        panels.append(force_panel(TEXT(force), outline, response, force, scale, callouts(solved.greatest, force)))
    title, note = TEXT("diagrams").in_context(case.name), TEXT("diagrams_note" if outline.columns else "ring_note")
    columns, height = (2, 125) if outline.columns else (3, 65)
    sheet.figure("diagrams", *panels, columns=columns, height=height, title=title, note=note)
