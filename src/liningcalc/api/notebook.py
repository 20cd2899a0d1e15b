"""A record's summary as Jupyter shows it."""

from html import escape

from liningcalc.jobs import summary
from liningcalc.trace.record import Record
from liningcalc.trace.text import Catalogue, Language, Text
from liningcalc.trace.working import shown

TEXT = Catalogue(__file__)


def summary_html(record: Record, language: Language) -> str:
    """It sets no colours, so that it is legible in a light theme and in a dark one."""

    def element(tag: str, text: Text | str, is_bold: bool = False) -> str:
        words = escape(text if isinstance(text, str) else text.plain(language))
        return f'<{tag} style="text-align: left{"; font-weight: bold" * is_bold}">{words}</{tag}>'

    rows = [[element("th", TEXT(name)) for name in ("verdict", "utilisation", "check", "id")]]
    for check in record.summary:
        cells = (summary.verdict_text(check.verdict), shown(check), summary.description(check, record), check.id)
        rows.append([element("td", cell, check.verdict != "OK") for cell in cells])
    table = "".join(f"<tr>{''.join(row)}</tr>" for row in rows)
    parts = [element("p", record.project.title), element("p", summary.outcome(record), is_bold=True)]
    parts += [f"<table>{table}</table>"] if record.summary else []
    parts += [element("p", warning) for warning in summary.warnings(record)]
    # The classes keep MathJax from reading users' dollar signs as formulas.
    return f'<div lang="{language}" class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'
