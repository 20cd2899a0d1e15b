"""What the command says, in the user's language."""

import re
from collections.abc import Iterable, Sequence

import typer

from liningcalc.jobs.language import users_language
from liningcalc.trace.problems import Problem
from liningcalc.trace.text import Catalogue, Language, Text

TEXT = Catalogue(__file__)

_MOST_PROBLEMS = 100
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")
_chosen: Language | None = None


def choose_language(wanted: str | None) -> None:
    """`ja` or `en` from a command's `--lang`; anything else leaves it to the environment."""
    global _chosen
    _chosen = "ja" if wanted == "ja" else "en" if wanted == "en" else None


def language() -> Language:
    return _chosen or users_language()


def local(text: Text) -> str:
    return text.plain(language())


def say(text: Text | str = "", *, error: bool = False, colour: str | None = None) -> None:
    """One line. Text from a file cannot steer the terminal."""
    line = _CONTROLS.sub("\ufffd", text if isinstance(text, str) else local(text))
    typer.secho(line, err=error, fg=colour)


def say_lines(lines: Iterable[str]) -> None:
    for line in lines:
        # A line break in someone else's text must not pass for a line of ours.
        say(" ".join(line.splitlines()))


def say_problems(problems: Sequence[Problem]) -> None:
    for problem in problems[:_MOST_PROBLEMS]:
        say(problem.describe(language()), error=True)
    if len(problems) > _MOST_PROBLEMS:
        say(TEXT("more_problems", count=len(problems) - _MOST_PROBLEMS), error=True)
