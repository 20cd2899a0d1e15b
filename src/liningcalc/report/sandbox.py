"""Jinja for templates that came inside a PDF. They may read the report's values, and reach nothing else."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

import jinja2
from jinja2.runtime import LoopContext
from jinja2.sandbox import ImmutableSandboxedEnvironment
from jinja2.utils import Cycler, Namespace
from markupsafe import Markup

from liningcalc.report.assets import Assets

_is_confined = ContextVar("is_confined", default=False)
_PLAIN = (str, Markup, int, float, tuple, list, dict, set, frozenset, LoopContext, Cycler, Namespace)
_OURS = ("liningcalc.report.", "liningcalc.trace.")


class _Confined(ImmutableSandboxedEnvironment):
    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        """Jinja's own sandbox allows any public method, and so those of a `Path` that one of our objects holds."""
        is_ours = type(obj).__module__.startswith(_OURS) and not isinstance(obj, Assets)
        is_plain = type(obj) in _PLAIN or isinstance(obj, jinja2.environment.TemplateModule)
        return (is_ours or is_plain) and super().is_safe_attribute(obj, attr, value)


def environment(**options: Any) -> jinja2.Environment:
    """Every template of a report is run in one of these."""
    return (_Confined if _is_confined.get() else jinja2.Environment)(**options)


@contextmanager
def confined() -> Iterator[None]:
    token = _is_confined.set(True)
    try:
        yield
    finally:
        _is_confined.reset(token)
