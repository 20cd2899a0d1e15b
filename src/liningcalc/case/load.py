"""From a case file, or from the copy attached to a record, to a validated case."""

import importlib
import os
import pkgutil
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path, PureWindowsPath
from typing import Any

from liningcalc.case import kinds, limits
from liningcalc.case.base import BaseCase
from liningcalc.case.basis.firm import Firm, Layering
from liningcalc.case.basis.firm_file import read_firm_file
from liningcalc.case.fields import read_label
from liningcalc.case.mistakes import Mistake, excerpt, refusing
from liningcalc.case.model import ReadFile, reading
from liningcalc.case.overrides import with_override
from liningcalc.case.reading.case_file import parse_case_file
from liningcalc.case.reading.files import read_bytes, within_size
from liningcalc.trace.origin import Attachment, Origin, Override, Project
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


@dataclass(frozen=True)
class LoadedCase:
    case: Any
    """The `Case` model of its kind."""
    project: Project
    origin: Origin
    firm: Firm = field(default_factory=Firm)


def load_case(path: str | Path, overrides: Iterable[Override] = ()) -> LoadedCase:
    """Read a case file and the data files that it names. Raises Refusal with every mistake found."""
    path = Path(path)
    with refusing():
        content = read_bytes(path, limits.CASE_BYTES)

    def read_beside(name: str) -> bytes:
        found = path.parent / name.replace("\\", "/")
        # Japanese Windows shows a backslash as a yen sign, and so people type one.
        typed_as_yen = path.parent / re.sub("[\\\\¥￥]", "/", name)
        return read_bytes(found if os.path.lexists(found) else typed_as_yen, limits.TABLE_BYTES)

    return load_with(Attachment(path.name, content), read_beside, tuple(overrides))


def load_origin(origin: Origin) -> LoadedCase:
    """Read a case from attached bytes alone: the disk is never touched."""
    if not origin.files:
        raise Mistake(TEXT, "no_case").refusal()
    attached = {file.name: file.content for file in origin.files[1:]}

    def read_attached(name: str) -> bytes:
        if name not in attached:
            raise Mistake(TEXT, "not_attached")
        return within_size(attached[name], limits.TABLE_BYTES)

    return load_with(origin.files[0], read_attached, origin.overrides)


@cache
def kind_names() -> tuple[str, ...]:
    return tuple(sorted(module.name.replace("_", "-") for module in pkgutil.iter_modules(kinds.__path__)))


def case_model(kind: object) -> type[BaseCase]:
    if kind not in kind_names():
        choices = ", ".join(f'"{name}"' for name in kind_names())
        mistake = Mistake(TEXT, "no_kind" if kind is None else "unknown_kind", kind=excerpt(kind), choices=choices)
        raise mistake.refusal("kind")
    model: type[BaseCase] = importlib.import_module(f"{kinds.__name__}.{str(kind).replace('-', '_')}").Case
    return model


def load_with(case_file: Attachment, read_file: ReadFile, overrides: tuple[Override, ...]) -> LoadedCase:
    """`read_file` gives the files that the case names."""
    with refusing():
        table = parse_case_file(within_size(case_file.content, limits.CASE_BYTES))
    data_files: dict[str, bytes] = {}

    def read_and_attach(name: str) -> bytes:
        if PureWindowsPath(name).anchor:
            raise Mistake(TEXT, "absolute_path")
        if name not in data_files:
            data_files[name] = read_file(name)
        return data_files[name]

    problems = []
    for override in overrides:
        try:
            table = with_override(table, override)
        except Mistake as mistake:
            problems.append(mistake.at(excerpt(override.key)))
    if table.get("kind") == "firm":
        raise Mistake(TEXT, "firm_is_no_case").refusal("kind")
    case, firm = _validated(table, read_and_attach, problems)
    files = (case_file, *(Attachment(name, content) for name, content in data_files.items()))
    return LoadedCase(case, case.project.as_project(), Origin(files, overrides), firm)


def _validated(table: dict[str, Any], read_file: ReadFile, earlier: list[Problem]) -> tuple[BaseCase, Firm]:
    """A parsed file as its model, and what it took from a firm's file. `earlier` problems are refused with its own."""
    model = case_model(table.get("kind"))
    if "firm" not in table:
        with reading(read_file) as current:
            current.problems += earlier
            return model.model_validate(table), Firm()
    try:
        name = read_label(table["firm"])
        content = read_file(name)
    except Mistake as mistake:
        raise Refusal(*earlier, mistake.in_file(excerpt(table["firm"])).at("firm")) from None
    layering = Layering(read_firm_file(name, content, tuple(map(case_model, kind_names()))), model, table)
    while True:
        layered = layering.table()
        try:
            with reading(read_file) as current:
                current.problems += earlier
                case = model.model_validate(layered)
        except Refusal as refusal:
            if not layering.withdraw(current.idle):
                raise Refusal(*map(layering.firm.located, refusal.problems)) from None
        else:
            return case, layering.with_citations(case.project)
