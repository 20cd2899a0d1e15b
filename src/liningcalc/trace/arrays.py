"""The operations of an expression, over arrays."""

import functools
from collections.abc import Callable
from typing import Any

import numpy as np

from liningcalc.trace.expression import TIE


def _sum(*terms: Any) -> Any:
    total = sum(terms)
    return np.where(abs(total) <= TIE * functools.reduce(np.maximum, map(abs, terms)), 0.0, total)


_OPERATIONS: dict[str, Callable[..., Any]] = {
    "add": _sum,
    "mul": lambda *factors: functools.reduce(np.multiply, factors),
    "min": lambda *values: functools.reduce(np.minimum, values),
    "max": lambda *values: functools.reduce(np.maximum, values),
    "choose": lambda *parts: np.select([test == 1 for test in parts[:-1:2]], parts[1::2], parts[-1]),
    "le": lambda a, b: 1.0 * (_sum(a, -b) <= 0),
    "lt": lambda a, b: 1.0 * (_sum(a, -b) < 0),
    "ge": lambda a, b: 1.0 * (_sum(a, -b) >= 0),
    "gt": lambda a, b: 1.0 * (_sum(a, -b) > 0),
    "cot": lambda angle: 1 / np.tan(angle),
    "div": np.divide,
    "neg": np.negative,
    "ln": np.log,
}


def evaluate(op: str, values: list[Any]) -> Any:
    """numpy has the remaining functions under the same names."""
    return (_OPERATIONS.get(op) or getattr(np, op))(*values)
