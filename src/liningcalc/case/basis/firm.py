"""A firm's file laid under a case: its values fill the keys that the case has a place for, and leaves out."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from liningcalc.case.basis.citations import Authority, Citation, covers
from liningcalc.case.basis.firm_file import FirmFile, Offer
from liningcalc.case.basis.key_tree import Path, follow
from liningcalc.case.basis.project import ProjectBasis
from liningcalc.case.mistakes import Mistake
from liningcalc.case.model import Model
from liningcalc.case.reading.cells import fold
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)

_STANDARDS = ("project", "standards")
Table = dict[str, Any]


@dataclass(frozen=True)
class Firm:
    """What one case took from its firm's file."""

    file: str = ""
    name: Text = field(default_factory=lambda: TEXT("unnamed"))
    places: Mapping[str, str] = field(default_factory=dict)
    """For each key of the case that it gave, its key in the firm's file."""
    citations: tuple[Citation, ...] = ()

    def gave(self, key: str) -> bool:
        return any(covers(given, key) for given in self.places)

    def located(self, problem: Problem) -> Problem:
        """A problem with one of the firm's values points into the firm's file."""
        for given, place in self.places.items():
            if not problem.file and covers(given, problem.key):
                return replace(problem, key=place + problem.key[len(given) :], file=self.file)
        return problem


class Layering:
    def __init__(self, file: FirmFile, model: type[Model], case: Table) -> None:
        self._file, self._model, self._case = file, model, case
        self._withdrawn: set[str] = set()
        self._taken: dict[str, Offer] = {}
        self._standards: dict[str, str] = {}
        self._replaced: list[Any] = []

    def table(self) -> Table:
        """The case with the firm's values. One with a condition goes before one with none."""
        self._taken = {}
        plain = [offer for offer in self._file.offers if not offer.when]
        # A plain value may choose a table's form, such as the method of analysis, or meet a condition.
        table = self._with(self._with(self._case, plain), plain)
        met = [offer for offer in self._file.offers if offer.when and self._is_met(offer, table)]
        return self._with_standards(self._with(table, met))

    def withdraw(self, idle: Iterable[tuple[str, ...]]) -> bool:
        """Take back the values that the case refused only for having no use for them. True if there were any."""
        before = len(self._withdrawn)
        for keys in idle:
            own = [found for key in keys if (found := [given for given in self._taken if covers(key, given)])]
            # Of two keys that exclude each other, the case's stands. If both are the firm's, that is its mistake.
            self._withdrawn.update(own[0] if len(own) == 1 else ())
        return len(self._withdrawn) > before

    @property
    def firm(self) -> Firm:
        places = {key: offer.place for key, offer in self._taken.items()} | self._standards
        return Firm(self._file.name, self._file.table.name or TEXT("unnamed"), places)

    def with_citations(self, project: ProjectBasis) -> Firm:
        """Raises Refusal for a standard that is not listed."""
        table, name, standards = self._file.table, self._file.name, project.standards
        authorities = [each for each in (*table.cite, *table.values) if not self._has_lapsed(each)]
        if problems := [replace(each, file=name) for cite in authorities for each in cite.unlisted(standards)]:
            raise Refusal(*problems)
        citations = [
            Citation(offer.authority.label(standards), offer.place, name, key=key)
            for key, offer in self._taken.items()
            if offer.authority and not self._has_lapsed(offer.authority)
        ]
        citations += (c for cite in table.cite if not self._has_lapsed(cite) for c in cite.citations(standards, name))
        return replace(self.firm, citations=tuple(citations))

    def _has_lapsed(self, authority: Authority) -> bool:
        """The firm's clauses are those of its own edition, and say nothing of one that the case puts in its place."""
        return any(fold(str(authority.standard)) in _names(each) for each in self._replaced)

    def _with(self, table: Table, offers: list[Offer]) -> Table:
        for offer in offers:
            if offer.path == _STANDARDS or offer.key in self._withdrawn:
                continue
            if (found := follow(self._model, table, offer.path)) is None:
                continue
            rival = self._taken.get(offer.key)
            if rival and bool(rival.when) == bool(offer.when) and not found[0].is_same(rival.value, offer.value):
                raise Mistake(TEXT, "twice", key=offer.key, other=rival.place).refusal(offer.place, self._file.name)
            if found[1] is None or (rival and (offer.when or offer.authority)):
                table, self._taken[offer.key] = _with_value(table, offer.path, offer.value), offer
        return table

    def _is_met(self, offer: Offer, table: Table) -> bool:
        for path, choices in offer.when:
            if (found := follow(self._model, table, path)) is None:
                return False
            shape, value = found
            if not any(shape.is_same(shape.default if value is None else value, choice) for choice in choices):
                return False
        return True

    def _with_standards(self, table: Table) -> Table:
        """The case's, then the firm's. One of the case's with the same id or title takes the place of the firm's."""
        if (found := follow(self._model, table, _STANDARDS)) is None or not isinstance(found[1] or [], list):
            return table
        own, kept = found[1] or [], list[Any]()
        self._standards, self._replaced = {}, []
        for place, standard in self._offered_standards(table):
            if not (same := [each for each in own if _names(each) & _names(standard)]):
                kept.append(standard)
                self._standards[f"project.standards.{len(own) + len(kept)}"] = place
            elif standard not in same:
                self._replaced.append(standard)
        return _with_value(table, _STANDARDS, [*own, *kept]) if kept else table

    def _offered_standards(self, table: Table) -> Iterator[tuple[str, Any]]:
        for offer in self._file.offers:
            if offer.path == _STANDARDS and self._is_met(offer, table):
                if not isinstance(offer.value, list):
                    raise Mistake(TEXT, "list_wanted").refusal(offer.place, self._file.name)
                yield from ((f"{offer.place}.{number}", each) for number, each in enumerate(offer.value, 1))


def _names(standard: Any) -> set[str]:
    typed = [standard.get(key) for key in ("id", "title", "short")] if isinstance(standard, dict) else []
    halves = (half for name in typed for half in (name.values() if isinstance(name, dict) else [name]))
    return {fold(str(half)) for half in halves if half}


def _with_value(table: Table, path: Path, value: Any) -> Table:
    head, *rest = path
    return table | {head: _with_value(table.get(head, {}), tuple(rest), value) if rest else value}
