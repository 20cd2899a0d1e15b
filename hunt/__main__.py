"""python -m hunt [KIND ...]: exits with 1 if it finds a wrong OK or a broken property."""

import argparse
import sys
import time
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from hunt import properties
from hunt.generate import KINDS
from hunt.generate.dice import Dice
from hunt.search import trial

COLUMNS = ("designs", "near", "refused", "unsolved", "low check", "wrong OK", "properties", "broken", "CPU s")


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m hunt", description="Look for designs that pass and should not.")
    parser.add_argument("kinds", nargs="*", metavar="KIND", help=f"any of {', '.join(KINDS)}; all if none")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, help="designs of each kind; that of a full run if left out")
    parser.add_argument(
        "--properties", type=int, default=5, metavar="N", help="try one on every Nth design; 0 for none"
    )
    parser.add_argument("--omit", action="append", default=[], metavar="BOUND", help="switch a bound of liningcalc off")
    parser.add_argument("--write", type=Path, metavar="DIR", help="write each finding there as a case")
    options = parser.parse_args()
    if unknown := set(options.kinds) - set(KINDS):
        parser.error(f"unknown kind: {', '.join(sorted(unknown))}")
    return options


def _run(kind: str, seed: int, options: argparse.Namespace) -> Counter[str]:
    found = trial(kind, seed, {f"omit.{bound}": "To test the hunt" for bound in options.omit})
    is_refused, kept = found.answer.verdict == "refused", {}
    tally = Counter(designs=1, near=found.is_near and not is_refused, refused=is_refused, unsolved=not found.ways)
    if is_refused:
        print(f"{kind} {seed}: refused: {' '.join(found.answer.refusal.split())[:200]}")
    for finding in found.findings:
        label = "wrong OK" if finding.is_wrong_ok else "low check"
        print(f"{kind} {seed}: {label}: {finding.way} is {finding.ours:.3f}, second model {finding.second:.3f}")
        tally[label], kept[finding.way] = 1, finding.design
    if options.properties and seed % options.properties == 0 and not is_refused:
        name, before, after, has_held = properties.try_one(found.design, found.answer, Dice(f"{seed} {kind}"))
        tally.update(properties=1, broken=not has_held)
        if not has_held:
            print(f"{kind} {seed}: broken: {name}")
            kept |= {f"{name}-before": before, f"{name}-after": after}
    for name, design in kept.items() if options.write else ():
        design.write(options.write / f"{kind}-{seed}-{name}")
    return tally


def _print_row(name: str, cells: Iterable[object]) -> None:
    print(f"{name:20}", *(f"{cell:>10}" for cell in cells), flush=True)


def main() -> int:
    options, total = _options(), Counter[str]()
    _print_row("kind", COLUMNS)
    for kind in options.kinds or KINDS:
        start, tally = time.process_time(), Counter[str]()
        for seed in range(options.first, options.first + (options.count or KINDS[kind][1])):
            tally += _run(kind, seed, options)
            sys.stdout.flush()
        tally["CPU s"] = round(time.process_time() - start)
        _print_row(kind, (tally[column] for column in COLUMNS))
        total += tally
    _print_row("all", (total[column] for column in COLUMNS))
    return int(total["wrong OK"] + total["broken"] > 0)


if __name__ == "__main__":
    sys.exit(main())
