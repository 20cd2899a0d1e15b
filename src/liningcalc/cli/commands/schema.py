"""`liningcalc schema`: the case format, for editors or for reading."""

import json
from pathlib import Path
from typing import Annotated

import typer

from liningcalc.cli.messages import language, local, say
from liningcalc.cli.options import Lang, Languages
from liningcalc.jobs.writing import write_file
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def command(
    kind: Annotated[str | None, typer.Argument(metavar="KIND", help=local(TEXT("kind")))] = None,
    keys: Annotated[bool, typer.Option("--keys", help=local(TEXT("keys")))] = False,
    output: Annotated[Path | None, typer.Option("--output", "-o", metavar="FILE", help=local(TEXT("output")))] = None,
    lang: Lang = Languages.both,
) -> None:
    from liningcalc.case.key_reference import key_reference
    from liningcalc.case.schema import case_schema

    kinds = [kind] if kind else []
    if keys:
        text = key_reference(language(), kinds)
    else:
        text = json.dumps(case_schema(kinds), indent=1, ensure_ascii=output is None) + "\n"
    if output:
        write_file(output, text.encode())
    else:
        say(text.rstrip("\n"))
