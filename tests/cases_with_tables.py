"""Reference cases with whole tables and lists replaced, which an override cannot do."""

import json
import tomllib

from case_helpers import REFERENCE, from_bytes

from liningcalc.design.calculate import calculate


def edited(name, changes):
    """The text of a case. A value that begins with a bracket or a brace is TOML."""
    case = tomllib.loads((REFERENCE / f"{name}.toml").read_text(encoding="utf-8"))
    for key, value in changes.items():
        *path, last = key.split(".")
        table = case
        for part in path:
            table = table[int(part) - 1] if isinstance(table, list) else table.setdefault(part, {})
        table[last] = tomllib.loads(f"value = {value}")["value"] if str(value)[0] in "[{" else value
    return "".join(f"{key} = {_inline(value)}\n" for key, value in case.items())


def record_of(name, changes):
    return calculate(from_bytes(edited(name, changes)))


def _inline(value):
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {_inline(item)}" for key, item in value.items()) + " }"
    return f"[{', '.join(map(_inline, value))}]" if isinstance(value, list) else json.dumps(value, default=str)
