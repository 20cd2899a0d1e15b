"""`liningcalc extract`: give back the case and the tables that a report carries."""

import os
import shlex
import subprocess
from pathlib import Path
from typing import Annotated

import typer

from liningcalc.cli.messages import local, say_lines
from liningcalc.cli.options import Lang, Languages
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def command(
    file: Annotated[Path, typer.Argument(metavar="FILE", help=local(TEXT("file")), readable=False)],
    output: Annotated[Path | None, typer.Option("--output", "-o", metavar="DIR", help=local(TEXT("output")))] = None,
    force: Annotated[bool, typer.Option("--force", help=local(TEXT("force")))] = False,
    lang: Lang = Languages.both,
) -> None:
    from liningcalc.jobs.extracting import extract

    found = extract(file, output or Path(f"{file.stem}-case"), force=force)
    lines = [TEXT("written", file=str(path)) for path in found.files]
    lines += [TEXT("override", key=each.key, value=each.value) for each in found.overrides]
    join = subprocess.list2cmdline if os.name == "nt" else shlex.join
    lines.append(TEXT("next", arguments=join(found.command)) if found.command else TEXT("several"))
    say_lines(map(local, lines))
