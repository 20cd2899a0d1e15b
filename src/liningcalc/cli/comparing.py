"""The work of `diff`, on two files or two folders."""

import json
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from liningcalc.cli.messages import about, language, local, say
from liningcalc.cli.reviewing import is_case, open_any, run_attached, say_lines
from liningcalc.cli.writing import refuse_to_overwrite, require_suffix, write_file
from liningcalc.review import changes
from liningcalc.review.comparison import comparison_record
from liningcalc.review.diff import Difference, Tolerance, compare
from liningcalc.review.folders import paired
from liningcalc.review.loading import Document, Foreign
from liningcalc.review.outline import outline
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

_OUTCOMES = ("same", "different", "only_old", "only_new", "unreadable", "skipped")


def _refusal(name: str, path: Path) -> Refusal:
    return Refusal(Problem("", TEXT(name), TEXT(f"{name}_remedy"), str(path)))


@dataclass(frozen=True)
class Comparer:
    """Its two methods return the exit code."""

    tolerance: Tolerance
    as_json: bool
    rerun: bool
    languages: Any
    templates: Path | None

    def files(self, old: Path, new: Path, output: Path | None) -> int:
        if output is not None:
            require_suffix(output, (".pdf", ".html"))
            refuse_to_overwrite(output, (old, new))
        before, after, difference = self._compare(old, new)
        if output is not None:
            from liningcalc.report.output import render

            record = comparison_record(before.record, after.record, difference)
            write_file(output, render(record, output.suffix.lower(), self.languages, self.templates))
        if self.as_json:
            print(json.dumps(changes.as_json(difference), indent=1))
        else:
            say_lines(changes.describe(difference, language()))
            if output is not None:
                say(TEXT("written", file=str(output)))
        return 1 if difference else 0

    def _compare(self, old: Path, new: Path) -> tuple[Document, Document, Difference]:
        if self.rerun:
            before = open_any(old)
            with about(old):
                after = Document.of(run_attached(before.origin))
        elif is_case(old):
            before, after = open_any(old), open_any(new)
        else:
            # A PDF is read by another process, so the two can be opened at once.
            with ThreadPoolExecutor(1) as pool:
                opening = pool.submit(open_any, old)
                after, before = open_any(new), opening.result()
        return before, after, compare(outline(before), outline(after), self.tolerance)

    def folders(self, old: Path, new: Path, output: Path | None) -> int:
        for path in (old, new):
            if not path.is_dir():
                raise _refusal("not_a_folder", path)
        if output is not None:
            raise _refusal("one_output", output)
        reports = {name: self._pair(name, *pair) for name, pair in paired(old, new).items()}
        counts = {name: sum(report["outcome"] == name for report in reports.values()) for name in _OUTCOMES}
        if counts["skipped"] == len(reports):
            raise _refusal("no_reports", old)
        is_same = counts["same"] + counts["skipped"] == len(reports)
        if self.as_json:
            print(json.dumps({"same": is_same, "counts": counts, "reports": reports}, indent=1))
        else:
            say(TEXT("counts", **counts))
        return 2 if counts["unreadable"] else 0 if is_same else 1

    def _pair(self, name: str, old: Path | None, new: Path | None) -> dict[str, Any]:
        """One file that cannot be read does not stop the others."""
        report: dict[str, Any] = {}
        lines: list[str] = []
        try:
            if old is None or new is None:
                outcome = "skipped" if _is_foreign(old or new) else "only_new" if old is None else "only_old"
            else:
                difference = self._compare(old, new)[2]
                outcome, report = "different" if difference else "same", changes.as_json(difference)
                lines = list(changes.describe(difference, language())) if difference else []
        except Refusal as refusal:
            are_foreign = isinstance(refusal, Foreign) and _is_foreign(old) and _is_foreign(new)
            outcome = "skipped" if are_foreign else "unreadable"
            lines = [] if are_foreign else [problem.describe(language()) for problem in refusal.problems]
            report = {"problems": [problem.describe() for problem in refusal.problems]}
        if not self.as_json:
            say_lines([f"{name}: {local(TEXT(outcome))}", *(f"  {line}" for line in lines)])
        return {"outcome": outcome, **report}


def _is_foreign(path: Path | None) -> bool:
    try:
        if path is not None and not is_case(path):
            open_any(path)
    except Refusal as refusal:
        return isinstance(refusal, Foreign)
    return False
