"""A submitted report as it is stored: shown again, and never calculated again."""

import json
from dataclasses import dataclass
from pathlib import Path

from liningcalc.jobs.opening import open_any
from liningcalc.jobs.reporting import ReportLanguage, require_format, write_report
from liningcalc.jobs.writing import refuse_to_overwrite, write_file
from liningcalc.review.audit import audit
from liningcalc.review.loading import Document, Json
from liningcalc.trace.record import Record


@dataclass(frozen=True)
class Shown:
    record: Record
    first_fault: str
    """The id of the first entry that does not follow from the others. The pages and the case are not examined."""


def show_stored(
    path: Path, output: Path, lang: ReportLanguage, templates: Path | None, against: Path | None = None
) -> Shown:
    refuse_to_overwrite(output, [path])
    document = open_any(path)
    with document.reading():
        faults = audit(document.data)
    if require_format(output) == ".json":
        write_file(output, _as_stored(document))
    else:
        write_report(document.record, output, lang, templates, against=against)
    return Shown(document.record, faults[0].id if faults else "")


def _as_stored(document: Document) -> bytes:
    """Not through the record, which would mend a false verdict or printed digit on the way."""
    head = "".join(f"{_dumps(key)}:{_dumps(value)},\n" for key, value in document.data.items() if key != "entries")
    entries = ",\n".join(map(_dumps, document.data["entries"]))
    return f'{{\n{head}"entries":[\n{entries}\n]\n}}\n'.encode(errors="backslashreplace")


def _dumps(value: Json) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))
