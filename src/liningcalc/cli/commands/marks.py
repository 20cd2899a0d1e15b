"""`liningcalc marks`: what the checkers' marks leave to do, and the checking record."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from liningcalc.cli.messages import local, say, say_lines
from liningcalc.cli.options import AsJson, Lang, Languages, Templates
from liningcalc.trace.text import Catalogue

if TYPE_CHECKING:
    from liningcalc.report.marks.standing import Standing

TEXT = Catalogue(__file__)

_MOST_LISTED = 10


def command(
    report: Annotated[Path, typer.Argument(metavar="REPORT", help=local(TEXT("report")), readable=False)],
    files: Annotated[list[Path], typer.Argument(metavar="MARKS...", help=local(TEXT("files")), readable=False)],
    output: Annotated[Path | None, typer.Option("--output", "-o", metavar="FILE", help=local(TEXT("output")))] = None,
    as_json: AsJson = False,
    force: Annotated[bool, typer.Option("--force", help=local(TEXT("force")))] = False,
    lang: Lang = Languages.both,
    templates: Templates = None,
) -> None:
    from liningcalc.jobs import marking

    standing = marking.standing_of(report, files, force=force)
    if output is not None:
        marking.write_checking_record(standing, output, lang.value, templates, [report, *files])
    if as_json:
        print(json.dumps(marking.as_json(standing), indent=1))
    else:
        say_lines(_describe(standing))
        if output is not None:
            say(TEXT("written", file=str(output)))
    raise typer.Exit(0 if standing.is_complete else 1)


def _describe(standing: "Standing") -> Iterator[str]:
    from liningcalc.report.marks.sheet import place, thread_state

    counts = {str(state): count for state, count in standing.counts.items()}
    yield local(TEXT("counts", due=len(standing.due), **counts))
    comments = [
        f"{each.number}. {local(place(each))}: {each.comment.text[:200]} ({each.comment.by}) "
        f"[{local(thread_state(each))}]"
        for each in standing.open
    ]
    changed = [
        f"{local(item.number)} {local(item.title)}" for item in standing.due if standing.state(item) == "changed"
    ]
    for heading, lines in (("open", comments), ("changed", changed)):
        if lines:
            yield local(TEXT(heading, count=len(lines)))
            yield from (f"  {line}" for line in lines[:_MOST_LISTED])
            yield from ["  …"] * (len(lines) > _MOST_LISTED)
    yield local(TEXT("complete" if standing.is_complete else "incomplete"))
