"""The record as JSON. docs/record.md describes the format.

Reading builds plain data classes from checked types. Nothing in a file is executed, and no name in it is opened.
"""

import base64
import io
import json
import math
from dataclasses import MISSING, fields, is_dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from liningcalc.trace.cells import cell_digits
from liningcalc.trace.entries import Cell, Check, Entry, Step, Table, Value, inputs_of
from liningcalc.trace.expression import PI, Conversion, Expr, Number, Operation, Pi, Quantity
from liningcalc.trace.figure import Mark, Point
from liningcalc.trace.notation import plain
from liningcalc.trace.origin import Attachment, Origin, Project
from liningcalc.trace.record import FORMAT, Chapter, Record
from liningcalc.trace.source import Reference
from liningcalc.trace.text import Text
from liningcalc.trace.working import forget, shown, working

Json = Any
_TAGGED = {cls.__name__.lower(): cls for cls in (*get_args(Entry), *get_args(Mark))}
_WORKINGS_KEPT = 8000
"""Those of a thousand rows of forces would take more memory than their record."""


class MalformedRecord(ValueError):
    """The data is not a record of this format. The message says where."""


def to_json(record: Record) -> bytes:
    """UTF-8, one entry a line, and the same bytes for the same record."""
    head = "".join(f"{_dumps(key)}:{_dumps(value)},\n" for key, value in _head(record).items())
    # One entry at a time: as nested dictionaries, a long record would take ten times the memory.
    saved = io.BytesIO()
    saved.write(f'{{\n{head}"entries":[\n'.encode())
    for index, entry in enumerate(record.entries.values()):
        saved.write(b",\n" * bool(index) + _dumps(_encode_entry(entry)).encode())
        if index % _WORKINGS_KEPT == _WORKINGS_KEPT - 1:
            forget(record.entries[id] for id in record.unprinted)
    saved.write(b"\n]\n}\n")
    forget(record.entries[id] for id in record.unprinted)
    return saved.getvalue()


def _dumps(value: Json) -> str:
    return json.dumps(value, ensure_ascii=False, allow_nan=False, separators=(",", ":"))


def to_data(record: Record) -> dict[str, Json]:
    return _head(record) | {"entries": [_encode_entry(entry) for entry in record.entries.values()]}


def _head(record: Record) -> dict[str, Json]:
    references = {source.reference.key: source.reference for source in record.sources if source.reference}
    return {
        "format": FORMAT,
        "program": "liningcalc",
        "version": record.version,
        "kind": record.kind,
        "case_hash": record.origin.digest,
        "verdict": record.verdict,
        "summary": [check.id for check in record.summary],
        "project": _encode(record.project),
        "origin": _encode(record.origin),
        "references": [_encode_fields(reference) for reference in references.values()],
        "chapters": _encode(record.chapters),
        "unprinted": [id for id in record.entries if id in record.unprinted],
    }


def _encode_entry(entry: Entry) -> dict[str, Json]:
    """The entry's own fields, then what was derived and printed from them, for a reviewer to confirm."""
    data = _encode_fields(entry)
    if isinstance(entry, Value):
        data["printed"] = shown(entry)
    if isinstance(entry, Step):
        data["inputs"] = {quantity.id: [quantity.value, quantity.unit] for quantity in entry.formula.quantities()}
    if isinstance(entry, Check):
        data |= {"utilisation": entry.utilisation, "verdict": entry.verdict, "printed": shown(entry)}
    if isinstance(entry, Step) or (isinstance(entry, Check) and entry.utilisation is not None):
        worked = working(entry)
        data["working"] = {
            "conditions": [plain(condition) for condition in worked.conditions],
            "line": plain(worked.line),
            "reduced": "" if worked.reduced is None else plain(worked.reduced),
            "system": worked.system,
        }
    if isinstance(entry, Table):
        data["printed"] = cell_digits(entry)
    return data


def _encode_fields(instance: Any) -> dict[str, Json]:
    tag = type(instance).__name__.lower()
    data: dict[str, Json] = {"type": tag} if tag in _TAGGED else {}
    for field in fields(instance):
        value = getattr(instance, field.name)
        if field.init and (field.default is MISSING or value != field.default):
            data[field.name] = _encode_points(value) if field.name == "points" else _encode(value)
    return data


def _encode_points(points: tuple[Point, ...]) -> Json:
    return [[float(f"{x:.7g}"), float(f"{y:.7g}")] for x, y in points]


def _encode(value: Any) -> Json:
    match value:
        case Quantity() | Check():
            return ["ref", value.id]
        case Number():
            return ["number", value.text, value.unit]
        case Pi():
            return ["pi"]
        case Conversion():
            return [value.op, _encode(value.operand), value.unit]
        case Operation():
            return [value.op, *map(_encode, value.args)]
        case Reference():
            return value.key
        case Attachment():
            try:
                return {"name": value.name, "text": value.content.decode()}
            except UnicodeDecodeError:
                return {"name": value.name, "base64": base64.b64encode(value.content).decode()}
        case tuple():
            return [_encode(item) for item in value]
    return _encode_fields(value) if is_dataclass(value) else value


