"""What the command says, in the user's language."""

import locale
import os
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import typer

from liningcalc.trace.problems import Problem, Refusal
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
    if _chosen:
        return _chosen
    variables = ("LININGCALC_LANG", "LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")
    setting = next((value for name in variables if (value := os.environ.get(name))), "")
    if not setting and sys.platform == "win32":
        setting = locale.getlocale()[0] or ""
    return "ja" if setting.lower().startswith("ja") else "en"


def local(text: Text) -> str:
    return text.plain(language())


def say(text: Text | str = "", *, error: bool = False, colour: str | None = None) -> None:
    """One line. Text from a file cannot steer the terminal."""
    line = _CONTROLS.sub("\ufffd", text if isinstance(text, str) else local(text))
    typer.secho(line, err=error, fg=colour)


def say_problems(problems: Sequence[Problem]) -> None:
    for problem in problems[:_MOST_PROBLEMS]:
        say(problem.describe(language()), error=True)
    if len(problems) > _MOST_PROBLEMS:
        say(TEXT("more_problems", count=len(problems) - _MOST_PROBLEMS), error=True)


@contextmanager
def about(path: Path) -> Iterator[None]:
    """Name this file in the problems raised inside that name none."""
    try:
        yield
    except Refusal as refusal:
        raise Refusal(*(replace(problem, file=problem.file or str(path)) for problem in refusal.problems)) from None
