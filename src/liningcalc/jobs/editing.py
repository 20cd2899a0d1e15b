"""Changes single keys of a case's text, and keeps its comments, order and digits."""

import re
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, time
from typing import Any, Literal

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT, Array, Item, Table

from liningcalc.case.reading.case_file import case_text, parse_case_file

_LITERAL = re.compile(r"-?(0|[1-9][0-9]{0,14})(\.[0-9]+)?([eE][-+]?[0-9]{1,3})?|[0-9]{4}-[0-9]{2}-[0-9]{2}")
_HEADER = r"[^\S\n]*\[[^\n=,]*\][^\S\n]*(?:#.*)?\n"
_BRACES = re.compile(r""""(?:\\.|[^"\\])*"|'[^']*'|#.*|(?P<empty>\{ *\})|(?P<opens>\{ *)|(?P<closes> *\})""")
_TUCKED = "#\u2063"


@dataclass(frozen=True)
class Edit:
    action: Literal["set", "remove", "insert", "raise", "rename", "enlist"]
    """`raise` moves an item one place up its list. `enlist` makes a value the one item of a list."""
    path: tuple[str | int, ...]
    """A list's items are counted from 0."""
    value: Any = None
    is_text: bool = False
    """Digits are otherwise written as a number."""


class NotEditable(Exception):
    """The file would not say what was meant."""


def values_of(text: str) -> Any:
    """The keys of a case, each number and date as the text that was typed. Raises Mistake."""
    return _as_typed(parse_case_file(text.encode()))


def edited(text: str, edits: Sequence[Edit]) -> str:
    """The same edits are made on plain data, and the new text must read back as that. Raises Mistake or NotEditable."""
    meant, text = values_of(text), case_text(text.encode()).removesuffix("\n") + "\n"
    try:
        for edit in edits:
            document = tomlkit.parse(tucked := _tucked(text))
            _apply(document, edit, meant)
            new = _with_even_braces(tucked, tomlkit.dumps(document), edit)
            text = _untucked(_spaced_like(tucked, new, edit))
        if _as_typed(tomllib.loads(text, parse_float=lambda typed: typed.replace("_", ""))) != meant:
            raise NotEditable
    except (LookupError, TypeError, ValueError, AttributeError, TOMLKitError) as error:
        raise NotEditable from error
    return text


def _as_typed(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _as_typed(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_as_typed(item) for item in value]
    return value if isinstance(value, bool) else value.isoformat() if isinstance(value, date | time) else str(value)


def _tucked(text: str) -> str:
    """tomlkit gives the comments above a heading to the table before it. Under the heading they stay with their own."""
    return re.sub(rf"(?m)((?:^#.*\n)+)({_HEADER})", lambda found: found[2] + re.sub("(?m)^#", _TUCKED, found[1]), text)


def _untucked(text: str) -> str:
    return re.sub(rf"(?m)^({_HEADER})((?:{_TUCKED}.*\n)+)", r"\2\1", text).replace(_TUCKED, "#")


def _with_even_braces(old: str, new: str, edit: Edit) -> str:
    """tomlkit leaves `{  a = 1, b = 2}` where a key has come or gone. Lines that were there already stay."""
    if edit.action != "rename" and (old.count("="), old.count("{")) == (new.count("="), new.count("{")):
        return new

    def evened(piece: re.Match[str]) -> str:
        return {"empty": "{}", "opens": "{ ", "closes": " }"}.get(piece.lastgroup or "", piece[0])

    lines = set(old.split("\n"))
    if _has_long_strings("".join(line for line in new.split("\n") if line not in lines)):
        return new
    return "\n".join(line if line in lines else _BRACES.sub(evened, line) for line in new.split("\n"))


def _has_long_strings(text: str) -> bool:
    return '"""' in text or "'''" in text


def _spaced_like(old: str, new: str, edit: Edit) -> str:
    """Where a blank line stands above every heading, it does so still after tables have come, gone or moved."""
    cramped = rf"(?m)(?<=[^\n]\n)(?={_HEADER})"
    is_rearranged = edit.action == "raise" or old.count("\n[") != new.count("\n[")
    if not is_rearranged or re.search(cramped, old) or _has_long_strings(new):
        return new
    return re.sub(cramped, "\n", new).rstrip("\n") + "\n"


def _apply(node: Any, edit: Edit, plain: Any) -> None:
    *parents, last = edit.path
    for depth, (part, following) in enumerate(zip(parents, edit.path[1:], strict=True)):
        if isinstance(part, str) and part not in plain:
            if edit.action == "remove":
                return
            plain[part] = [] if isinstance(following, int) else {}
            node[part] = _item(plain[part], is_top=depth == 0)
        elif part == len(plain):
            _apply(node, Edit("insert", (part,), [] if isinstance(following, int) else {}), plain)
        node, plain = node[part], plain[part]
    if edit.action == "remove":
        if isinstance(last, int) or last in plain:
            del node[last], plain[last]
        if isinstance(node, AoT) and not plain:
            raise NotEditable
    elif edit.action == "raise":
        above = int(last) - 1
        if above < 0:
            raise NotEditable
        moved = node[last]
        del node[last]
        node.insert(above, moved)
        plain.insert(above, plain.pop(last))
    elif edit.action == "rename":
        if edit.value in plain:
            raise NotEditable
        for name in list(plain)[list(plain).index(last) :]:
            new = edit.value if name == last else name
            node[new], plain[new] = node.pop(name), plain.pop(name)
    elif edit.action == "enlist":
        plain[last] = [plain[last]]
        node[last] = _item(plain[last])
    elif edit.action == "insert" or (isinstance(last, int) and last == len(plain)):
        node.insert(last, _row(edit.value) if isinstance(node, AoT) else _item(edit.value, is_text=edit.is_text))
        plain.insert(last, _as_typed(edit.value))
        if isinstance(node, Array) and isinstance(edit.value, dict) and len(plain) == 1:
            node.multiline(True)
    else:
        is_top = not parents and last not in plain
        node[last] = _row(edit.value) if isinstance(node, AoT) else _item(edit.value, edit.is_text, is_top)
        plain[last] = _as_typed(edit.value)


def _row(values: dict[str, Any]) -> Table:
    table = tomlkit.table()
    for key, value in values.items():
        table[key] = _item(value)
    return table


def _item(value: Any, is_text: bool = False, is_top: bool = False) -> Item:
    if isinstance(value, dict):
        if is_top:
            return _row(value)
        table = tomlkit.inline_table()
        table.update({key: _item(item) for key, item in value.items()})
        return table
    if isinstance(value, list):
        array = tomlkit.array()
        array.extend(map(_item, value))
        return array.multiline(any(isinstance(item, dict) for item in value))
    if isinstance(value, bool):
        return tomlkit.item(value)
    if not is_text and _LITERAL.fullmatch(value := str(value)) and value != "-0":
        try:
            return tomlkit.value(value)
        except (ValueError, TOMLKitError):
            pass
    # TOML 1.0, which Python reads, has no \e.
    return tomlkit.string(value.replace("\x1b", "\ufffd"), multiline="\n" in value.lstrip("\n") and value[0] != "\n")
