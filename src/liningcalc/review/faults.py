"""What verification finds wrong."""

from collections.abc import Iterable
from dataclasses import dataclass

from liningcalc.review.evaluator import leaves
from liningcalc.review.loading import Json
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)

_LONGEST_QUOTE = 160


@dataclass(frozen=True)
class Fault:
    id: str
    """The entry at fault, or a part of the whole such as `summary`."""
    kind: str
    text: Text
    page: int = 0
    """Of the delivered PDF, if it lies on one."""

    @property
    def is_of_pages(self) -> bool:
        return bool(self.page) or self.id == "pages"


def fault(id: str, kind: str, /, **found: object) -> Fault:
    page = found.get("page")
    text = TEXT(kind, **{name: _quoted(value) for name, value in found.items()})
    return Fault(id, kind, text, page if isinstance(page, int) else 0)


def _quoted(value: object) -> Text | str:
    if isinstance(value, Text):
        return value
    text = f"{value:.12g}" if isinstance(value, float) else str(value).strip()
    return text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "…"


def cited_by(entry: Json) -> list[str]:
    """The ids that a stored entry follows from."""
    formulas = [entry.get(field) for field in ("formula", "demand", "capacity")]
    formulas += [cell for row in entry.get("rows", ()) for cell in row if isinstance(cell, list)]
    cited = [leaf[1] for formula in formulas if formula for leaf, _ in leaves(formula) if leaf[0] == "ref"]
    cited += [entry["solution"]] if "solution" in entry else entry.get("inputs", ())
    return list(dict.fromkeys(cited))


def dependents(entries: Iterable[Json], id: str) -> list[str]:
    """All that follows from one entry, in the order of calculation."""
    reached = {id: None}
    for entry in entries:
        if any(cited in reached for cited in cited_by(entry)):
            reached[entry["id"]] = None
    return list(reached)[1:]
