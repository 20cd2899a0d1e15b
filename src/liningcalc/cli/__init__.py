"""The `liningcalc` command: arguments, messages and exit codes."""


def main() -> None:
    import gc
    import os
    import sys

    # The matrices are small, so threads only slow them, and a route already runs one process a core.
    for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(variable, "1")
    if sys.argv[1:2] in (["check"], ["report"]):
        # One calculation keeps nearly all that it allocates, so collecting only costs time.
        gc.disable()
    else:
        # By default every 700 new objects start a collection, and a record has a million.
        gc.set_threshold(200_000)
    from liningcalc.cli.app import run_as_program

    code = run_as_program(sys.argv[1:])
    # Spares the interpreter a last collection over everything as it exits.
    gc.freeze()
    sys.exit(code)
