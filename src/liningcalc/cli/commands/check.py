"""`liningcalc check`: calculate and summarise."""

import json
from typing import Annotated

import typer

from liningcalc.cli.messages import language, local, say_lines
from liningcalc.cli.options import AsJson, CaseFile, Lang, Languages, Strict
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def command(
    case: CaseFile,
    as_json: AsJson = False,
    values: Annotated[bool, typer.Option("--values", help=local(TEXT("values")))] = False,
    assumptions: Annotated[bool, typer.Option("--assumptions", help=local(TEXT("assumptions")))] = False,
    lang: Lang = Languages.both,
    strict: Strict = False,
) -> None:
    from liningcalc.cli import summary
    from liningcalc.design.basis import pasting
    from liningcalc.jobs.calculating import open_case
    from liningcalc.jobs.summary import as_json as summary_as_json

    record = open_case(case).calculate()
    if as_json:
        still_open = {"assumptions": pasting.as_json(record, language())} if assumptions else {}
        print(json.dumps(summary_as_json(record, language()) | still_open, indent=1, allow_nan=False))
    elif assumptions:
        say_lines(pasting.as_toml(record, language()))
    else:
        if values or record.verdict == "no checks":
            summary.say_values(record, every=values)
        summary.say_summary(record)
    raise typer.Exit(0 if (record.is_complete if strict else record.ok) else 1)
