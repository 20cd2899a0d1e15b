"""What a key takes, read from the models' annotations: far quicker than building their schemas."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, Literal, get_args, get_origin

from liningcalc.case.measures import Quantity
from liningcalc.case.mistakes import Mistake, excerpt, nearest
from liningcalc.case.model import Model
from liningcalc.case.unions import OneOf
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

Path = tuple[str, ...]
Models = Sequence[type[Model]]


@dataclass(frozen=True)
class Shape:
    default: Any
    """None if the key is optional, and `...` if it is required."""
    tables: tuple[type[Model], ...]
    items: tuple[type[Model], ...]
    """The tables that it takes in a list."""
    tag: str
    """The key that chooses among `tables`."""
    quantity: Quantity | None
    choices: tuple[object, ...]
    is_named: bool = False
    """Its items have names of the user's, not numbers."""

    def chosen(self, table: dict[str, Any]) -> type[Model] | None:
        if not self.tag:
            return next(iter(self.tables), None)
        for model in self.tables:
            tag = shape_of(model, self.tag)
            if table.get(self.tag, tag.default) in tag.choices:
                return model
        return None

    def is_same(self, one: object, other: object) -> bool:
        if self.quantity:
            try:
                first, second = self.quantity.read(one).si, self.quantity.read(other).si
                return abs(first - second) <= 1e-9 * abs(first)
            except Mistake:
                pass
        return str(one).strip().casefold() == str(other).strip().casefold()


def _parts(annotation: Any, is_item: bool = False) -> Iterator[tuple[Any, bool]]:
    yield annotation, is_item
    origin = get_origin(annotation)
    if origin is Annotated:
        inner, *notes = get_args(annotation)
        yield from _parts(inner, is_item)
        yield from ((note, is_item) for note in notes)
    elif origin is not Literal:
        for inner in get_args(annotation):
            yield from _parts(inner, is_item or origin in (tuple, list, dict))


@cache
def shape_of(model: type[Model], name: str) -> Shape:
    field = model.model_fields[name]
    parts = [*_parts(field.annotation), *((note, False) for note in field.metadata)]
    models = [(part, is_item) for part, is_item in parts if type(part) is type(Model) and issubclass(part, Model)]
    own = [part for part, is_item in parts if not is_item]
    # A key with a reader of its own takes more than its annotation says.
    is_plain = not any(hasattr(part, "get_pydantic_core_schema") for part in own)
    return Shape(
        ... if field.is_required() else field.default,
        tuple(part for part, is_item in models if not is_item),
        tuple(part for part, is_item in models if is_item),
        next((part.tag for part in own if isinstance(part, OneOf)), ""),
        next((part for part in own if isinstance(part, Quantity)), None),
        tuple(choice for part in own if get_origin(part) is Literal and is_plain for choice in get_args(part)),
        any(get_origin(part) is dict for part in own),
    )


def shapes_at(models: Models, path: Path) -> list[Shape]:
    """Every shape that a key has, in any form of these models. Raises Mistake if it has none."""
    shapes: list[Shape] = []
    for name in path:
        if not shapes and name == "*":
            shapes = [shape_of(model, each) for model in models for each in model.model_fields]
            continue
        if shapes:
            models = [model for shape in shapes for model in shape.tables]
            items = [model for shape in shapes for model in shape.items]
            if name == "*" and not items:
                inner = [shape_of(model, each) for model in models for each in model.model_fields]
                shapes = inner or shapes
                continue
            if items and (name == "*" or name.isdigit() or any(shape.is_named for shape in shapes)):
                shapes = [Shape(None, tuple(items), (), "", None, ())]
                continue
            if not models and items:
                raise Mistake(TEXT, "item_wanted", name=excerpt(name))
            if not models:
                # An item of a list of values, or a name of the user's.
                continue
        if not (shapes := [shape_of(model, name) for model in models if name in model.model_fields]):
            known = list(dict.fromkeys(each for model in models for each in model.model_fields))
            if meant := nearest(name, known):
                raise Mistake(TEXT, "misspelt", name=excerpt(name), meant=meant)
            raise Mistake(TEXT, "unknown", name=excerpt(name), keys=", ".join(known))
    return shapes


def follow(model: type[Model], table: dict[str, Any], path: Path) -> tuple[Shape, Any] | None:
    """A key's shape in this case, and its typed value or None. Nothing, if the case has no place for it.

    It has none in another form of a table, or in an optional table that it leaves out.
    """
    if path[0] not in model.model_fields:
        return None
    shape, value = shape_of(model, path[0]), table.get(path[0])
    if len(path) == 1:
        return shape, value
    if value is None and shape.default is not None:
        value = {}
    if not isinstance(value, dict) or (inner := shape.chosen(value)) is None:
        return None
    return follow(inner, value, path[1:])


def misfit(shapes: Sequence[Shape], value: object) -> Mistake | None:
    """Why a value suits none of the shapes of its key."""
    mistake = None
    for shape in shapes:
        if isinstance(value, list | dict) or value in shape.choices or not (shape.quantity or shape.choices):
            return None
        if shape.quantity:
            try:
                shape.quantity.read(value)
                return None
            except Mistake as wrong:
                mistake = wrong
    choices = ", ".join(dict.fromkeys(f'"{choice}"' for shape in shapes for choice in shape.choices))
    return mistake or Mistake(TEXT, "no_such_choice", value=excerpt(value), choices=choices)
