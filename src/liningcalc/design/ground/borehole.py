"""The borehole beside the structure, and the values of the ground that are still only assumed."""

from collections.abc import Sequence

from liningcalc.case.borehole import LOOSE_SAND, cohesion_from, friction_angle_from
from liningcalc.case.ground import SAME_DEPTH, Layer, Layered
from liningcalc.case.reading.account import spans
from liningcalc.design.ground.borehole_drawing import Silhouette, borehole_panel
from liningcalc.trace.entries import Cell, Column
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


def describe_borehole(chapter: Sheet, ground: Layered, structure: Silhouette) -> None:
    """Nothing, for a ground that names no borehole and marks no value."""
    layers = list(enumerate(ground.layers, 1))
    is_marked = bool(ground.assumed) or any(layer.unconfirmed for layer in ground.layers)
    if not (ground.borehole or is_marked):
        return
    sheet = chapter.using(TEXT).under("ground.borehole").section("borehole" if ground.borehole else "unconfirmed")
    if ground.borehole:
        log = ground.borehole.log
        name, depth = log.name or ground.borehole.file, log.beds[-1].bottom
        collar = [] if log.collar is None else [TEXT("collar", level=f"{log.collar:.2f}")]
        about = TEXT("about", name=name, file=ground.borehole.file, version=log.version, depth=f"{depth:g}")
        sheet.note("about", Text.joined(about, *collar, TEXT("n_rule"), ja="", en=" "))
        for key, text in log.warnings.items():
            sheet.note(f"{key}_warning", text, tone="warning")
        if depth < structure.depth - SAME_DEPTH:
            sheet.note("short_warning", TEXT("short_warning", depth=f"{depth:g}"), tone="warning")
        sheet.elaborate(lambda on: on.figure("log", borehole_panel(log, structure), height=150, note=TEXT("log_note")))
    _tabulate(sheet, layers)
    if is_marked:
        sheet.note("unconfirmed_warning", tone="warning")
    _list_assumptions(sheet, ground)


def _list_assumptions(sheet: Sheet, ground: Layered) -> None:
    """One for each property, over all the layers that have it unconfirmed."""
    if ground.assumed:
        source = assumed(TEXT("water_table"), TEXT("water_assumed"), ground.key_of("water_table"))
        sheet.setting(
            "water_table", ground.key_of("assumed.water_table"), "assumed", TEXT("provisional"), source=source
        )
    marked: dict[str, dict[int, str]] = {}
    for number, layer in enumerate(ground.layers, 1):
        for key in layer.unconfirmed:
            marked.setdefault(key.removeprefix("submerged_"), {})[number] = _basis(layer, key)
    for key, bases in marked.items():
        notes = (
            TEXT(f"basis_{basis}", layers=spans((n for n in bases if bases[n] == basis), len(bases)))
            for basis in dict.fromkeys(bases.values())
        )
        source = assumed(TEXT(key), Text.joined(*notes, ja="", en=" "), ground.key_of(f"layers.{key}"))
        listed = spans(bases, len(bases))
        sheet.setting(key, ground.key_of(f"assumed.{key}"), listed, TEXT("is_assumed", layers=listed), source=source)


def _basis(layer: Layer, key: str) -> str:
    """A formula is named only while the case still holds the value that it gives."""
    if key == "soil":
        return "name"
    if key in ("friction_angle", "cohesion") and layer.soil and layer.n_value:
        n_value, is_clay = layer.n_value.si, layer.soil == "clay"
        if key == "cohesion" and is_clay and abs(layer.cohesion.si / 1e3 - cohesion_from("clay", n_value)) < 1e-6:
            return "clay"
        angle = layer.friction_angle if key == "friction_angle" and not is_clay and n_value > LOOSE_SAND else None
        if angle and angle.unit == "deg" and angle.value == friction_angle_from("sand", n_value):
            return "sand"
    return "untested"


def _tabulate(sheet: Sheet, layers: Sequence[tuple[int, Layer]]) -> None:
    rows: list[list[Cell]] = []
    for number, layer in layers:
        n_value = sheet.branch(str(number)).input("n_value", f"N_{number}", layer.n_value) if layer.n_value else None
        marked = Text.joined(*(TEXT(f"mark_{key}") for key in layer.unconfirmed), ja="、")
        soil = TEXT(layer.soil) if layer.soil else None
        rows.append([Text.literal(str(number)), layer.name, soil, n_value, marked or None])
    columns = [Column(TEXT(name)) for name in ("layer_number", "layer_name", "soil")]
    sheet.table("layers", [*columns, Column(TEXT("n_value"), "N"), Column(TEXT("marked"))], rows)
