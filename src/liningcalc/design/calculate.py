"""From a loaded case to its record."""

import importlib
from collections.abc import Sequence

from liningcalc.case.load import LoadedCase
from liningcalc.design.basis.assumptions import asking_only_what_is_open
from liningcalc.design.basis.citing import Citing
from liningcalc.design.basis.prose import with_prose
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.no_solution import refusal_for
from liningcalc.design.overview import describe_overview
from liningcalc.design.unused import note_unused_inputs
from liningcalc.mechanics.errors import NoSolution
from liningcalc.trace.problems import Refusal
from liningcalc.trace.record import Record
from liningcalc.trace.sheet import Calculation

_PROCEDURES = {
    "beam-test": "beam_test",
    "joint": "joint",
    "lining": "lining.procedure",
    "section": "section",
    "seismic": "seismic.procedure",
    "shaft": "shaft.procedure",
}
"""By the case's kind, the module of `structures` whose `design` calculates it."""


def calculate(loaded: LoadedCase, *, brief: bool = False) -> Record:
    """Raises Refusal where the case has no solution, or lies outside a method's range.

    A `brief` record has the same checks and warnings, but not all of the figures and tables, and is not for printing.
    """
    return calculate_with_forces(loaded, brief=brief)[0]


def calculate_with_forces(loaded: LoadedCase, *, brief: bool = False) -> tuple[Record, Sequence[ForceSet]]:
    """The record, and the section forces at every point."""
    calculation = Calculation(loaded.case.kind, loaded.project, loaded.origin, is_brief=brief)
    citing = Citing(loaded, calculation.branches)
    calculation.attribute = None if citing.is_idle else citing
    procedure = importlib.import_module(f"liningcalc.design.structures.{_PROCEDURES[loaded.case.kind]}")
    try:
        forces = procedure.design(loaded.case, calculation)
    except NoSolution as failure:
        raise refusal_for(failure) from None
    except Refusal as refusal:
        raise Refusal(*map(loaded.firm.located, refusal.problems)) from None
    describe_overview(loaded.case, calculation)
    note_unused_inputs(loaded.case.model_copy(update={"prose": ()}), calculation, loaded.firm)
    record = calculation.record()
    return (record if brief else _with_basis(record, loaded, citing)), forces


def _with_basis(record: Record, loaded: LoadedCase, citing: Citing) -> Record:
    problems = list(citing.problems(record))
    try:
        record = with_prose(record, loaded.case.prose)
    except Refusal as refusal:
        problems += map(loaded.firm.located, refusal.problems)
    if problems:
        raise Refusal(*problems)
    return record if citing.is_idle else asking_only_what_is_open(record)
