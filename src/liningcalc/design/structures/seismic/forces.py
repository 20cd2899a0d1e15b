"""The response to shaking: drifts, what the device must absorb, and forces against those without a device."""

from dataclasses import dataclass, field

from liningcalc.design.references import KANEKO
from liningcalc.design.structures.seismic.analysis import SYMBOLS, UNITS, Analysis
from liningcalc.design.structures.seismic.force_drawing import callouts, deformed_panel, force_panel, magnification
from liningcalc.design.structures.seismic.tunnel import SUBSCRIPTS, Tunnel, member_name
from liningcalc.mechanics.seismic.model import Response
from liningcalc.mechanics.seismic.outline import Outline
from liningcalc.mechanics.seismic.peaks import FORCES, peaks
from liningcalc.trace.entries import Cell, Column, Value
from liningcalc.trace.expression import maximum
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)

Peaks = dict[tuple[str, str], Value]
"""By member and force."""


@dataclass(frozen=True)
class Forces:
    """Under one motion."""

    analysis: Analysis
    drift_angle: Value
    drift_position: Text
    device_displacement: Value | None = None
    device_rotation: Value | None = None
    greatest: Peaks = field(default_factory=dict)
    ratios: Peaks = field(default_factory=dict)


def report_forces(chapter: Sheet, analysis: Analysis, tunnel: Tunnel, heights: tuple[Value, ...]) -> Forces:
    """The drifts of Kaneko et al., table 6, and the force ratios of section 3(2)."""
    sheet, name = chapter.using(TEXT), analysis.name
    sheet = sheet.under(analysis.id, name) if analysis.id else sheet
    cases = {TEXT("with_device") if analysis.without_device else NO_TEXT: analysis.response}
    if analysis.without_device:
        cases[TEXT("without_device")] = analysis.without_device
    outline, is_wide = analysis.model.outline, tunnel.columns > 0

    title = TEXT("drift_and_device" if analysis.without_device else "drift_alone")
    moving = sheet.section("forces.drift", title.in_context(name))
    if not analysis.has_assumed_weights:
        _draw_deformed(moving.under("forces"), analysis, cases)
    angle, position = _column_drifts(moving, analysis, heights) if is_wide else _ring_drift(moving, analysis, tunnel)
    displacement, rotation = _device_movement(moving, analysis) if is_wide else (None, None)

    sheet = sheet.section("forces.members", TEXT("member_forces").in_context(name))
    greatest = [_greatest(sheet, analysis, response, response is analysis.response) for response in cases.values()]
    _tabulate(sheet.under("forces"), greatest, list(cases), name)
    if not analysis.has_assumed_weights:
        _draw(sheet.under("forces"), outline, cases, greatest, name)
    ratios = {}
    if analysis.without_device:
        sheet = sheet.section("forces.ratios", TEXT("ratios").in_context(name))
        ratios = _ratios(sheet, greatest[0], greatest[1], is_explained=bool(analysis.id))
        if ("gull_wing", "shear") in ratios and not analysis.id and tunnel.level_axis is None:
            sheet.note("forces.gull_wing_caveat", TEXT("gull_wing_caveat"))
    return Forces(analysis, angle, position, displacement, rotation, greatest[0], ratios)


def _draw_deformed(sheet: Sheet, analysis: Analysis, cases: dict[Text, Response]) -> None:
    outline = analysis.model.outline
    factor = magnification(outline, analysis.response)
    panels = [deformed_panel(title, outline, response, factor) for title, response in cases.items()]
    note, title = TEXT("deformed_note", factor=factor), TEXT("deformed").in_context(analysis.name)
    height = 48 if analysis.without_device else 65
    sheet.figure("deformed", *panels, columns=len(panels), height=height, note=note, title=title)


def _draw(sheet: Sheet, outline: Outline, cases: dict[Text, Response], greatest: list[Peaks], motion: Text) -> None:
    """A figure for each force, with and without the device side by side. A single circle's three fit in one."""
    sheet.note("diagrams_rule", TEXT("diagrams_rule" if outline.columns else "ring_diagrams_rule"))
    panels = []
    for force in FORCES:
        scale = max(value.si for found in greatest for (_, kind), value in found.items() if kind == force)
        for (case, response), found in zip(cases.items(), greatest, strict=True):
            title = case if outline.columns else TEXT(force)
            panels.append(force_panel(title, outline, response, force, scale, callouts(found, force)))
        if outline.columns:
            title = TEXT(f"{force}_diagram").in_context(motion)
            sheet.figure(f"{force}_diagram", *panels[-len(cases) :], columns=len(cases), height=68, title=title)
    if not outline.columns:
        sheet.figure("diagrams", *panels, columns=3, height=65, title=TEXT("diagrams").in_context(motion))


def _ring_drift(sheet: Sheet, analysis: Analysis, tunnel: Tunnel) -> tuple[Value, Text]:
    sheet = sheet.under("lining")
    value = peaks(analysis.model.outline, analysis.response)["segment", "drift"]
    drift = analysis.solution.on(sheet).result("drift", "Δ", value, "cm", title=TEXT("ring_drift"))
    return _drift_angle(sheet, sheet.step("drift_angle", "ψ", drift / (2 * tunnel.circles[0][1]), "rad")), TEXT("ring")


def _drift_angle(sheet: Sheet, angle: Value) -> Value:
    sheet.note("as_fraction", TEXT("as_fraction", denominator=f"{1 / angle.si:,.0f}"))
    return angle


