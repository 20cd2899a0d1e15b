"""The base of every table in a case file: it stamps keys, gathers all mistakes and runs the cross-key rules.

A bad value does not stop validation. It is noted and replaced by a marker, so that the rest of the case is still
read and every rule that does not touch the marker still runs. A model that holds a marker never reaches a caller.
"""

import re
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache
from typing import Any, NamedTuple, NoReturn, Self, TypeVar

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    ModelWrapValidatorHandler,
    PrivateAttr,
    ValidationError,
    ValidatorFunctionWrapHandler,
    field_validator,
    model_validator,
)

from liningcalc.case.mistakes import Mistake, excerpt, nearest
from liningcalc.case.shape_errors import problems_of
from liningcalc.trace.measure import Measure
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.text import NO_TEXT, Argument, Catalogue, Text

TEXT = Catalogue(__file__)

Rule = TypeVar("Rule", bound=Callable[[Any], Iterable[Problem]])
ReadFile = Callable[[str], bytes]

_IDLE = re.compile("unused_.*|exclusive|fibre_factors|no_points|no_curves")
"""The mistakes that say only that a key has no effect. A firm's file may hold such a key, and a case may not."""

# What designers call these keys. By spelling alone, subgrade_modulus would be taken for ground_modulus.
_SYNONYMS = (
    {"subgrade_modulus", "subgrade_reaction", "ground_spring", "passive_spring"},
    {"overburden", "cover"},
    {"youngs_modulus", "young_modulus", "elastic_modulus"},
    {"phi", "friction_angle"},
)


def _synonym(name: str, known: Iterable[str]) -> str | None:
    return next((key for words in _SYNONYMS if name in words for key in known if key in words), None)


def default(value: object) -> Any:
    """A default, written as a user would type it: `default("10 kN/m3")`, `default("1.0")`, `default({})`."""
    return Field(default=value)


def rule(method: Rule) -> Rule:
    """Mark a method that yields the problems between keys. It stops quietly where it meets a key already refused."""
    method.is_rule = True  # type: ignore[attr-defined]
    return method


def _no_files(name: str) -> bytes:
    raise Mistake(TEXT, "no_data_files")


@dataclass
class Reading:
    """One pass over one case."""

    read_file: ReadFile = _no_files
    problems: list[Problem] = field(default_factory=list)
    idle: list[tuple[str, ...]] = field(default_factory=list)
    """Keys refused only because this case has no use for them, and pairs that exclude each other."""


_READING: ContextVar[Reading | None] = ContextVar("reading", default=None)


@contextmanager
def reading(read_file: ReadFile = _no_files) -> Iterator[Reading]:
    """Gather the problems of the models validated inside, and refuse them together at the end."""
    current = Reading(read_file)
    token = _READING.set(current)
    try:
        yield current
    finally:
        _READING.reset(token)
    if current.problems:
        raise Refusal(*dict.fromkeys(current.problems))


def read_data_file(name: str) -> bytes:
    """A file that the case being read names. It is attached to the record."""
    return (_READING.get() or Reading()).read_file(name)


class _AlreadyRefused(Exception):
    pass


class _RefusedValue:
    def _stop(self, *_: object) -> NoReturn:
        raise _AlreadyRefused

    __getattr__ = __bool__ = __eq__ = __hash__ = __iter__ = __len__ = __getitem__ = __str__ = _stop
    __lt__ = __le__ = __gt__ = __ge__ = __neg__ = __abs__ = __round__ = __int__ = __float__ = __index__ = _stop
    __add__ = __sub__ = __mul__ = __truediv__ = __floordiv__ = __mod__ = __pow__ = _stop
    __radd__ = __rsub__ = __rmul__ = __rtruediv__ = __rfloordiv__ = __rmod__ = __rpow__ = _stop
    __class__ = property(_stop)


_REFUSED = _RefusedValue()


class KeyedTable(dict[str, Any]):
    """A table of the case file that knows where it stands."""

    def __init__(self, items: dict[str, Any], key: str, is_default: bool = False) -> None:
        super().__init__(items)
        self.key, self.is_default = key, is_default


class _Entry(NamedTuple):
    value: Any
    key: str
    is_default: bool


