"""The reference page of keys, in Markdown."""

import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from liningcalc.case.keys import ANY_ITEM, Key, keys_of
from liningcalc.case.load import kind_names
from liningcalc.trace.text import Catalogue, Language, Text

TEXT = Catalogue(__file__)

_SIGNS = {"above": ">", "at_least": "≥", "below": "<", "at_most": "≤"}
_FEW_KEYS = 2
_SHARED = ("format", "project", "firm", "cite", "prose", "sweep", "route", "omit")


def key_reference(language: Language, kinds: Sequence[str] = ()) -> str:
    kinds = kinds or kind_names()
    lines = [f"# {TEXT('title').plain(language)}", "", TEXT("introduction").plain(language)]
    lines += _table(TEXT("shared").plain(language), [key for key in keys_of(kinds[0]) if _is_shared(key)], language)
    for kind in kinds:
        groups: dict[str, list[Key]] = {}
        for key in _without_repeats(key for key in keys_of(kind) if not _is_shared(key)):
            groups.setdefault(", ".join(f"`{choice}`" for choice in key.when), []).append(key)
        for when, keys in groups.items():
            lines += _table(when, keys, language, "###") if when else _table(f'`kind = "{kind}"`', keys, language)
    return "\n".join(lines) + "\n"


def _is_shared(key: Key) -> bool:
    return key.path.split(".")[0] in _SHARED


def _without_repeats(keys: Iterable[Key]) -> Iterator[Key]:
    """A table that occurs again points to where its keys were first listed."""
    first: dict[int, Key] = {}
    repeated = None
    for key in keys:
        if repeated and key.path.startswith(f"{repeated.path}.") and key.when[: len(repeated.when)] == repeated.when:
            continue
        is_long = key.schema.get("type") == "object" and len(key.schema.get("properties", ())) > _FEW_KEYS
        original = first.setdefault(id(key.schema), key) if is_long else key
        repeated = None if original is key else key
        yield replace(key, schema={"x-same": original}) if repeated else key


def _table(title: str, keys: list[Key], language: Language, level: str = "##") -> Iterator[str]:
    yield from ("", f"{level} {title}", "", TEXT("header").plain(language), "|---|---|---|---|")
    for key in keys:
        if key.path.endswith(ANY_ITEM) and not {"x-unit", "x-form", "x-same"} & key.schema.keys():
            continue
        default = f"`{json.dumps(key.default, ensure_ascii=False)}`" if key.default not in (None, "") else ""
        default = default.replace('"', "") if key.unit == "" else default
        absent = TEXT("required").plain(language) if key.is_required else default
        cells = (f"`{key.path}`", key.meaning.plain(language), _form(key, language), absent)
        yield "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def _form(key: Key, language: Language) -> str:
    schema = key.schema
    if original := schema.get("x-same"):
        place = Text.literal(f"`{original.path}`").in_context(Text.literal(", ".join(f"`{c}`" for c in original.when)))
        return TEXT("same", place=place).plain(language)
    if choices := schema.get("enum") or ([schema["const"]] if "const" in schema else None):
        return ", ".join(f"`{json.dumps(choice)}`" for choice in choices)
    kind = schema.get("type")
    if key.unit is None:
        form = schema.get("x-form") or (kind if kind in ("object", "array", "boolean") else "string")
        return TEXT(form).plain(language)
    bounds = [f"{_SIGNS[name]} {limit}" for name, limit in schema.get("x-bounds", {}).items()]
    number = key.unit or TEXT("whole" if kind and "integer" in kind else "number").plain(language)
    return ", ".join([number.replace("*", "·"), *(bound.replace("*", "·") for bound in bounds)])
