"""Verification of a delivered PDF: each report's record, then its pages, then the pages that belong to none."""

import json
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from typing import NamedTuple

from liningcalc.review import changes
from liningcalc.review.comparison import is_comparison
from liningcalc.review.delivered import firm
from liningcalc.review.delivered.aligning import Alignment
from liningcalc.review.delivered.editions import Edition, Layout, feet, language_of
from liningcalc.review.delivered.findings import FAULTS, Finding, overlap
from liningcalc.review.delivered.telling import page_faults, ranges
from liningcalc.review.faults import Fault, fault
from liningcalc.review.loading import Document, Json, Pdf, ask_worker, read_pdf, sha256
from liningcalc.review.pages import check_pages, entry_of
from liningcalc.review.verification import Run, Verification, verify_record
from liningcalc.trace.origin import Origin
from liningcalc.trace.problems import Refusal
from liningcalc.trace.text import Catalogue, Text
from liningcalc.version import __version__

TEXT = Catalogue(__file__)

_MOST_WORDS = 12


class Printed(NamedTuple):
    pdf: bytes
    """Empty if the templates are the author's and are not attached."""
    usual: str | None = None
    """If the templates are the author's: the text that the built-in ones give."""
    with_own_templates: bool = False
    """Those that the checker gave."""


Press = Callable[[Document, Layout, bool], Printed]
"""Lays a record out again. The last argument says that its layout was only guessed."""


@dataclass
class _Report:
    edition: Edition
    found: Verification
    texts: list[str] = field(default_factory=list)
    """Of the pages that are due."""
    page_map: Json = None
    usual: str | None = None
    due_by_map: Json = None
    """What the author's templates print, where it was read as the pages were compared."""


def verify_pdf(pdf: Pdf, editions: list[Edition], run: Run, press: Press | None) -> Verification:
    """Without a `press` the pages are read only by their own map."""
    reports = [_expect(pdf, edition, run, press) for edition in editions]
    printed = feet(pdf.texts)
    known = {edition.digest for edition in editions}
    strangers = {number for number, (_, digest) in printed.items() if digest not in known}
    # A record whose hash was spoiled has no pages of its own, and its faults are best told on these.
    strangers = set() if len(editions) == 1 and strangers == printed.keys() else strangers
    alignment = Alignment(pdf.texts, [report.texts for report in reports], strangers)
    for index, report in enumerate(reports):
        _examine(pdf, report, alignment, index)
    _check_sources(pdf, reports)
    found = Verification.of_several([report.found for report in reports])
    found.pdf, found.not_vouched = pdf.content, alignment.foreign
    if orphans := [number for number in found.not_vouched if number in strangers]:
        found.faults.append(Fault("pages", "no_record", TEXT("orphans", pages=ranges(orphans)), orphans[0]))
    examined = {report.edition.digest for report in reports if report.texts}
    for number in found.not_vouched:
        if number in printed and printed[number][1] in examined:
            found.faults.append(Fault("pages", "impostor", TEXT("impostor", page=number), number))
    return found


def _expect(pdf: Pdf, edition: Edition, run: Run, press: Press | None) -> _Report:
    report = _Report(edition, found := verify_record(edition.document, run))
    if edition.source:
        found.scope.insert(0, TEXT("record_from", file=edition.source))
    if edition.version != __version__:
        found.not_established.append(TEXT("other_version", version=edition.version))
    elif press and not found.faults:
        _lay_out(pdf, report, press)
    elif not found.faults:
        found.not_established.append(TEXT("not_laid_out"))
    if not found.due and (page_map := edition.page_map()):
        report.page_map = page_map
        with edition.document.reading():
            items = (page["runs"] + page["pictures"] for page in page_map["pages"])
            report.texts = ["".join(item[-2] for item in each) for each in items]
    return report


def _lay_out(pdf: Pdf, report: _Report, press: Press) -> None:
    edition, found = report.edition, report.found
    layout = edition.layout or Layout(__version__, language_of(edition, pdf.texts))
    try:
        found.due, report.usual, with_own_templates = press(edition.document, layout, edition.layout is None)
    except Refusal as refusal:
        if layout.templates is None:
            raise
        why = Text.literal(*(refusal.problems[0].describe(language) for language in ("ja", "en")))
        found.faults.append(Fault("pages", "bad_templates", TEXT("bad_templates", why=why)))
        return
    if with_own_templates:
        found.scope.append(TEXT("own_templates"))
    if report.usual is not None:
        found.not_established.append(TEXT("sent_templates" if found.due else "absent_templates"))
    if layout.against and found.due:
        old = layout.against.record
        found.scope.append(TEXT("against", revision=old.project.revision or "-", hash=old.origin.digest[:12]))
    if found.due:
        due = pdf if found.due == pdf.content else read_pdf(found.due, pdf.name, with_text=True, only="pages.json")
        report.texts = due.texts
        if due is not pdf or report.usual is not None:
            report.page_map = json.loads(due.files[dict(due.attached)["pages.json"]])


