"""`liningcalc report`: calculate a case and write its report, or show a submitted one in another format."""

from pathlib import Path
from typing import Annotated

import typer

from liningcalc.cli.messages import local, say
from liningcalc.cli.options import Lang, Languages, Strict, Templates
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def command(
    case: Annotated[Path, typer.Argument(metavar="CASE", help=local(TEXT("case")), readable=False)],
    output: Annotated[Path | None, typer.Option("--output", "-o", metavar="FILE", help=local(TEXT("output")))] = None,
    lang: Lang = Languages.both,
    templates: Templates = None,
    against: Annotated[Path | None, typer.Option("--against", metavar="OLD", help=local(TEXT("against")))] = None,
    strict: Strict = False,
) -> None:
    from liningcalc.cli.summary import say_summary
    from liningcalc.jobs.problems import about
    from liningcalc.jobs.reporting import is_stored, require_format, write_report

    output = output or Path("output", case.stem + (".html" if is_stored(case) else ".pdf"))
    require_format(output, is_comparison=against is not None)
    first_fault = ""
    with about(case):
        if is_stored(case):
            from liningcalc.jobs.stored import show_stored

            shown = show_stored(case, output, lang.value, templates, against)
            record, first_fault = shown.record, shown.first_fault
            say(TEXT("stored", version=record.version))
        else:
            from liningcalc.jobs.calculating import open_case

            opened = open_case(case)
            record = opened.calculate()
            write_report(record, output, lang.value, templates, against=against, inputs=opened.inputs)
    say_summary(record)
    if first_fault:
        say(TEXT("unsound", id=first_fault), error=True, colour="red")
    say(TEXT("written", file=str(output)))
    raise typer.Exit(0 if (record.is_complete if strict else record.ok) and not first_fault else 1)
