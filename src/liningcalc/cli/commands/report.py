"""`liningcalc report`: calculate and write the report."""

from pathlib import Path
from typing import Annotated

import typer

from liningcalc.cli.messages import local, say
from liningcalc.cli.options import CaseFile, Lang, Languages, Strict, Templates
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def command(
    case: CaseFile,
    output: Annotated[Path | None, typer.Option("--output", "-o", metavar="FILE", help=local(TEXT("output")))] = None,
    lang: Lang = Languages.both,
    templates: Templates = None,
    against: Annotated[Path | None, typer.Option("--against", metavar="OLD", help=local(TEXT("against")))] = None,
    strict: Strict = False,
) -> None:
    from liningcalc.cli.summary import say_summary
    from liningcalc.jobs.calculating import open_case
    from liningcalc.jobs.problems import about
    from liningcalc.jobs.reporting import require_format, write_report

    output = output or Path("output", f"{case.stem}.pdf")
    require_format(output, is_comparison=against is not None)
    opened = open_case(case)
    record = opened.calculate()
    with about(case):
        write_report(record, output, lang.value, templates, against=against, inputs=opened.inputs)
    say_summary(record)
    say(TEXT("written", file=str(output)))
    raise typer.Exit(0 if (record.is_complete if strict else record.ok) else 1)
