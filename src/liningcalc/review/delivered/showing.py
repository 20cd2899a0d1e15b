"""The pages that a checker should look at, as pictures with the findings boxed and numbered."""

from collections.abc import Iterator
from typing import NamedTuple

from liningcalc.review.delivered.findings import FAULTS, TO_LOOK_AT, Finding
from liningcalc.review.delivered.telling import what
from liningcalc.review.loading import ask_worker
from liningcalc.review.verification import Verification
from liningcalc.trace.text import Catalogue, Language, Text

TEXT = Catalogue(__file__)

_MOST_SHEETS = 60
_MOST_NOTES = 24
_COLOURS = "#d00000", "#d07000", "#0060c0"
"""A fault, something to look at, and something accepted."""

Sheet = tuple[list[tuple[str, bytes]], list[tuple[str, str]]]
"""Its pictures, each with a caption; and its notes, each with a colour."""


class _Shown(NamedTuple):
    weight: int
    page: int
    report: int | None
    own_page: int
    findings: list[Finding]
    notes: list[Text]


def sheets_of(found: Verification, name: str, language: Language) -> list[Sheet]:
    """Faults first. Of the pages that have only the same accepted addition, the first stands for all."""
    reports = found.reports or [found]
    shown = sorted(_to_show(found, reports), key=lambda each: each[:2])
    if not shown:
        return []
    shown, left_out = shown[:_MOST_SHEETS], len(shown) - _MOST_SHEETS
    dues = [report.due for report in reports if report.due]
    request = [
        [each.page, None if each.report is None else dues.index(reports[each.report].due), each.own_page, _boxes(each)]
        for each in shown
    ]
    _, pictures = ask_worker({"job": "pictures", "sheets": request}, [found.pdf, *dues], name, len(shown))
    sheets: list[Sheet] = []
    for each, delivered, due in zip(shown, pictures[::2], pictures[1::2], strict=True):
        sides = [(TEXT("delivered", page=each.page) if each.page else TEXT("absent"), delivered)]
        sides += [(TEXT("due", page=each.own_page), due)] if due else []
        notes = [(note.plain(language), _COLOURS[each.weight]) for note in each.notes]
        for number, finding in enumerate(each.findings, 1):
            notes.append(
                (f"{number}. " * bool(finding.box) + what(finding).plain(language), _COLOURS[_weight(finding)])
            )
        notes[_MOST_NOTES:] = [("…", _COLOURS[each.weight])] if len(notes) > _MOST_NOTES else []
        sheets.append(([(caption.plain(language), picture) for caption, picture in sides], notes))
    if left_out > 0:
        sheets[-1][1].append((TEXT("left_out", count=left_out).plain(language), _COLOURS[0]))
    return sheets


def _weight(finding: Finding) -> int:
    return 0 if finding.kind in FAULTS else 1 if finding.kind in TO_LOOK_AT else 2


def _boxes(shown: _Shown) -> list[object]:
    numbered = enumerate(shown.findings, 1)
    return [[each.box, str(number), _COLOURS[_weight(each)]] for number, each in numbered if each.box]


def _to_show(found: Verification, reports: list[Verification]) -> Iterator[_Shown]:
    accepted: set[str] = set()
    for index, report in enumerate(reports):
        told = [
            one for one in report.faults if one.page and one.kind not in FAULTS and one.page not in found.not_vouched
        ]
        pages = {(each.page, each.own_page) for each in report.findings} | {(one.page, 0) for one in told}
        own_pages = {number: own for own, number in report.pages.items()}
        for page, own in sorted({(page, own or own_pages.get(page, 0)) for page, own in pages}):
            findings = [each for each in report.findings if (each.page, each.own_page) == (page, own)]
            # A misprint that the map alone shows has a page, and no box.
            notes = [one.text for one in told if one.page == page]
            weight, kinds = 0 if notes else min(map(_weight, findings)), {each.kind for each in findings}
            if (page or report.due) and (weight < 2 or not kinds <= accepted):
                yield _Shown(
                    weight, page, index if report.due and own else None, own, sorted(findings, key=_weight), notes
                )
                accepted |= kinds - {"comment"}
    for page in found.not_vouched:
        faults = [one.text for one in found.faults if one.page == page]
        yield _Shown(0 if faults else 2, page, None, 0, [], faults or [TEXT("foreign")])
