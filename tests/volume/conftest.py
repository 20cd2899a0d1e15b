import shutil
from pathlib import Path

import pytest

CASES = Path(__file__).parents[2] / "cases"
JOINT = (CASES / "bolted-joint.toml").read_text(encoding="utf-8")


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """Two joints that differ in their moment, one that fails, and a section with a table in a subfolder."""
    monkeypatch.chdir(tmp_path)
    for name, moment in (("joint", "30"), ("継手 2", "25"), ("failing", "90")):
        Path(f"{name}.toml").write_text(JOINT.replace("30 kN*m", f"{moment} kN*m"), encoding="utf-8")
    Path("北工区").mkdir()
    for name in ("forces-check.toml", "forces-check.csv"):
        shutil.copy(CASES / name, "北工区")
    return tmp_path


@pytest.fixture
def volume(folder):
    def write(*cases, more="", name="volume.toml"):
        items = ", ".join(case if case.startswith("{") else f"'{case}'" for case in cases)
        Path(name).write_text(f'format = 1\nkind = "volume"\ncases = [{items}]\n{more}', encoding="utf-8")
        return name

    return write
