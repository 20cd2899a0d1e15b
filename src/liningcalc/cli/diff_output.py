"""A comparison on the terminal or as JSON. Each function returns the exit code."""

import json
from collections.abc import Iterable
from pathlib import Path

from liningcalc.cli.messages import language, local, say, say_lines
from liningcalc.jobs.comparing import Pair, folders_as_json
from liningcalc.review import changes
from liningcalc.review.diff import Difference
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def say_difference(difference: Difference, output: Path | None, as_json: bool, is_all: bool) -> int:
    if as_json:
        print(json.dumps(changes.as_json(difference), indent=1))
    else:
        say_lines(_described(difference, is_all))
        if output is not None:
            say(TEXT("written", file=str(output)))
    return 1 if difference else 0


def say_folders(pairs: Iterable[Pair], as_json: bool, is_all: bool) -> int:
    found = folders_as_json([pair if as_json else _said(pair, is_all) for pair in pairs])
    if as_json:
        print(json.dumps(found, indent=1))
    else:
        say(TEXT("counts", **found["counts"]))
    return 2 if found["counts"]["unreadable"] else 0 if found["same"] else 1


def _described(difference: Difference, is_all: bool) -> list[str]:
    return list((changes.describe_all if is_all else changes.describe)(difference, language()))


def _said(pair: Pair, is_all: bool) -> Pair:
    lines = _described(pair.difference, is_all) if pair.difference else []
    if pair.outcome == "unreadable":
        lines = [problem.describe(language()) for problem in pair.problems]
    say_lines([f"{pair.name}: {local(TEXT(pair.outcome))}", *(f"  {line}" for line in lines)])
    return pair
