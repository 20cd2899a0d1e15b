"""Put slips into the methods, one at a time, and list those that no test notices. The baselines take no part.

    pip install cosmic-ray coverage
    python tests/mutation --sample 300 --seed 1

It needs fork(), and writes to no source file: each slip lives in the memory of one child process.
"""

import argparse
import ast
import copy
import gc
import importlib
import json
import os
import random
import re
import signal
import sys
import time
import types
from collections import Counter, defaultdict
from itertools import pairwise
from pathlib import Path

import coverage
import pytest
from _pytest.runner import runtestprotocol
from order import Order
from slips import DESIGN, slips

ROOT = Path(__file__).parents[2]
TESTS = [
    "tests/design",
    "tests/test_reference.py::test_check_agrees_with_the_expected_values",
    "--deselect=tests/design/test_shaft.py::test_odd_shafts",
]
FEW_LINES = 30
FUNCTIONS = {}
"""Every function that is loaded, by its file."""


def in_child(work):
    """What `work` returns, or None if its process dies."""
    reading, writing = os.pipe()
    if (child := os.fork()) == 0:
        try:
            with open(writing, "w") as pipe:
                json.dump(work(), pipe)
        except BaseException:
            sys.excepthook(*sys.exc_info())
        os._exit(0)
    os.close(writing)
    with open(reading) as pipe:
        answer = pipe.read()
    os.waitpid(child, 0)
    return json.loads(answer) if answer else None


def passes(test, following):
    test.repr_failure = lambda failure: ""  # Explaining a failure can take longer than the test.
    return not any(report.failed for report in runtestprotocol(test, log=False, nextitem=following))


def trace(tests):
    """For each test that passes as things are, its seconds and the lines of the methods that it runs."""
    found, tracer = {}, coverage.Coverage(data_file=None, include=[f"{DESIGN}/*"])
    tracer.set_option("run:disable_warnings", ["no-data-collected"])
    for test, following in pairwise([*tests, None]):
        tracer.erase()
        start = time.process_time()
        with tracer.collect():
            passed = passes(test, following)
        seconds, data = time.process_time() - start, tracer.get_data()
        lines = {Path(file).relative_to(DESIGN).as_posix(): data.lines(file) for file in data.measured_files()}
        found[test.nodeid] = {"seconds": seconds, "lines": lines} if passed else None
    return found


def rebind(name, old, new):
    """In the modules that have imported a constant by its name."""
    for title, module in list(sys.modules.items()):
        if title.startswith("liningcalc.") and vars(module).get(name) is old:
            setattr(module, name, new)


def put_in(slip):
    """Give the loaded module's functions their slipped code, or work one of its constants out again."""
    path, source = str(DESIGN / slip.file), slip.source()
    module = importlib.import_module("liningcalc.design." + slip.file.removesuffix(".py").replace("/", "."))
    for statement in ast.parse(source).body:
        if isinstance(statement, ast.Assign | ast.AnnAssign) and statement.lineno == slip.statement:
            before = dict(vars(module))
            exec(compile(ast.Module([statement], []), path, "exec"), vars(module))
            for name, old in before.items():
                if vars(module)[name] is not old:
                    rebind(name, old, vars(module)[name])
            return
    codes = [compile(source, path, "exec")]
    for code in codes:
        codes += [each for each in code.co_consts if isinstance(each, types.CodeType)]
    slipped = {(code.co_qualname, code.co_firstlineno): code for code in codes}
    for function in FUNCTIONS[path]:
        function.__code__ = slipped[function.__code__.co_qualname, function.__code__.co_firstlineno]


