"""What the page asks of a worker process. Each task takes plain data and gives plain data."""

import warnings
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from liningcalc.case.basis.firm_file import read_firm_file
from liningcalc.case.load import LoadedCase, case_model, kind_names
from liningcalc.case.reading.case_file import parse_case_file
from liningcalc.jobs.calculating import record_of
from liningcalc.jobs.reporting import ReportLanguage, write_report
from liningcalc.report.warning import ReportWarning
from liningcalc.trace.origin import Origin
from liningcalc.trace.problems import Refusal
from liningcalc.trace.record import Record
from liningcalc.trace.rounding import digits_of, rounded_up
from liningcalc.trace.text import Catalogue, Language, Text
from liningcalc.workbench.drafts import Draft, Store
from liningcalc.workbench.findings import Findings, Json, problems_json

TEXT = Catalogue(__file__)

_REMEMBERED = 3


@dataclass
class Tasks:
    store: Store
    templates: Path | None = None
    language: Language = "en"
    progress: Callable[[Json], None] = lambda _: None
    replaceable: Callable[[], AbstractContextManager[None]] = nullcontext
    """Around work that a newer request may cut short."""
    _records: dict[Origin, Record] = field(default_factory=dict)

    def calculate(self, draft: Draft) -> Json:
        """The whole calculation, as the report has it. `read` says which files must not change for it to hold."""
        read: dict[str, str] = {}
        try:
            if parse_case_file(content := self.store.content(draft, draft.name)).get("kind") == "firm":
                read_firm_file("", content, tuple(map(case_model, kind_names())))
                return {"read": read}
            record = self._record(self.store.load(draft, read))
        except Refusal as refusal:
            return {"problems": problems_json(refusal.problems, self.language), "read": read}
        return {"result": Findings(record, self.language).overview(), "read": read}

    def figure(self, draft: Draft, id: str, is_small: bool = False) -> Json:
        from liningcalc.workbench.drawings import drawing_of

        record = self._record_of(draft)
        with self.replaceable():
            return {"drawing": drawing_of(record, id, self.language, is_small=is_small)}

    def explain(self, draft: Draft, id: str, with_inputs: bool = False) -> Json:
        findings = Findings(self._record_of(draft), self.language)
        return findings.entry(id) | {"inputs": findings.inputs_behind(id) if with_inputs else []}

    def changes(self, draft: Draft) -> Json:
        from liningcalc.jobs.comparing import difference_of
        from liningcalc.review.brief import describe
        from liningcalc.review.loading import Document

        new, old = self._record_of(draft), self._record_of(Draft(draft.name))
        with self.replaceable():
            difference = difference_of(Document.of(old), Document.of(new), is_fresh=True)
        return {"lines": list(describe(difference, self.language, is_all=True))}

    def size(self, draft: Draft, key: str, bars: str = "", first: str = "", last: str = "", step: str = "") -> Json:
        from liningcalc.jobs.sizing import least_bars, least_number
        from liningcalc.jobs.summary import verdict_text
        from liningcalc.study.pool import Pool

        loaded = self.store.load(draft, {})
        pool = Pool(1, lambda done, total: self._tell(TEXT("trying", done=done, total=total), done / total))
        with self.replaceable():
            found = least_bars(loaded, key, bars, pool) if bars else least_number(loaded, key, first, last, step, pool)
        runs = []
        for run in found.sweep.runs:
            worst, problems = run.outcome.governing, run.outcome.problems
            ratio = worst.utilisation if worst else None
            about = problems[0].cause if problems else worst.title if worst else Text("", "")
            runs.append(
                {
                    "typed": run.overrides[0].value,
                    "verdict": run.outcome.verdict,
                    "word": "" if problems else verdict_text(run.outcome.verdict).plain(self.language),
                    "not_made": len(run.outcome.not_made),
                    "ratio": ratio,
                    "value": "" if ratio is None else digits_of(rounded_up(ratio)),
                    "title": about.plain(self.language),
                    "is_least": run is found.smallest,
                }
            )
        return {"runs": runs, "lines": [sentence.plain(self.language) for sentence in found.conclusion()]}

    def report(self, draft: Draft, suffix: str, lang: ReportLanguage) -> Json:
        self._tell(TEXT("calculating"), 0.1)
        read: dict[str, str] = {}
        record = self._record(self.store.load(draft, read))
        self._tell(TEXT("laying_out"), 0.3)
        name = self._output(draft.name, suffix)
        inputs = [self.store.folder.path(each) for each in (*read, *draft.texts)]
        with warnings.catch_warnings(record=True, action="always", category=ReportWarning) as caught:
            write_report(record, self.store.folder.path(name), lang, self.templates, inputs=inputs)
        said = dict.fromkeys(each.message.problem for each in caught or () if isinstance(each.message, ReportWarning))
        return {"written": name, "lines": [problem.describe(self.language) for problem in said]}

    def verify(self, name: str) -> Json:
        from liningcalc.jobs.verifying import verify_file
        from liningcalc.review.verify import describe

        self._tell(TEXT("verifying"))
        found = verify_file(self.store.folder.path(name), templates=self.templates, language=self.language)
        return {"passed": found.passed, "lines": list(describe(found, self.language))}

    def review(self, name: str) -> Json:
        from liningcalc.jobs.stored import show_stored

        self._tell(TEXT("laying_out"))
        folder, output = self.store.folder, self._output(PurePosixPath(name).name, "-review.html")
        shown = show_stored(folder.path(name), folder.path(output), "both", self.templates)
        lines = [TEXT("unsound", id=shown.first_fault).plain(self.language)] if shown.first_fault else []
        return {"written": output, "lines": lines}

    def compare(self, old: str, new: str, as_document: bool = False) -> Json:
        from liningcalc.jobs.comparing import Comparer
        from liningcalc.review.brief import describe
        from liningcalc.review.diff import Tolerance

        self._tell(TEXT("comparing"))
        folder, name = self.store.folder, self._output(PurePosixPath(new).name, "-changes.pdf")
        comparer = Comparer(Tolerance(), output=folder.path(name) if as_document else None, templates=self.templates)
        lines = list(describe(comparer.files(folder.path(old), folder.path(new)), self.language, is_all=True))
        return {"written": name, "lines": []} if as_document else {"lines": lines}

    def _output(self, source: str, ending: str) -> str:
        path = PurePosixPath(source)
        return str(path.parent / "output" / f"{path.stem}{ending}")

    def _tell(self, stage: Text, part: float | None = None) -> None:
        self.progress({"stage": stage.plain(self.language), "part": part})

    def _record_of(self, draft: Draft) -> Record:
        return self._record(self.store.load(draft, {}))

    def _record(self, loaded: LoadedCase) -> Record:
        """Remembered by every byte that it was calculated from."""
        if (record := self._records.pop(loaded.origin, None)) is None:
            with self.replaceable():
                record = record_of(loaded.origin)
        self._records = dict([*self._records.items(), (loaded.origin, record)][-_REMEMBERED:])
        return record
