"""Verification of a record: its arithmetic, and its case run again."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from liningcalc.review import changes
from liningcalc.review.audit import audit
from liningcalc.review.delivered.findings import Finding
from liningcalc.review.diff import Difference, compare
from liningcalc.review.faults import Fault, dependents, fault
from liningcalc.review.loading import Document, lean_json
from liningcalc.review.outline import outline
from liningcalc.review.rerun import compare_with_run
from liningcalc.trace.origin import Origin
from liningcalc.trace.problems import Refusal
from liningcalc.trace.record import Record
from liningcalc.trace.storage import to_json
from liningcalc.trace.text import NO_TEXT, Catalogue, Text
from liningcalc.version import __version__

TEXT = Catalogue(Path(__file__).with_name("verify"))
_UNCONFIRMED = Catalogue(Path(__file__).with_name("delivered") / "outcome")

Run = Callable[[Origin], Record]
_KINDS_WITHOUT_A_CASE = ("own-checks", "comparison", "checking")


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
    title: Text = NO_TEXT
    not_established: list[Text] = field(default_factory=list)
    """What passing does not show."""
    findings: list[Finding] = field(default_factory=list)
    pages: dict[int, int] = field(default_factory=dict)
    """For each of the report's pages, its number in the delivered PDF."""
    not_vouched: list[int] = field(default_factory=list)
    """The delivered pages that belong to no report."""
    pdf: bytes = field(default=b"", repr=False)
    due: bytes = field(default=b"", repr=False)
    """The PDF that the record gives."""
    reports: list["Verification"] = field(default_factory=list)
    """If the file binds several."""
    not_made: int = 0
    """The count of the design's checks that were not made."""

    @property
    def fails_today(self) -> bool:
        """Whether this version fails a design that the report did not."""
        if self.reports:
            return any(report.fails_today for report in self.reports)
        now = self.between_versions
        return self.refused_today is not None or (now is not None and now.new.verdict == "NG" != self.design_verdict)

    @property
    def passed(self) -> bool:
        """Another version may move results and add checks. If it turns a verdict, the report is not confirmed."""
        turned = self.between_versions is not None and any(each.old for each in self.between_versions.verdicts)
        return not (self.faults or turned or self.fails_today) and all(report.passed for report in self.reports)

    def put_in_order(self, document: Document) -> None:
        """The record's own faults come before those of the pages, which may only follow from them."""
        with document.reading():
            order = {id: index for index, id in enumerate(document.entries)}
            faults = dict.fromkeys(self.faults)
            self.faults = sorted(faults, key=lambda one: (one.is_of_pages, order.get(one.id, len(order))))
            self.dependents = dependents(document.data["entries"], self.faults[0].id) if self.faults else []

    @staticmethod
    def of_several(reports: list["Verification"]) -> "Verification":
        """Of the reports that one file binds."""
        if len(reports) == 1:
            return reports[0]
        verdicts = {report.design_verdict for report in reports}
        whole = Verification(next((each for each in ("NG", "OK") if each in verdicts), "no checks"), reports=reports)
        whole.not_made = sum(report.not_made for report in reports)
        for report in reports:
            whole.faults += report.faults
            whole.dependents += report.dependents
            whole.scope += report.scope
            whole.findings += report.findings
            whole.not_established += [each for each in report.not_established if each not in whole.not_established]
        return whole


def verify_record(document: Document, run: Run) -> Verification:
    """`run` calculates a case from its attached bytes. Raises Refusal if the file is no readable record."""
    with document.reading():
        found = Verification(str(document.data["verdict"]), audit(document.data))
        found.not_made = sum(entry.get("verdict") == "not made" for entry in document.data["entries"])
        title = document.data["project"]["title"]
        found.title = Text.literal(*(str(title.get(each, ""))[:200] for each in ("ja", "en")))
        kinds = [entry["type"] for entry in document.data["entries"]]
        found.scope.append(TEXT("audited", **{kind: kinds.count(kind) for kind in ("step", "check", "table")}))
        if document.data["case_hash"] != document.origin.digest:
            found.faults.append(fault("case_hash", "wrong_hash"))
    is_whole = _run_again(document, run, found)
    # A spoiled unit or formula cannot be loaded, yet deserves to be named rather than refused.
    if not found.faults and not is_whole:
        _ = document.record
    found.put_in_order(document)
    return found


def _run_again(document: Document, run: Run, found: Verification) -> bool:
    """True if the record is, entry for entry, the one that its case gives."""
    if not document.origin.files:
        found.scope.append(TEXT("no_case"))
        found.not_established.append(_UNCONFIRMED("own_inputs"))
        is_numerical = any(entry["type"] in ("solution", "result") for entry in document.entries.values())
        if is_numerical or document.data.get("kind") not in _KINDS_WITHOUT_A_CASE:
            found.faults.append(fault("origin", "no_case"))
        return False
    try:
        record = run(document.origin)
    except Refusal as refusal:
        why = Text.literal(*(" ".join(p.describe(language) for p in refusal.problems[:3]) for language in ("ja", "en")))
        if document.data["version"] == __version__:
            found.faults.append(fault("origin", "case_refused", why=why))
        else:
            found.refused_today = why
        return False
    version = document.data["version"]
    if version == record.version:
        found.scope.append(TEXT("ran_again", name=document.origin.files[0].name, version=version))
    if (written := to_json(record)) == document.stored:
        document.take(record)
        return True
    fresh = Document("", lean_json(written))
    fresh.take(record)
    if version == record.version:
        with document.reading():
            found.faults += compare_with_run(document, fresh)
            return [entry["id"] for entry in document.data["entries"]] == list(fresh.entries)
    found.scope.append(TEXT("other_version", old=version, new=record.version))
    found.not_established.append(_UNCONFIRMED("numerical_steps", version=str(version)[:20]))
    if not found.faults:
        found.between_versions = compare(outline(document), outline(fresh))
        for change in found.between_versions.inputs:
            if change.old and change.new and change.new.kind == "input":
                stored, typed = changes.sides(change, "inputs")
                found.faults.append(fault(change.id, "other_input", stored=stored, found=typed))
    return False
