"""Is a stored record what its attached case gives? For a record of this version, every field must be."""

import json
from collections.abc import Iterator

from liningcalc.review.faults import Fault, fault
from liningcalc.review.loading import Document, Json
from liningcalc.review.outline import NOISE, noise_floor

_Mismatch = tuple[str, Json, Json]
_UNSEEN = 1e-3
"""The share of a panel's size by which a figure's point may move: less than the width of a line."""
_DERIVED = ("printed", "working")


def compare_with_run(stored: Document, run: Document) -> Iterator[Fault]:
    # On another machine float noise may tip a last digit. The audit holds the digits to the values in any case.
    is_exact = all(_numbers(entry) == _numbers(run.entries.get(id, {})) for id, entry in stored.entries.items())
    for id, entry in stored.entries.items():
        if id not in run.entries:
            yield fault(id, "not_in_run")
        elif entry != run.entries[id]:
            yield from _first(id, _entry_mismatches(entry, run.entries[id], is_exact))
    yield from (fault(id, "left_out") for id in run.entries if id not in stored.entries)
    for part in ("kind", "project", "references", "chapters", "unprinted"):
        yield from _first(part, _mismatches(part, stored.data[part], run.data[part], 0.0))


def _numbers(entry: Json) -> tuple[Json, Json]:
    return entry.get("value"), entry.get("rows")


def _first(id: str, mismatches: Iterator[_Mismatch]) -> Iterator[Fault]:
    for field, *sides in mismatches:
        stored, found = (
            side if isinstance(side, str | float) else json.dumps(side, ensure_ascii=False) for side in sides
        )
        yield fault(id, "not_as_run", field=field, stored=stored, found=found)
        return


def _entry_mismatches(stored: Json, run: Json, is_exact: bool) -> Iterator[_Mismatch]:
    for field in run | stored:
        old, new = stored.get(field), run.get(field)
        if field in ("value", "utilisation") and isinstance(new, float):
            yield from _mismatches(field, old, new, noise_floor(run["printed"]) if run["type"] != "input" else 0.0)
        elif field == "rows" and new and list(map(len, old)) == list(map(len, new)):
            for row, (olds, news, digits) in enumerate(zip(old, new, run["printed"], strict=True), 1):
                for column, (one, other, printed) in enumerate(zip(olds, news, digits, strict=True), 1):
                    yield from _mismatches(f"row {row}, column {column}", one, other, noise_floor(printed))
        elif is_exact or not (field in _DERIVED or (isinstance(new, dict) and field == "inputs")):
            yield from _mismatches(field, old, new, 0.0)


def _mismatches(path: str, stored: Json, run: Json, floor: float) -> Iterator[_Mismatch]:
    if stored == run:
        return
    if isinstance(stored, dict) and isinstance(run, dict):
        if "marks" in run:
            points = (point for mark in run["marks"] for point in mark.get("points", ()))
            floor = _UNSEEN * min((max(map(abs, axis)) for axis in zip(*points, strict=True)), default=0.0)
        for key in run | stored:
            yield from _mismatches(f"{path}.{key}", stored.get(key), run.get(key), floor)
    elif isinstance(stored, list) and isinstance(run, list) and len(stored) == len(run):
        for index, (one, other) in enumerate(zip(stored, run, strict=True)):
            yield from _mismatches(f"{path}.{index}", one, other, floor)
    elif (
        not (isinstance(stored, int | float) and isinstance(run, float)) or abs(stored - run) > NOISE * abs(run) + floor
    ):
        yield path, stored, run
