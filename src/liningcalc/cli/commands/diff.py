"""`liningcalc diff`: compare two revisions, or two folders of reports."""

import math
from pathlib import Path
from typing import Annotated

import typer

from liningcalc.cli.messages import local
from liningcalc.cli.options import AsJson, Lang, Languages, Templates
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def _finite(tolerance: float) -> float:
    if not 0 <= tolerance < math.inf:
        raise typer.BadParameter(local(TEXT("bad_tolerance")))
    return tolerance


def command(
    old: Annotated[Path, typer.Argument(metavar="OLD", help=local(TEXT("old")), readable=False)],
    new: Annotated[Path | None, typer.Argument(metavar="[NEW]", help=local(TEXT("new")), readable=False)] = None,
    is_all: Annotated[bool, typer.Option("--all", help=local(TEXT("all")))] = False,
    as_json: AsJson = False,
    output: Annotated[Path | None, typer.Option("--output", "-o", metavar="FILE", help=local(TEXT("output")))] = None,
    rtol: Annotated[float, typer.Option("--rtol", help=local(TEXT("rtol")), callback=_finite)] = 1e-6,
    atol: Annotated[float, typer.Option("--atol", help=local(TEXT("atol")), callback=_finite)] = 0.0,
    rerun: Annotated[bool, typer.Option("--rerun", help=local(TEXT("rerun")))] = False,
    lang: Lang = Languages.both,
    templates: Templates = None,
) -> None:
    from liningcalc.cli.diff_output import say_difference, say_folders
    from liningcalc.jobs.comparing import Comparer
    from liningcalc.review.diff import Tolerance

    if (new is None) != rerun:
        raise typer.BadParameter(local(TEXT("new_or_rerun")))
    comparer, new = Comparer(Tolerance(rtol, atol), rerun, output, lang.value, templates), new or old
    if old.is_dir() or new.is_dir():
        raise typer.Exit(say_folders(comparer.folders(old, new), as_json, is_all))
    raise typer.Exit(say_difference(comparer.files(old, new), output, as_json, is_all))
