"""The case schema as a tree of fields, so that a new key needs no new code in the page."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from liningcalc.case.basis.firm_file import FirmTable
from liningcalc.case.load import kind_names
from liningcalc.case.schema import case_schema, table_schema
from liningcalc.trace.text import Catalogue, Language
from liningcalc.workbench.firm_form import firm_form

TEXT = Catalogue(__file__)

Schema = Mapping[str, Any]
Node = dict[str, Any]

_FILE_KEYS = ("file", "firm", "logo", "route")
_ASIDE = {"ja": "[（。：]", "en": r"[;:(]|\. |, (?![^;:(]*\b(?:and|or) \w+$)"}
_SIGNS = {"above": ">", "at_least": "≥", "below": "<", "at_most": "≤"}


@cache
def form_of(kind: str, language: Language) -> Node:
    """A key that the schema lacks is shown by the shape of its value."""
    if kind in kind_names():
        schema = case_schema([kind])
        return _headed(_Builder(schema["$defs"], language).node(schema["allOf"][0]["then"]), language)
    if kind != "firm":
        return {"form": "table", "fields": []}
    schema = table_schema(FirmTable)
    own = _headed(_Builder(schema["$defs"], language).node(schema), language)
    # Where kinds word one key differently, the lining's label is taken.
    kinds = sorted(kind_names(), key=lambda name: name != "lining")
    return firm_form(own, [form_of(name, language) for name in kinds])


def _headed(form: Node, language: Language) -> Node:
    return form | {"fields": [_retitled(field, f"heading_{field['name']}", language) for field in form["fields"]]}


def _retitled(field: Node, key: str, language: Language) -> Node:
    """A label is the start of the key's meaning, unless there is a better one."""
    if (title := TEXT.texts.get(key)) is None:
        return field
    better = {"title": title.plain(language), "headings": [title.ja, title.en, *field["headings"]]}
    return field | better | {"help": field["help"] or field["title"]}


def _name_siblings(fields: list[Node]) -> None:
    """No two labels are alike. A list of the table's own keys, such as `assumed`, offers them by their labels."""
    counts = Counter(field["title"] for field in fields)
    for field in fields:
        if counts[field["title"]] > 1:
            field["title"] = field["help"] or field["title"]
    titles = {field["name"]: field["title"] for field in fields}
    for field in fields:
        if (choices := field.get("item", {}).get("choices")) and all(name in titles for name, _ in choices):
            field["item"]["choices"] = [[name, titles[name]] for name, _ in choices]


@dataclass(frozen=True)
class _Builder:
    definitions: Schema
    language: Language

    def node(self, schema: Schema, name: str = "") -> Node:
        if "$ref" in schema:
            schema = self.definitions[schema["$ref"].rpartition("/")[2]]
        if "oneOf" in schema:
            forms = [self.node(form, name) for form in schema["oneOf"]]
            if tag := schema.get("x-tag"):
                return {"form": "tagged", "tag": tag, "forms": forms}
            return {"form": "shapes", "forms": forms}
        if "properties" in schema:
            required = schema.get("required", ())
            fields = [self._field(key, entry, key in required) for key, entry in schema["properties"].items()]
            _name_siblings(fields)
            return {"form": "table", "fields": fields, "has_rows": {"file", "columns"} <= schema["properties"].keys()}
        if schema.get("type") == "object":
            item = schema.get("additionalProperties")
            return {"form": "map", "item": self.node(item) if isinstance(item, dict) and item else {"form": "any"}}
        if schema.get("type") == "array":
            return {"form": "list", "item": self.node(schema.get("items") or schema["prefixItems"][0], name)}
        return {"form": "value", **self._value(schema, name)}

    def _field(self, name: str, entry: Schema, is_required: bool) -> Node:
        meanings = dict(zip(_ASIDE, entry.get("description", "\n").split("\n", 1), strict=True))
        titles = {language: re.split(aside, meanings[language])[0].strip() for language, aside in _ASIDE.items()}
        meaning, title = meanings[self.language], titles[self.language]
        field = {"name": name, "title": title or name, "help": meaning * (meaning != title), "required": is_required}
        field["headings"] = list(titles.values())
        if isinstance(default := entry.get("default"), str | int | float) and default != "":
            field["default"] = default if isinstance(default, bool) else str(default)
        return _retitled(self.node(entry, name) | field, f"label_{name}", self.language)

    def _value(self, schema: Schema, name: str) -> Node:
        if choices := schema.get("enum") or ([schema["const"]] if "const" in schema else None):
            return {"type": "choice", "choices": [[str(choice), self._label(str(choice))] for choice in choices]}
        if "x-unit" in schema:
            bounds = ", ".join(f"{_SIGNS[kind]} {limit}" for kind, limit in schema.get("x-bounds", {}).items())
            return {"type": "number", "unit": schema["x-unit"], "bounds": bounds}
        if schema.get("type") == "boolean":
            return {"type": "boolean"}
        return {"type": schema.get("x-form") or ("file" if name in _FILE_KEYS else "text")}

    def _label(self, choice: str) -> str:
        """A choice with no words of its own, such as a grade of steel, is shown as it is typed."""
        return TEXT.texts[choice].plain(self.language) if choice in TEXT.texts else choice
