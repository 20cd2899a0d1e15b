"""What a verification established about the pages, and the line that ends it."""

from collections.abc import Iterator

from liningcalc.review import verification
from liningcalc.review.amounts import overall_word
from liningcalc.review.delivered.findings import ACCEPTED, TO_LOOK_AT, Finding
from liningcalc.review.delivered.telling import additions, ranges
from liningcalc.review.faults import Fault
from liningcalc.review.verification import Verification
from liningcalc.trace.text import Catalogue, Language, Text

TEXT = Catalogue(__file__)

_MOST_FAULTS = 30


def page_lines(faults: list[Fault], findings: list[Finding], language: Language) -> Iterator[str]:
    if faults:
        yield TEXT("page_faults", count=len(faults)).plain(language)
        for one in sorted(faults, key=lambda one: one.page)[:_MOST_FAULTS]:
            yield f"  {one.text.plain(language)}" + ("" if one.id == "pages" else f" [{one.id}]")
        if more := sorted(one.page for one in faults)[_MOST_FAULTS:]:
            yield "  " + TEXT("more_pages", pages=ranges(more)).plain(language)
    for heading, kinds in (("to_look_at", TO_LOOK_AT), ("added", ACCEPTED)):
        if lines := list(additions(findings, kinds)):
            yield TEXT(heading).plain(language)
            yield from (f"  {line.plain(language)}" for line in lines)


def closing_lines(found: Verification) -> Iterator[Text]:
    if found.not_vouched and not found.passed:
        yield TEXT("not_vouched", pages=ranges(found.not_vouched))
    yield conclusion(found)


def conclusion(found: Verification) -> Text:
    """A bare VERIFIED means that nothing was left unconfirmed. Whatever was is said here, not only above."""
    verdict = overall_word(found.design_verdict, found.not_made)
    if not found.passed:
        name = "failed" if found.faults else "fails_today" if found.fails_today else "not_confirmed"
        return verification.TEXT(name, verdict=verdict)
    word = TEXT("partly" if found.not_established else "verified")
    if any(report.between_versions for report in found.reports or [found]):
        word = TEXT("with_differences", outcome=word)
    parts = [TEXT("verdict", outcome=word, verdict=verdict)]
    if found.not_established:
        parts.append(TEXT("not_established", what=Text.joined(*found.not_established, ja="、", en="; ")))
    if pages := [each.page for each in found.findings if each.kind in TO_LOOK_AT]:
        parts.append(TEXT("look", pages=ranges(pages)))
    if found.not_vouched:
        parts.append(TEXT("except_pages", pages=ranges(found.not_vouched)))
    return Text.joined(*parts, TEXT("no_signature"), ja="", en=" ")
