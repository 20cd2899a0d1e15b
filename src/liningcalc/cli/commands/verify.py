"""`liningcalc verify`: confirm a submitted report."""

import json
from pathlib import Path
from typing import Annotated

import typer

from liningcalc.cli.messages import language, local, say_lines
from liningcalc.cli.options import AsJson, Lang, Languages
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def command(
    file: Annotated[Path, typer.Argument(metavar="FILE", help=local(TEXT("file")), readable=False)],
    output: Annotated[Path | None, typer.Option("--output", "-o", metavar="FILE", help=local(TEXT("output")))] = None,
    record: Annotated[list[Path] | None, typer.Option("--record", metavar="FILE", help=local(TEXT("record")))] = None,
    templates: Annotated[Path | None, typer.Option("--templates", metavar="DIR", help=local(TEXT("templates")))] = None,
    as_json: AsJson = False,
    lang: Lang = Languages.both,
) -> None:
    from liningcalc.jobs.verifying import verify_file
    from liningcalc.review import verify

    found = verify_file(file, records=record or (), templates=templates, marked=output, language=language())
    if as_json:
        print(json.dumps(verify.as_json(found), indent=1))
    else:
        say_lines(verify.describe(found, language()))
    raise typer.Exit(0 if found.passed else 1)
