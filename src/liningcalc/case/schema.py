"""The JSON Schema of the case format, made from the models and their catalogues."""

from collections.abc import Sequence
from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue, models_json_schema
from pydantic_core import core_schema

from liningcalc.case.load import case_model, kind_names
from liningcalc.case.model import Model


class _Generator(GenerateJsonSchema):
    def model_schema(self, schema: core_schema.ModelSchema) -> JsonSchemaValue:
        table, model = super().model_schema(schema), schema["cls"]
        table.pop("description", None)
        if issubclass(model, Model):
            for name, entry in table.get("properties", {}).items():
                meaning = model.meaning_of(name)
                entry["description"] = f"{meaning.plain('ja')}\n{meaning.plain('en')}"
                if entry.get("default", "") in (None, {}, []):
                    del entry["default"]
        return table

    def nullable_schema(self, schema: core_schema.NullableSchema) -> JsonSchemaValue:
        # TOML has no null: an optional key is left out.
        return self.generate_inner(schema["schema"])

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def sort(self, value: JsonSchemaValue, parent_key: str | None = None) -> JsonSchemaValue:
        return value


def case_schema(kinds: Sequence[str] = ()) -> dict[str, Any]:
    """For these kinds, or for all. Units, ranges and rules between keys are for `check` to judge."""
    models = {kind: case_model(kind) for kind in kinds or kind_names()}
    references, definitions = models_json_schema(
        [(model, "validation") for model in models.values()], schema_generator=_Generator
    )
    branches = [
        {"if": {"properties": {"kind": {"const": kind}}, "required": ["kind"]}, "then": references[model, "validation"]}
        for kind, model in models.items()
    ]
    return {
        "$schema": _Generator.schema_dialect,
        "title": "liningcalc case",
        "type": "object",
        "properties": {"kind": {"enum": list(models)}},
        "required": ["kind"],
        "allOf": branches,
        **definitions,
    }


def table_schema(model: type[Model]) -> dict[str, Any]:
    """For a file that is no case, such as a firm's."""
    return model.model_json_schema(schema_generator=_Generator)
