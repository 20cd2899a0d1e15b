"""A record made with other arithmetic verifies here, and a forged digit in it still does not."""

import copy
import os
import platform
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import pytest
from robustness.campaign import GENERATORS, OTHER_ARITHMETIC
from robustness.drafts import draft_of

from liningcalc.review.loading import Document, open_document
from liningcalc.review.rerun import compare_with_run
from liningcalc.review.verify import verify

TIES = {
    "ribs at a jump of the diagram": ("elastic_lining", 20),
    "a wholly plastic section": ("rc_section", 17),
    "very short elements": ("segmental_lining", 21),
    "mirror points of a shaft": ("shaft", 2),
    "the end of a range of devices": ("seismic", 4),
}
CASES = [*TIES.values(), *((name, 1) for name in GENERATORS if name not in dict(TIES.values()))]


@pytest.fixture(scope="module")
def elsewhere(tmp_path_factory):
    if platform.machine() != "x86_64":
        pytest.skip("the other arithmetic is that of an old x86 processor")
    folder = tmp_path_factory.mktemp("elsewhere")
    code = f"from robustness.campaign import store_records; store_records({str(folder)!r}, {CASES!r})"
    paths = {"PYTHONPATH": os.pathsep.join([str(Path(__file__).parents[1]), *sys.path])}
    subprocess.run([sys.executable, "-c", code], env=os.environ | OTHER_ARITHMETIC | paths, check=True)
    return folder


@pytest.mark.parametrize(("name", "seed"), CASES)
def test_an_honest_record_verifies_and_a_changed_digit_or_verdict_does_not(elsewhere, name, seed):
    stored, here = open_document(elsewhere / f"{name}-{seed}.json"), draft_of(GENERATORS[name], seed).record()
    assert verify(stored, lambda origin: here).faults == []

    forged, changed = copy.deepcopy(stored.data), set()
    for entry in forged["entries"]:
        if entry["type"] == "result" and "limit" not in entry:
            entry["value"] += last_digit(entry["printed"])
        elif entry["type"] == "check":
            entry["verdict"] = "OK" if entry["verdict"] != "OK" else "NG"
        elif entry["type"] == "table" and isinstance(entry["rows"][-1][-1], float):
            entry["rows"][-1][-1] += last_digit(entry["printed"][-1][-1])
        else:
            continue
        changed.add(entry["id"])
    assert changed
    assert {fault.id for fault in compare_with_run(Document("forged", forged), Document.of(here))} == changed


def last_digit(printed):
    return 10.0 ** Decimal(printed).as_tuple().exponent
