"""A record as HTML, through the Jinja templates: for the PDF, or as one file for a browser."""

import re
from collections.abc import Collection
from datetime import date
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup

from liningcalc.report import fonts, listings, sandbox
from liningcalc.report.assets import Assets
from liningcalc.report.outline import TEXT, Outline
from liningcalc.report.symbols import anchor_name
from liningcalc.report.volume.blocks import blocks_for
from liningcalc.report.wording import Languages, Wording
from liningcalc.trace.entries import Figure, Picture
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.record import Record
from liningcalc.trace.text import NO_TEXT, Argument, Catalogue, Text

_text = Catalogue(Path(__file__).with_name("refusals"))
_front = Catalogue(Path(__file__).with_name("volume") / "front")

_MOST_UNPRINTED = 5000
"""Past this many entries, the working of every load case would make a page too heavy for a browser."""


def for_print(record: Record, language: Languages, assets: Assets, changed: Collection[str] = ()) -> str:
    return _html(Wording(Outline(record), language), assets, changed, is_interactive=False)


def for_screen(record: Record, language: Languages, assets: Assets, changed: Collection[str] = ()) -> str:
    wording = Wording(Outline(record, in_full=len(record.unprinted) <= _MOST_UNPRINTED), language)
    return assets.embedded(_html(wording, assets, changed, is_interactive=True))


def _html(wording: Wording, assets: Assets, changed: Collection[str], *, is_interactive: bool) -> str:
    record = wording.record

    def held(file: str) -> str:
        return assets.add_picture(file, record.origin.content(file))

    def draw(figure: Figure | Picture) -> Markup:
        if isinstance(figure, Picture):
            size = f"width:{figure.width}mm;height:{figure.height}mm"
            return Markup('<img src="{}" style="{}" alt="{}">').format(
                held(figure.file), size, wording.plain(figure.title)
            )
        from liningcalc.report.figures.figure import svg_of

        svg = svg_of(figure, wording)
        if is_interactive:
            # Only an inline drawing can use the page's fonts.
            return Markup(svg)
        url = assets.add(f"figures/{wording.outline.numbers[figure.id].digits}.svg", svg)
        return Markup('<img src="{}" data-proof="figure {}">').format(url, figure.id)

    environment = sandbox.environment(
        loader=jinja2.FunctionLoader(assets.template),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(
        inline=wording.inline,
        stacked=wording.stacked,
        paragraphs=wording.paragraphs,
        plain=wording.plain,
        first=lambda text: Markup(wording.phrase(text).html),
        unlinked=lambda text: Markup(re.sub("</?a\\b[^>]*>", "", wording.inline(text))),
        printable=fonts.printable,
        shortened=_shortened,
        em=fonts.width,
        longest=lambda text: max(fonts.width(phrase.text) for phrase in wording.phrases(text)),
        anchor=anchor_name,
    )
    environment.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}
    environment.globals.update(words=_words, languages=wording.languages, is_interactive=is_interactive)
    variables: dict[str, Any] = {
        "record": record,
        "project": record.project,
        "date": _date(record.project.date),
        "revisions": [(each, _date(each.date)) for each in record.project.revisions],
        "logo": held(record.project.logo) if record.project.logo else "",
        "outline": wording.outline,
        "blocks": blocks_for(wording, changed, draw, is_interactive=is_interactive),
        "finding": listings.finding(record),
        "pointers": NO_TEXT if record.cases else listings.pointers(wording.outline),
        "has_changes": bool(changed),
        "fonts": fonts.FONTS,
        "index": _index(wording) if is_interactive else None,
    }
    try:
        markup = environment.get_template("report.html").render(variables)
    except Refusal:
        raise
    except Exception as error:
        if len(assets.folders) == 1:
            raise
        raise _bad_template(error, assets) from error
    return assets.gathered(markup)


def _index(wording: Wording) -> dict[str, Any]:
    from liningcalc.report.index import index_of

    return index_of(wording)


def _words(key: str, /, **arguments: Argument) -> Text:
    return (_front if key in _front.texts else TEXT)(key, **arguments)


def _bad_template(error: Exception, assets: Assets) -> Refusal:
    file, line = str(assets.folders[0]), ""
    frame = error.__traceback__
    while frame is not None:
        name = frame.tb_frame.f_code.co_filename
        if Path(name).is_relative_to(assets.folders[0]):
            file, line = name, f"line {frame.tb_lineno}"
        frame = frame.tb_next
    return Refusal(Problem(line, _text("bad_template", reason=str(error)), _text("bad_template_remedy"), file))


def _date(iso: str) -> Text:
    try:
        day = date.fromisoformat(iso)
    except ValueError:
        return Text.literal(iso)
    return Text(f"{day.year}年{day.month}月{day.day}日", day.isoformat())


def _shortened(text: str, room: float) -> str:
    """Cut to a width in em, for a running head."""
    text, used = " ".join(text.split()), 0.0
    for index, character in enumerate(text):
        used += fonts.width(character)
        if used > room:
            return text[: index - 1] + "…"
    return text
