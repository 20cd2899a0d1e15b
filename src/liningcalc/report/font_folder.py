"""A temporary folder for the fonts of one PDF, with a name that Fontconfig can read."""

import contextlib
import gc
import os
import shutil
import sys
import tempfile
import time
import traceback
from collections.abc import Iterator
from pathlib import Path

from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.text import Catalogue

_text = Catalogue(Path(__file__).with_name("engine"))

_PREFIX = "liningcalc-fonts-"
_ABANDONED_AFTER_SECONDS = 24 * 3600


@contextlib.contextmanager
def font_folder() -> Iterator[Path]:
    """Python's temporary folder for the block, which is where WeasyPrint writes fonts. Afterwards it is gone."""
    before = tempfile.tempdir
    folder = _make()
    tempfile.tempdir = str(folder)
    try:
        yield folder
    finally:
        tempfile.tempdir = before
        _remove(folder)


def _make() -> Path:
    for parent in _parents():
        # Not mkdtemp, which on Windows tries for ever in a folder that the user may not write to.
        folder = parent / f"{_PREFIX}{os.urandom(6).hex()}"
        with contextlib.suppress(OSError):
            folder.mkdir(mode=0o700)
            _remove_abandoned(parent)
            return folder
    variable = "TEMP" if sys.platform == "win32" else "TMPDIR"
    raise Refusal(Problem("", _text("no_font_folder"), _text("no_font_folder_remedy", variable=variable)))


def _parents() -> list[Path]:
    """On Windows a font's path reaches Fontconfig both in UTF-8 and in the code page. They agree only on ASCII."""
    usual = tempfile.gettempdir()
    if sys.platform != "win32":
        return [Path(usual)]
    # Every user may make a folder in these, and their names on disk are English in every language.
    shared = [os.environ.get(name) for name in ("PROGRAMDATA", "PUBLIC")]
    return [Path(name) for name in (usual, _short_name(usual), *shared) if name and name.isascii()]


def _short_name(path: str) -> str:
    """The 8.3 form. A disk may keep none, and that of a short Japanese name is the name itself."""
    import ctypes

    name = ctypes.create_unicode_buffer(1024)
    if sys.platform == "win32":
        ctypes.WinDLL("kernel32").GetShortPathNameW(path, name, len(name))
    return name.value


def _remove(folder: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    if folder.exists():
        # Windows locks a font for as long as it is loaded, and a document lets go of it only when collected.
        _forget_locals(sys.exception())
        gc.collect()
        shutil.rmtree(folder, ignore_errors=True)


def _forget_locals(error: BaseException | None) -> None:
    """A traceback holds the document, and so its fonts."""
    while error is not None:
        traceback.clear_frames(error.__traceback__)
        error = error.__context__


def _remove_abandoned(parent: Path) -> None:
    """A process that was killed could not remove its own."""
    for folder in parent.glob(f"{_PREFIX}*"):
        with contextlib.suppress(OSError):
            if time.time() - folder.stat().st_mtime > _ABANDONED_AFTER_SECONDS:
                shutil.rmtree(folder)
