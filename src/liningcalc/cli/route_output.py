"""A route on the terminal."""

from pathlib import Path

from liningcalc.cli.messages import say, say_problems
from liningcalc.study.outcome import verdict_text
from liningcalc.study.route import Route
from liningcalc.trace.rounding import digits_of, rounded_up
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


def say_route(route: Route) -> None:
    say(Text.joined(Text.literal(route.table.file.name), route.table.account.summary, ja="：", en=": "))
    for text in route.table.account.warnings.values():
        say(text, colour="yellow")
    say_problems(route.problems())
    if blank := route.table.blank_cells:
        say(TEXT("blank", count=blank), colour="yellow")
    for tally in route.not_made.values():
        say(TEXT("not_made", count=tally.count, check=tally.title, reason=tally.text), colour="yellow")
    for tally in route.warnings.values():
        say(TEXT("warning", count=tally.count, name=tally.first, text=tally.text), colour="yellow")
    if route.count("NG"):
        say(f"NG: {route.failing_names()}", colour="red")
    if route.governing:
        section, finding = route.governing
        utilisation = "NG" if finding.utilisation is None else digits_of(rounded_up(finding.utilisation))
        say(TEXT("governs", name=section.name, utilisation=utilisation, check=finding.description, id=finding.id))
    for verdict in ("OK", "NG", "no checks", "error"):
        if count := route.count(verdict):
            say(TEXT("count", verdict=verdict_text(verdict), count=count, total=len(route.rows)))


def say_written(folder: Path, written: int, stale: int) -> None:
    say(TEXT("written", count=written, folder=str(folder)))
    if stale:
        say(TEXT("stale", count=stale, folder=str(folder / "sections")), error=True, colour="yellow")
