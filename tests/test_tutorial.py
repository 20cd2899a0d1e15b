"""The tutorial's edits apply to the starter, and its commands print what it shows."""

import re
from pathlib import Path

import pytest

from liningcalc.cli.app import run

DOCS = Path(__file__).parents[1] / "docs"
# PDFs are slow to set, and have their own tests.
STAND_INS = {"rev-a.pdf rev-b.pdf": "rev-a.json road.toml", "rev-a.pdf": "rev-a.json", "rev-b.pdf": "rev-b.html"}


def edit(case, block):
    text = case.read_text(encoding="utf-8")
    for old, new in re.findall(r"^-(.*)\n\+(.*)$", block, re.MULTILINE):
        assert f"\n{old}" in text, old
        text = text.replace(f"\n{old}", f"\n{new}", 1)
    case.write_text(text, encoding="utf-8")


def pattern_of(shown):
    return "".join(r"(?:.*\n)*" if line.strip() == "…" else f"{re.escape(line)}\n" for line in shown.splitlines())


@pytest.mark.parametrize(("language", "name"), [("en", "tutorial.md"), ("ja", "ja/tutorial.md")])
def test_tutorial(tmp_path, monkeypatch, capsys, language, name):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LININGCALC_LANG", language)
    page = (DOCS / name).read_text(encoding="utf-8")
    for pdf, stand_in in STAND_INS.items():
        page = page.replace(pdf, stand_in)
    commands = set()
    for kind, block in re.findall(r"```(console|diff)\n(.*?)```", page, re.DOTALL):
        if kind == "diff":
            edit(Path("road.toml"), block)
        for line, shown in re.findall(r"^\$ liningcalc (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
            code, streams = run(line.split()), capsys.readouterr()
            printed = streams.err if code == 2 else streams.out
            assert re.fullmatch(pattern_of(shown), printed), f"liningcalc {line}\n{printed}"
            commands.add(line.split()[0])
    assert commands == {"init", "check", "size", "report", "verify", "explain", "diff"}
