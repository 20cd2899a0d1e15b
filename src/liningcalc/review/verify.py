"""Verification of a submitted report, and what it found, for a terminal or as JSON."""

from collections.abc import Iterator

from liningcalc.review import changes
from liningcalc.review.delivered import outcome
from liningcalc.review.delivered.findings import FAULTS, TO_LOOK_AT
from liningcalc.review.delivered.telling import what
from liningcalc.review.faults import Fault
from liningcalc.review.loading import Document, Json, read_pdf
from liningcalc.review.verification import TEXT, Run, Verification, verify_record
from liningcalc.trace.text import Language

_MOST_FAULTS = 20


def verify(document: Document, run: Run) -> Verification:
    """`run` calculates a case from its attached bytes. Raises Refusal if the file is no readable record.

    A PDF's pages are read by their own map. To lay them out again takes the report engine: see `jobs.verifying`.
    """
    if not document.pdf:
        return verify_record(document, run)
    from liningcalc.review.delivered.editions import editions_in
    from liningcalc.review.delivered.examining import verify_pdf

    pdf = read_pdf(document.pdf, document.name, with_text=True)
    return verify_pdf(pdf, editions_in(pdf), run, None)


def describe(found: Verification, language: Language = "en") -> Iterator[str]:
    """Lines for a terminal. The last says all that matters."""
    for number, report in enumerate(found.reports, 1):
        yield outcome.TEXT("report", number=number, title=report.title).plain(language)
        yield from (f"  {line}" for line in _describe_report(report, language))
        yield f"  {outcome.conclusion(report).plain(language)}"
    if found.reports:
        own = [one for one in found.faults if not any(one in report.faults for report in found.reports)]
        yield from outcome.page_lines(own, [], language)
    else:
        yield from _describe_report(found, language)
    yield from (line.plain(language) for line in outcome.closing_lines(found))


def _describe_report(found: Verification, language: Language) -> Iterator[str]:
    yield from (line.plain(language) for line in found.scope)
    if found.between_versions:
        yield TEXT("version_differences").plain(language)
        yield from (f"  {line}" for line in changes.describe(found.between_versions, language))
    if found.refused_today:
        yield TEXT("refused_today", why=found.refused_today).plain(language)
    on_pages = [one for one in found.faults if one.is_of_pages]
    if in_record := [one for one in found.faults if not one.is_of_pages]:
        yield from _describe_faults(in_record, found.dependents, language)
    yield from outcome.page_lines(on_pages, found.findings, language)


def _describe_faults(faults: list[Fault], dependents: list[str], language: Language) -> Iterator[str]:
    first, following = faults[0].id, set(dependents)
    yield TEXT("first", id=first).plain(language)
    own = {one.kind: one for one in reversed(faults) if one.id == first}
    yield from (f"  {one.text.plain(language)}" for one in reversed(own.values()))
    if following:
        checks_first = sorted(dependents, key=lambda id: not id.startswith("check."))
        yield TEXT("dependents", count=len(following), ids=changes.some_of(checks_first, 30)).plain(language)
    others = [one for one in faults if one.id != first]
    others.sort(key=lambda one: one.id in following)
    if others:
        yield TEXT("others", count=len(others)).plain(language)
        yield from (f"  {one.id}: {one.text.plain(language)}" for one in others[:_MOST_FAULTS])
    if len(others) > _MOST_FAULTS:
        yield "  …"


def as_json(found: Verification) -> Json:
    return {
        "ok": found.passed,
        "design_verdict": found.design_verdict,
        "fails_today": found.fails_today,
        "scope": [line.plain("en") for line in found.scope],
        "faults": [
            {"id": one.id, "kind": one.kind, "message": one.text.plain("en"), "page": one.page or None}
            for one in found.faults
        ],
        "dependents": found.dependents,
        "version_differences": None if found.between_versions is None else changes.as_json(found.between_versions),
        "title": found.title.plain("en"),
        "conclusion": outcome.conclusion(found).plain("en"),
        "not_established": [each.plain("en") for each in found.not_established],
        "pages": sorted(number for report in found.reports or [found] for number in report.pages.values()),
        "not_vouched": found.not_vouched,
        "additions": [
            {
                "page": each.page,
                "kind": each.kind,
                "over_content": each.kind in TO_LOOK_AT,
                "box": each.box and [round(edge, 1) for edge in each.box],
                "message": what(each).plain("en"),
            }
            for each in found.findings
            if each.kind not in FAULTS
        ],
        "reports": list(map(as_json, found.reports)),
    }
