"""Every key of a kind of case, read from its schema: for the key reference, and for naming keys to override."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

from liningcalc.case.load import LoadedCase
from liningcalc.case.mistakes import Mistake, excerpt, nearest
from liningcalc.case.reading.case_file import parse_case_file
from liningcalc.case.reading.cells import fold
from liningcalc.case.schema import case_schema
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)

ANY_ITEM = "*"
_NOT_SETTABLE = ("format", "kind", "sweep", "route", "firm", "cite", "prose")
Schema = Mapping[str, Any]


@dataclass(frozen=True)
class Key:
    path: str
    """`*` stands for the number of a list's item, or for a name that the user chooses."""
    meaning: Text = NO_TEXT
    when: tuple[str, ...] = ()
    """The choices under which it exists, such as `analysis.method = "springs"`."""
    is_required: bool = False
    default: object = None
    schema: Schema = field(default_factory=dict)

    @property
    def unit(self) -> str | None:
        """The usual unit of a number; None if it is not a number."""
        return self.schema.get("x-unit")

    @property
    def is_value(self) -> bool:
        return self.schema.get("type") not in ("object", "array")

    @property
    def title(self) -> Text:
        """The meaning without its asides."""
        return Text(re.split("[（。]", self.meaning.ja)[0], re.split(r"[;,:(]", self.meaning.en)[0].strip())


@cache
def keys_of(kind: str) -> tuple[Key, ...]:
    schema = case_schema([kind])
    return tuple(key for key in _walk(Key(""), schema["allOf"][0]["then"], schema["$defs"]) if key.path)


def _resolved(schema: Schema, definitions: Schema) -> Schema:
    return definitions[schema["$ref"].rpartition("/")[2]] if "$ref" in schema else schema


def _walk(key: Key, schema: Schema, definitions: Schema) -> Iterator[Key]:
    schema = _resolved(schema, definitions)
    if "oneOf" in schema:
        for form in (_resolved(form, definitions) for form in schema["oneOf"]):
            when = key.when
            if tag := schema.get("x-tag"):
                choices = form["properties"][tag].get("enum") or [form["properties"][tag]["const"]]
                when += (f"{key.path}.{tag} = " + " | ".join(f'"{choice}"' for choice in choices),)
            yield from _walk(replace(key, when=when), form, definitions)
        return
    yield replace(key, schema=schema)
    for name, entry in schema.get("properties", {}).items():
        meaning = Text(*entry["description"].split("\n")) if "description" in entry else key.meaning
        path = f"{key.path}.{name}".lstrip(".")
        inner = Key(path, meaning, key.when, name in schema.get("required", ()), entry.get("default"))
        yield from _walk(inner, entry, definitions)
    item = schema.get("items") or schema.get("additionalProperties") or next(iter(schema.get("prefixItems", ())), None)
    if isinstance(item, dict):
        yield from _walk(Key(f"{key.path}.{ANY_ITEM}", key.meaning, key.when), item, definitions)


class SettableKeys:
    """The single values that can be set on top of one case, found by key or by their Japanese or English title."""

    def __init__(self, loaded: LoadedCase) -> None:
        table = parse_case_file(loaded.origin.files[0].content)
        self.keys: dict[str, Key] = {}
        for key in keys_of(loaded.case.kind):
            if key.is_value and key.path.split(".")[0] not in _NOT_SETTABLE:
                for path in _paths(key.path.split("."), table):
                    self.keys.setdefault(".".join(path), replace(key, path=".".join(path)))
        self._by_word: dict[str, set[str]] = {}
        for name, key in self.keys.items():
            for word in (key.title.ja, key.title.en, name.rpartition(".")[2]):
                self._by_word.setdefault(fold(word), set()).add(name)
        self._by_word |= {fold(name): {name} for name in self.keys}

    def find(self, typed: str) -> Key | None:
        found = {typed} if typed in self.keys else self._by_word.get(fold(typed), set())
        return self.keys[next(iter(found))] if len(found) == 1 else None

    def mistake(self, typed: str) -> Mistake:
        """Why `find` gave nothing."""
        if meant := self._by_word.get(fold(typed)) or {key for key in self.keys if key.startswith(f"{typed}.")}:
            return Mistake(TEXT, "many_keys", name=excerpt(typed), keys=", ".join(sorted(meant)[:8]))
        if close := nearest(typed, self.keys):
            return Mistake(TEXT, "misspelt_key", name=excerpt(typed), key=close)
        return Mistake(TEXT, "unknown_key", name=excerpt(typed))


def _paths(pattern: list[str], node: Any) -> Iterator[list[str]]:
    """The pattern with each `*` replaced by the items that the case has."""
    if not pattern:
        yield []
        return
    head, *rest = pattern
    items = {str(number): item for number, item in enumerate(node, 1)} if isinstance(node, list) else node
    items = items if isinstance(items, dict) else {}
    for name in items if head == ANY_ITEM else [head]:
        yield from ([name, *path] for path in _paths(rest, items.get(name)))
