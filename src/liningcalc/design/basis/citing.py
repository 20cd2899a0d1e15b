"""Puts the designer's source on each entry that they cite, as a method writes it."""

import math
import re
from collections.abc import Container, Iterator, Mapping
from dataclasses import replace

from liningcalc.case.basis.citations import Citation, covers
from liningcalc.case.load import LoadedCase
from liningcalc.case.measures import Quantity
from liningcalc.case.mistakes import Mistake, excerpt, nearest
from liningcalc.design.basis.assumptions import name_of, stated
from liningcalc.trace.entries import Entry, Input, Setting, Table
from liningcalc.trace.problems import Problem
from liningcalc.trace.record import Record
from liningcalc.trace.source import Source, cited
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)

_DOUBTS = (
    re.compile("[^。]*(?:(?:確認|照合)(?:し|でき|され)てい?ない|未確認|確認すること)[^。]*。"),
    re.compile(r"(?:^|(?<=\. ))(?:(?!\. ).)*\bnot (?:been )?(?:confirmed|checked) against\b.*?(?:\. |\.$)"),
)
"""The sentences of a note that say that nobody has looked it up."""


class Citing:
    def __init__(self, loaded: LoadedCase, in_branches: Container[str]) -> None:
        self._in_branches = in_branches
        standards = loaded.case.project.standards
        self._own = [citation for cite in loaded.case.cite for citation in cite.citations(standards)]
        self._firm, self._overridden = loaded.firm, [override.key for override in loaded.origin.overrides]
        self._case = loaded.case
        self._citations = [*self._own, *loaded.firm.citations]
        self._used: set[Citation] = set()
        self._rules: dict[Source, Source] = {}
        self._names: set[str] = set()

    @property
    def is_idle(self) -> bool:
        return not self._citations and not self._firm.places

    def __call__(self, entry: Entry) -> Entry:
        source: Source | None = getattr(entry, "source", None)
        if isinstance(entry, Input | Setting) and entry.key:
            return replace(entry, source=self._of_value(entry))
        if source is not None and source.mark == "assumed":
            if source not in self._rules:
                self._rules[source] = self._of_rule(source)
            entry = replace(entry, source=self._rules[source])  # type: ignore[arg-type]
        return _with_sources_of_cells(entry, self._in_branches) if isinstance(entry, Table) else entry

    def _of_value(self, entry: Input | Setting) -> Source | None:
        own = entry.source
        note = own.note if own and own.mark != "assumed" else NO_TEXT
        if fitting := [citation for citation in self._citations if self._fits(citation, entry)]:
            # The case's before the firm's, and then the one that names the key most closely.
            best = max(fitting, key=lambda c: (not c.file, c.key.count("."), -c.key.count("*"), c.value is not None))
            self._used.add(best)
            return cited(best.label, note)
        # A choice of method keeps the paper that it comes from.
        is_free = own is None or own.mark == "assumed"
        return cited(self._firm.name) if is_free and self._firm.gave(entry.key) and self._is_typed(entry) else own

    def _fits(self, citation: Citation, entry: Input | Setting) -> bool:
        if not citation.key or not covers(citation.key, entry.key):
            return False
        if citation.value is not None:
            return _is_same(citation.value, entry)
        if not self._is_typed(entry) or any(covers(key, entry.key) for key in self._overridden):
            return False
        return not citation.file or citation.is_soil_report or self._firm.gave(entry.key)

    def _is_typed(self, entry: Input | Setting) -> bool:
        if isinstance(entry, Input):
            return not entry.is_default
        node = self._case
        for name in entry.key.split("."):
            if isinstance(node, tuple) and name.isdigit() and 0 < int(name) <= len(node):
                node = node[int(name) - 1]
            elif hasattr(node, "model_fields_set"):
                if name not in node.model_fields_set:
                    return False
                node = getattr(node, name)
        return True

    def _of_rule(self, source: Source) -> Source:
        self._names.add(name := name_of(source))
        if (citation := next((each for each in self._citations if each.assumption == name), None)) is None:
            return source
        self._used.add(citation)
        whole = source.note.without_advice
        note = Text(*(doubt.sub("", half).strip() for doubt, half in zip(_DOUBTS, (whole.ja, whole.en), strict=True)))
        return cited(citation.label, note if note.ja and note.en else whole)

    def problems(self, record: Record) -> Iterator[Problem]:
        """For the case's citations that attached to nothing. In a variant of the case, that is to be expected."""
        for citation in self._own if not self._overridden else ():
            if citation not in self._used:
                why = self._idle_key(citation, record.entries) if citation.key else self._idle_rule(citation)
                yield why.at(citation.place)

    def _idle_key(self, citation: Citation, entries: Mapping[str, Entry]) -> Mistake:
        key = excerpt(citation.key)
        keyed = [entry for entry in entries.values() if isinstance(entry, Input | Setting) and entry.key]
        if not (covered := [entry for entry in keyed if covers(citation.key, entry.key)]):
            return Mistake(TEXT, "not_used", key=key)
        if any(self._fits(citation, entry) for entry in covered):
            return Mistake(TEXT, "cited_already", key=key)
        found = covered[0]
        if citation.value is None:
            return Mistake(TEXT, "default_needs_value", key=found.key, value=stated(found))
        return Mistake(TEXT, "other_value", key=found.key, value=stated(found), cited=excerpt(citation.value))

    def _idle_rule(self, citation: Citation) -> Mistake:
        name, label = citation.assumption, citation.assumption.partition("@")[0]
        if name in self._names:
            return Mistake(TEXT, "cited_already", key=name)
        if reworded := sorted(each for each in self._names if each.startswith(f"{label}@")):
            return Mistake(TEXT, "reworded", name=name, names=", ".join(reworded))
        meant = nearest(name, self._names)
        return Mistake(TEXT, "misspelt_rule", name=name, meant=meant) if meant else Mistake(TEXT, "no_rule", name=name)


def _is_same(value: str, entry: Input | Setting) -> bool:
    if isinstance(entry, Setting):
        return value.casefold() in (entry.value.casefold(), entry.label.ja.casefold(), entry.label.en.casefold())
    try:
        return math.isclose(Quantity(entry.unit).read(value).si, entry.si, rel_tol=1e-9)
    except Mistake:
        return False


def _with_sources_of_cells(table: Table, in_branches: Container[str]) -> Table:
    """An input of a branch prints only as a cell, so the note gives its source: by column, or else by symbol."""
    named: dict[Text, list[Text]] = {}
    for index, column in enumerate(table.columns):
        inputs = [cell for row in table.rows if isinstance(cell := row[index], Input) and cell.id in in_branches]
        labels = [cell.source.label if cell.source and cell.source.mark == "cited" else None for cell in inputs]
        whole = Text.symbol(column.symbol) if column.symbol else column.heading
        is_whole = whole and len(set(labels)) == 1 and len(inputs) == sum(row[index] is not None for row in table.rows)
        for cell, label in zip(inputs, labels, strict=True):
            if label:
                name = whole if is_whole else Text.symbol(cell.symbol).in_context(cell.context)
                named.setdefault(label, []).append(name)
    parts = (
        TEXT("cells", names=Text.joined(*dict.fromkeys(names), ja="、"), label=label) for label, names in named.items()
    )
    return replace(table, note=Text.joined(table.note, *parts, ja="", en=" ")) if named else table
