"""`{{id}}` in the designer's words, replaced by what the record holds."""

import re
import unicodedata
from dataclasses import dataclass, field

from liningcalc.case.basis.words import QUOTE
from liningcalc.case.mistakes import Mistake, excerpt, nearest
from liningcalc.trace.entries import Check, Entry, Listing, Note, Value
from liningcalc.trace.problems import Problem
from liningcalc.trace.record import Record
from liningcalc.trace.text import Catalogue, Text
from liningcalc.trace.units import UnitError, pretty_unit
from liningcalc.trace.working import shown

TEXT = Catalogue(__file__)

_GOVERNING = "governing"


@dataclass
class Quotes:
    record: Record
    own: dict[str, str]
    """The ids of the designer's pictures and tables, by the names that quote them."""
    problems: list[Problem] = field(default_factory=list)

    def filled(self, text: Text, key: str) -> Text:
        """A quotation that cannot be filled is noted as a problem at `key`, and reads as a dash."""

        def quoted(found: re.Match[str]) -> Text:
            id, _, form = unicodedata.normalize("NFKC", found[1]).partition(":")
            try:
                return self._quoted(id.strip(), form.strip())
            except Mistake as mistake:
                self.problems.append(mistake.at(key))
                return Text.literal("—")

        ja, en = QUOTE.sub(lambda q: quoted(q).ja, text.ja), QUOTE.sub(lambda q: quoted(q).en, text.en)
        # A sentence in one language quotes in that language. A bare quotation has both.
        if text.ja == text.en and re.search(r"[^\W\d]{2}", words := QUOTE.sub("", text.ja)):
            return Text(ja, ja) if re.search("[ぁ-ヺ一-鿿]", words) else Text(en, en)
        return Text(ja, en)

    def _quoted(self, id: str, form: str) -> Text:
        if id == "verdict" and not form:
            return self._overall()
        if id in self.own and not form:
            return Text.citation(self.own[id])
        entry = self._entry(id)
        if not form:
            return Text.citation(entry.id) if not isinstance(entry, Check) or shown(entry) else _verdict(entry)
        if form == "title":
            return getattr(entry, "title", None) or Text.citation(entry.id)
        if isinstance(entry, Check):
            return _of_check(entry, form)
        if isinstance(entry, Value):
            try:
                entry.value_in(form)
            except (UnitError, KeyError):
                raise Mistake(TEXT, "value_form", form=excerpt(form), id=id, unit=entry.unit or "–") from None
            return Text.literal(f"{shown(entry, form)}\N{NO-BREAK SPACE}{pretty_unit(form)}".replace("-", "−", 1))
        raise Mistake(TEXT, "no_form", form=excerpt(form), id=id)

    def _overall(self) -> Text:
        record = self.record
        if record.verdict == "no checks":
            return TEXT("no_checks")
        return TEXT("incomplete", verdict=record.verdict) if record.not_made else Text.literal(record.verdict)

    def _entry(self, id: str) -> Entry:
        entries = self.record.entries
        entry = entries.get(id, entries.get(f"input.{id}"))
        if entry is not None and not isinstance(entry, Note | Listing):
            return entry
        governing = self._governing()
        if id in governing:
            return governing[id]
        values = [each.id for each in entries.values() if isinstance(each, Value | Check)]
        keys = (each.removeprefix("input.") for each in values)
        if meant := nearest(id, [*self.own, *governing, *keys, "verdict"]):
            raise Mistake(TEXT, "misspelt", id=excerpt(id), meant=meant)
        raise Mistake(TEXT, "unknown", id=excerpt(id))

    def _governing(self) -> dict[str, Check]:
        """Of all, of each family and of each case. These follow the design when another load case governs."""
        found = {_GOVERNING: self.record.governing} if self.record.governing else {}
        for check in sorted(self.record.summary, key=lambda check: check.severity):
            found[f"{_GOVERNING}.{check.family}"] = check
        own = self.record.case_records.items()
        return found | {f"{_GOVERNING}.{name}": case.governing for name, case in own if case.governing}


def _verdict(check: Check) -> Text:
    return Text.literal(check.verdict) if check.made else TEXT("not_made")


def _of_check(check: Check, form: str) -> Text:
    if form == "verdict":
        return _verdict(check)
    if form == "case":
        return Text.joined(check.context, check.position, ja="、") or Text.literal("—")
    if form in ("demand", "capacity"):
        side = getattr(check, form)
        return Text.literal("—") if side is None else Text.citation(side.id)
    raise Mistake(TEXT, "check_form", form=excerpt(form))
