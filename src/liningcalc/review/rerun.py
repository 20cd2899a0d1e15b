"""Is a stored record what its attached case gives? For a record of this version, every field must be.

Another machine rounds differently. So a solved value is compared on the scale of its own solution, and a formula's
value not at all: the audit holds that to its operands, and each of those is compared here.
"""

import json
from collections import defaultdict
from collections.abc import Iterator

from liningcalc.review.faults import Fault, fault
from liningcalc.review.loading import Document, Json
from liningcalc.review.outline import NOISE, noise_floor

_Mismatch = tuple[str, Json, Json]
_Scales = dict[tuple[str, str], float]
"""The greatest result of each solution, in each unit."""

_SOLVED_NOISE = 1e-5
"""Of a solution's greatest value: what rounding leaves in a frame with very short elements."""
_MOST_OF_A_DIGIT = 0.1
_UNSEEN = 1e-3
"""The share of a panel's size by which a figure's point may move: less than the width of a line."""
_AUDITED = {"step": ("value", "inputs"), "check": ("utilisation",)}


def compare_with_run(stored: Document, run: Document) -> Iterator[Fault]:
    is_exact = all(_numbers(entry) == _numbers(run.entries.get(id, {})) for id, entry in stored.entries.items())
    scales: _Scales = defaultdict(float)
    for entry in run.entries.values():
        if entry["type"] == "result":
            scales[entry["solution"], entry["unit"]] = max(
                scales[entry["solution"], entry["unit"]], abs(entry["value"])
            )
    for id, entry in stored.entries.items():
        if id not in run.entries:
            yield fault(id, "not_in_run")
        elif entry != run.entries[id]:
            yield from _first(id, _entry_mismatches(entry, run.entries[id], scales, is_exact))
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


def _floor(printed: str | None, scale: float) -> float:
    """The difference that is noise. It never reaches a printed digit."""
    least = noise_floor(printed)
    return min(max(_SOLVED_NOISE * scale, least), 1000 * least * _MOST_OF_A_DIGIT)


def _entry_mismatches(stored: Json, run: Json, scales: _Scales, is_exact: bool) -> Iterator[_Mismatch]:
    # Noise may tip a last digit. The audit holds the digits to the values in any case.
    passed_over = () if is_exact else ("printed", "working", *_AUDITED.get(run["type"], ()))
    if "limit" in run and not run["unit"] and run["limit"] in (stored.get("value"), run["value"]):
        # A residual is rounding error itself. Where one machine has much of it, the limit is all that is claimed.
        passed_over += ("value", "place")
    for field in run | stored:
        old, new = stored.get(field), run.get(field)
        if field in passed_over:
            continue
        if field == "value" and run["type"] == "result":
            yield from _mismatches(field, old, new, _floor(run["printed"], scales[run["solution"], run["unit"]]))
        elif field == "rows" and new and list(map(len, old)) == list(map(len, new)):
            yield from _cell_mismatches(old, new, run["printed"])
        else:
            yield from _mismatches(field, old, new, 0.0)


def _cell_mismatches(stored: Json, run: Json, printed: Json) -> Iterator[_Mismatch]:
    scales = [
        max((abs(cell) for cell in column if isinstance(cell, float)), default=0.0) for column in zip(*run, strict=True)
    ]
    for row, cells in enumerate(zip(stored, run, printed, strict=True), 1):
        for column, (old, new, digits, scale) in enumerate(zip(*cells, scales, strict=True), 1):
            yield from _mismatches(f"row {row}, column {column}", old, new, _floor(digits, scale))


def _mismatches(path: str, stored: Json, run: Json, floor: float) -> Iterator[_Mismatch]:
    if stored == run:
        return
    if isinstance(stored, dict) and isinstance(run, dict):
        if "marks" in run:
            points = (point for mark in run["marks"] for point in mark.get("points", ()))
            floor = _UNSEEN * min((max(map(abs, axis)) for axis in zip(*points, strict=True)), default=0.0)
        if run.get("type") == "markers" and _look_alike(stored["points"], run["points"], floor):
            stored = stored | {"points": run["points"]}
        for key in run | stored:
            yield from _mismatches(f"{path}.{key}", stored.get(key), run.get(key), floor)
    elif isinstance(stored, list) and isinstance(run, list) and len(stored) == len(run):
        for index, (one, other) in enumerate(zip(stored, run, strict=True)):
            yield from _mismatches(f"{path}.{index}", one, other, floor)
    elif (
        not (isinstance(stored, int | float) and isinstance(run, float)) or abs(stored - run) > NOISE * abs(run) + floor
    ):
        yield path, stored, run


def _look_alike(stored: Json, run: Json, floor: float) -> bool:
    """A cloud of markers has no order, and two that lie on each other look like one."""
    from scipy.spatial import KDTree

    if not (stored and run):
        return False
    return all(KDTree(one).query(other)[0].max() <= floor for one, other in ((stored, run), (run, stored)))