class Model(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    _key: str = PrivateAttr("")

    def key_of(self, name: str = "") -> str:
        """The full key of one of this table's entries, or of the table itself."""
        return _join(self._key, name)

    def mistake(self, at: str | Measure, name: str, /, **arguments: Argument | Measure) -> Problem:
        """A problem at an entry of this table or at a measure, from the texts `name` and `name_remedy`."""
        catalogue = next((c for _, c in _catalogues(type(self)) if name in c.texts), TEXT)
        texts = {label: str(value) if isinstance(value, Measure) else value for label, value in arguments.items()}
        key = at.key if isinstance(at, Measure) else self.key_of(at)
        if _IDLE.fullmatch(name) and (current := _READING.get()):
            current.idle.append((key, str(texts["other"])) if name == "exclusive" else (key,))
        return Mistake(catalogue, name, **texts).at(key)

    def needs(self, *names: str, because: str) -> Iterator[Problem]:
        """A problem for each of these optional keys that is absent; `because` is the key that calls for them."""
        return (self.mistake(name, "needed", because=because) for name in names if getattr(self, name) is None)

    def one_of(self, *names: str, required: bool = True) -> Iterator[Problem]:
        """A problem unless exactly one of these optional keys is given (or none, if not required)."""
        given = [name for name in names if getattr(self, name) is not None]
        if len(given) > 1:
            yield self.mistake(given[1], "exclusive", other=self.key_of(given[0]))
        elif required and not given:
            yield self.mistake(names[0], "none_given", keys=", ".join(names))

    @classmethod
    def meaning_of(cls, name: str) -> Text:
        """What a key means: the text `Class.key`, or else `key`, in the catalogue beside the model."""
        for owner, catalogue in _catalogues(cls):
            for label in (f"{owner}.{name}", name):
                if label in catalogue.texts:
                    return catalogue.texts[label]
        return NO_TEXT

    @model_validator(mode="wrap")
    @classmethod
    def _read_table(cls, table: Any, handler: ModelWrapValidatorHandler[Self]) -> Self:
        if isinstance(table, cls):
            return table
        if not isinstance(table, dict):
            raise Mistake(TEXT, "not_a_table", value=excerpt(table), keys=", ".join(cls.model_fields))
        if (current := _READING.get()) is None:
            with reading() as current:
                return cls._validate_table(table, handler, current.problems)
        return cls._validate_table(table, handler, current.problems)

    @classmethod
    def _validate_table(
        cls, table: dict[str, Any], handler: ModelWrapValidatorHandler[Self], problems: list[Problem]
    ) -> Self:
        key, is_default = getattr(table, "key", ""), getattr(table, "is_default", False)
        fields = cls.model_fields
        misspelt = set()
        for name in table:
            if name not in fields:
                meant = _synonym(name, fields) or nearest(name, fields.keys() - table.keys()) or nearest(name, fields)
                misspelt.add(meant)
                kind = "misspelt_key" if meant else "unknown_key"
                problems.append(Mistake(TEXT, kind, keys=meant or ", ".join(fields)).at(_join(key, excerpt(name))))
        entries = {}
        for name, info in fields.items():
            if name in table:
                value = table[name]
            elif name in misspelt:
                value = _REFUSED
            elif info.is_required():
                value = _REFUSED
                meaning = cls.meaning_of(name) or Text.literal(name)
                problems.append(Mistake(TEXT, "missing", name=name, meaning=meaning).at(_join(key, name)))
            else:
                value = info.default_factory() if info.default_factory else info.default  # type: ignore[call-arg]
            entries[name] = _Entry(value, _join(key, name), is_default or name not in table)
        model = handler(entries)
        model._key = key
        model.model_fields_set.intersection_update(() if is_default else table)
        for check in _rules(cls):
            with suppress(_AlreadyRefused):
                problems.extend(check(model))
        return model

    @field_validator("*", mode="wrap")
    @classmethod
    def _read_entry(cls, entry: _Entry, handler: ValidatorFunctionWrapHandler) -> Any:
        value, key, is_default = entry
        if value is _REFUSED or (value is None and is_default):
            return value
        try:
            return _stamped(handler(_keyed(value, key, is_default)), key, is_default)
        except ValidationError as error:
            found: Iterable[Problem] = problems_of(error, key)
        except Refusal as refusal:
            found = refusal.problems
        current = _READING.get()
        assert current is not None
        current.problems.extend(found)
        return _REFUSED


def _join(key: str, name: object) -> str:
    return f"{key}.{name}" if key and name != "" else f"{key}{name}"


def _keyed(value: Any, key: str, is_default: bool) -> Any:
    if isinstance(value, dict):
        items = {name: _keyed(item, _join(key, name), is_default) for name, item in value.items()}
        return KeyedTable(items, key, is_default)
    if isinstance(value, list | tuple):
        return [_keyed(item, _join(key, number), is_default) for number, item in enumerate(value, 1)]
    return value


def _stamped(value: Any, key: str, is_default: bool) -> Any:
    if isinstance(value, Measure):
        return Measure(value.text, value.unit, key, is_default)
    if type(value) in (tuple, list):
        return type(value)(_stamped(item, _join(key, number), is_default) for number, item in enumerate(value, 1))
    if isinstance(value, dict):
        return {name: _stamped(item, _join(key, name), is_default) for name, item in value.items()}
    return value


@cache
def _rules(model: type[Model]) -> list[Callable[[Model], Iterable[Problem]]]:
    members = {name: member for owner in reversed(model.__mro__) for name, member in vars(owner).items()}
    return [member for member in members.values() if callable(member) and getattr(member, "is_rule", False)]


@cache
def _catalogues(model: type[Model]) -> list[tuple[str, Catalogue]]:
    owners = [owner for owner in model.__mro__ if issubclass(owner, Model) and owner is not Model]
    files = [(owner.__name__, getattr(sys.modules.get(owner.__module__), "__file__", None)) for owner in owners]
    catalogues = [(name, Catalogue(file)) for name, file in files if file]
    return [(name, catalogue) for name, catalogue in catalogues if catalogue.texts]
