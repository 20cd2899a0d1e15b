"""The way into the report engine: a record in, a file's bytes out."""

from collections.abc import Collection
from pathlib import Path
from typing import Literal

from liningcalc.report.attachments import Enclosure
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.record import Record
from liningcalc.trace.storage import to_json
from liningcalc.trace.text import Catalogue

_text = Catalogue(Path(__file__).with_name("refusals"))

SUFFIXES = (".pdf", ".docx", ".html", ".xlsx", ".json")
RECORD_NAME = "record.json"


def render(
    record: Record,
    suffix: str,
    language: Literal["both", "ja", "en"] = "both",
    templates: Path | None = None,
    *,
    changed: Collection[str] = frozenset(),
    attached: Record | None = None,
    against: Record | None = None,
    stored: bytes = b"",
) -> bytes:
    """The report in the format that the suffix names.

    `templates` is a folder whose files replace the built-in ones. Entries whose ids are in `changed` get a bar in the
    margin. A PDF carries the record that it prints, unless `attached` gives another, and the earlier one that it was
    compared `against`. `stored` is that record's JSON, where it is at hand.
    """
    suffix = suffix.lower()
    if suffix not in SUFFIXES:
        raise Refusal(Problem("", _text("no_format", suffix=suffix or '""'), _text("no_format_remedy")))
    if suffix == ".json":
        return to_json(attached or record)
    # Each format's libraries are slow to import, and the PDF's may be missing.
    if suffix == ".xlsx":
        from liningcalc.report.workbook import workbook

        return workbook(record, language)

    from liningcalc.report import document, layout, pdf
    from liningcalc.report.assets import Assets
    from liningcalc.report.lacking import warn_of_lacking

    assets = Assets(templates)
    if suffix == ".docx":
        from liningcalc.report import word

        return word.write(document.for_print(record, language, assets, changed), assets)
    if suffix == ".html":
        page = document.for_screen(record, language, assets, changed)
        warn_of_lacking(assets.lacking, assets.text)
        return page.encode()
    enclosures = _enclosures(attached or record, stored, language, templates, against)
    return pdf.write(document.for_print(layout.as_stored(record), language, assets, changed), assets, enclosures)


def _enclosures(
    record: Record, stored: bytes, language: str, templates: Path | None, against: Record | None
) -> list[Enclosure]:
    from liningcalc.report import layout

    stored = stored or to_json(record)
    printed_as = layout.layout_json(stored, language, templates, against)
    enclosures = [Enclosure(RECORD_NAME, stored, "Data"), Enclosure(layout.NAME, printed_as, "Data")]
    return enclosures + [Enclosure(file.name, file.content, "Source") for file in record.origin.files]
