"""Each sample case, calculated once: against its baselines, on a calculator, and as a page.

A baseline catches change; it proves nothing right.
After an intended change, run: pytest tests/test_regression.py --force-regen
"""

import json
import re
from dataclasses import replace
from pathlib import Path
from urllib.parse import quote

import pytest
from calculator import assert_every_line_reproduces
from report_reading import lettering_faults, text_of
from review.small_design import design, stored

from liningcalc.case.load import load_case
from liningcalc.design.calculate import calculate
from liningcalc.design.checking.ways import UNFILLED
from liningcalc.jobs.opening import open_any
from liningcalc.report.assets import Assets
from liningcalc.report.document import for_print
from liningcalc.review.audit import audit
from liningcalc.review.changes import describe_all
from liningcalc.review.diff import compare
from liningcalc.review.outline import Item, Outline, outline

CASES = sorted((Path(__file__).parents[1] / "cases").glob("*.toml"))
KEYS = re.compile(r"\b[a-z]{3,}[._][a-z]{3,}[\w.]*|一般的な値：|：一般的な値")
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
    for id in items.keys() & now.items.keys():
        items[id] = replace(items[id], inputs=now.items[id].inputs, family=now.items[id].family)
    if difference := compare(Outline(now.version, verdict, items), now):
        raise AssertionError("\n".join(describe_all(difference)))


@pytest.fixture(scope="module", params=CASES, ids=lambda case: case.stem)
def case(request):
    return request.param


@pytest.fixture(scope="module")
def document(case):
    return open_any(case)


def test_sample_case_verifies_and_is_unchanged(case, document, file_regression):
    assert audit(document.data) == []
    assert [check.id for check in document.record.checks if check.family == UNFILLED] == []
    now, record = outline(document), document.record
    # Working that is not printed shows in its checks, and would be most of a baseline.
    hidden = record.unprinted - {check.id for check in record.checks}
    now = replace(now, items={id: item for id, item in now.items.items() if id not in hidden})
    file_regression.check(
        baseline(now),
        encoding="utf-8",
        newline="\n",
        extension=".jsonl",
        basename=case.stem,
        check_fn=lambda obtained, expected: require_same(expected.read_text(encoding="utf-8"), now),
    )


def test_report_text(case, document, file_regression):
    record, assets = document.record, Assets()
    markup = for_print(record, "both", assets)

    for url in re.findall(r'<img src="([^"]+)"', markup):
        assert list(lettering_faults(assets.read(url)[0])) == [], url
    anchors = re.findall(r' id="([^"]+)"', markup)
    assert len(anchors) == len(set(anchors))
    assert set(re.findall(r'href="([^"]+)"', markup)) <= {"#" + quote(anchor, safe=":") for anchor in anchors}

    # To keep the baselines small, only the main case holds both languages.
    text = text_of(markup, without="" if case.stem == "sfrc-subway" else "second")
    text = text.replace(record.origin.digest, "<hash>").replace(f"liningcalc {record.version}", "<program>")
    assert KEYS.findall(re.sub(r"\S+\.(toml|csv|xml|xlsx|json)\b", "", text_of(markup))) == []
    file_regression.check(text, basename=case.stem, encoding="utf-8", newline="\n")


def test_every_printed_line_reproduces_its_result(document):
    assert_every_line_reproduces(document.record)


def test_a_brief_run_gives_the_same_checks_and_warnings(case, document):
    whole, brief = (
        (
            [(check.id, check.verdict, check.utilisation) for check in record.checks],
            [note.id for note in record.warnings],
        )
        for record in (document.record, calculate(load_case(case), brief=True))
    )
    assert brief == whole


def test_a_baseline_passes_noise_and_names_a_change():
    text = baseline(outline(stored(design())))
    require_same(text, outline(stored(design(solver_error=1e-8))))
    named = r"(?s)Cause: a change in the program \(frame\).*67.66 kN·m → 67.73"
    with pytest.raises(AssertionError, match=named):
        require_same(text, outline(stored(design(solver_error=1e-3))))
