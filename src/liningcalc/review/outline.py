"""A record cut down to what a comparison looks at: values, formulas, verdicts, and what each follows from."""

import hashlib
import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

from liningcalc.review.calculator import last_digit
from liningcalc.review.evaluator import Unsound
from liningcalc.review.loading import Document
from liningcalc.trace.entries import (
    Check,
    Entry,
    Input,
    Note,
    Picture,
    Result,
    Setting,
    Solution,
    Step,
    Table,
    Value,
    inputs_of,
)
from liningcalc.trace.expression import Conversion, Expr, Number, Operation, Quantity
from liningcalc.trace.notation import plain
from liningcalc.trace.prose import written_out
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)

NOISE = 1e-6
"""The relative difference that solvers may show between machines."""

Kind = Literal["input", "default", "setting", "step", "solution", "result", "check", "table", "note"]


@dataclass(frozen=True)
class Item:
    kind: Kind
    value: float | None = None
    unit: str = ""
    printed: str = ""
    """The digits, or a setting's choice."""
    formula: str = ""
    fingerprint: str = ""
    """Equal for formulas that differ at most in their symbols and in the spelling of their constants."""
    inputs: tuple[str, ...] = ()
    """What decided it. Operands that a choice, `min` or `max` passed over are left out."""
    verdict: str = ""
    cells: tuple[tuple[float | None, ...], ...] = ()
    """A table's plain numbers, by column. Values that it cites are items of their own."""
    units: tuple[str, ...] = ()
    symbol: str = ""
    title: Text = NO_TEXT
    label: Text = NO_TEXT
    """A setting's choice in words, or a check's reason."""
    name: Text = NO_TEXT
    """The title without the stage or load case."""
    family: str = ""
    key: str = ""
    """The case key of an input or a setting."""

    @property
    def severity(self) -> float:
        """Of a check, as in the record: one that fails with no utilisation is the worst."""
        return self.value if self.value is not None else math.inf if self.verdict == "NG" else -1.0


@dataclass(frozen=True)
class Outline:
    version: str
    verdict: str
    items: dict[str, Item] = field(default_factory=dict)
    case_hash: str = ""
    governing: str = ""
    """The id of the governing check."""

    @property
    def not_made(self) -> int:
        return sum(item.verdict == "not made" for item in self.items.values())

    @cached_property
    def families(self) -> dict[str, str]:
        """The id of each family's governing check."""
        worst: dict[str, str] = {}
        for id, item in self.items.items():
            if item.kind == "check" and item.severity > self.items[worst.setdefault(item.family, id)].severity:
                worst[item.family] = id
        if self.governing:
            worst[self.items[self.governing].family] = self.governing
        return worst


def noise_floor(printed: str | None) -> float:
    """A thousandth of the last printed digit. Around zero, a relative tolerance alone would report noise."""
    try:
        return last_digit(printed or "") / 1000
    except Unsound:
        return 0.0


def outline(document: Document) -> Outline:
    record = document.record
    with document.reading():
        items = {id: _item(entry, document) for id, entry in record.entries.items()}
        kept = {id: item for id, item in items.items() if item} | dict(_design_basis(document))
        case_hash = record.origin.digest if record.origin.files else ""
        governing = record.governing.id if record.governing else ""
        return Outline(record.version, str(document.data["verdict"]), kept, case_hash, governing)


def _design_basis(document: Document) -> Iterator[tuple[str, Item]]:
    """The designer's standards, policy and citations, which are compared as choices are."""
    record = document.record

    def item(said: Text, title: Text) -> Item:
        return Item("setting", printed=_digest(said), label=document.written_out(said), title=title, name=title)

    projects = [("project", NO_TEXT, record.project)]
    projects += [(f"{name}.project", case.title, case.project) for name, case in record.cases.items()]
    for prefix, whose, project in projects:
        standards = Text.joined(*(each.title.in_context(each.edition) for each in project.standards), ja="、", en="; ")
        for name, said in (("standards", standards), ("soil_report", project.soil_report), ("policy", project.policy)):
            if said:
                yield f"{prefix}.{name}", item(said, Text.joined(whose, TEXT(name), ja="／", en=" / "))
    of_methods: set[Text] = set()
    for source, citing in record.sources.items():
        for entry in citing if source.mark == "cited" else ():
            if isinstance(entry, Input | Setting) and entry.key:
                title = _worded(TEXT("citation", title=entry.title.in_context(entry.context)), entry, document)
                yield f"cited.{entry.id}", item(source.label, title)
            else:
                # Steps come and go with the load cases, so theirs are compared as one list.
                of_methods.add(source.label)
    if of_methods:
        labels = sorted(of_methods, key=lambda label: (label.ja, label.en))
        yield "cited.methods", item(Text.joined(*labels, ja="、", en="; "), TEXT("method_citations"))