def from_data(data: Json) -> Record:
    """Stored values are kept as they stand, not evaluated again: telling whether they are right is `verify`'s job."""
    reader = _Reader()
    try:
        if data["program"] != "liningcalc" or data["format"] != FORMAT:
            raise ValueError("not a record of this format")
        return reader.record(data)
    except (ValueError, TypeError, LookupError, AttributeError, ArithmeticError, RecursionError) as error:
        raise MalformedRecord(f"{reader.place}: {type(error).__name__}: {str(error)[:200]}") from error


@cache
def _field_types(cls: type) -> dict[str, Any]:
    hints = get_type_hints(cls)
    return {field.name: hints[field.name] for field in fields(cls) if field.init}


class _Reader:
    def __init__(self) -> None:
        self.entries: dict[str, Entry] = {}
        self.references: dict[str, Reference] = {}
        self.place = "header"

    def record(self, data: Json) -> Record:
        self.references = {item["key"]: self.instance(Reference, item) for item in data["references"]}
        for item in data["entries"]:
            self.place = str(item["id"])[:200]
            entry = self.read(Entry, item)
            if entry.id in self.entries or not all(id in self.entries for id in inputs_of(entry)):
                raise ValueError("its id is taken, or it cites what does not come before it")
            if isinstance(entry, Table) and any(len(row) != len(entry.columns) for row in entry.rows):
                raise ValueError("a row does not fit the columns")
            self.entries[entry.id] = entry
        self.place = "chapters"
        chapters = self.read(tuple[Chapter, ...], data["chapters"])
        placed = [id for chapter in chapters for section in chapter.sections for id in section.entries]
        if sorted(placed) != sorted(self.entries):
            raise ValueError("they do not hold each entry once")
        self.place = "header"
        return Record(
            self.read(str, data["version"]),
            self.read(str, data["kind"]),
            self.read(Project, data["project"]),
            self.read(Origin, data["origin"]),
            self.entries,
            chapters,
            frozenset(self.read(tuple[str, ...], data["unprinted"])),
        )

    def read(self, hint: Any, data: Json) -> Any:
        origin, args = get_origin(hint), get_args(hint)
        if hint is float and type(data) in (int, float) and math.isfinite(data):
            return float(data)
        if (hint in (str, int, bool) and type(data) is hint) or (origin is Literal and data in args):
            return data
        if origin is tuple and isinstance(data, list):
            hints = [args[0]] * len(data) if args[-1] is Ellipsis else args
            return tuple(self.read(item_hint, item) for item_hint, item in zip(hints, data, strict=True))
        if origin in (Union, UnionType):
            return self.one_of(hint, data)
        if hint in (Expr, Value) and isinstance(expr := self.expression(data), hint):
            return expr
        if hint is Reference:
            return self.references[data]
        if hint is Attachment:
            content = data["text"].encode() if "text" in data else base64.b64decode(data["base64"], validate=True)
            return Attachment(self.read(str, data["name"]), content)
        if isinstance(hint, type) and is_dataclass(hint) and isinstance(data, dict):
            return self.instance(hint, data)
        raise TypeError(f"expected {getattr(hint, '__name__', hint)}")

    def one_of(self, hint: Any, data: Json) -> Any:
        options = get_args(hint)
        if data is None and NoneType in options:
            return None
        if hint == Cell:
            if isinstance(data, list):
                cited = self.entries.get(data[1]) if data[0] == "ref" else None
                return cited if isinstance(cited, Check) else self.expression(data)
            return self.read(Text if isinstance(data, dict) else float, data)
        if NoneType in options:
            return self.read(options[0], data)
        if (cls := _TAGGED[data["type"]]) not in options:
            raise TypeError(f"a {data['type']} cannot stand here")
        return self.instance(cls, data)

    def instance(self, cls: type, data: Json) -> Any:
        return cls(**{name: self.read(hint, data[name]) for name, hint in _field_types(cls).items() if name in data})

    def expression(self, data: Json) -> Expr:
        match data:
            case ["ref", str(id)] if isinstance(cited := self.entries[id], Value):
                return cited
            case ["number", str(text), str(unit)]:
                return Number(text, unit)
            case ["pi"]:
                return PI
            case ["number_in" | "as_unit" as op, operand, str(unit)]:
                return Conversion(op, self.expression(operand), unit)
            case [str(op), *args] if args:
                return Operation(op, tuple(map(self.expression, args)))
        raise TypeError("expected a formula")
