"""Compares two reports, or two folders of them."""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from liningcalc.case.mistakes import Mistake
from liningcalc.jobs.opening import is_case, open_any
from liningcalc.jobs.problems import about
from liningcalc.jobs.reporting import ReportLanguage, require_format, write_report
from liningcalc.jobs.verifying import run_attached
from liningcalc.jobs.writing import refuse_to_overwrite
from liningcalc.review import changes
from liningcalc.review.comparison import comparison_record
from liningcalc.review.diff import Difference, Tolerance, by_way_of, compare
from liningcalc.review.folders import paired
from liningcalc.review.loading import Document, Foreign
from liningcalc.review.outline import outline
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.text import Catalogue
from liningcalc.version import __version__

TEXT = Catalogue(__file__)

_OUTCOMES = ("same", "different", "only_old", "only_new", "unreadable", "skipped")


@dataclass(frozen=True)
class Pair:
    """The files of one name in two folders."""

    name: str
    outcome: str
    difference: Difference | None = None
    problems: tuple[Problem, ...] = ()

    def as_json(self) -> dict[str, Any]:
        found = {} if self.difference is None else changes.as_json(self.difference)
        problems = {"problems": [problem.describe() for problem in self.problems]} if self.problems else {}
        return {"outcome": self.outcome, **found, **problems}


@dataclass(frozen=True)
class Comparer:
    tolerance: Tolerance
    rerun: bool = False
    """Compare the old report with its attached case, run again."""
    output: Path | None = None
    """Where to write the comparison of two files as a document."""
    lang: ReportLanguage = "both"
    templates: Path | None = None

    def files(self, old: Path, new: Path) -> Difference:
        if self.output is not None:
            require_format(self.output, is_comparison=True)
            refuse_to_overwrite(self.output, (old, new))
        before, after = self._open(old, new)
        difference = difference_of(before, after, self.tolerance, is_fresh=is_case(old))
        if self.output is not None:
            record = comparison_record(before.record, after.record, difference)
            write_report(record, self.output, self.lang, self.templates)
        return difference

    def folders(self, old: Path, new: Path) -> Iterator[Pair]:
        """Each pair as soon as it is compared. One file that cannot be read does not stop the others."""
        for path in (old, new):
            if not path.is_dir():
                raise Mistake(TEXT, "not_a_folder").refusal(file=str(path))
        if self.output is not None:
            raise Mistake(TEXT, "one_output").refusal(file=str(self.output))
        has_reports = False
        for name, paths in paired(old, new).items():
            yield (pair := self._pair(name, *paths))
            has_reports |= pair.outcome != "skipped"
        if not has_reports:
            raise Mistake(TEXT, "no_reports").refusal(file=str(old))

    def _open(self, old: Path, new: Path) -> tuple[Document, Document]:
        if self.rerun:
            before = open_any(old)
            with about(old):
                return before, _run_again(before)
        if is_case(old):
            return open_any(old), open_any(new)
        # A PDF is read by another process, so the two can be opened at once.
        with ThreadPoolExecutor(1) as pool:
            opening, after = pool.submit(open_any, old), open_any(new)
            return opening.result(), after

    def _pair(self, name: str, old: Path | None, new: Path | None) -> Pair:
        if old is None or new is None:
            return Pair(name, "skipped" if _is_foreign(old or new) else "only_new" if old is None else "only_old")
        try:
            difference = self.files(old, new)
        except Refusal as refusal:
            are_foreign = isinstance(refusal, Foreign) and _is_foreign(old) and _is_foreign(new)
            return Pair(name, "skipped" if are_foreign else "unreadable", problems=refusal.problems)
        return Pair(name, "different" if difference else "same", difference)


def difference_of(
    old: Document, new: Document, tolerance: Tolerance | None = None, *, is_fresh: bool = False
) -> Difference:
    """Where both the case and the program may have changed, the old case is run to tell the two apart.

    `is_fresh` says that this program has just calculated the old one.
    """
    difference = compare(outline(old), outline(new), tolerance)
    if not difference or difference.is_same_case or difference.new.version != __version__ or not old.origin.files:
        return difference
    if is_fresh:
        return by_way_of(difference, difference.old, tolerance)
    if difference.old.version == __version__ and not (difference.unexplained or difference.formulas):
        return difference
    try:
        return by_way_of(difference, outline(Document.of(run_attached(old.origin))), tolerance)
    except Refusal:
        return difference


def _run_again(document: Document) -> Document:
    try:
        return Document.of(run_attached(document.origin))
    except Refusal as refusal:
        if not document.origin.files:
            raise
        version, verdict = document.record.version, changes.verdict_word(document.record.verdict)
        lead = Problem("", TEXT("refused_today", version=version, verdict=verdict), TEXT("refused_today_remedy"))
        raise Refusal(lead, *refusal.problems) from None


def folders_as_json(pairs: Sequence[Pair]) -> dict[str, Any]:
    counts = {name: sum(pair.outcome == name for pair in pairs) for name in _OUTCOMES}
    is_same = counts["same"] + counts["skipped"] == len(pairs)
    return {"same": is_same, "counts": counts, "reports": {pair.name: pair.as_json() for pair in pairs}}


def _is_foreign(path: Path | None) -> bool:
    try:
        if path is not None and not is_case(path):
            open_any(path)
    except Refusal as refusal:
        return isinstance(refusal, Foreign)
    return False