def _item(entry: Entry, document: Document) -> Item | None:
    stored = document.entries[entry.id]
    if isinstance(entry, Picture) or (isinstance(entry, Note | Table) and entry.by_designer):
        return _by_designer(entry, document)
    if isinstance(entry, Note):
        return None if entry.tone == "text" else Item("note", title=_worded(entry.text, entry, document))
    if not isinstance(entry, Value | Setting | Solution | Check | Table):
        return None
    title, name = (_worded(text, entry, document) for text in (entry.title.in_context(entry.context), entry.title))
    item = Item("result", inputs=inputs_of(entry), title=title, name=name)
    if isinstance(entry, Value):
        item = replace(item, value=entry.value, unit=entry.unit, printed=str(stored["printed"]), symbol=entry.symbol)
    match entry:
        case Input():
            return replace(item, kind="default" if entry.is_default else "input", key=entry.key)
        case Setting():
            label = document.written_out(entry.label)
            return replace(item, kind="setting", printed=entry.value, label=label, key=entry.key)
        case Step():
            inputs, fingerprint = tuple(dict.fromkeys(_deciding(entry.formula))), _digest(_shape(entry.formula))
            return replace(item, kind="step", formula=plain(entry.formula), fingerprint=fingerprint, inputs=inputs)
        case Solution():
            return replace(item, kind="solution", fingerprint=_digest(sorted(entry.inputs)))
        case Check():
            value = None if stored["utilisation"] is None else float(stored["utilisation"])
            item = replace(item, kind="check", value=value, printed=str(stored["printed"]))
            if entry.demand is not None and entry.capacity is not None:
                formula = f"{entry.demand.symbol} / {entry.capacity.symbol}"
                item = replace(item, formula=formula, fingerprint=_digest([entry.demand.id, entry.capacity.id]))
            reason = document.written_out(entry.reason)
            return replace(item, verdict=str(stored["verdict"]), family=entry.family, label=reason)
        case Table():
            columns = [
                [cell if isinstance(cell, float) else None for cell in cells] for cells in zip(*entry.rows, strict=True)
            ]
            cells = tuple(tuple(column) if any(cell is not None for cell in column) else () for column in columns)
            units = tuple(column.unit for column in entry.columns)
            return replace(item, kind="table", cells=cells, units=units) if any(cells) else replace(item, kind="table")
    assert isinstance(entry, Result)
    return item


def _by_designer(entry: Picture | Note | Table, document: Document) -> Item:
    """Their words and pictures are inputs too. A quoted value that moves is no change of the words."""
    if isinstance(entry, Picture):
        content = hashlib.sha256(document.record.origin.content(entry.file)).hexdigest()[:8]
        said = Text.joined(entry.title, Text.literal(f"SHA-256 {content}"), entry.note, ja="、")
    elif isinstance(entry, Table):
        rows = [[column.heading for column in entry.columns], *entry.rows]
        lines = (Text.joined(*(cell for cell in row if isinstance(cell, Text)), ja="、") for row in rows)
        said = Text.joined(entry.title, *lines, entry.note, ja="／", en=" / ")
    else:
        said = entry.text
    title = _worded(TEXT("own_words") if isinstance(entry, Note) else entry.title, entry, document)
    return Item("setting", printed=_digest(said), label=written_out(said, document.record), title=title, name=title)


def _worded(text: Text, entry: Entry, document: Document) -> Text:
    """To stand outside the record: in a volume, after the name of its case."""
    case = document.record.case_of(entry.id)
    return document.written_out(Text.joined(case.title, text, ja="／", en=" / ") if case else text)


def _deciding(expr: Expr) -> Iterator[str]:
    if isinstance(expr, Quantity):
        yield expr.id
    elif isinstance(expr, Conversion):
        yield from _deciding(expr.operand)
    elif isinstance(expr, Operation):
        parts = expr.args
        if expr.op in ("min", "max", "choose"):
            parts = (*(parts[: expr.taken : 2] if expr.op == "choose" else ()), parts[expr.taken])
        for part in parts:
            yield from _deciding(part)


def _shape(expr: Expr) -> object:
    match expr:
        case Quantity():
            return expr.id
        case Number():
            return f"{expr.si:.12g}", expr.dimension
        case Conversion():
            return expr.op, _shape(expr.operand), expr.unit
        case Operation():
            return expr.op, *map(_shape, expr.args)
    return "π"


def _digest(shape: object) -> str:
    return hashlib.sha256(ascii(shape).encode()).hexdigest()[:12]
