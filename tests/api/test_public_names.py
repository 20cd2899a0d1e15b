"""The public names, and the page that lists them."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from case_helpers import QUICK_SUBWAY

import liningcalc
import liningcalc.api
from liningcalc.cli.app import run

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "docs/python.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("module", [liningcalc, liningcalc.api], ids=lambda module: module.__name__)
def test_the_page_lists_every_public_name(module):
    cells = re.findall(rf"^\| `{re.escape(module.__name__)}` \|(.*?)\|", PAGE, re.MULTILINE)
    assert sorted(re.findall(r"`(\w+)`", "".join(cells))) == sorted(module.__all__)
    assert all(hasattr(module, name) and name in dir(module) for name in module.__all__)


def test_an_unknown_name_is_an_attribute_error():
    with pytest.raises(AttributeError, match="lode"):
        _ = liningcalc.lode


@pytest.mark.parametrize(
    ("program", "spared"),
    [
        ("import liningcalc; dir(liningcalc)", {"numpy", "pydantic"}),
        ("from liningcalc import Refusal, ReportWarning", {"numpy", "pydantic"}),
        ("from liningcalc import load", {"typer", "matplotlib", "weasyprint"}),
    ],
)
def test_an_import_loads_only_what_it_needs(program, spared):
    command = [sys.executable, "-c", f"{program}; import sys; print(*sys.modules)"]
    loaded = set(subprocess.run(command, capture_output=True, text=True, check=True).stdout.split())
    assert "liningcalc" in loaded and not loaded & spared


def test_the_examples_run_and_a_changed_case_verifies(tmp_path, monkeypatch, capsys):
    shutil.copytree(ROOT / "cases", tmp_path / "cases")
    shutil.copy(QUICK_SUBWAY, tmp_path / "cases/sfrc-subway.toml")
    monkeypatch.chdir(tmp_path)
    # A long PDF is slow to set, and has its own tests.
    examples = "\n".join(re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL))
    exec(examples.replace('result.write("thinner.pdf"', 'result.write("thinner.json"); result.write("a.html"'), {})
    assert "cases/sfrc-subway.toml: lining.thickness: " in capsys.readouterr().out.replace("\\", "/")
    assert run(["verify", "thinner.json"]) == 0
