"""A record's PDF and its words, made again for `verify`: here, or in the process that runs a sender's templates."""

import gc
import html
import json
import re
import sys
from dataclasses import replace
from pathlib import Path

from liningcalc.report import document, sandbox
from liningcalc.report.assets import Assets
from liningcalc.report.output import render
from liningcalc.report.wording import Languages
from liningcalc.review import limits
from liningcalc.review.pdf_worker import limit_memory, packed, unpacked
from liningcalc.trace.entries import Figure
from liningcalc.trace.figure import Line, Panel
from liningcalc.trace.problems import Refusal
from liningcalc.trace.record import Record
from liningcalc.trace.storage import from_data

_BLANK = Panel((Line(((0.0, 0.0), (1.0, 1.0))),))
_NOT_TEXT = re.compile(r"<style\b.*?</style>|<[^>]*>", re.DOTALL)
_RUNNING = re.compile(r' data-(?:title|number|program|head)="([^"]*)"')


def _compared(record: Record, old: Record | None) -> tuple[Record, frozenset[str]]:
    from liningcalc.jobs.reporting import marked_against

    return (record, frozenset()) if old is None else marked_against(record, old)


def pdf_of(record: Record, language: Languages, templates: Path | None, old: Record | None, stored: bytes) -> bytes:
    printed, changed = _compared(record, old)
    return render(printed, ".pdf", language, templates, changed=changed, attached=record, against=old, stored=stored)


def usual_text(record: Record, language: Languages, old: Record | None) -> str:
    printed, _ = _compared(record, old)
    # Drawing the figures would be most of the work, and their words are not in the text.
    blank = {figure.id: replace(figure, panels=(_BLANK,), columns=1) for figure in printed.of_type(Figure)}
    markup = document.for_print(replace(printed, entries={**printed.entries, **blank}), language, Assets())
    return html.unescape(_NOT_TEXT.sub("", markup) + "\n".join(_RUNNING.findall(markup)))


def serve() -> None:
    limit_memory(limits.LAYOUT_MEMORY)
    # As in `report`: nearly all that is allocated is kept, and freeing it at the end would only cost time.
    gc.disable()
    request, files = unpacked(sys.stdin.buffer)
    record, *earlier = (from_data(json.loads(content)) for content in files)
    language, old = request["language"], earlier[0] if earlier else None
    try:
        with sandbox.confined():
            pdf = pdf_of(record, language, Path(request["templates"]), old, files[0])
        answer = packed({"usual": usual_text(record, language, old)}, [pdf])
    except Refusal as refusal:
        answer = packed({"cause": [refusal.problems[0].cause.plain(each) for each in ("ja", "en")]}, [])
    sys.stdout.buffer.writelines(answer)
    gc.freeze()
