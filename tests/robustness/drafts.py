"""A generated case as plain data, and the files that a user would have typed for it."""

import copy
import json
import math
import random
import re
from dataclasses import dataclass, field
from decimal import Decimal

from liningcalc.case.load import load_origin
from liningcalc.design.calculate import calculate
from liningcalc.trace.origin import Attachment, Origin

QUANTITY = re.compile(r"(-?[\d.]+(?:e[-+]?\d+)?) ([A-Za-z][\w*/]*)")


def digits(value, significant=3):
    return f"{Decimal(f'{value:.{significant}g}'):f}" if value else "0"


class Draw(random.Random):
    """Values as designers type them: few digits, and often at the end of their range."""

    def __init__(self, seed):
        super().__init__(seed)
        self.tables = {}
        # Some cases lean on the defaults, and some give nearly every key.
        self._detail = self.choice([0.15, 0.4, 0.8])

    def pick(self, *choices):
        return self.choice(choices)

    def chance(self, probability=0.5):
        return self.random() < probability

    def maybe(self, value):
        return value if self.chance(self._detail) else None

    def number(self, low, high):
        if self.chance(0.1):
            value = self.pick(low, high)
        elif low > 0 and high > 8 * low:
            value = math.exp(self.uniform(math.log(low), math.log(high)))
        else:
            value = self.uniform(low, high)
        return float(digits(value, self.pick(2, 3)))

    def amount(self, low, high, unit):
        return f"{digits(self.number(low, high))} {unit}"

    def some(self, **values):
        """Each key or not, and no table if none is left."""
        return {key: value for key, value in values.items() if self.maybe(value) is not None} or None

    def data_file(self, name, headings, rows):
        """`headings` are pairs of a name and a unit."""
        self.tables[name] = (headings, rows)
        return name


@dataclass
class Draft:
    keys: dict
    tables: dict = field(default_factory=dict)

    def leaves(self):
        """Every value with its dotted key. Lists count from 1, as in a record."""
        return dict(_leaves(self.keys, ()))

    def changed(self, values):
        """None takes a key out."""
        keys = copy.deepcopy(self.keys)
        for key, value in values.items():
            *path, last = key.split(".")
            holder = keys
            for part in path:
                holder = holder[int(part) - 1 if isinstance(holder, list) else part]
            holder[int(last) - 1 if isinstance(holder, list) else last] = value
        return Draft(_pruned(keys), self.tables)

    def files(self):
        plain_keys_first = sorted(self.keys.items(), key=lambda item: isinstance(item[1], dict))
        texts = {"case.toml": "".join(_top_level(*item) for item in plain_keys_first)}
        for name, (headings, rows) in self.tables.items():
            lines = [[f"{heading} ({unit})" if unit else heading for heading, unit in headings], *rows]
            texts[name] = "".join(",".join(line) + "\n" for line in lines)
        return texts

    def record(self):
        return calculate(load_origin(Origin(tuple(Attachment(n, text.encode()) for n, text in self.files().items()))))


def draft_of(generator, seed):
    draw = Draw(f"{generator.__name__} {seed}")
    body = generator(draw)
    title = draw.pick("試験", {"ja": "覆工 <A&B> の検討", "en": 'Lining "A" <&> B'})
    project = {"title": title, "number": draw.maybe("D-12"), "client": draw.maybe("発注者")}
    return Draft(_pruned({"format": 1, "kind": body.pop("kind"), "project": project, **body}), draw.tables)


def _pruned(value):
    if isinstance(value, dict):
        return {key: _pruned(one) for key, one in value.items() if one is not None}
    return [_pruned(one) for one in value if one is not None] if isinstance(value, list) else value


def _leaves(value, path):
    if isinstance(value, dict | list):
        for key, one in value.items() if isinstance(value, dict) else enumerate(value, 1):
            yield from _leaves(one, (*path, str(key)))
    else:
        yield ".".join(path), value


def _top_level(key, value):
    if isinstance(value, dict):
        return f"\n[{key}]\n" + "".join(f"{_pair(*item)}\n" for item in value.items())
    return f"{_pair(key, value)}\n"


def _pair(key, value):
    return f"{key if key.isascii() else _toml(key)} = {_toml(value)}"


def _toml(value):
    if isinstance(value, dict):
        return "{ " + ", ".join(_pair(*item) for item in value.items()) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(map(_toml, value)) + "]"
    return json.dumps(value, ensure_ascii=False)
