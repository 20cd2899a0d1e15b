"""CPU time of a call or a process. The least of several runs is kept, since a busy machine only ever adds."""

import compileall
import shutil
import subprocess
import sys
import tempfile
import time
import timeit
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[2]
FIRST_RELEASE = "ef1fe26"
CASES = ROOT / "cases"
MAIN_CASE = CASES / "sfrc-subway.toml"


class Row(NamedTuple):
    work: str
    ours: str
    beside: str
    result: str
    target: str
    is_met: bool


class Cost(NamedTuple):
    cpu: float
    wall: float
    megabytes: float


def call_seconds(call, number=10, repeat=7):
    call()
    return min(timeit.repeat(call, timer=time.process_time, number=number, repeat=repeat)) / number


def calls_side_by_side(*calls, rounds=60):
    return [
        min(times) for times in zip(*([call_seconds(call, 1, 1) for call in calls] for _ in range(rounds)), strict=True)
    ]


# A child's peak memory starts from its parent's, so a small process of its own starts it.
_TIMER = """
import os, subprocess, sys, time
start = time.perf_counter()
process = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
_, status, usage = os.wait4(process.pid, 0)
print(os.waitstatus_to_exitcode(status), usage.ru_utime + usage.ru_stime, time.perf_counter() - start, usage.ru_maxrss)
"""


def process_cost(*arguments):
    """Of one Python process and its children. Exit 1 is a failed check or a difference, and so still a result."""
    command = [sys.executable, "-S", "-c", _TIMER, sys.executable, *map(str, arguments)]
    code, cpu, wall, memory = map(float, subprocess.check_output(command).split())
    if code not in (0, 1):
        raise SystemExit(f"exit {code:g} from {arguments}")
    return Cost(cpu, wall, memory / (2**20 if sys.platform == "darwin" else 2**10))


def side_by_side(*commands, runs=3):
    """The commands take turns, so that all meet the same state of the machine."""
    return [
        min(costs)
        for costs in zip(*([process_cost(*command) for command in commands] for _ in range(runs)), strict=True)
    ]


def liningcalc(*arguments):
    return ("-m", "liningcalc", *arguments)


@contextmanager
def first_release():
    """Version 0.1.0 out of the git history, on the same libraries: its command, and its own main case."""
    with tempfile.TemporaryDirectory() as name:
        archive = Path(name, "release.zip")
        subprocess.run(["git", "-C", ROOT, "archive", "-o", archive, FIRST_RELEASE], check=True)
        shutil.unpack_archive(archive, name)
        compileall.compile_dir(source := Path(name, "src"), quiet=1)
        start = f"import sys; sys.path.insert(0, {str(source)!r}); from liningcalc.cli import main; main()"
        yield (lambda *arguments: ("-c", start, *arguments)), Path(name, "cases", MAIN_CASE.name)
