"""What was designed, in one table: the few inputs by which a client knows the structure."""

import re
from collections.abc import Iterator

from liningcalc.case.base import BaseCase
from liningcalc.case.model import Model
from liningcalc.case.rc import Reinforcement
from liningcalc.trace.entries import Column, Input, Setting
from liningcalc.trace.ledger import Places
from liningcalc.trace.sheet import Calculation, Sheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
OVERVIEW = "overview"
_BODY = r"(lining|section|wall|joint|segment)\."
_KEYS = {
    "structure": r"(lining|section|device)\.type",
    "dimensions": _BODY + r"(outer_diameter|thickness|width)|shaft\.(inner_diameter|\w+_depth|panels)"
    r"|lining\.(girders\.(count|thickness)|skin\.thickness|corrosion\.\w+)|tunnel\.circles\.\d+\.radius",
    "materials": _BODY + r"(concrete\.strength|(rebar_)?grade|beam_test\.load|(fibres\.)?fr[13])",
    "bars": "",
    "joints": r"(lining\.segment_)?joint\.(type|bolts\.(size|count|grade))",
    "ground": r"ground\.(cover|surcharge|water_table(\.[^.]+)?|base_depth)|tunnel\.axis_depth",
    "actions": r"internal_water\.pressure(\.[^.]+)?|earthquake\.level_\d_velocity",
    "methods": _BODY + r"design|analysis\.method|ground\.(vertical|water)_pressure",
}
"""Each row, and the case keys that it shows."""


def describe_overview(case: BaseCase, calculation: Calculation) -> None:
    """Write the table from the case, at the head of the chapter that `Chapters` opened for it."""
    chapter = next((each for each in calculation.chapters if each.id == OVERVIEW), None)
    if calculation.is_brief or chapter is None:
        return
    given = [entry for entry in calculation.entries.values() if isinstance(entry, Input | Setting)]
    shown = {row: [each for each in given if each.key and re.fullmatch(keys, each.key)] for row, keys in _KEYS.items()}
    items = {row: [_stated(each) for each in entries] for row, entries in shown.items()} | {"bars": [*_bars(case)]}
    if rows := [[TEXT(row), Text.joined(*own, ja="、", en="; ")] for row, own in items.items() if own]:
        head: Places = []
        chapter.entries.insert(0, head)
        sheet = Sheet(calculation, chapter.sections, head, TEXT, OVERVIEW)
        sheet.table("table", [Column(TEXT("item")), Column(TEXT("content"))], rows)


def _stated(entry: Input | Setting) -> Text:
    if isinstance(entry, Setting) and entry.key.endswith(".type") and not entry.key.startswith("device"):
        return entry.label
    title = entry.title.in_context(entry.context)
    return TEXT("stated", title=title, value=entry if isinstance(entry, Input) else entry.label)


def _bars(model: Model, depth: int = 2) -> Iterator[Text]:
    """Of the body; a wall has vertical ones one table further down."""
    for name in type(model).model_fields if depth else ():
        if isinstance(part := getattr(model, name), Reinforcement):
            for face in ("inner", "outer"):
                if layers := part.layers(face):
                    bars = Text.literal(" + ".join(str(layer.bars) for layer in layers))
                    where = TEXT(f"vertical_{face}" if name == "vertical" else face)
                    yield TEXT("stated", title=where, value=bars)
            yield from _bars(part, depth - 1)
