"""Lays a delivered record out again, as its PDF says that it was printed.

Templates that came inside the PDF run in Jinja's sandbox, in a process of their own with limits on time and memory.
"""

import gc
import html
import json
import re
import subprocess
import sys
from dataclasses import replace
from pathlib import Path, PurePosixPath

from liningcalc.report import document, sandbox
from liningcalc.report.assets import Assets
from liningcalc.report.font_folder import font_folder
from liningcalc.report.output import render
from liningcalc.review import limits
from liningcalc.review.delivered.editions import Languages, Layout
from liningcalc.review.delivered.examining import Printed
from liningcalc.review.delivered.outcome import TEXT
from liningcalc.review.loading import Document, exchange
from liningcalc.review.pdf_worker import limit_memory, packed, unpacked
from liningcalc.trace.entries import Figure
from liningcalc.trace.figure import Line, Panel
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.record import Record
from liningcalc.trace.storage import from_data, to_json
from liningcalc.trace.text import NO_TEXT, Text

_PLAIN_NAME = re.compile(
    r'(?!(con|prn|aux|nul|com\d|lpt\d)(\.|$))[^\\/:*?"<>|\x00-\x1f]*[^\\/:*?"<>|\x00-\x1f. ]', re.I
)
_BLANK = Panel((Line(((0.0, 0.0), (1.0, 1.0))),))
_NOT_TEXT = re.compile(r"<style\b.*?</style>|<[^>]*>", re.DOTALL)
_RUNNING = re.compile(r' data-(?:title|number|program|head)="([^"]*)"')


def lay_out(delivered: Document, layout: Layout, is_guessed: bool, *, trusted: Path | None = None) -> Printed:
    """`trusted` is the checker's own copy of a firm's templates."""
    record, old = delivered.record, layout.against.record if layout.against else None
    if trusted is not None and (is_guessed or layout.templates is not None):
        return Printed(_pdf(record, layout.language, trusted, old, delivered.stored), with_own_templates=True)
    if layout.templates is None:
        return Printed(_pdf(record, layout.language, None, old, delivered.stored))
    if not layout.templates:
        return Printed(b"", _usual_text(record, layout.language, old))
    return _with_sent_templates(delivered, layout)


def _compared(record: Record, old: Record | None) -> tuple[Record, frozenset[str]]:
    from liningcalc.jobs.reporting import marked_against

    return (record, frozenset()) if old is None else marked_against(record, old)


def _pdf(record: Record, language: Languages, templates: Path | None, old: Record | None, stored: bytes) -> bytes:
    printed, changed = _compared(record, old)
    return render(printed, ".pdf", language, templates, changed=changed, attached=record, against=old, stored=stored)


def _usual_text(record: Record, language: Languages, old: Record | None) -> str:
    printed, _ = _compared(record, old)
    # Drawing the figures would be most of the work, and their words are not in the text.
    blank = {figure.id: replace(figure, panels=(_BLANK,), columns=1) for figure in printed.of_type(Figure)}
    markup = document.for_print(replace(printed, entries={**printed.entries, **blank}), language, Assets())
    return html.unescape(_NOT_TEXT.sub("", markup) + "\n".join(_RUNNING.findall(markup)))


def _with_sent_templates(delivered: Document, layout: Layout) -> Printed:
    with font_folder() as folder:
        for name, content in (layout.templates or {}).items():
            if not all(map(_PLAIN_NAME.fullmatch, name.split("/"))):
                raise _refusal(TEXT("template_name", name=name[:80]))
            try:
                (path := folder / "templates" / PurePosixPath(name)).parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(content)
            except OSError:
                raise _refusal(TEXT("template_name", name=name[:80])) from None
        request = {"language": layout.language, "templates": str(folder / "templates")}
        files = [each.stored or to_json(each.record) for each in (delivered, layout.against) if each]
        code = f"import sys; sys.path.append(sys.argv[1]); from {__name__} import _serve; _serve()"
        seconds = limits.PDF_SECONDS * 2 + limits.SECONDS_AN_ENTRY * len(delivered.entries)
        try:
            answer, made = exchange(["-c", code, str(Path(__file__).parents[2])], request, files, seconds)
        except (subprocess.TimeoutExpired, ChildProcessError):
            raise _refusal(TEXT("template_limits")) from None
    if "cause" in answer:
        raise _refusal(Text.literal(*answer["cause"]))
    return Printed(made[0], answer["usual"])


def _refusal(cause: Text) -> Refusal:
    return Refusal(Problem("", cause, NO_TEXT))


def _serve() -> None:
    limit_memory(limits.LAYOUT_MEMORY)
    # As in `report`: nearly all that is allocated is kept, and freeing it at the end would only cost time.
    gc.disable()
    request, files = unpacked(sys.stdin.buffer)
    record, *earlier = (from_data(json.loads(content)) for content in files)
    language, old = request["language"], earlier[0] if earlier else None
    try:
        with sandbox.confined():
            pdf = _pdf(record, language, Path(request["templates"]), old, files[0])
        answer = packed({"usual": _usual_text(record, language, old)}, [pdf])
    except Refusal as refusal:
        answer = packed({"cause": [refusal.problems[0].cause.plain(each) for each in ("ja", "en")]}, [])
    sys.stdout.buffer.writelines(answer)
    gc.freeze()
