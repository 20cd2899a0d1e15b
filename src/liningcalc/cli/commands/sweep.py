"""`liningcalc sweep`: how results change with one or two keys."""

import json
from pathlib import Path
from typing import Annotated

import typer

from liningcalc.cli.messages import language, local
from liningcalc.cli.options import AsJson, CaseFile, Jobs, Lang, Languages, Strict, Templates
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def command(
    case: CaseFile,
    vary: Annotated[
        list[str] | None, typer.Option("--vary", metavar="KEY=FROM:TO:COUNT", help=local(TEXT("vary")))
    ] = None,
    results: Annotated[list[str] | None, typer.Option("--result", metavar="ID", help=local(TEXT("result")))] = None,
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
    from liningcalc.study.sweep import run_sweep
    from liningcalc.study.sweep_report import sweep_record

    with about(case):
        opened = open_base_case(case)
        outputs = outputs or ([] if as_json else [Path("output")])
        files = study_outputs(outputs, f"{case.stem}-sweep", opened.inputs)
        with working("calculating", jobs) as pool:
            sweep = run_sweep(opened.loaded, vary or (), results or (), pool)
        verdicts = {run.outcome.verdict for run in sweep.runs}
        if as_json:
            runs = [run_as_json(sweep, run, language()) for run in sweep.runs]
            print(json.dumps({"ok": not verdicts & {"NG", "error"}, "runs": runs}, indent=1))
        else:
            sweep_output.say_runs(sweep)
            sweep_output.say_reservations(sweep.runs)
        sweep_output.say_refused(sweep)
        sweep_output.write_study(sweep, lambda: sweep_record(sweep), files, lang, templates)
    is_incomplete = strict and any(run.outcome.not_made for run in sweep.runs)
    raise typer.Exit(2 if "error" in verdicts else 1 if "NG" in verdicts or is_incomplete else 0)
