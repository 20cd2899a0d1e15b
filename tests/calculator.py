"""A pocket calculator for printed lines: Python's own parser, and none of the trace."""

import math
import re
from decimal import Decimal

from liningcalc.trace.entries import Check, Step
from liningcalc.trace.notation import plain
from liningcalc.trace.working import working

KEYS = {name: getattr(math, name) for name in "sin cos tan asin acos atan sinh cosh tanh exp sqrt log10".split()}  # noqa: SIM905
KEYS |= {"ln": math.log, "cot": lambda x: 1 / math.tan(x), "pi": math.pi, "rad": math.radians}


def key_in(line, **symbols):
    line = re.sub(r"([\d.]+(?:e-?\d+)?)°", r"rad(\1)", line)
    for printed, typed in {"−": "-", "×": "*", "^": "**", "π": "pi", "≤": "<=", "≥": ">="}.items():
        line = line.replace(printed, typed)
    return eval(line, KEYS | symbols)


def assert_line_reproduces(entry):
    worked = working(entry)
    result = Decimal(worked.result)
    last_digit = 10.0 ** result.as_tuple().exponent
    for line in (worked.line, worked.reduced) if worked.reduced is not None else (worked.line,):
        keyed = key_in(plain(line))
        keyed = math.degrees(keyed) if getattr(entry, "unit", "") == "deg" else keyed
        assert abs(keyed - float(result)) <= last_digit, f"{entry.id}: {plain(line)} = {worked.result}"
    assert all(key_in(plain(condition)) for condition in worked.conditions), entry.id
    if isinstance(entry, Step):
        assert abs(entry.value - float(result)) <= 0.500001 * last_digit, entry.id


def assert_every_line_reproduces(record):
    lines = [*record.of_type(Step), *(check for check in record.of_type(Check) if check.utilisation is not None)]
    assert lines
    for entry in lines:
        assert_line_reproduces(entry)
