"""The Python front end. The names here write checks of your own; those for cases are in `liningcalc` itself."""

from liningcalc.api.own_checks import OwnChecks
from liningcalc.trace.expression import (
    PI,
    acos,
    asin,
    atan,
    choose,
    constant,
    cos,
    exp,
    ln,
    log10,
    maximum,
    minimum,
    sin,
    sqrt,
    tan,
)
from liningcalc.trace.problems import Refusal
from liningcalc.trace.units import UnitError

__all__ = [
    "PI",
    "OwnChecks",
    "Refusal",
    "UnitError",
    "acos",
    "asin",
    "atan",
    "choose",
    "constant",
    "cos",
    "exp",
    "ln",
    "log10",
    "maximum",
    "minimum",
    "sin",
    "sqrt",
    "tan",
]
