"""Starter cases: each TOML file in `starters/` is one."""

from pathlib import Path

from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.trace.origin import Attachment
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)

_FOLDER = Path(__file__).with_name("starters")


def starter_names() -> list[str]:
    return sorted(path.stem for path in _FOLDER.glob("*.toml"))


def starter_subject(name: str) -> Text:
    """What it is for: the first sentence of its two opening comments."""
    japanese, english = (_FOLDER / f"{name}.toml").read_text(encoding="utf-8").splitlines()[:2]
    return Text(japanese.removeprefix("# ").split("。")[0], english.removeprefix("# ").split(". ")[0].rstrip("."))


def starter_files(name: str) -> tuple[Attachment, ...]:
    """The case file, then the data files that it names."""
    from liningcalc.case.load import load_case

    if name not in starter_names():
        raise Mistake(TEXT, "no_starter", name=excerpt(name), names=", ".join(starter_names())).refusal()
    return load_case(_FOLDER / f"{name}.toml").origin.files
