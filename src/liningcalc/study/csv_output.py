"""Studies as CSV that Japanese Excel opens correctly: UTF-8 with a mark, CRLF, and text that stays text."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterable, Sequence

from liningcalc.study.outcome import in_both_languages
from liningcalc.study.route import Route
from liningcalc.study.sweep import Sweep, unit_of
from liningcalc.trace.text import Language

Field = str | float | None

_PLAIN_NUMBER = re.compile(r"(0|[1-9][0-9]{0,9})(\.[0-9]{0,4}[1-9])?")
# What Excel would run as a formula, or turn into a number, a date, a time, a truth value or an error.
_NOT_KEPT = re.compile(
    r"""\s*[=+\-@−].* | [$¥\\(]?[\d\s.,:/\-年月日時分]*\d[\d\s.,:/\-年月日時分]*(e[-+]?\d+|%|\)|[ap]m)?
    | (true|false|\#[a-z/0]+[!?]?) | ([mtshr]|令和|平成|昭和)\d+[-./年]\d+[-./月]\d+日?
    | (\d+[-/\ ]?)?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[-/\ ]?\d*""",
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)


def as_text(text: str) -> str:
    """With an apostrophe in front where a spreadsheet would change it."""
    is_changed = _NOT_KEPT.fullmatch(unicodedata.normalize("NFKC", text)) and not _PLAIN_NUMBER.fullmatch(text)
    return f"'{text}" if is_changed else text


def to_csv(header: Sequence[str], rows: Iterable[Sequence[Field]]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(map(as_text, header))
    for row in rows:
        writer.writerow(
            as_text(cell) if isinstance(cell, str) else "" if cell is None else f"{cell:.12g}" for cell in row
        )
    return text.getvalue().encode("utf-8-sig")


def route_csv(route: Route, language: Language) -> bytes:
    header = (
        "name",
        "verdict",
        "utilisation",
        "governing check",
        "chainage",
        "description",
        "not made",
        "warnings",
        "error",
    )
    rows = (
        (
            *(row.name, row.verdict, row.utilisation, row.check),
            row.chainage if row.distance is None else row.distance,
            *(row.description.plain(language), row.not_made, row.warnings),
            in_both_languages(row.problems).plain(language),
        )
        for row in route.rows
    )
    return to_csv(header, rows)


def sweep_csv(sweep: Sweep, language: Language) -> bytes:
    named = [(one.key.path, one.unit) for one in sweep.ranges] + [(one.id, unit_of(one)) for one in sweep.results]
    header = [f"{name} ({unit})" if unit else name for name, unit in named]
    rows = (
        (
            *(value.value for value in run.at),
            *(run.outcome.values.get(result.id) for result in sweep.results),
            *(run.outcome.verdict, run.outcome.utilisation, run.outcome.governing.id if run.outcome.governing else ""),
            *(" ".join(finding.id for finding in run.outcome.not_made), " ".join(run.outcome.warnings)),
            in_both_languages(run.outcome.problems).plain(language),
        )
        for run in sweep.runs
    )
    return to_csv([*header, "verdict", "utilisation", "governing check", "not made", "warnings", "error"], rows)
