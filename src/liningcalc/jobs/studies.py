"""A sweep or a sizing as JSON, and the files that it goes to."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from liningcalc.jobs.writing import refuse_to_overwrite, require_suffix
from liningcalc.study.sweep import Run, Sweep, unit_of
from liningcalc.trace.text import Language


def study_outputs(outputs: Iterable[Path], name: str, inputs: list[Path]) -> list[Path]:
    """A folder stands for the table and the PDF in it."""
    files = []
    for output in outputs:
        is_folder = output.is_dir() or not output.suffix
        files += [output / f"{name}.csv", output / f"{name}.pdf"] if is_folder else [output]
    for file in files:
        require_suffix(file, (".csv", ".pdf", ".docx", ".html", ".xlsx", ".json"))
        refuse_to_overwrite(file, inputs)
    return files


def run_as_json(sweep: Sweep, run: Run, language: Language) -> dict[str, Any]:
    outcome = run.outcome
    return {
        "at": {
            one.key.path: {"value": at.value, "unit": at.unit} for one, at in zip(sweep.ranges, run.at, strict=True)
        },
        "verdict": outcome.verdict,
        "utilisation": outcome.utilisation,
        "governing": outcome.governing.id if outcome.governing else None,
        "not_made": [finding.id for finding in outcome.not_made],
        "warnings": [warning.plain(language) for warning in outcome.warnings.values()],
        "values": {one.id: {"value": outcome.values.get(one.id), "unit": unit_of(one)} for one in sweep.results},
        "errors": [problem.describe(language) for problem in outcome.problems],
    }
