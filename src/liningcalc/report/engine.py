"""Loading WeasyPrint and the libraries under it, cut off from the system's fonts and clock."""

import contextlib
import gc
import io
import os
import platform
import shutil
import sys
import warnings
from collections.abc import Iterator
from contextvars import ContextVar
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from liningcalc.report.font_folder import font_folder
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.text import Catalogue

_text = Catalogue(__file__)

_is_running = ContextVar("is_running", default=False)
_INSTALL_PANGO = {
    "debian": "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0",
    "fedora": "sudo dnf install pango",
    "arch": "sudo pacman -S pango",
    "alpine": "sudo apk add pango",
    "Darwin": "brew install weasyprint",
    "Windows": "pip install --force-reinstall gstreamer-libs",
}


def _install_command() -> str:
    systems = [platform.system()]
    with contextlib.suppress(OSError):
        release = platform.freedesktop_os_release()
        systems += [release["ID"], *release.get("ID_LIKE", "").split()]
    return next((_INSTALL_PANGO[system] for system in systems if system in _INSTALL_PANGO), _INSTALL_PANGO["debian"])


@contextlib.contextmanager
def engine() -> Iterator[Any]:
    """WeasyPrint, cut off from the system's fonts and clock. The fonts that it loads last until the block ends."""
    with contextlib.nullcontext() if _is_running.get() else workspace():
        yield _weasyprint()


@contextlib.contextmanager
def workspace() -> Iterator[None]:
    """The settings and the temporary folder of one PDF.

    Decorate the function that holds the document: Windows cannot remove the fonts until its locals are gone.
    """
    with font_folder() as folder, contextlib.ExitStack() as restore:
        # A copy, since Fontconfig on Windows cannot open a file under a Japanese folder, where the package may be.
        configuration = shutil.copyfile(Path(__file__).with_name("fonts.conf"), folder / "fonts.conf")
        restore.enter_context(_environment(FONTCONFIG_FILE=str(configuration), SOURCE_DATE_EPOCH="946684800"))
        restore.callback(_is_running.reset, _is_running.set(True))
        if gc.isenabled():
            # Collecting garbage during layout would free nothing.
            gc.disable()
            restore.callback(gc.enable)
        yield


def _weasyprint() -> Any:
    try:
        # Without Pango the import prints advice of its own; with no system fonts it warns.
        with (
            _environment(**_bundled_libraries()),
            warnings.catch_warnings(action="ignore"),
            contextlib.redirect_stdout(io.StringIO()),
        ):
            import weasyprint
    except OSError:
        remedy = _text("no_pango_remedy", command=_install_command())
        raise Refusal(Problem("", _text("no_pango"), remedy)) from None
    return weasyprint


def _bundled_libraries() -> dict[str, str]:
    """On Windows Pango comes in a wheel. PATH holds nothing else, so that no other program's GTK is mixed with it."""
    spec = find_spec("gstreamer_libs") if sys.platform == "win32" else None
    if spec is None or spec.origin is None:
        return {}
    return dict.fromkeys(("PATH", "WEASYPRINT_DLL_DIRECTORIES"), str(Path(spec.origin).with_name("bin")))


@contextlib.contextmanager
def _environment(**variables: str) -> Iterator[None]:
    before = {name: os.environ.get(name) for name in variables}
    os.environ.update(variables)
    try:
        yield
    finally:
        for name, value in before.items():
            if value is None:
                del os.environ[name]
            else:
                os.environ[name] = value
