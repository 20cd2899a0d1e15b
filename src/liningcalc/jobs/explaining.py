"""Follows a value of a report back to the inputs."""

import re
import unicodedata
from collections.abc import Iterable
from pathlib import Path

from liningcalc.jobs.opening import open_any
from liningcalc.review.explain import DEEPEST, explain
from liningcalc.review.loading import Document
from liningcalc.trace.text import Language


def explain_file(path: Path, typed: str, language: Language, depth: int | None = None) -> Iterable[str]:
    document = open_any(path)
    return explain(document, _id_meant(document, typed), language, depth or DEEPEST)


def _id_meant(document: Document, typed: str) -> str:
    """The pages print step numbers and no ids, so (3-17) names an entry too. Nothing names the governing check."""
    record = document.record
    if not typed:
        return record.governing.id if record.governing else ""
    number = re.fullmatch(r"式?\(?([0-9]+)[-−‐ー]([0-9]+)\)?", unicodedata.normalize("NFKC", typed).strip())
    if not number or typed in record.entries:
        return typed
    from liningcalc.report.outline import Number, Outline

    wanted = Number("step", f"{number[1]}-{number[2]}")
    with document.reading():
        return next((id for id, printed in Outline(record).numbers.items() if printed == wanted), typed)
