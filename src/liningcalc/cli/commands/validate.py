"""`liningcalc validate`: compare the program with its sources, and write the validation manual."""

import json
from pathlib import Path
from typing import Annotated

import typer

from liningcalc.cli.messages import local, say
from liningcalc.cli.options import AsJson, Lang, Languages
from liningcalc.jobs.reporting import write_report
from liningcalc.jobs.writing import require_folder, require_suffix
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def command(
    output: Annotated[Path | None, typer.Option("--output", "-o", metavar="FILE", help=local(TEXT("output")))] = None,
    lang: Lang = Languages.both,
    as_json: AsJson = False,
) -> None:
    from liningcalc.validation import manual, run

    output = output or (None if as_json else Path("output", "validation.pdf"))
    if output:
        require_suffix(output, (".pdf", ".html"))
        require_folder(output.parent)
    validation = run.validate()
    if as_json:
        print(json.dumps(run.as_json(validation), indent=1, allow_nan=False))
    else:
        for each in validation.comparisons:
            if each.outcome in ("differs", "fails"):
                reference = each.expected.digits or f"{each.expected.value:.7g}"
                ours = f"{each.ours:.{7 if each.outcome == 'fails' else 4}g} {each.expected.unit}".strip()
                line = TEXT("line", outcome=manual.TEXT(each.outcome), id=each.id, reference=reference, ours=ours)
                line = line if each.evidence == "independent" else line.in_context(manual.TEXT(each.evidence))
                say(line, colour="red" if each.outcome == "fails" else None)
        for group in validation.groups:
            if group.refusal:
                say(TEXT("refused", id=group.id, why=group.refusal), colour="red")
        say(manual.finding(validation))
    if output:
        write_report(manual.manual_record(validation), output, lang.value)
        say(TEXT("written", file=str(output)), error=as_json)
    raise typer.Exit(0 if validation.ok else 1)
