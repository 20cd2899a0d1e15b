"""`liningcalc report`: calculate and write the report."""

from pathlib import Path
from typing import Annotated

import typer

from liningcalc.cli.messages import about, local, say
from liningcalc.cli.options import CaseFile, Lang, Languages, Templates
from liningcalc.cli.writing import inputs_of, refuse_to_overwrite, require_suffix, write_file
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def command(
    case: CaseFile,
    output: Annotated[Path | None, typer.Option("--output", "-o", metavar="FILE", help=local(TEXT("output")))] = None,
    lang: Lang = Languages.both,
    templates: Templates = None,
    against: Annotated[Path | None, typer.Option("--against", metavar="OLD", help=local(TEXT("against")))] = None,
) -> None:
    from liningcalc.case.load import load_case
    from liningcalc.cli.summary import say_summary
    from liningcalc.design.calculate import calculate
    from liningcalc.report.output import render

    output = output or Path("output", f"{case.stem}.pdf")
    suffix = require_suffix(output, (".pdf", ".html") if against else (".pdf", ".html", ".xlsx", ".json"))
    with about(case):
        record = calculate(load_case(case))
        refuse_to_overwrite(output, inputs_of(case, record.origin))
        printed, changed = record, frozenset[str]()
        if against is not None:
            from liningcalc.cli.reviewing import marked_against

            refuse_to_overwrite(output, [against])
            printed, changed = marked_against(record, against)
        write_file(output, render(printed, suffix, lang.value, templates, changed=changed, attached=record))
    say_summary(record)
    say(TEXT("written", file=str(output)))
    raise typer.Exit(0 if record.ok else 1)