def _examine(pdf: Pdf, report: _Report, alignment: Alignment, index: int) -> None:
    found, pages = report.found, alignment.pages_of(index)
    if not report.texts:
        found.faults.append(fault("pages", "no_map"))
        return
    found.pages, found.findings = pages, list(alignment.findings(index))
    if not found.due:
        found.scope.append(TEXT("read_by_map", pages=ranges(pages.values()), marks=len(report.page_map["marks"])))
        found.findings += _read_by_map(pdf.content, report, pages)
        ids = (str(mark).partition(" ")[2] for mark in report.page_map["marks"])
        if any(is_comparison(id) and id not in report.edition.document.entries for id in ids):
            found.scope.append(TEXT("comparison_by_map"))
    elif found.due == pdf.content:
        found.scope.append(TEXT("identical", count=len(pages)))
    else:
        found.scope.append(TEXT("compared", pages=ranges(pages.values())))
        found.findings += _compare(pdf, report, pages)
    if report.usual is not None:
        _examine_templates(report, pages)
    found.findings.sort(key=lambda each: (each.page, each.own_page))
    found.faults += page_faults(found.findings, lambda finding: _entry_at(finding, report.page_map))
    found.put_in_order(report.edition.document)
    if found.due and report.edition.layout is None and any(each.kind in FAULTS for each in found.findings):
        found.scope.append(TEXT("guessed"))


def _compare(pdf: Pdf, report: _Report, pages: dict[int, int]) -> list[Finding]:
    figures = [[each[:4] for each in page["pictures"] if each[-1] >= 0] for page in report.page_map["pages"]]
    request = {"job": "compare", "pages": [[number, own, figures[own - 1]] for own, number in pages.items()]}
    mapped = [] if report.usual is None else report.page_map["pages"]
    answer, _ = ask_worker(
        request | {"map": mapped}, [pdf.content, report.found.due], pdf.name, len(pages) + len(mapped)
    )
    report.due_by_map = answer["due"] if mapped else None
    findings = _findings(answer)
    if answer["is_active"]:
        report.found.not_established.append(TEXT("active"))
    if outlined := [each.page for each in findings if each.kind == "outlined"]:
        report.found.not_established.append(TEXT("outlined", pages=ranges(outlined)))
    return findings


def _read_by_map(content: bytes, report: _Report, pages: dict[int, int]) -> list[Finding]:
    """Adds the faults in what is printed, and gives the other findings."""
    document, mapped = report.edition.document, report.page_map
    request = {"job": "by_map", "pages": [[number, own, mapped["pages"][own - 1]] for own, number in pages.items()]}
    answer = report.due_by_map or ask_worker(request, [content], document.name, len(pages))[0]
    with document.reading():
        is_whole = len(pages) == len(mapped["pages"])
        report.found.faults += check_pages(document, answer | {"marks": mapped["marks"]}, is_whole=is_whole)
    return _findings(answer)


def _examine_templates(report: _Report, pages: dict[int, int]) -> None:
    found, usual, mapped = report.found, report.usual or "", report.page_map
    if found.due:
        kinds = "hidden", "stamp_over"
        seen = _read_by_map(found.due, report, {own: own for own in range(1, len(report.texts) + 1)})
        found.findings += [each._replace(page=pages.get(each.own_page, 0)) for each in seen if each.kind in kinds]
    with report.edition.document.reading():
        for id, words in firm.words_left_out(report.edition.document, usual, mapped):
            found.faults.append(Fault(id, "reworded", TEXT("reworded", words=words[:160])))
        added = [f"“{words[:60]}” ({pages.get(own, '-')})" for words, own in firm.words_added(usual, mapped).items()]
    found.scope.append(TEXT("template_words"))
    if added:
        found.scope.append(TEXT("template_adds", words=changes.some_of(added, _MOST_WORDS)))


def _findings(answer: Json) -> list[Finding]:
    return [Finding(kind, page, box and tuple(box), *rest) for kind, page, box, *rest in answer["findings"]]


def _entry_at(finding: Finding, page_map: Json) -> str:
    """The entry that is printed where the finding is."""
    if finding.box is None or page_map is None:
        return "pages"
    page = page_map["pages"][finding.own_page - 1]
    boxes = [((left, y, right, y + 5), mark) for left, right, y, _, mark in page["runs"]]
    boxes += [(each[:4], each[-1]) for each in page["pictures"]]
    mark = next((mark for box, mark in boxes if mark >= 0 and overlap(box, finding.box)), -1)
    return entry_of(page_map["marks"], mark)


def _check_sources(pdf: Pdf, reports: list[_Report]) -> None:
    """A binder may drop a case's files, since the record has them too. It must not carry others under their names."""
    origins: list[Origin] = [report.edition.document.origin for report in reports]
    ours = {sha256(file.content) for origin in origins for file in origin.files} | pdf.files.keys()
    attached = {digest for _, digest in pdf.attached}
    others = {name for name, digest in pdf.attached if digest not in ours}
    for report, origin in zip(reports, origins, strict=True):
        absent = [file.name for file in origin.files if sha256(file.content) not in attached]
        for name in absent:
            if not report.edition.source and PurePosixPath(name.replace("\\", "/")).name in others:
                report.found.faults.append(fault("origin", "not_attached", name=name))
        if absent and not report.edition.source:
            report.found.scope.append(TEXT("sources_dropped", names=changes.some_of(absent, _MOST_WORDS)))
