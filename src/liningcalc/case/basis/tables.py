"""The keys of the designer's basis, at the top of every kind of case."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from liningcalc.case.basis.citations import Cite
from liningcalc.case.basis.prose import Prose, misplaced
from liningcalc.case.fields import Label
from liningcalc.case.model import Model, rule
from liningcalc.trace.problems import Problem

Cites = Annotated[tuple[Cite, ...], Field(max_length=1000)]


class Basis(Model):
    firm: Label | None = None
    cite: Cites = ()
    prose: Annotated[tuple[Prose, ...], Field(max_length=200)] = ()

    @rule
    def _cited_keys_exist(self) -> Iterator[Problem]:
        for each in self.cite:
            yield from each.unknown_keys([type(self)])

    @rule
    def _prose_has_its_place(self) -> Iterator[Problem]:
        return misplaced(self.prose)
