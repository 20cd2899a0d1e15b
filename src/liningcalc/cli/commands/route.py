"""`liningcalc route`: check every section of a table."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from liningcalc.cli.messages import language, local
from liningcalc.cli.options import CaseFile, Jobs, Lang, Languages, Strict, Templates
from liningcalc.jobs.writing import refuse_to_overwrite, require_folder
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


class Formats(StrEnum):
    pdf = "pdf"
    html = "html"
    json = "json"


def command(
    case: CaseFile,
    table: Annotated[Path, typer.Argument(metavar="TABLE", help=local(TEXT("table")), readable=False)],
    output: Annotated[Path | None, typer.Option("--output", "-o", metavar="DIR", help=local(TEXT("output")))] = None,
    all_reports: Annotated[bool, typer.Option("--all", help=local(TEXT("all")))] = False,
    form: Annotated[Formats, typer.Option("--format", help=local(TEXT("format")))] = Formats.pdf,
    sheet: Annotated[str | None, typer.Option("--sheet", metavar="NAME", help=local(TEXT("sheet")))] = None,
    lang: Lang = Languages.both,
    templates: Templates = None,
    jobs: Jobs = None,
    strict: Strict = False,
) -> None:
    from liningcalc.cli import route_output
    from liningcalc.cli.progress import working
    from liningcalc.jobs.calculating import open_base_case
    from liningcalc.jobs.routes import Reports, open_table
    from liningcalc.study.csv_output import route_csv
    from liningcalc.study.route import run_route

    opened = open_base_case(case)
    sections = open_table(opened, table, sheet)
    folder = output or Path("output", table.stem)
    refuse_to_overwrite(folder / "summary.csv", [table, *opened.inputs])
    require_folder(folder)
    with working("calculating", jobs) as pool:
        route = run_route(sections, pool)
    reports = Reports(folder, f".{form.value}", lang.value, templates)
    reports.start_with(route_csv(route, language()))
    route_output.say_route(route)
    with working("writing", jobs) as pool:
        route_output.say_written(folder, *reports.write(route, all_reports, pool))
    raise typer.Exit(2 if route.count("error") else 1 if route.count("NG") or (strict and route.not_made) else 0)
