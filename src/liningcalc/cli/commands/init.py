"""`liningcalc init`: write a commented starter case."""

from pathlib import Path
from typing import Annotated

import typer

from liningcalc.case.starter import starter_files, starter_names, starter_subject
from liningcalc.cli.messages import local, say
from liningcalc.cli.options import Lang, Languages
from liningcalc.jobs.writing import refusal, write_file
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def command(
    kind: Annotated[str, typer.Argument(metavar="[KIND]", help=local(TEXT("kind")), show_default=False)] = "",
    output: Annotated[Path | None, typer.Option("--output", "-o", metavar="FILE", help=local(TEXT("output")))] = None,
    force: Annotated[bool, typer.Option("--force", help=local(TEXT("force")))] = False,
    lang: Lang = Languages.both,
) -> None:
    if not kind:
        for name in starter_names():
            say(TEXT("listed", name=f"{name:<16}", about=starter_subject(name)))
        say(TEXT("choose"), error=True)
        raise typer.Exit(2)
    case, *data = starter_files(kind)
    output = output or Path(case.name)
    files = {output: case.content} | {output.parent / file.name: file.content for file in data}
    for path, content in files.items():
        if path.is_file() and not force and (path == output or path.read_bytes() != content):
            raise refusal(path, "exists")
    for path, content in files.items():
        write_file(path, content)
        say(TEXT("written", file=str(path)))
    say(TEXT("next", file=str(output)))
