#!/usr/bin/env python3
"""Set liningcalc up once, in .venv beside this file, and run it.

    python3 run.py report cases/sfrc-subway.toml    any liningcalc command
    python3 run.py open                             the workbench, in the browser
    python3 run.py test [pytest arguments]          the tests
    python3 run.py benchmark [names]                the speed figures, beside other programs

Missing system libraries are installed if that needs no password, unless LININGCALC_NO_SYSTEM_INSTALL is set.
This file uses the standard library alone, and also starts under a Python too old for liningcalc.
"""

import contextlib
import ctypes.util
import errno
import hashlib
import importlib.util
import os
import shlex
import shutil
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
ON_WINDOWS = os.name == "nt"
PYTHON = VENV / ("Scripts/python.exe" if ON_WINDOWS else "bin/python")
STAMP = VENV / "liningcalc-stamp"
OLDEST_PYTHON = (3, 11)

# Libraries, with their Debian packages.
PDF_LIBRARIES = {
    "pango-1.0": "libpango-1.0-0",
    "pangoft2-1.0": "libpangoft2-1.0-0",
    "harfbuzz-subset": "libharfbuzz-subset0",
}
TEST_LIBRARIES = {"blas": "libblas3", "lapack": "liblapack3"}
COMMANDS_WITHOUT_PDF = {"check", "init", "schema", "size", "explain", "verify"}


def say(message):
    print(f"run.py: {message}", file=sys.stderr, flush=True)


def succeeds(command, **options):
    """Its output goes to standard error, so that `check --json` prints JSON alone even on the first run."""
    return subprocess.call([str(part) for part in command], stdout=sys.stderr, **options) == 0


def has_library(name):
    if ctypes.util.find_library(name):
        return True
    folders = ["/opt/homebrew/lib", "/usr/local/lib"]
    return any(any(Path(folder).glob(f"lib{name}[.-]*")) for folder in folders)


def pango_commands():
    """For systems without apt."""
    if sys.platform == "darwin":
        return [["brew", "install", "weasyprint"]]
    if not (shutil.which("dnf") or shutil.which("apk")):
        return [["pacman", "-S", "--noconfirm", "pango"]]
    return [["dnf", "install", "-y", "pango"] if shutil.which("dnf") else ["apk", "add", "pango", "harfbuzz-subset"]]


def apt_commands(packages):
    return [["apt-get", "update", "-qq"], ["apt-get", "install", "-y", "-qq", "--no-install-recommends", *packages]]


def install_or_tell(commands, purpose):
    """Run these if we may. Otherwise print them, ready to paste."""
    needs_root = sys.platform.startswith("linux") and os.geteuid() != 0
    sudo = ["sudo"] if needs_root else []
    may = sys.platform.startswith("linux") and not os.environ.get("LININGCALC_NO_SYSTEM_INSTALL")
    may = may and shutil.which(commands[0][0])
    if may and needs_root:
        may = shutil.which("sudo") and succeeds(["sudo", "-n", "true"], stderr=subprocess.DEVNULL)
    if may:
        say(f"installing system packages for {purpose}")
        quiet = {"env": {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}, "stdin": subprocess.DEVNULL}
        # A failed update of the lists does not matter if the install then works.
        outcomes = [succeeds([*sudo, *command], **quiet) for command in commands]
        if outcomes[-1]:
            return True
    line = " && ".join(" ".join(map(shlex.quote, [*sudo, *command])) for command in commands)
    say(f"system packages for {purpose} are missing. To install them, run:\n\n    {line}\n")
    return False


def provide_system_libraries(for_tests):
    """Without them everything but the PDF still works, so a failure here stops nothing."""
    if ON_WINDOWS:
        return  # pip has installed them
    if not shutil.which("apt-get"):
        if not has_library("pango-1.0"):
            install_or_tell(pango_commands(), "PDF output")
        return
    wanted = {**PDF_LIBRARIES, **(TEST_LIBRARIES if for_tests else {})}
    missing = [package for library, package in wanted.items() if not has_library(library)]
    if for_tests and not shutil.which("pdftotext"):
        missing.append("poppler-utils")
    if missing:
        install_or_tell(apt_commands(missing), "the tests" if for_tests else "PDF output")


@contextlib.contextmanager
def one_at_a_time():
    with open(__file__, "rb") as lock:
        with contextlib.suppress(ImportError, OSError):
            (lock_on_windows if ON_WINDOWS else lock_on_unix)(lock)
        yield


