"""What the HTML report's script knows of each entry: its meaning, its value, and what it follows from."""

import hashlib
from typing import Any

from liningcalc.report.marks.page import for_page
from liningcalc.report.phrases import NOTHING, literal, symbol
from liningcalc.report.symbols import anchor_name
from liningcalc.report.wording import Wording
from liningcalc.trace.entries import Check, Entry, Listing, Note, Setting, Value, inputs_of
from liningcalc.trace.storage import to_json
from liningcalc.trace.units import pretty_unit
from liningcalc.trace.working import shown


def index_of(wording: Wording) -> dict[str, Any]:
    record = wording.record
    anchors = wording.outline.anchors
    wanted = anchors.union(*(inputs_of(entry) for id, entry in record.entries.items() if id in anchors))
    entries = [entry for id, entry in record.entries.items() if id in wanted and not isinstance(entry, Note | Listing)]
    return {
        "record": hashlib.sha256(to_json(record)).hexdigest(),
        "name": record.project.number,
        "entries": [_described(entry, wording) for entry in entries],
        "checklist": for_page(wording),
    }


def _described(entry: Entry, wording: Wording) -> dict[str, Any]:
    assert not isinstance(entry, Note | Listing)
    title = entry.title.in_context(entry.context)
    html, text = NOTHING, ""
    if isinstance(entry, Value):
        relation = " = " if getattr(entry, "limit", None) is None else " ≤ "
        html = symbol(entry.symbol) + literal(relation * bool(entry.symbol)) + wording.value(entry, is_linked=False)
        text = f"{shown(entry)} {pretty_unit(entry.unit)}".strip()
    elif isinstance(entry, Check | Setting):
        text = f"{shown(entry)} {entry.verdict}".strip() if isinstance(entry, Check) else wording.plain(entry.label)
        html = literal(text)
    return {
        "id": entry.id,
        "anchor": anchor_name(wording.outline.anchor(entry.id)),
        "number": wording.reference(entry.id).text,
        "title": wording.plain(title, " / "),
        "titleHtml": wording.inline(title),
        "value": text,
        "valueHtml": html.html,
        "inputs": inputs_of(entry),
    }
