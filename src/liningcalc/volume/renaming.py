"""A case's record with every id moved under the case's name."""

from collections.abc import Callable, Hashable
from dataclasses import fields, is_dataclass, replace
from functools import cache
from typing import Any, cast

from liningcalc.trace.entries import Check, Picture, Result, Solution, Table
from liningcalc.trace.expression import Number, Pi
from liningcalc.trace.origin import Project
from liningcalc.trace.record import Chapter, Record, Section, VolumeCase
from liningcalc.trace.text import Text


def renamed(record: Record, case: VolumeCase, folder: str) -> Record:
    """`folder` goes before the names of its pictures, as it does among the volume's files."""
    copier = _Copier(case.id_of, folder)
    entries = {entry.id: entry for entry in map(copier.copy, record.entries.values())}
    chapters = tuple(
        Chapter(
            case.id_of(chapter.id),
            copier.copy(chapter.title),
            tuple(
                Section(case.id_of(each.id), copier.copy(each.title), tuple(map(case.id_of, each.entries)))
                for each in chapter.sections
            ),
            case.name,
        )
        for chapter in record.chapters
    )
    unprinted = frozenset(map(case.id_of, record.unprinted))
    return replace(record, project=copier.copy(record.project), entries=entries, chapters=chapters, unprinted=unprinted)


def field_names(value: object) -> tuple[str, ...]:
    """Empty unless it is a data class."""
    return _field_names(cast(Hashable, type(value)))


@cache
def _field_names(cls: type) -> tuple[str, ...]:
    return tuple(field.name for field in fields(cls) if field.init) if is_dataclass(cls) else ()


class _Copier:
    """It walks every field, so that a citation is found wherever a later version puts a text."""

    def __init__(self, rename: Callable[[str], str], folder: str) -> None:
        self._rename, self._folder = rename, folder
        self._copies: dict[int, Any] = {}
        """By identity: a formula must cite the very entry that the record holds."""

    def copy(self, value: Any) -> Any:
        if isinstance(value, Text):
            return value.with_citations(lambda id: f"⟦@{self._rename(id)}⟧")
        if isinstance(value, tuple):
            return tuple(map(self.copy, value))
        if isinstance(value, Number | Pi) or not (names := field_names(value)):
            return value
        if id(value) not in self._copies:
            self._copies[id(value)] = type(value)(**{name: self._field(value, name) for name in names})
        return self._copies[id(value)]

    def _field(self, owner: Any, name: str) -> Any:
        value = getattr(owner, name)
        match owner, name:
            case _, "points":
                return value
            case (_, "id") | (Result(), "solution") | (Check(), "family"):
                return self._rename(value)
            case Solution() | Check() | Table(), "inputs":
                return tuple(map(self._rename, value))
            case (Picture(), "file") | (Project(), "logo"):
                return value and self._folder + value
        return self.copy(value)
