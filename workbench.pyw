"""Double-click this on Windows to open the workbench, or drop a case or a folder on it."""

import subprocess
import sys
from pathlib import Path

import run

if sys.version_info < run.OLDEST_PYTHON or not run.is_ready(run.current_fingerprint(), for_tests=False):
    # Setting up takes minutes the first time, so it gets a window, which stays open if it fails.
    python = Path(sys.executable).with_name("python.exe")
    setting_up = "import subprocess, sys; sys.exit(subprocess.call(sys.argv[1:]) and (input('Enter: ') or 2))"
    command = [python, "-c", setting_up, python, run.__file__, "--version"]
    if subprocess.call(command, creationflags=subprocess.CREATE_NEW_CONSOLE):
        sys.exit(2)
subprocess.Popen([run.PYTHON.with_name("pythonw.exe"), "-P", "-m", "liningcalc.workbench.desktop", *sys.argv[1:]])