class Campaign:
    def __init__(self, options):
        self.options, self.traces, self.order = options, {}, Order()

    def pytest_runtestloop(self, session):
        if session.testsfailed:
            pytest.exit("Some tests cannot be collected", 2)
        self.warm_up()
        kept = self.options.traces
        self.traces = json.loads(kept.read_text()) if kept and kept.exists() else {}
        self.traces |= in_child(lambda: trace([test for test in session.items if test.nodeid not in self.traces]))
        if kept:
            kept.write_text(json.dumps(self.traces))
        if failing := [test.nodeid for test in session.items if not self.traces[test.nodeid]]:
            print(f"\nLeft out, because they fail with no slip: {failing}")
        tests = [test for test in session.items if self.traces[test.nodeid]]
        self.share_records(tests)
        counts = Counter()
        for slip in self.chosen():
            outcome, by = self.attempt(slip, tests)
            counts[outcome] += 1
            line = (DESIGN / slip.file).read_text(encoding="utf-8").splitlines()[slip.line - 1]
            print(outcome, slip, by or f"{line[: slip.column].lstrip()}▸{line[slip.column :]}", flush=True)
        print(dict(counts), f"in {sum(os.times()[:4]):.0f} s of CPU time")
        return True

    def warm_up(self):
        import liningcalc

        for path in DESIGN.rglob("*.py"):
            parts = path.relative_to(DESIGN).with_suffix("").parts
            importlib.import_module(".".join(("liningcalc.design", *parts)).removesuffix(".__init__"))
        for name in ("sfrc-subway", "rc-section", "wing-joint", "wall-joint", "single-circle-seismic"):
            liningcalc.load(ROOT / f"cases/{name}.toml").calculate()
        gc.unfreeze()  # The tests' set-up freezes what is loaded, which hides it from this search.
        for each in gc.get_objects():
            if type(each) is types.FunctionType:
                FUNCTIONS.setdefault(each.__code__.co_filename, []).append(each)
        gc.freeze()

    def share_records(self, tests):
        """A test that runs hardly any lines reads a shared record: any of those before it in its file."""
        before = defaultdict(lambda: {"seconds": 0, "lines": defaultdict(set)})
        for test in tests:
            own, shared = self.traces[test.nodeid], before[test.path]
            shared["seconds"] = max(shared["seconds"], own["seconds"])
            for file, lines in own["lines"].items():
                shared["lines"][file].update(lines or ())
            if sum(len(lines or ()) for lines in own["lines"].values()) < FEW_LINES:
                self.traces[test.nodeid] = copy.deepcopy(shared)

    def chosen(self):
        found = [slip for slip in slips() if re.search(self.options.only, str(slip))]
        if self.options.again:
            before = self.options.again.read_text(encoding="utf-8")
            found = [slip for slip in found if f"survived {slip} " in before or f"outlasted {slip} " in before]
        print(f"\n{len(found)} slips to choose from")
        # In random order, so that a run that is cut short is still a fair sample.
        return random.Random(self.options.seed).sample(found, min(self.options.sample, len(found)))

    def attempt(self, slip, tests):
        """Only the tests that reach the slip are run."""
        is_constant = (DESIGN / slip.file).read_text(encoding="utf-8").splitlines()[slip.statement - 1][0] != " "

        def reaches(test):
            lines = self.traces[test.nodeid]["lines"].get(slip.file) or ()
            return bool(lines) if is_constant else slip.line in lines or slip.statement in lines

        def seconds(test):
            return self.traces[test.nodeid]["seconds"]

        reaching = self.order.of(slip, {test: seconds(test) for test in tests if reaches(test)})

        def run():
            put_in(slip)
            signal.alarm(120)
            for test, following in pairwise([*reaching, None]):
                if not passes(test, following):
                    return "killed", test.nodeid
                if following and time.process_time() > self.options.seconds:
                    return "outlasted", ""
            return "survived", ""

        outcome, by = (in_child(run) or ("broken", "")) if reaching else ("survived", "")
        if by:
            self.order.caught(slip, by)
        return outcome, by


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("tests", nargs="*", default=TESTS)
    parser.add_argument("--sample", type=int, default=sys.maxsize, help="try this many, drawn at random")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", default="", help="a pattern for a slip's file or operator")
    parser.add_argument("--again", type=Path, help="try the survivors in this earlier output, on the same source")
    parser.add_argument("--seconds", type=float, default=10, help="of tests, after which a slip has outlasted them")
    parser.add_argument("--traces", type=Path, help="keep each test's lines here, until the methods change")
    options = parser.parse_args()
    os.chdir(ROOT)
    sys.path.insert(0, str(ROOT / "src"))
    quiet = ["-qs", "--tb=no", "--assert=plain", "-p", "no:cacheprovider"]
    sys.exit(pytest.main([*options.tests, *quiet], plugins=[Campaign(options)]))
