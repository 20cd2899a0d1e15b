"""Arguments that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from liningcalc.cli.messages import choose_language, local
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


class Languages(StrEnum):
    both = "both"
    ja = "ja"
    en = "en"


def _follow(wanted: str | None) -> str | None:
    choose_language(wanted)
    return wanted


CaseFile = Annotated[Path, typer.Argument(metavar="CASE", help=local(TEXT("case")), readable=False)]
Lang = Annotated[Languages, typer.Option("--lang", help=local(TEXT("lang")), callback=_follow, is_eager=True)]
Templates = Annotated[Path | None, typer.Option("--templates", metavar="DIR", help=local(TEXT("templates")))]
AsJson = Annotated[bool, typer.Option("--json", help=local(TEXT("json")))]
Jobs = Annotated[int | None, typer.Option("--jobs", "-j", min=1, metavar="N", help=local(TEXT("jobs")))]
Strict = Annotated[bool, typer.Option("--strict", help=local(TEXT("strict")))]
