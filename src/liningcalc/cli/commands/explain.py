"""`liningcalc explain`: follow a value back to the inputs."""

from pathlib import Path
from typing import Annotated

import typer

from liningcalc.cli.messages import language, local, say_lines
from liningcalc.cli.options import Lang, Languages
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def command(
    file: Annotated[Path, typer.Argument(metavar="FILE", help=local(TEXT("file")), readable=False)],
    id: Annotated[str, typer.Argument(metavar="[ID]", help=local(TEXT("id")), show_default=False)] = "",
    depth: Annotated[int | None, typer.Option("--depth", min=1, metavar="N", help=local(TEXT("depth")))] = None,
    lang: Lang = Languages.both,
) -> None:
    from liningcalc.jobs.explaining import explain_file

    say_lines(explain_file(file, id, language(), depth))
