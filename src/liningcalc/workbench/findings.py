"""A record as the page shows it. Every number is printed here, so that the page calculates nothing."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from liningcalc.jobs import summary
from liningcalc.trace.entries import (
    Check,
    Entry,
    Figure,
    Input,
    Note,
    Result,
    Setting,
    Solution,
    Step,
    Value,
    inputs_of,
)
from liningcalc.trace.notation import plain
from liningcalc.trace.problems import Problem
from liningcalc.trace.prose import written_out
from liningcalc.trace.record import Record
from liningcalc.trace.text import NO_TEXT, Language, Text
from liningcalc.trace.units import pretty_unit
from liningcalc.trace.working import shown, working

Json = dict[str, Any]

_ORDER = {"NG": 0, "OK": 1, "not made": 2}


def problems_json(problems: Iterable[Problem], language: Language) -> list[Json]:
    return [
        {"key": each.key, "file": each.file, "cause": each.cause.plain(language), "remedy": each.remedy.plain(language)}
        for each in problems
    ]


@dataclass(frozen=True)
class Findings:
    record: Record
    language: Language

    def overview(self) -> Json:
        record = self.record
        checks = sorted(
            record.summary, key=lambda check: (check is not record.governing, _ORDER[check.verdict], -check.severity)
        )
        given = (entry for entry in record.entries.values() if isinstance(entry, Input | Setting) and entry.key)
        return {
            "verdict": record.verdict,
            "word": self._say(summary.verdict_text(record.verdict)),
            "outcome": self._say(summary.outcome(record)),
            "not_made": len(record.not_made),
            "checks": [self._head(check) | self._situation(check) for check in checks],
            "values": [] if record.governing else [self._head(value) for value in self._main_values()],
            "warnings": [self._say(note.text) for note in record.warnings],
            "files_read": [self._say(text) for text in summary.files_read(record)],
            "figures": [
                {"id": each.id, "title": self._title(each), "is_wide": len(each.panels) > 1} for each in self._figures()
            ],
            "used": {} if record.cases else {entry.key: self._used(entry) for entry in given},
        }

    def entry(self, id: str) -> Json:
        """One step of a derivation: its working, and what it follows from."""
        entry = self.record.entries[id]
        source = getattr(entry, "source", None)
        return self._head(entry) | {
            "lines": self._lines(entry),
            "source": source and {"mark": source.mark, "label": self._say(source.label)},
            "from": [self._head(self.record.entries[other]) for other in dict.fromkeys(inputs_of(entry))],
        }

    def inputs_behind(self, id: str) -> list[Json]:
        """The nearest first."""
        entries, reached, seen = self.record.entries, [id], {id}
        for each in reached:
            new = [other for other in dict.fromkeys(inputs_of(entries[each])) if other not in seen]
            seen.update(new)
            reached += new
        found = (entry for each in reached if isinstance(entry := entries[each], Input | Setting))
        return [self._head(entry) for entry in found if entry.key]

    def _say(self, text: Text) -> str:
        """Symbols keep their brackets, for the page to set."""
        return re.sub("[⟪⟫]", "", getattr(written_out(text, self.record), self.language))

    def _title(self, entry: Entry) -> str:
        case = self.record.case_of(entry.id)
        title = entry.text if isinstance(entry, Note) else getattr(entry, "title", NO_TEXT)
        if isinstance(entry, Figure) and entry.context.ja not in title.ja:
            title = title.in_context(entry.context)
        return self._say(Text.joined(case.title if case else NO_TEXT, title, ja="：", en=": "))

    def _head(self, entry: Entry) -> Json:
        head = {"id": entry.id, "title": self._title(entry), "has_steps": bool(inputs_of(entry))}
        if isinstance(entry, Value):
            sign = "≤" if isinstance(entry, Result) and entry.limit is not None else "="
            head["value"] = f"⟦{entry.symbol}⟧ {sign} {shown(entry)} {pretty_unit(entry.unit)}".strip()
        elif isinstance(entry, Setting):
            head["value"] = self._say(entry.label)
        elif isinstance(entry, Check):
            word = self._say(summary.verdict_text(entry.verdict))
            head |= {"value": shown(entry), "verdict": entry.verdict, "word": word, "ratio": entry.utilisation}
        if isinstance(entry, Input | Setting):
            head |= {"key": "" if self.record.cases else entry.key, "mark": entry.source and entry.source.mark}
        return head

    def _situation(self, check: Check) -> Json:
        where = Text.joined(check.context, check.position, ja="、")
        return {"where": self._say(where), "reason": self._say(check.reason)}

    def _lines(self, entry: Entry) -> list[str]:
        if isinstance(entry, Solution):
            return [self._say(entry.method)]
        if isinstance(entry, Step):
            worked = working(entry)
            system = f"  [{worked.system}]" * bool(worked.system)
            formula = f"{entry.symbol} = {plain(entry.formula)}"
            return [formula, *map(plain, worked.conditions), f"= {plain(worked.line)}{system}"]
        if isinstance(entry, Check) and entry.demand is not None and entry.capacity is not None:
            return [f"{entry.demand.symbol} / {entry.capacity.symbol} ≤ 1"]
        return []

    def _used(self, entry: Input | Setting) -> Json:
        value = f"{entry.typed} {entry.unit}".strip() if isinstance(entry, Input) else entry.value
        source = entry.source
        return {"value": value, "mark": source and source.mark, "source": self._say(source.label) if source else ""}

    def _figures(self) -> list[Figure]:
        """In the report's order, but with the ground, the interaction diagram and the forces at the head."""
        ids = (id for chapter in self.record.chapters for section in chapter.sections for id in section.entries)
        printed = (self.record.entries[id] for id in ids if id not in self.record.unprinted)
        figures = [entry for entry in printed if isinstance(entry, Figure)]
        forces = [figure for figure in figures if figure.id.endswith(".diagrams")]
        curves = [figure for figure in figures if figure.role == "interaction"]
        ground = [figure for figure in figures if figure.id == "ground.drawing"] or figures[:1]
        # An id names its stage and load case, so those nearest the governing check's come first.
        governing = set(self.record.governing.id.split(".")) if self.record.governing else set()
        for each in (forces, curves):
            each.sort(key=lambda figure: -len(governing.intersection(figure.id.split("."))))
        return list(dict.fromkeys([*ground, *curves[:1], *forces[:1], *figures]))

    def _main_values(self) -> list[Step | Result]:
        values = [entry for entry in self.record.entries.values() if isinstance(entry, Step | Result)]
        printed = [value for value in values if value.id not in self.record.unprinted]
        return [value for value in printed if value.id.endswith(("_max", "_min"))] or printed[-40:]
