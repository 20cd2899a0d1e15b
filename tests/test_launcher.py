"""run.py, with every outside command replaced by a recorder. CI runs the real thing."""

import errno
import importlib.util
import os
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest


@pytest.fixture
def launcher(tmp_path, monkeypatch):
    spec = importlib.util.spec_from_file_location("launcher", Path(__file__).parents[1] / "run.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    module.ROOT, module.PYTHON, module.STAMP = tmp_path, tmp_path / "python", tmp_path / "stamp"
    for name in ("pyproject.toml", "constraints.txt", "python"):
        (tmp_path / name).touch()
    module.commands, module.failing = [], set()

    def succeeds(command, **options):
        module.commands.append(" ".join(map(str, command)))
        return not module.failing & set(command)

    module.succeeds = succeeds
    monkeypatch.setattr(sys, "platform", "linux")
    monkeypatch.setattr(module.shutil, "which", lambda name: name)
    monkeypatch.delenv("LININGCALC_NO_SYSTEM_INSTALL", raising=False)
    return module


def installs(launcher):
    return sum("pip install" in command for command in launcher.commands)


def test_it_sets_up_once_and_again_when_the_dependencies_change(launcher):
    for for_tests, expected in [(False, 1), (False, 1), (True, 2), (False, 2), (True, 2)]:
        launcher.provide_environment(for_tests)
        assert installs(launcher) == expected
    (launcher.ROOT / "constraints.txt").write_text("numpy==2.0")
    launcher.provide_environment(False)
    assert installs(launcher) == 3


def test_a_failed_setup_is_not_remembered_as_done(launcher):
    launcher.failing = {"pip"}
    with pytest.raises(SystemExit, match="2"):
        launcher.provide_environment(False)
    assert not launcher.STAMP.exists()


def test_missing_libraries_are_installed_if_it_may(launcher, monkeypatch):
    monkeypatch.setattr(launcher.os, "geteuid", lambda: 0, raising=False)
    launcher.has_library = lambda name: name != "pango-1.0"
    launcher.provide_system_libraries(False)
    assert launcher.commands[-1] == "apt-get install -y -qq --no-install-recommends libpango-1.0-0"


def test_otherwise_the_exact_command_is_printed(launcher, monkeypatch, capsys):
    monkeypatch.setattr(launcher.os, "geteuid", lambda: 1000, raising=False)
    launcher.has_library, launcher.failing = lambda name: name != "pango-1.0", {"sudo"}
    launcher.provide_system_libraries(False)
    assert launcher.commands == ["sudo -n true"]
    assert "&& sudo apt-get install -y -qq --no-install-recommends libpango-1.0-0" in capsys.readouterr().err


def test_windows_needs_no_system_library(launcher, capsys):
    launcher.ON_WINDOWS, launcher.has_library = True, lambda name: False
    launcher.provide_system_libraries(True)
    assert (launcher.commands, capsys.readouterr().err) == ([], "")


def test_on_windows_a_japanese_checkout_is_found_in_any_code_page(launcher, tmp_path):
    root = tmp_path / "設計"
    pointer = root / ".venv/Lib/site-packages/_editable_impl_liningcalc.pth"
    pointer.parent.mkdir(parents=True)
    pointer.write_text(str(root / "src"), encoding="utf-8")
    launcher.ROOT, launcher.VENV = root, root / ".venv"
    launcher.point_to_source_in_ascii()
    assert (pointer.parent / pointer.read_text("ascii").strip()).resolve() == root / "src"


def test_on_windows_the_lock_is_waited_for_and_covers_none_of_the_script(launcher, monkeypatch):
    places = []

    def locking(descriptor, mode, length):
        places.append(os.lseek(descriptor, 0, os.SEEK_CUR))
        if len(places) < 3:
            raise OSError(errno.EDEADLK, "still locked")

    monkeypatch.setitem(sys.modules, "msvcrt", SimpleNamespace(locking=locking, LK_LOCK=1))
    launcher.ON_WINDOWS = True
    with launcher.one_at_a_time():
        assert len(places) == 3 and min(places) > Path(launcher.__file__).stat().st_size
