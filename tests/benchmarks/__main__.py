"""Print the table in docs/speed.md: `python3 run.py benchmark [NAME ...]`. Exits with 1 if a target is missed."""

import importlib
import os
import sys

NAMES = ("curve", "ring", "commands", "scaling", "long_tables", "route", "volume", "workbench")


def main(names):
    if not set(names) <= set(NAMES):
        raise SystemExit(f"choose from: {', '.join(NAMES)}")
    # As the command does, and for the peers alike.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    print("| Work | liningcalc | Beside | Result | Target |\n|---|---|---|---|---|")
    missed = False
    for name in names or NAMES:
        for *cells, target, is_met in importlib.import_module(name).rows():
            print("|", " | ".join([*cells, target if is_met else f"{target}: **missed**"]), "|", flush=True)
            missed |= not is_met
    return int(missed)


sys.exit(main(sys.argv[1:]))
