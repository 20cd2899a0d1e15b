"""Set one key on top of a parsed case file, leaving the original as it was."""

from typing import Any

from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.trace.origin import Override
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

_DEEPEST_KEY = 12


def with_override(table: dict[str, Any], override: Override) -> dict[str, Any]:
    path = override.key.split(".")
    if len(path) > _DEEPEST_KEY or not all(path):
        raise Mistake(TEXT, "not_a_key")
    changed: dict[str, Any] = _replaced(table, path, override.value)
    return changed


def _replaced(node: Any, path: list[str], value: str) -> Any:
    if not path:
        return value
    head, *rest = path
    if isinstance(node, dict):
        return node | {head: _replaced(node.get(head, {}), rest, value)}
    if not isinstance(node, list):
        raise Mistake(TEXT, "not_a_table", value=excerpt(node), name=excerpt(head))
    if head not in map(str, range(1, len(node) + 1)):
        raise Mistake(TEXT, "no_such_item", name=excerpt(head), count=len(node))
    return [_replaced(item, rest, value) if number == int(head) else item for number, item in enumerate(node, 1)]
