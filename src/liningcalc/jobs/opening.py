"""Any of PDF, record and case, opened as one thing."""

from pathlib import Path

from liningcalc.case.mistakes import Mistake
from liningcalc.case.reading.files import is_open_elsewhere
from liningcalc.review.loading import Document, Pdf, only_record, open_file
from liningcalc.trace.problems import Refusal
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def is_case(path: Path) -> bool:
    return path.suffix.lower() == ".toml"


def open_any(path: Path) -> Document:
    return only_record(open_any_file(path))


def open_any_file(path: Path, *, with_text: bool = False) -> Document | Pdf:
    """A PDF is left as it is, since it may bind several reports or have lost its record."""
    if is_case(path):
        from liningcalc.jobs.calculating import open_case

        return Document.of(open_case(path).calculate(), str(path))
    try:
        return open_file(path, with_text=with_text)
    except Refusal as refusal:
        # A viewer that lets the file be read is not the cause of any other refusal.
        if isinstance(refusal.__context__, PermissionError) and is_open_elsewhere(path):
            raise Mistake(TEXT, "held").refusal(file=str(path)) from None
        raise
