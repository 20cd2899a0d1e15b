"""From a loaded case to its record."""

import importlib

from liningcalc.case.load import LoadedCase
from liningcalc.design import kinds
from liningcalc.design.unused import note_unused_inputs
from liningcalc.mechanics.errors import NoSolution
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.record import Record
from liningcalc.trace.sheet import Calculation
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def calculate(loaded: LoadedCase, *, brief: bool = False) -> Record:
    """Raises Refusal where the case has no solution, or lies outside a method's range.

    A `brief` record has the same checks and warnings, but not all of the figures and tables, and is not for printing.
    """
    kind = loaded.case.kind
    calculation = Calculation(kind, loaded.project, loaded.origin, is_brief=brief)
    try:
        importlib.import_module(f"{kinds.__name__}.{kind.replace('-', '_')}").design(loaded.case, calculation)
    except NoSolution as failure:
        raise refusal_for(failure) from None
    if not brief:
        note_unused_inputs(loaded.case, calculation)
    return calculation.record()


def refusal_for(failure: NoSolution, key: str = "") -> Refusal:
    """A solver's reason in words. A method that knows the key at fault passes it."""
    if failure.reason in TEXT.texts:
        return Refusal(Problem(key, TEXT(failure.reason), TEXT(f"{failure.reason}_remedy")))
    return Refusal(Problem(key, TEXT("other", reason=failure.reason), TEXT("not_converged_remedy")))
