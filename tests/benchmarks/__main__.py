"""Print the table in docs/speed.md: `python3 run.py benchmark [NAME ...]`. Exits with 1 if a target is missed."""

import compileall
import importlib
import os
import sys

from measuring import ROOT

NAMES = ("curve", "ring", "commands", "scaling", "long_tables", "route", "volume", "workbench")


def main(names):
    if not set(names) <= set(NAMES):
        raise SystemExit(f"choose from: {', '.join(NAMES)}")
    # As the command does, and for the peers alike.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # An installed program has its bytecode, as the libraries beside it do, even where the shell forbids writing any.
    compileall.compile_dir(ROOT / "src", quiet=1)
    print("| Work | liningcalc | Beside | Result | Target |\n|---|---|---|---|---|")
    missed = False
    for name in names or NAMES:
        for *cells, target, is_met in importlib.import_module(name).rows():
            print("|", " | ".join([*cells, target if is_met else f"{target}: **missed**"]), "|", flush=True)
            missed |= not is_met
    return int(missed)


sys.exit(main(sys.argv[1:]))
