"""`liningcalc borehole`: turn a borehole's exchange file into the ground of a case."""

from pathlib import Path
from typing import Annotated

import typer

from liningcalc.cli.messages import local, say, say_problems
from liningcalc.cli.options import Lang, Languages
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def command(
    file: Annotated[Path, typer.Argument(metavar="XML", help=local(TEXT("file")), readable=False)],
    case: Annotated[Path | None, typer.Option("--case", metavar="CASE", help=local(TEXT("case")))] = None,
    output: Annotated[Path | None, typer.Option("--output", "-o", metavar="FILE", help=local(TEXT("output")))] = None,
    force: Annotated[bool, typer.Option("--force", help=local(TEXT("force")))] = False,
    lang: Lang = Languages.both,
) -> None:
    from liningcalc.jobs.boreholes import import_borehole

    output = output or (case.with_name(f"{case.stem}-{file.stem}.toml") if case else Path(f"{file.stem}-ground.toml"))
    imported = import_borehole(file, case, output, force=force)
    log = imported.log
    counts: dict[str, int | str] = {
        "layers": len(log.beds),
        "tests": len(log.tests),
        "depth": f"{log.beds[-1].bottom:g}",
    }
    say(TEXT("read", name=log.name or file.name, version=log.version, **counts))
    if log.water_levels:
        say(TEXT("water", levels=", ".join(f"{level:g}" for level in log.water_levels)))
    else:
        say(TEXT("no_water"), colour="yellow")
    for warning in log.warnings.values():
        say(warning, colour="yellow")
    say(TEXT("written" if case else "ground_written", file=str(output)))
    say(TEXT("confirm"), colour="yellow")
    if imported.lacking:
        say(TEXT("lacking"), error=True, colour="yellow")
        say_problems(imported.lacking)
