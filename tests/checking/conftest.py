import shutil
from pathlib import Path

import pytest

from liningcalc.cli.app import run

ROOT = Path(__file__).parents[2]


@pytest.fixture
def command(capsys, tmp_path, monkeypatch):
    """In a folder with a section check, a.toml, and its table of forces."""
    monkeypatch.chdir(tmp_path)
    shutil.copy(ROOT / "tests/reference/forces-check.csv", tmp_path)
    shutil.copy(ROOT / "tests/reference/forces-check.toml", tmp_path / "a.toml")

    def call(line, *more):
        code, streams = run([*line.split(), *map(str, more)]), capsys.readouterr()
        return code, streams.out + streams.err

    return call