def lock_on_unix(file):
    import fcntl

    fcntl.flock(file, fcntl.LOCK_EX)


def lock_on_windows(file):
    import msvcrt

    # A byte far past the end, since no other Python could read a locked part of this file.
    os.lseek(file.fileno(), 2**30, os.SEEK_SET)
    while True:
        try:
            return msvcrt.locking(file.fileno(), msvcrt.LK_LOCK, 1)
        except OSError as error:
            if error.errno != errno.EDEADLK:  # its word for ten seconds of waiting
                raise


def is_ready(fingerprint, for_tests):
    accepted = [f"{fingerprint} test"] if for_tests else [fingerprint, f"{fingerprint} test"]
    return PYTHON.exists() and STAMP.exists() and STAMP.read_text("ascii", "replace") in accepted


def current_fingerprint():
    # An editable install holds the checkout's path, so a moved checkout needs a new one too.
    sources = [(ROOT / name).read_bytes() for name in ("pyproject.toml", "constraints.txt")]
    return hashlib.sha256(b"".join([*sources, os.fsencode(ROOT)])).hexdigest()


def provide_environment(for_tests):
    fingerprint = current_fingerprint()
    if is_ready(fingerprint, for_tests):
        return
    with one_at_a_time():
        if is_ready(fingerprint, for_tests):
            return
        say(f"setting up {VENV}; this is done once")
        if not (PYTHON.exists() and STAMP.exists()):
            make_venv()
        install = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--prefer-binary"]
        install += ["--editable", ".[test]" if for_tests else "."]
        # A Python newer than the tested versions has no wheels of them, and compiling takes long or fails.
        if not succeeds([*install, "--constraint", "constraints.txt", "--only-binary", ":all:"], cwd=ROOT):
            say("the tested versions did not install; trying the newest that fit")
            if not succeeds(install, cwd=ROOT):
                stop("pip could not install the dependencies. Check the network or proxy, and run this again.")
        if ON_WINDOWS:
            point_to_source_in_ascii()
        # pip does not compile an editable install, and under PYTHONDONTWRITEBYTECODE nothing else would.
        succeeds([PYTHON, "-m", "compileall", "-q", ROOT / "src"])
        STAMP.write_text(f"{fingerprint} test" if for_tests else fingerprint, "ascii")


def point_to_source_in_ascii():
    """pip writes the checkout's path in UTF-8, and Python 3.11 on Japanese Windows reads it in code page 932."""
    for pointer in VENV.glob("Lib/site-packages/*liningcalc.pth"):
        pointer.write_text(os.path.relpath(ROOT / "src", pointer.parent) + "\n", "ascii")


def make_venv():
    if importlib.util.find_spec("ensurepip") is None and shutil.which("apt-get"):
        package = f"python{sys.version_info[0]}.{sys.version_info[1]}-venv"
        if not install_or_tell(apt_commands([package]), "a virtual environment"):
            sys.exit(2)
    if not succeeds([sys.executable, "-m", "venv", VENV]):
        stop(f"could not make {VENV}. Check that the folder is writable.")


def stop(message):
    say(message)
    sys.exit(2)


def become(command):
    command = [str(part) for part in command]
    if ON_WINDOWS:
        # Ctrl-C reaches the child too, which must be left to clean up.
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.call(command))
    os.execv(command[0], command)


def main(arguments):
    if sys.version_info < OLDEST_PYTHON:
        newer = next(filter(None, (shutil.which(f"python3.{minor}") for minor in range(OLDEST_PYTHON[1], 20))), None)
        if newer is None:
            stop("liningcalc needs Python 3.11 or later. Install it, and run this again.")
        become([newer, __file__, *arguments])
    command = arguments[0] if arguments else "--help"
    for_tests = command in ("test", "benchmark")
    provide_environment(for_tests)
    if command not in COMMANDS_WITHOUT_PDF and not command.startswith("-"):
        provide_system_libraries(for_tests)
    if sys.platform == "darwin":
        os.environ.setdefault("DYLD_FALLBACK_LIBRARY_PATH", "/opt/homebrew/lib:/usr/local/lib:/usr/lib")
    if command == "test":
        os.chdir(ROOT)
        become([PYTHON, "-m", "pytest", "--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile", *arguments[1:]])
    if command == "benchmark":
        become([PYTHON, ROOT / "tests/benchmarks", *arguments[1:]])
    # -P: a file in the user's folder must not be imported in place of a library.
    become([PYTHON, "-P", "-m", "liningcalc", *arguments])


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit(130)
