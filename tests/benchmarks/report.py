"""The whole `report` command beside WeasyPrint alone on the same HTML, in CPU seconds.

python tests/benchmarks/report.py [CASE]
"""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from pypdf import PdfReader

from liningcalc.case.load import load_case
from liningcalc.design.calculate import calculate
from liningcalc.report.assets import Assets
from liningcalc.report.document import for_print

MAIN_CASE = Path(__file__).parents[2] / "cases/sfrc-subway.toml"
RUNS = 3


def cost(*arguments):
    """CPU seconds and peak megabytes of one Python process."""
    process = subprocess.Popen([sys.executable, "-m", *map(str, arguments)], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode > 1:
        raise SystemExit(f"{arguments[0]} failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def write_html(case, folder):
    """With its figures and subset fonts ready made, as files."""
    assets = Assets()
    markup = for_print(calculate(load_case(case)), "both", assets)
    for name in set(re.findall(r'"asset:([^"]+)"', markup)):
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(assets.read(f"asset:{name}")[0])
    (folder / "report.html").write_text(markup.replace('"asset:', '"'), encoding="utf-8")
    return folder / "report.html"


def main(case=MAIN_CASE):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        whole = ("liningcalc", "report", case, "-o", folder / "whole.pdf")
        alone = ("weasyprint", "--pdf-variant", "pdf/a-3u", write_html(case, folder), folder / "alone.pdf")
        runs = [(cost(*whole), cost(*alone)) for _ in range(RUNS)]
        (seconds, memory), (peer_seconds, _) = (min(column) for column in zip(*runs, strict=True))
        pages = len(PdfReader(folder / "whole.pdf").pages)
    print(f"report: {seconds:.1f} s for {pages} pages, {seconds / pages:.2f} s a page, {memory:.0f} MB")
    print(f"WeasyPrint alone: {peer_seconds:.1f} s, so report takes {seconds / peer_seconds:.2f} times as long")


if __name__ == "__main__":
    main(*sys.argv[1:])
