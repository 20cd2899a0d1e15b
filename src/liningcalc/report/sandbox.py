"""Jinja for templates that came inside a PDF. They may read the report's values, and reach nothing else."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import Any

import jinja2
from jinja2.bccache import Bucket
from jinja2.runtime import LoopContext
from jinja2.sandbox import ImmutableSandboxedEnvironment
from jinja2.utils import Cycler, Namespace
from markupsafe import Markup

from liningcalc.report.assets import BUILT_IN, Assets

_is_confined = ContextVar("is_confined", default=False)
_PLAIN = (str, Markup, int, float, tuple, list, dict, set, frozenset, LoopContext, Cycler, Namespace)
_OURS = ("liningcalc.report.", "liningcalc.trace.")


class _Confined(ImmutableSandboxedEnvironment):
    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        """Jinja's own sandbox allows any public method, and so those of a `Path` that one of our objects holds."""
        is_ours = type(obj).__module__.startswith(_OURS) and not isinstance(obj, Assets)
        is_plain = type(obj) in _PLAIN or isinstance(obj, jinja2.environment.TemplateModule)
        return (is_ours or is_plain) and super().is_safe_attribute(obj, attr, value)


class _Compiled(jinja2.BytecodeCache):
    """Our own templates, compiled once in a process. Jinja folds a filter of a constant, so a firm's are not kept."""

    def __init__(self) -> None:
        self._code: dict[str, bytes] = {}

    def get_cache_key(self, name: str, filename: str | None = None) -> str:
        return filename or name

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.bytecode_from_string(self._code.get(bucket.key, b""))

    def dump_bytecode(self, bucket: Bucket) -> None:
        if Path(bucket.key).is_relative_to(BUILT_IN):
            self._code[bucket.key] = bucket.bytecode_to_string()


_COMPILED = _Compiled()


def environment(**options: Any) -> jinja2.Environment:
    """Every template of a report is run in one of these."""
    # The sandbox's checks are compiled into a template, so it shares no code.
    return _Confined(**options) if _is_confined.get() else jinja2.Environment(bytecode_cache=_COMPILED, **options)


@contextmanager
def confined() -> Iterator[None]:
    token = _is_confined.set(True)
    try:
        yield
    finally:
        _is_confined.reset(token)
