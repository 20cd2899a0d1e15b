"""A case's tables, with its firm's file under them, made into its model."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, TypeVar

from liningcalc.case.basis.firm import Firm, Layering
from liningcalc.case.basis.firm_file import read_firm_file
from liningcalc.case.fields import read_label
from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.case.model import Model, ReadFile, reading
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

Case = TypeVar("Case", bound=Model)


def refuse_a_firms_file(table: dict[str, Any]) -> None:
    if table.get("kind") == "firm":
        raise Mistake(TEXT, "firm_is_no_case").refusal("kind")


def validated_with_firm(
    table: dict[str, Any],
    model: type[Case],
    read_file: ReadFile,
    kinds: tuple[type[Model], ...],
    earlier: Sequence[Problem] = (),
) -> tuple[Case, Firm]:
    """For a table with the key `firm`, and a model with a `project`. `earlier` problems are refused with its own."""
    try:
        name = read_label(table["firm"])
        content = read_file(name)
    except Mistake as mistake:
        cause = TEXT("in_file", file=excerpt(table["firm"]), cause=mistake.cause)
        raise Refusal(*earlier, replace(mistake.at("firm"), cause=cause)) from None
    layering = Layering(read_firm_file(name, content, kinds), model, table)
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
            return case, layering.with_citations(case.project)  # type: ignore[attr-defined]
