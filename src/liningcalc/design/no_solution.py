"""A solver's reason for having no answer, in words."""

from liningcalc.mechanics.errors import NoSolution
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def refusal_for(failure: NoSolution, key: str = "") -> Refusal:
    """With its cause and its remedy. A method that knows the key at fault passes it."""
    if failure.reason in TEXT.texts:
        return Refusal(Problem(key, TEXT(failure.reason), TEXT(f"{failure.reason}_remedy")))
    return Refusal(Problem(key, TEXT("other", reason=failure.reason), TEXT("not_converged_remedy")))
