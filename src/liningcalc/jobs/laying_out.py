"""Lays a delivered record out again, as its PDF says that it was printed.

Templates that came inside the PDF run in Jinja's sandbox, in a process of their own with limits on time and memory.
"""

import re
import subprocess
from pathlib import Path, PurePosixPath

from liningcalc.report.font_folder import font_folder
from liningcalc.review import limits
from liningcalc.review.delivered.editions import Layout
from liningcalc.review.delivered.examining import Printed
from liningcalc.review.delivered.outcome import TEXT
from liningcalc.review.loading import Document, exchange
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.storage import to_json
from liningcalc.trace.text import NO_TEXT, Text

_PLAIN_NAME = re.compile(
    r'(?!(con|prn|aux|nul|com\d|lpt\d)(\.|$))[^\\/:*?"<>|\x00-\x1f]*[^\\/:*?"<>|\x00-\x1f. ]', re.I
)


def lay_out(delivered: Document, layout: Layout, is_guessed: bool, *, trusted: Path | None = None) -> Printed:
    """`trusted` is the checker's own copy of a firm's templates."""
    is_trusted = trusted is not None and (is_guessed or layout.templates is not None)
    if layout.templates and not is_trusted:
        return _with_sent_templates(delivered, layout)
    from liningcalc.jobs.printing_again import pdf_of, usual_text

    record, old = delivered.record, layout.against.record if layout.against else None
    if is_trusted:
        return Printed(pdf_of(record, layout.language, trusted, old, delivered.stored), with_own_templates=True)
    if layout.templates is None:
        return Printed(pdf_of(record, layout.language, None, old, delivered.stored))
    return Printed(b"", usual_text(record, layout.language, old))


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
        code = "import sys; sys.path.append(sys.argv[1]); from liningcalc.jobs.printing_again import serve; serve()"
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
