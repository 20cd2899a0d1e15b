"""How each data file was read, and what is doubtful in it."""

from collections.abc import Sequence

from liningcalc.case.tables import DataFile
from liningcalc.trace.record import AS_READ
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


def note_files_read(sheet: Sheet, files: Sequence[DataFile]) -> None:
    """Files that were read alike share a paragraph."""
    alike: dict[Text, list[str]] = {}
    for file in files:
        alike.setdefault(file.account.summary, []).append(file.file)
    for number, (summary, names) in enumerate(alike.items(), 1):
        sheet.note(f"{AS_READ}.{number}", TEXT("as_read", files=", ".join(dict.fromkeys(names)), summary=summary))
    for number, file in enumerate(files, 1):
        for name, text in file.account.warnings.items():
            sheet.note(f"file.{number}.{name}_warning", text, tone="warning")
