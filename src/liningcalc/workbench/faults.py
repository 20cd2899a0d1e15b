"""Whatever went wrong, as problems that the page can show."""

import os
import traceback
from pathlib import Path
from typing import Any

from liningcalc.case.mistakes import Mistake
from liningcalc.trace.problems import Refusal
from liningcalc.trace.text import Catalogue, Language
from liningcalc.workbench.findings import problems_json

TEXT = Catalogue(__file__)


def answer_to(error: Exception, language: Language) -> dict[str, Any]:
    if not isinstance(error, Refusal | Mistake):
        if os.environ.get("LININGCALC_DEBUG"):
            traceback.print_exception(error)
        frame = traceback.extract_tb(error.__traceback__)[-1]
        error = Mistake(TEXT, "fault", error=repr(error)[:300], place=f"{Path(frame.filename).name}:{frame.lineno}")
    refusal = error.refusal() if isinstance(error, Mistake) else error
    return {"problems": problems_json(refusal.problems, language)}


def lost_worker(language: Language) -> dict[str, Any]:
    return answer_to(Mistake(TEXT, "lost_worker"), language)
