"""The report's own figures, as a tree of elements that the page builds without reading any markup."""

from functools import lru_cache
from typing import Any
from xml.etree.ElementTree import Element, fromstring

from liningcalc.report.figures.figure import svg_of
from liningcalc.report.outline import Outline
from liningcalc.report.wording import Wording
from liningcalc.trace.entries import Figure
from liningcalc.trace.record import Record
from liningcalc.trace.text import Language

_DRAWN = {"svg", "g", "defs", "path", "rect", "text", "tspan", "use", "clipPath", "pattern"}


def drawing_of(record: Record, id: str, language: Language) -> list[Any]:
    figure = record.entries[id]
    assert isinstance(figure, Figure)
    return _tree(fromstring(svg_of(figure, _wording(record, language))))


@lru_cache(maxsize=1)
def _wording(record: Record, language: Language) -> Wording:
    return Wording(Outline(record), language)


def _tree(element: Element) -> list[Any]:
    attributes = {_local(name): value for name, value in element.items()}
    children = [_tree(child) for child in element if _local(child.tag) in _DRAWN]
    return [_local(element.tag), attributes, children or element.text or ""]


def _local(name: str) -> str:
    return name.rpartition("}")[2]
