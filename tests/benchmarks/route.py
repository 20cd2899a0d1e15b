"""Time and memory of `liningcalc route` on the main case: python tests/benchmarks/route.py 1000 10000"""

import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

CASE = Path(__file__).parents[2] / "cases/sfrc-subway.toml"


def measure(sections, folder):
    # Every row differs in loads, springs and thickness, so that no cache can flatter the result.
    draw = random.Random(sections).uniform
    rows = [f"S{n},{5 * n},{draw(14, 25):.2f},{draw(350, 500):.1f},{draw(5, 30):.2f}" for n in range(sections)]
    header = "name,chainage (m),ground.cover (m),lining.thickness (mm),analysis.passive_spring (MN/m3)"
    (folder / "route.csv").write_text("\n".join([header, *rows]))
    command = [sys.executable, "-m", "liningcalc", "route", CASE, folder / "route.csv", "-o", folder]
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    wall, cpu = time.perf_counter() - start, usage.ru_utime + usage.ru_stime
    print(
        f"{sections} sections: {wall:.1f} s, {cpu:.1f} s of CPU, largest process {usage.ru_maxrss / 1024:.0f} MB, "
        f"exit {os.waitstatus_to_exitcode(status)}"
    )


if __name__ == "__main__":
    for count in sys.argv[1:] or ["1000"]:
        with tempfile.TemporaryDirectory() as scratch:
            measure(int(count), Path(scratch))
