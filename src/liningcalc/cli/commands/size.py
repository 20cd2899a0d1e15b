"""`liningcalc size`: the smallest value of a key that passes."""

import json
from pathlib import Path
from typing import Annotated

import typer

from liningcalc.cli.messages import language, local, say
from liningcalc.cli.options import AsJson, CaseFile, Jobs, Lang, Languages, Strict, Templates
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def command(
    case: CaseFile,
    vary: Annotated[list[str], typer.Option("--vary", metavar="KEY=FROM:TO:STEP", help=local(TEXT("vary")))],
    outputs: Annotated[
        list[Path] | None, typer.Option("--output", "-o", metavar="FILE", help=local(TEXT("output")))
    ] = None,
    as_json: AsJson = False,
    lang: Lang = Languages.both,
    templates: Templates = None,
    jobs: Jobs = None,
    strict: Strict = False,
) -> None:
    from liningcalc.cli import sweep_output
    from liningcalc.cli.progress import working
    from liningcalc.jobs.calculating import open_base_case
    from liningcalc.jobs.problems import about
    from liningcalc.jobs.studies import run_as_json, study_outputs
    from liningcalc.study.size import run_size
    from liningcalc.study.sweep_report import size_record

    with about(case):
        opened = open_base_case(case)
        files = study_outputs(outputs or (), f"{case.stem}-size", opened.inputs)
        with working("calculating", jobs) as pool:
            sizing = run_size(opened.loaded, vary, pool)
        sweep, smallest = sizing.sweep, sizing.smallest
        if as_json:
            found = run_as_json(sweep, smallest, language()) if smallest else None
            runs = [run_as_json(sweep, run, language()) for run in sweep.runs]
            print(json.dumps({"ok": smallest is not None, "smallest": found, "runs": runs}, indent=1))
        else:
            sweep_output.say_runs(sweep)
            say()
            for sentence in sizing.conclusion():
                say(sentence)
            sweep_output.say_reservations([sizing.best])
        sweep_output.say_refused(sweep)
        sweep_output.write_study(sweep, lambda: size_record(sizing), files, lang, templates)
    raise typer.Exit(0 if smallest and not (strict and smallest.outcome.not_made) else 1)
