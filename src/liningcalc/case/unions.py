"""A key that may take one of several forms, with errors that speak only of the form that was meant."""

from dataclasses import dataclass
from typing import Annotated, Any, get_args, get_origin

from pydantic import GetCoreSchemaHandler, GetJsonSchemaHandler
from pydantic_core import CoreSchema, core_schema

from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.case.model import KeyedTable, Model
from liningcalc.case.shape_errors import BRANCH, TEXT, EntryMistake


@dataclass(frozen=True)
class OneOf:
    """`Annotated[A | B, OneOf("method")]` picks the model whose `method: Literal[...]` matches.

    A model whose tag has a default is taken when the tag is left out.
    """

    tag: str

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        models = [model for model in get_args(source) or (source,) if model is not type(None)]
        fields = {model: model.model_fields[self.tag] for model in models}
        by_tag = {tag: model for model, field in fields.items() for tag in get_args(field.annotation)}
        implied = next((field.default for field in fields.values() if not field.is_required()), None)

        def tag_of(table: Any) -> Any:
            return getattr(table, self.tag) if isinstance(table, Model) else table.get(self.tag, implied)

        def check(table: Any) -> Any:
            if not isinstance(table, KeyedTable | Model):
                raise Mistake(TEXT, "table", value=excerpt(table))
            if not isinstance(tag := tag_of(table), str) or tag not in by_tag:
                choices = ", ".join(f'"{choice}"' for choice in by_tag)
                mistake = EntryMistake(
                    TEXT, "no_choice" if tag is None else "choice", value=excerpt(tag), choices=choices
                )
                mistake.entry = self.tag
                raise mistake
            return table

        branches: dict[Any, CoreSchema] = {BRANCH + tag: handler.generate_schema(m) for tag, m in by_tag.items()}
        union = core_schema.tagged_union_schema(branches, lambda table: BRANCH + tag_of(table))
        return core_schema.no_info_before_validator_function(check, union)

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        return handler(schema) | {"x-tag": self.tag}


@dataclass(frozen=True)
class ByShape:
    """`Annotated[Pressure | tuple[Pressure, Pressure], ByShape()]` picks by what was typed: value, list or table."""

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        forms = [form for form in get_args(source) if form is not type(None)]
        branches: dict[Any, CoreSchema] = {_shape(form): handler.generate_schema(form) for form in forms}

        def choose(value: Any) -> Any:
            return shape if (shape := _shape(type(value))) in branches else next(iter(branches))

        return core_schema.tagged_union_schema(branches, choose)


def _shape(form: Any) -> str:
    if get_origin(form) is Annotated:
        return _shape(get_args(form)[0])
    origin = get_origin(form) or form
    if isinstance(origin, type) and issubclass(origin, dict | Model):
        return f"{BRANCH}table"
    return f"{BRANCH}list" if origin in (list, tuple) else f"{BRANCH}value"
