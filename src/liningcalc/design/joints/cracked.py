"""The cracked section that segment joints and wall joints share."""

from liningcalc.trace.entries import Value
from liningcalc.trace.expression import Expr, sqrt


def neutral_axis(n: Value, A: Value, b: Value, d: Value) -> Expr:
    """Elastic theory, with one row of steel, in pure bending."""
    return n * A / b * (sqrt(1 + 2 * b * d / (n * A)) - 1)
