"""Loading WeasyPrint and the libraries under it, cut off from the system's fonts and clock."""

import contextlib
import gc
import io
import os
import platform
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.text import Catalogue

_text = Catalogue(__file__)

_ENVIRONMENT = {
    "FONTCONFIG_FILE": str(Path(__file__).with_name("fonts.conf")),
    "SOURCE_DATE_EPOCH": "946684800",
}
_INSTALL_PANGO = {
    "debian": "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0",
    "fedora": "sudo dnf install pango",
    "arch": "sudo pacman -S pango",
    "alpine": "sudo apk add pango",
    "Darwin": "brew install weasyprint",
    "Windows": "pacman -S mingw-w64-x86_64-pango (in MSYS2)",
}


def _install_command() -> str:
    systems = [platform.system()]
    with contextlib.suppress(OSError):
        release = platform.freedesktop_os_release()
        systems += [release["ID"], *release.get("ID_LIKE", "").split()]
    return next((_INSTALL_PANGO[system] for system in systems if system in _INSTALL_PANGO), _INSTALL_PANGO["debian"])


@contextlib.contextmanager
def engine() -> Iterator[Any]:
    """WeasyPrint, cut off from the system's fonts and clock. Collecting garbage during layout would free nothing."""
    before = {name: os.environ.get(name) for name in _ENVIRONMENT}
    was_collecting = gc.isenabled()
    os.environ.update(_ENVIRONMENT)
    gc.disable()
    try:
        try:
            # Without Pango the import prints advice of its own; with no system fonts it warns.
            with warnings.catch_warnings(action="ignore"), contextlib.redirect_stdout(io.StringIO()):
                import weasyprint
        except OSError:
            remedy = _text("no_pango_remedy", command=_install_command())
            raise Refusal(Problem("", _text("no_pango"), remedy)) from None
        yield weasyprint
    finally:
        if was_collecting:
            gc.enable()
        for name, value in before.items():
            if value is None:
                del os.environ[name]
            else:
                os.environ[name] = value
