"""Each sample case against its baseline, in the words of `liningcalc diff`.

A baseline catches change; it proves nothing right.
After an intended change, run: pytest tests/test_regression.py --force-regen
"""

import json
from dataclasses import replace
from pathlib import Path

import pytest
from review.small_design import design, stored

from liningcalc.design.checking.ways import UNFILLED
from liningcalc.jobs.opening import open_any
from liningcalc.review.changes import describe
from liningcalc.review.diff import compare
from liningcalc.review.outline import Item, Outline, outline
from liningcalc.review.verify import verify

CASES = sorted((Path(__file__).parents[1] / "cases").glob("*.toml"))
KEPT = ("kind", "value", "unit", "printed", "verdict", "formula", "fingerprint", "units", "cells")


def shortened(value):
    if isinstance(value, tuple):
        return [shortened(item) for item in value]
    return float(f"{value:.10g}") if isinstance(value, float) else value


def baseline(now):
    """One entry a line: its id, then the fields in KEPT as far as it has any."""
    rows = [[now.verdict]]
    for id, item in now.items.items():
        rows.append([id, *(shortened(getattr(item, name)) for name in KEPT)])
        while rows[-1][-1] in ("", [], None):
            rows[-1].pop()
    return "".join(json.dumps(row, ensure_ascii=False, separators=(",", ":")) + "\n" for row in rows)


def require_same(text, now):
    (verdict,), *rows = map(json.loads, text.splitlines())
    items = {id: Item(**dict(zip(KEPT, fields, strict=False))) for id, *fields in rows}
    # What follows from what is taken from today's record, which keeps the baselines small.
    items = {id: replace(item, inputs=now.items.get(id, item).inputs) for id, item in items.items()}
    if difference := compare(Outline(now.version, verdict, items), now):
        raise AssertionError("\n".join(describe(difference)))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.stem)
def test_sample_case_verifies_and_is_unchanged(case, file_regression):
    document = open_any(case)
    assert verify(document, lambda origin: document.record).faults == []
    assert [check.id for check in document.record.checks if check.family == UNFILLED] == []
    now = outline(document)
    file_regression.check(
        baseline(now),
        encoding="utf-8",
        newline="\n",
        extension=".jsonl",
        basename=case.stem,
        check_fn=lambda obtained, expected: require_same(expected.read_text(encoding="utf-8"), now),
    )


def test_a_baseline_passes_noise_and_names_a_change():
    text = baseline(outline(stored(design())))
    require_same(text, outline(stored(design(solver_error=1e-8))))
    named = r"change in the program .* at frame:\n    check.bending: .*\n    moment: 67.66 kN·m → 67.73"
    with pytest.raises(AssertionError, match=named):
        require_same(text, outline(stored(design(solver_error=1e-3))))
