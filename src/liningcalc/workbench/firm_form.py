"""The form of a firm's file, which may hold the keys of any kind of case and needs none of them."""

from collections.abc import Sequence
from typing import Any

from liningcalc.case.basis.firm_file import OF_ONE_CASE

Node = dict[str, Any]


def firm_form(own: Node, kinds: Sequence[Node]) -> Node:
    """`own` is the form of the keys that only a firm's file has."""
    taken = {*OF_ONE_CASE, *(field["name"] for field in own["fields"])}
    shared = [field for field in _merged(kinds)["fields"] if field["name"] not in taken]
    return own | {"fields": [*map(_with_relative_keys, own["fields"]), *shared]}


def _with_relative_keys(field: Node) -> Node:
    """What `when` and `set` may hold depends on the `tables` typed beside them, so the page looks it up."""
    if field["name"] != "values":
        return field
    fields = [each | {"isRelative": each["name"] in ("when", "set")} for each in field["item"]["fields"]]
    return field | {"item": field["item"] | {"fields": fields}}


def _merged(nodes: Sequence[Node]) -> Node:
    """One optional node for the forms that a key has in different kinds and types. The first gives the label."""
    first = {name: part for name, part in nodes[0].items() if name != "default"} | {"required": False}
    forms = [form for node in nodes for form in (node["forms"] if node["form"] == "tagged" else [node])]
    if forms[0]["form"] == "table":
        by_name: dict[str, list[Node]] = {}
        for field in (field for form in forms if form["form"] == "table" for field in form["fields"]):
            if _can_be_shared(field, first):
                by_name.setdefault(field["name"], []).append(field)
        first.pop("forms", None)
        return first | {"form": "table", "fields": [_merged(fields) for fields in by_name.values()]}
    if "choices" in first:
        choices = {name: label for form in forms for name, label in form.get("choices", ())}
        return first | {"choices": [list(pair) for pair in choices.items()]}
    return first


def _can_be_shared(field: Node, table: Node) -> bool:
    """A list of tables, such as the layers, belongs to one case. The cover's lists are the exception."""
    return table.get("name") == "project" or field["form"] != "list" or field["item"]["form"] != "table"
