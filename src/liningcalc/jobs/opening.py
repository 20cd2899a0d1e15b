"""Any of PDF, record and case, opened as one thing."""

from pathlib import Path

from liningcalc.case.mistakes import Mistake
from liningcalc.case.reading.files import is_open_elsewhere
from liningcalc.review.loading import Document, open_document
from liningcalc.trace.problems import Refusal
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def is_case(path: Path) -> bool:
    return path.suffix.lower() == ".toml"


def open_any(path: Path) -> Document:
    if is_case(path):
        from liningcalc.jobs.calculating import open_case

        return Document.of(open_case(path).calculate(), str(path))
    try:
        return open_document(path)
    except Refusal as refusal:
        # A viewer that lets the file be read is not the cause of any other refusal.
        if isinstance(refusal.__context__, PermissionError) and is_open_elsewhere(path):
            raise Mistake(TEXT, "held").refusal(file=str(path)) from None
        raise
