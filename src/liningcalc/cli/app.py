"""Finds the command that was asked for, runs it, and turns how it ended into an exit code."""

import importlib
import os
import pkgutil
import signal
import sys
import traceback
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

from liningcalc.cli import commands
from liningcalc.cli.messages import choose_language, language, local, say, say_problems
from liningcalc.cli.substitutes import use_substitutes
from liningcalc.report.warning import ReportWarning
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.text import Catalogue
from liningcalc.version import __version__

TEXT = Catalogue(__file__)

REFUSED = 2
INTERRUPTED = 130


def run_as_program(arguments: Sequence[str]) -> int:
    use_substitutes(sys.stdout, sys.stderr)
    # A polite kill then cleans up as Ctrl-C does.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    return run(arguments)


def run(arguments: Sequence[str]) -> int:
    """0: all is well. 1: a check or a comparison fails. 2: bad input, or no solution."""
    choose_language(None)
    try:
        with _saying_warnings():
            _app(arguments)(list(arguments), prog_name="liningcalc")
    except SystemExit as end:
        if end.code == INTERRUPTED:
            say(TEXT("interrupted"), error=True)
        return end.code if isinstance(end.code, int) else 0
    except KeyboardInterrupt:
        say(TEXT("interrupted"), error=True)
        return INTERRUPTED
    except Refusal as refusal:
        say_problems(refusal.problems)
        return REFUSED
    except Exception as error:
        # Python's own exit code for this would be 1, which a script would take for a failed check.
        if os.environ.get("LININGCALC_DEBUG"):
            traceback.print_exc()
        frame = traceback.extract_tb(error.__traceback__)[-1]
        say(TEXT("fault", error=repr(error), place=f"{Path(frame.filename).name}:{frame.lineno}"), error=True)
        return REFUSED
    return 0


@contextmanager
def _saying_warnings() -> Iterator[None]:
    """Each of ours once, in the user's language. Other warnings are shown as Python shows them."""
    said: set[Problem] = set()
    show_other = warnings.showwarning

    def show(message: Warning | str, *place: Any, **options: Any) -> None:
        if not isinstance(message, ReportWarning):
            show_other(message, *place, **options)
        elif message.problem not in said:
            said.add(message.problem)
            say(local(TEXT("warning")) + message.problem.describe(language()), error=True, colour="yellow")

    with warnings.catch_warnings(action="always", category=ReportWarning):
        warnings.showwarning = show
        yield


def _app(arguments: Sequence[str]) -> typer.Typer:
    app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)

    @app.callback(help=local(TEXT("help")), context_settings={"help_option_names": ["-h", "--help"]})
    def _options(
        version: Annotated[
            bool, typer.Option("--version", help=local(TEXT("version")), callback=_show_version, is_eager=True)
        ] = False,
    ) -> None:
        pass

    names = [module.name for module in pkgutil.iter_modules(commands.__path__)]
    for name in [arguments[0]] if arguments and arguments[0] in names else names:
        module = importlib.import_module(f"{commands.__name__}.{name}")
        app.command(name, help=local(module.TEXT("help")))(module.command)
    return app


def _show_version(wanted: bool) -> None:
    if wanted:
        say(f"liningcalc {__version__}")
        raise typer.Exit
