"""A design: the plain dictionary of a case file, and the text of the tables that it names."""

import json
import tomllib
from copy import deepcopy
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Self

Table = dict[str, Any]


@dataclass(frozen=True)
class Design:
    case: Table
    files: dict[str, str] = field(default_factory=dict)

    @classmethod
    def read(cls, path: Path) -> Self:
        text = path.read_text(encoding="utf-8")
        named = [file for file in path.parent.glob("*.csv") if f'"{file.name}"' in text]
        return cls(tomllib.loads(text), {file.name: file.read_text(encoding="utf-8") for file in named})

    def write(self, folder: Path) -> Path:
        folder.mkdir(parents=True, exist_ok=True)
        for name, text in self.files.items():
            (folder / name).write_text(text, encoding="utf-8")
        lines = [f"{key} = {_toml(value)}" for key, value in self.case.items() if not isinstance(value, dict)]
        for name, table in self.case.items():
            if isinstance(table, dict):
                lines += ["", f"[{name}]", *(f"{key} = {_toml(value)}" for key, value in table.items())]
        path = folder / "case.toml"
        path.write_text("\n".join(lines) + "\n", encoding="utf-8")
        return path

    def get(self, key: str) -> Any:
        """The value at a dotted key, or None."""
        value: Any = self.case
        for name in key.split("."):
            value = value.get(name) if isinstance(value, dict) else None
        return value

    def with_values(self, values: Table) -> Self:
        """A copy with these dotted keys set. None leaves a key out."""
        case = deepcopy(self.case)
        for key, value in values.items():
            *parents, last = key.split(".")
            table = case
            for name in parents:
                table = table.setdefault(name, {})
            table[last] = value
            if value is None:
                del table[last]
        return replace(self, case=case)


def _toml(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {_toml(item)}" for key, item in value.items()) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(map(_toml, value)) + "]"
    return json.dumps(value, ensure_ascii=False)
