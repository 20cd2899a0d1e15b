"""A seeded sample of the hunt, and proof that it can find something. docs/hunt.md describes the full run."""

import re
from pathlib import Path

import pytest

pytest.importorskip("openseespy.opensees")
pytest.importorskip("triangle")

from hunt import properties
from hunt.design import Design
from hunt.generate import KINDS
from hunt.generate.dice import Dice
from hunt.model import analyse
from hunt.product import Answer
from hunt.search import trial
from hunt.sizing import MARGIN

TESTS = Path(__file__).parent
UNSAFE = [
    path for folder in ("unsafe", "premises/cases") for path in sorted((TESTS / "design" / folder).glob("*.toml"))
]


@pytest.mark.parametrize("kind", KINDS)
def test_what_the_second_model_just_fails_is_not_passed(kind: str) -> None:
    is_quick = kind.endswith(("section", "joint"))
    for seed in range(8) if is_quick else [0]:
        found = trial(kind, seed)
        assert found.is_near and found.answer.verdict == "NG" and not found.findings, seed
        if is_quick or kind == "rc-conventional":
            name, _, _, has_held = properties.try_one(found.design, found.answer, Dice(seed))
            assert has_held, (name, seed)


@pytest.mark.parametrize(("kind", "bound"), [("wing-joint", "stiffer_key"), ("fibre-conventional", "low_load_factors")])
def test_a_bound_that_is_switched_off_is_found(kind: str, bound: str) -> None:
    trials = (trial(kind, seed, {f"omit.{bound}": "To test the hunt"}) for seed in range(10))
    assert any(finding.is_wrong_ok for found in trials for finding in found.findings)


def test_a_result_that_moves_breaks_a_property() -> None:
    found = trial("wall-joint", 0)
    higher = Answer("NG", {"check": 100 * found.answer.utilisation})
    tried = (properties.try_one(found.design, higher, Dice(seed)) for seed in range(6))
    assert not all(has_held for *_, has_held in tried)


@pytest.mark.parametrize("path", UNSAFE, ids=lambda path: path.stem)
def test_the_second_model_fails_a_design_known_to_be_unsafe(path: Path) -> None:
    design = Design.read(path)
    assert max(analyse(design)(design).values()) > MARGIN


def test_only_one_file_of_the_hunt_imports_the_product() -> None:
    files = (TESTS.parent / "hunt").rglob("*.py")
    imports = re.compile(r"^\s*(from|import) liningcalc", re.MULTILINE)
    assert [file.name for file in files if imports.search(file.read_text(encoding="utf-8"))] == ["product.py"]
