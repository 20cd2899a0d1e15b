"""Which tests to try first on a slip, since most of a run's time goes on tests that pass."""

import inspect
import re
from collections import Counter, defaultdict
from functools import cache

from slips import DESIGN


def _words(text):
    return set(re.findall(r"[a-z]{3,}", text.lower()))


@cache
def _words_of(function):
    return _words(inspect.getsource(function))


class Order:
    def __init__(self):
        self.lines = defaultdict(list)
        """Of the slips that each test has caught, by their file."""

    def caught(self, slip, nodeid):
        self.lines[slip.file, nodeid].append(slip.line)

    def of(self, slip, seconds):
        """Quick tests come first, and those that speak of the slip's step or caught its neighbours."""
        lines = (DESIGN / slip.file).read_text(encoding="utf-8").splitlines()[slip.statement - 1 : slip.line]
        names, place = _words(" ".join(re.findall(r'"\w+"', "".join(lines)))), _words(slip.file)
        turns, promise = Counter(), {}
        for test in sorted(seconds, key=seconds.get):
            said = _words_of(test.function) | _words(test.nodeid)
            chance = 1 + 6 * len(names & said) + 3 * len(place & said) + 4 * (test.path.parent.name == "worked")
            # The cases of one parametrised test are much alike, but for the reference cases.
            turns[test.function] += test.path.name != "test_reference.py"
            chance /= max(turns[test.function], 1) * (10 if "refused" in said else 1)
            chance += sum(40 / (1 + abs(line - slip.line) / 8) for line in self.lines[slip.file, test.nodeid])
            promise[test] = chance / (seconds[test] + 0.05)
        return sorted(seconds, key=promise.get, reverse=True)
