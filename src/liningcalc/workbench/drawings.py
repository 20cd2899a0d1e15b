"""The report's own figures, as a tree of elements that the page builds without reading any markup."""

from dataclasses import replace
from functools import lru_cache
from math import ceil
from typing import Any
from xml.etree.ElementTree import Element, fromstring

from liningcalc.report.figures.figure import Keyed, svg_of
from liningcalc.report.outline import Outline
from liningcalc.report.wording import Wording
from liningcalc.trace.entries import Figure
from liningcalc.trace.record import Record
from liningcalc.trace.text import NO_TEXT, Language

_LOW, _MOST_ACROSS = 56.0, 4
_DRAWN = {"svg", "g", "defs", "path", "rect", "text", "tspan", "use", "clipPath", "pattern"}


def drawing_of(record: Record, id: str, language: Language, *, is_small: bool) -> list[Any]:
    figure = record.entries[id]
    assert isinstance(figure, Figure)
    return _tree(fromstring(svg_of(_small(figure) if is_small else figure, _wording(record, language))))


def _small(figure: Figure) -> Figure:
    """Laid out again for a low strip, since lettering that was merely scaled down could not be read."""
    panel, *others = figure.panels
    if others:
        columns = len(figure.panels) if len(figure.panels) <= _MOST_ACROSS else figure.columns
        return replace(figure, columns=columns, height=_LOW * ceil(len(figure.panels) / columns))
    marks = (replace(mark, legend=NO_TEXT) if isinstance(mark, Keyed) else mark for mark in panel.marks)
    return replace(figure, panels=(replace(panel, marks=tuple(marks)),), columns=2 if panel.x else 1, height=_LOW)


@lru_cache(maxsize=1)
def _wording(record: Record, language: Language) -> Wording:
    return Wording(Outline(record), language)


def _tree(element: Element) -> list[Any]:
    attributes = {_local(name): value for name, value in element.items()}
    children = [_tree(child) for child in element if _local(child.tag) in _DRAWN]
    return [_local(element.tag), attributes, children or element.text or ""]


def _local(name: str) -> str:
    return name.rpartition("}")[2]
