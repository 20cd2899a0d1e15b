"""Verification of a submitted report: its arithmetic, its case run again, and its pages."""

import hashlib
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace

from liningcalc.review import changes
from liningcalc.review.audit import audit
from liningcalc.review.comparison import is_comparison
from liningcalc.review.diff import Difference, compare
from liningcalc.review.faults import Fault, dependents, fault
from liningcalc.review.loading import Document, Json, read_pdf
from liningcalc.review.outline import outline
from liningcalc.review.pages import check_pages
from liningcalc.review.rerun import compare_with_run
from liningcalc.trace.origin import Origin
from liningcalc.trace.problems import Refusal
from liningcalc.trace.record import Record
from liningcalc.trace.text import Catalogue, Language, Text
from liningcalc.version import __version__

TEXT = Catalogue(__file__)

Run = Callable[[Origin], Record]
_MOST_FAULTS = 20
_KINDS_WITHOUT_A_CASE = ("own-checks", "comparison")


@dataclass
class Verification:
    design_verdict: str
    faults: list[Fault] = field(default_factory=list)
    """In the order of calculation."""
    dependents: list[str] = field(default_factory=list)
    """Of the first fault."""
    scope: list[Text] = field(default_factory=list)
    """What was examined, and what could not be."""
    between_versions: Difference | None = None
    refused_today: Text | None = None
    """Why this version refuses a case that another version ran."""

    @property
    def fails_today(self) -> bool:
        """Whether this version fails a design that the report did not."""
        now = self.between_versions
        return self.refused_today is not None or (now is not None and now.new.verdict == "NG" != self.design_verdict)

    @property
    def passed(self) -> bool:
        """Another version may move results and add checks. If it turns a verdict, the report is not confirmed."""
        turned = self.between_versions is not None and any(each.old for each in self.between_versions.verdicts)
        return not (self.faults or turned or self.fails_today)


def verify(document: Document, run: Run) -> Verification:
    """`run` calculates a case from its attached bytes. Raises Refusal if the file is no readable record."""
    with ThreadPoolExecutor(1) as pool:
        pages = pool.submit(read_pdf, document.pdf, "pages", document.name) if document.pdf else None
        with document.reading():
            found = Verification(str(document.data["verdict"]), audit(document.data))
            kinds = [entry["type"] for entry in document.data["entries"]]
            found.scope.append(TEXT("audited", **{kind: kinds.count(kind) for kind in ("step", "check", "table")}))
            if document.data["case_hash"] != document.origin.digest:
                found.faults.append(fault("case_hash", "wrong_hash"))
        is_whole = _run_again(document, run, found)
        if pages is not None:
            _examine_pdf(document, pages.result(), found)
    # A spoiled unit or formula cannot be loaded, yet deserves to be named rather than refused.
    if not found.faults and not is_whole:
        _ = document.record
    with document.reading():
        order = {id: index for index, id in enumerate(document.entries)}
        found.faults = sorted(dict.fromkeys(found.faults), key=lambda one: order.get(one.id, len(order)))
        if found.faults:
            found.dependents = dependents(document.data["entries"], found.faults[0].id)
    return found


def _run_again(document: Document, run: Run, found: Verification) -> bool:
    """True if the record is, entry for entry, the one that its case gives."""
    if not document.origin.files:
        found.scope.append(TEXT("no_case"))
        is_numerical = any(entry["type"] in ("solution", "result") for entry in document.entries.values())
        if is_numerical or document.data.get("kind") not in _KINDS_WITHOUT_A_CASE:
            found.faults.append(fault("origin", "no_case"))
        return False
    try:
        fresh = Document.of(run(document.origin))
    except Refusal as refusal:
        why = Text.literal(*(" ".join(p.describe(language) for p in refusal.problems[:3]) for language in ("ja", "en")))
        if document.data["version"] == __version__:
            found.faults.append(fault("origin", "case_refused", why=why))
        else:
            found.refused_today = why
        return False
    version = document.data["version"]
    if version == fresh.record.version:
        found.scope.append(TEXT("ran_again", name=document.origin.files[0].name, version=version))
        with document.reading():
            found.faults += compare_with_run(document, fresh)
            return [entry["id"] for entry in document.data["entries"]] == list(fresh.entries)
    found.scope.append(TEXT("other_version", old=version, new=fresh.record.version))
    if not found.faults:
        found.between_versions = compare(outline(document), outline(fresh))
        for change in found.between_versions.inputs:
            if change.old and change.new and change.new.kind == "input":
                stored, typed = changes.sides(change, "inputs")
                found.faults.append(fault(change.id, "other_input", stored=stored, found=typed))
    return False


def _examine_pdf(document: Document, pages: Json, found: Verification) -> None:
    for file in document.origin.files:
        if hashlib.sha256(file.content).hexdigest() not in document.attached:
            found.faults.append(fault("origin", "not_attached", name=file.name))
    with document.reading():
        found.faults += check_pages(document, pages)
    if pages:
        found.scope.append(TEXT("read_pages", pages=pages["count"], marks=len(pages["marks"])))
        if annotated := [str(number) for number, page in enumerate(pages["pages"], 1) if page["annotated"]]:
            found.scope.append(TEXT("annotated", pages=changes.some_of(annotated, 20)))
        ids = (mark.partition(" ")[2] for mark in pages["marks"])
        if any(is_comparison(id) and id not in document.entries for id in ids):
            found.scope.append(TEXT("comparison"))


def describe(found: Verification, language: Language = "en") -> Iterator[str]:
    """Lines for a terminal."""
    yield from (line.plain(language) for line in found.scope)
    if found.between_versions:
        yield TEXT("version_differences").plain(language)
        yield from (f"  {line}" for line in changes.describe(replace(found.between_versions, added=[]), language))
        if added := len(found.between_versions.added):
            yield "  " + TEXT("added", count=added).plain(language)
    if found.refused_today:
        yield TEXT("refused_today", why=found.refused_today).plain(language)
    if found.faults:
        yield from _describe_faults(found, language)
    outcome = "failed" if found.faults else "not_confirmed" if not found.passed else "passed"
    if outcome == "not_confirmed" and found.fails_today:
        outcome = "fails_today"
    if outcome == "passed" and found.between_versions:
        outcome = "passed_with_differences"
    yield TEXT(outcome, verdict=changes.verdict_word(found.design_verdict)).plain(language)


def _describe_faults(found: Verification, language: Language) -> Iterator[str]:
    first, following = found.faults[0].id, set(found.dependents)
    yield TEXT("first", id=first).plain(language)
    own = {one.kind: one for one in reversed(found.faults) if one.id == first}
    yield from (f"  {one.text.plain(language)}" for one in reversed(own.values()))
    if following:
        checks_first = sorted(found.dependents, key=lambda id: not id.startswith("check."))
        yield TEXT("dependents", count=len(following), ids=changes.some_of(checks_first, 30)).plain(language)
    others = [one for one in found.faults if one.id != first]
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
        "faults": [{"id": one.id, "kind": one.kind, "message": one.text.plain("en")} for one in found.faults],
        "dependents": found.dependents,
        "version_differences": None if found.between_versions is None else changes.as_json(found.between_versions),
    }
