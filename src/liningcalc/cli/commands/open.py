"""`liningcalc open`: the workbench, in the browser."""

from pathlib import Path
from typing import Annotated

import typer

from liningcalc.cli.messages import language, local, say
from liningcalc.cli.options import Lang, Languages, Templates
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def command(
    case: Annotated[Path | None, typer.Argument(metavar="[CASE]", help=local(TEXT("case")), readable=False)] = None,
    folder: Annotated[Path | None, typer.Option("--folder", metavar="DIR", help=local(TEXT("folder")))] = None,
    port: Annotated[int, typer.Option("--port", min=0, max=65535, metavar="N", help=local(TEXT("port")))] = 0,
    no_browser: Annotated[bool, typer.Option("--no-browser", help=local(TEXT("no_browser")))] = False,
    lang: Lang = Languages.both,
    templates: Templates = None,
) -> None:
    from liningcalc.workbench.serving import Workbench

    workbench = Workbench(case, folder, port, language(), templates)
    say(workbench.link)
    say(TEXT("running", folder=str(workbench.folder.root)), error=True)
    workbench.run(opens_browser=not no_browser)
