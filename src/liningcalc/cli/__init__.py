"""The `liningcalc` command: arguments, messages and exit codes."""


def main() -> None:
    import os
    import sys

    # The matrices are small, so threads only slow them, and a route already runs one process a core.
    for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(variable, "1")
    from liningcalc.cli.app import run_as_program

    sys.exit(run_as_program(sys.argv[1:]))