def _column_drifts(sheet: Sheet, analysis: Analysis, heights: tuple[Value, ...]) -> tuple[Value, Text]:
    columns, has_device = analysis.response.columns, analysis.without_device is not None
    kinds = {"drift": ("Δ", "cm"), "axial": ("N", "kN/m"), "shear": ("Q", "kN/m")}
    kinds |= {"foot_moment": ("M_f", "kN*m/m"), "head_moment": ("M_h", "kN*m/m")}
    kinds |= {"device_displacement": ("δ", "cm"), "device_rotation": ("φ", "rad")} if has_device else {}
    scales = {"kN/m": abs(analysis.response.shear).max(), "kN*m/m": abs(analysis.response.moment).max()}
    rows = []
    for n, column in enumerate(columns, start=1):
        one = analysis.solution.on(sheet.branch(f"column.{n}", TEXT("column", number=n)))
        rows.append(
            [
                one.result(
                    "thrust" if name == "axial" else name,
                    f"{symbol},{n}" if "_" in symbol else f"{symbol}_c,{n}",
                    getattr(column, name),
                    unit,
                    scale=scales.get(unit, 0.0),
                    title=TEXT(f"each_{name}"),
                )
                for name, (symbol, unit) in kinds.items()
            ]
        )
    heads = [Column(TEXT("number")), *(Column(TEXT(f"each_{name}"), *kind) for name, kind in kinds.items())]
    numbered: list[list[Cell]] = [[Text.literal(str(n)), *row] for n, row in enumerate(rows, start=1)]
    sheet = sheet.under("column")
    sheet.table(
        "responses", heads, numbered, note=TEXT("responses_note"), title=TEXT("responses").in_context(analysis.name)
    )
    greatest = max(abs(column.drift) for column in columns)
    analysis.solution.on(sheet).result("drift", "Δ", greatest, "cm", title=TEXT("column_drift"))
    angles = [abs(row[0]) / height for row, height in zip(rows, heights, strict=True)]
    angle = sheet.step("drift_angle", "ψ", maximum(*angles), "rad", source=KANEKO.table(6))
    number = next(n for n, one in enumerate(angles, start=1) if one.si >= 0.999 * angle.si)
    return _drift_angle(sheet, angle), TEXT("column", number=number)


def _device_movement(sheet: Sheet, analysis: Analysis) -> tuple[Value, Value] | tuple[None, None]:
    """Without a device both are zero. They stay in the record, so that a study over device types can read them."""
    columns, has_device = analysis.response.columns, analysis.without_device is not None
    results = analysis.solution.on(sheet.branch("device"))
    slip = max(abs(column.device_displacement) for column in columns) * has_device
    turn = max(abs(column.device_rotation) for column in columns) * has_device
    mark = f"_{analysis.mark}" if analysis.mark else ""
    found = results.result("displacement", f"δ{mark}", slip, "cm"), results.result("rotation", f"φ{mark}", turn, "rad")
    return found if has_device else (None, None)


def _greatest(sheet: Sheet, analysis: Analysis, response: Response, is_design: bool) -> Peaks:
    sheet = sheet.branch() if is_design else sheet.branch("without_device", TEXT("without_device"))
    found: Peaks = {}
    greatest = peaks(analysis.model.outline, response)
    for (member, force), value in greatest.items():
        results = analysis.solution.on(sheet.under(member, member_name(member)))
        symbol = (
            f"{SYMBOLS[force]}_{SUBSCRIPTS[member]}{'' if is_design else ',0'}{analysis.mark and ','}{analysis.mark}"
        )
        if force in FORCES:
            # A force that all but vanishes, as a middle column's thrust can, has no four digits worth printing.
            scale = max(value, max(other for (_, kind), other in greatest.items() if kind == force) / 100)
            title = TEXT(f"greatest_{force}")
            found[member, force] = results.result(force, symbol, value, UNITS[force], title=title, scale=scale)
    return found


def _tabulate(sheet: Sheet, greatest: list[Peaks], cases: list[Text], motion: Text) -> None:
    rows: list[list[Cell]] = [
        [Text.joined(member_name(member), case, ja="：", en=": "), *(found[member, force] for force in FORCES)]
        for member in dict.fromkeys(member for member, _ in greatest[0])
        for case, found in zip(cases, greatest, strict=True)
    ]
    heads = [Column(TEXT(f"greatest_{force}"), SYMBOLS[force], UNITS[force]) for force in FORCES]
    sheet.table(
        "greatest",
        [Column(TEXT("member")), *heads],
        rows,
        note=TEXT("greatest_note"),
        title=TEXT("greatest").in_context(motion),
    )


def _ratios(sheet: Sheet, greatest: Peaks, without_device: Peaks, *, is_explained: bool) -> Peaks:
    if not is_explained:
        sheet.note("forces.ratios_rule", TEXT("ratios_rule"))
    ratios: Peaks = {}
    for member in ("column", "gull_wing"):
        for force in ("shear", "moment"):
            if (member, force) in greatest:
                ratio = greatest[member, force] / without_device[member, force]
                symbol = f"ρ_{SYMBOLS[force]},{SUBSCRIPTS[member]}"
                ratios[member, force] = sheet.under(member, member_name(member)).step(
                    f"{force}_ratio", symbol, ratio, source=KANEKO.section("3(2)"), decimals=3
                )
    return ratios
