"""Run any number of generated cases, and count what became of them. See docs/robustness.md."""

import argparse
import contextlib
import itertools
import random
import re
import signal
import sys
import time
import traceback
import warnings
from collections import defaultdict
from pathlib import Path

if __name__ == "__main__":
    sys.path[0] = str(Path(__file__).parents[1])

from robustness import linings, members, properties, structures
from robustness.drafts import draft_of

from liningcalc.trace.problems import Refusal
from liningcalc.trace.storage import to_json

GENERATORS = {
    generator.__name__: generator
    for generator in (
        linings.elastic_lining,
        linings.fibre_lining,
        linings.fibre_reserve,
        linings.segmental_lining,
        members.fibre_section,
        members.rc_section,
        members.bolted_joint,
        members.wing_joint,
        members.wall_joint,
        members.beam_test,
        structures.shaft,
        structures.seismic,
        structures.station,
    )
}
KNOWN = GENERATORS | {"shell": structures.shell}
"""With those that are too slow for the tests, and run only when they are named."""
PROPERTIES = {one.__name__: one for one in (*properties.OF_THE_RECORD, *properties.OF_THE_REPORT)}
OTHER_ARITHMETIC = {"OPENBLAS_CORETYPE": "Nehalem", "NPY_DISABLE_CPU_FEATURES": "X86_V3 X86_V4 AVX512_ICL AVX512_SPR"}
"""With these variables numpy and OpenBLAS round as on an old processor, which has no fused multiply-add."""
_HANG_SECONDS = 120


def store_records(folder, cases):
    """Write the record of each generator and seed, to be verified under other arithmetic."""
    Path(folder).mkdir(parents=True, exist_ok=True)
    for name, seed in cases:
        with contextlib.suppress(Refusal):
            (Path(folder) / f"{name}-{seed}.json").write_bytes(to_json(draft_of(KNOWN[name], seed).record()))


def examine(name, seed, wanted=properties.OF_THE_RECORD):
    """The case's verdict or its refusal, and every fault found."""
    draft = draft_of(KNOWN[name], seed)
    with warnings.catch_warnings():
        # An overflow or a 0/0 in numpy is a NaN on its way.
        warnings.simplefilter("error", RuntimeWarning)
        try:
            record = draft.record()
        except Refusal as refusal:
            return f"refused: {refusal.problems[0].describe()}", list(_unclear(refusal))
        faults = []
        for holds in wanted:
            try:
                faults += [f"{holds.__name__}: {fault}" for fault in holds(draft, record, random.Random(seed))]
            except Refusal as refusal:
                faults.append(f"{holds.__name__}: refused: {refusal.problems[0].describe()}")
    return record.verdict, faults


def _unclear(refusal):
    for problem in refusal.problems:
        if not all(text.en and not text.ja.isascii() for text in (problem.cause, problem.remedy)):
            yield f"a refusal lacks its cause or remedy in one language: {problem.describe()}"


def _hang(*_):
    raise TimeoutError(f"no end after {_HANG_SECONDS} s of CPU")


def _guarded(name, seed, wanted):
    if hasattr(signal, "setitimer"):
        signal.signal(signal.SIGVTALRM, _hang)
        signal.setitimer(signal.ITIMER_VIRTUAL, _HANG_SECONDS)
    try:
        return examine(name, seed, wanted)
    except Exception as error:
        place = traceback.extract_tb(error.__traceback__)[-1]
        notes = " ".join(getattr(error, "__notes__", ()))
        return "crashed", [f"{error!r} at {Path(place.filename).name}:{place.lineno} {notes}"]


def _run(name, seeds, wanted):
    """Prints the seeds of each outcome, with messages that differ only in their numbers counted as one."""
    groups, started, is_sound = defaultdict(list), time.process_time(), True
    for seed in seeds:
        outcome, faults = _guarded(name, seed, wanted)
        is_sound &= not faults
        for message in (outcome, *(f"FAULT {fault}" for fault in faults)):
            groups[re.sub(r"-?\d[\d.e+-]*", "#", message)].append((seed, message))
    print(f"{name}: {len(seeds)} cases in {time.process_time() - started:.0f} s of CPU")
    for _, found in sorted(groups.items()):
        print(
            f"  {len(found):4} {found[0][1][:260]}  (seeds {' '.join(str(seed) for seed, _ in found[:4])})", flush=True
        )
    return is_sound


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "generators", nargs="*", metavar="GENERATOR", help=f"any of {', '.join(KNOWN)}; all but shell if none"
    )
    parser.add_argument("--count", type=int, default=20, help="seeds for each generator")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--only", nargs="*", choices=PROPERTIES, help="by default the properties of the record")
    parser.add_argument("--write", type=Path, metavar="DIR", help="write the first seed's files, and run nothing")
    parser.add_argument("--records", type=Path, metavar="DIR", help="write each case's record, and test nothing")
    given = parser.parse_args()
    if unknown := set(given.generators) - set(KNOWN):
        parser.error(f"no such generator: {', '.join(unknown)}")
    names = given.generators or list(GENERATORS)
    if given.write:
        given.write.mkdir(parents=True, exist_ok=True)
        for file, text in draft_of(KNOWN[names[0]], given.first).files().items():
            (given.write / file).write_text(text, encoding="utf-8")
        return 0
    if given.records:
        store_records(given.records, itertools.product(names, range(given.first, given.first + given.count)))
        return 0
    wanted = properties.OF_THE_RECORD if given.only is None else [PROPERTIES[name] for name in given.only]
    outcomes = [_run(name, range(given.first, given.first + given.count), wanted) for name in names]
    return 0 if all(outcomes) else 1


if __name__ == "__main__":
    sys.exit(main())
