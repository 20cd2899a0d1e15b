"""Design calculation reports for tunnel linings and shafts. Start with `liningcalc.load`; see docs/python.md."""

import importlib as _importlib
import typing as _typing

if _typing.TYPE_CHECKING:
    from liningcalc.api.case import Case, load
    from liningcalc.api.result import Result
    from liningcalc.report.warning import ReportWarning
    from liningcalc.trace.problems import Refusal
    from liningcalc.trace.units import UnitError

__all__ = ["Case", "Refusal", "ReportWarning", "Result", "UnitError", "load"]

# Every command imports this package, so each name waits until it is asked for.
_MODULES = {
    "Case": "api.case",
    "Refusal": "trace.problems",
    "ReportWarning": "report.warning",
    "Result": "api.result",
    "UnitError": "trace.units",
    "load": "api.case",
}

# Hidden from type checkers, which would otherwise accept any misspelt name.
if not _typing.TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(_importlib.import_module(f"{__name__}.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return sorted([*__all__, *(name for name in globals() if name.startswith("__"))])
