"""The derivation of a value, as a tree down to the inputs."""

import difflib
from collections.abc import Iterator

from liningcalc.review.changes import verdict_word
from liningcalc.review.loading import Document
from liningcalc.trace.entries import Check, Entry, Input, Note, Result, Setting, Solution, Step, Value, inputs_of
from liningcalc.trace.notation import plain
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.text import NO_TEXT, Catalogue, Language, Text

TEXT = Catalogue(__file__)

DEEPEST = 200
_MOST_SUGGESTIONS = 8


def explain(document: Document, id: str, language: Language = "en", depth: int = DEEPEST) -> list[str]:
    """Lines for a terminal. A step that is used twice is worked out once."""
    entries = document.record.entries
    id = f"input.{id}" if id not in entries and f"input.{id}" in entries else id
    if id not in entries:
        near = near_ids(document, id)
        remedy = TEXT("near", ids=", ".join(near)) if near else TEXT("none_near")
        raise Refusal(Problem(id[:200], TEXT("unknown_id" if id else "no_checks"), remedy, document.name))
    writer, lines, worked = _Writer(document, language), [], set()
    waiting = [(id, "", "", 0)]
    with document.reading():
        while waiting:
            id, branch, indent, level = waiting.pop()
            cited = list(dict.fromkeys(inputs_of(entries[id])))
            if cited and (id in worked or level >= min(depth, DEEPEST)):
                lines.append(f"{branch}{writer.head(entries[id])}  {writer.say('above' if id in worked else 'deeper')}")
                continue
            worked.add(id)
            lines.append(branch + writer.head(entries[id]))
            lines += (indent + ("│ " if cited else "  ") + detail for detail in writer.details(entries[id]))
            for index, other in enumerate(reversed(cited)):
                fork, trunk = ("├─ ", "│  ") if index else ("└─ ", "   ")
                waiting.append((other, indent + fork, indent + trunk, level + 1))
    return lines


def near_ids(document: Document, wanted: str) -> list[str]:
    """Ids with this symbol, then those that hold these words, then those spelt much like it."""
    entries, wanted = document.record.entries, wanted[:200]
    words = wanted.lower().replace(".", " ").split()
    near = [id for id, entry in entries.items() if isinstance(entry, Value) and entry.symbol == wanted]
    for id, entry in entries.items():
        title = getattr(entry, "title", NO_TEXT)
        if words and all(word in f"{id} {title.ja} {title.en}".lower() for word in words):
            near.append(id)
    short = [id for id in entries if len(id) <= 200]
    near += difflib.get_close_matches(wanted, short, _MOST_SUGGESTIONS, 0.7)
    if not near:
        endings = difflib.get_close_matches(wanted.rpartition(".")[2], {id.rpartition(".")[2] for id in short}, 2)
        near = [id for ending in endings for id in short if id.rpartition(".")[2] == ending]
    return list(dict.fromkeys(near))[:_MOST_SUGGESTIONS]


class _Writer:
    """Prints the stored digits and lines, which are those of the report."""

    def __init__(self, document: Document, language: Language) -> None:
        self.document, self.stored, self.language = document, document.entries, language

    def say(self, name: str, **arguments: str) -> str:
        return TEXT(name, **arguments).plain(self.language)

    def _prose(self, text: Text) -> str:
        return self.document.written_out(text).plain(self.language)

    def head(self, entry: Entry) -> str:
        state = ""
        if isinstance(entry, Value):
            is_bound = isinstance(entry, Result) and entry.limit is not None
            state = f"{entry.symbol} {'≤' if is_bound else '='} {self.document.printed(entry.id)}"
        elif isinstance(entry, Setting):
            state = self._prose(entry.label)
        elif isinstance(entry, Check):
            verdict = self._prose(verdict_word(self.stored[entry.id]["verdict"]))
            state = f"{self.document.printed(entry.id)} {verdict}".strip()
        title = entry.text if isinstance(entry, Note) else getattr(entry, "title", NO_TEXT)
        about = self._prose(Text.joined(title, getattr(entry, "context", NO_TEXT)))
        given = f"({self.say('default' if entry.is_default else 'input')})" if isinstance(entry, Input) else ""
        return "  ".join(filter(None, (state, about, f"[{entry.id}]", given)))

    def details(self, entry: Entry) -> Iterator[str]:
        if isinstance(entry, Step):
            yield f"{entry.symbol} = {plain(entry.formula)}"
        if isinstance(entry, Check) and entry.demand is not None and entry.capacity is not None:
            yield f"{entry.demand.symbol} / {entry.capacity.symbol} ≤ 1"
        if working := self.stored[entry.id].get("working"):
            yield from (self.say("since", condition=condition) for condition in working["conditions"])
            lines = " = ".join(filter(None, (working["line"], working["reduced"])))
            yield f"= {lines}" + (f"  [{working['system']}]" if working["system"] else "")
        if isinstance(entry, Check):
            yield from (self._prose(text) for text in (entry.position, entry.reason) if text)
        if isinstance(entry, Solution):
            yield self.say("numerical", method=self._prose(entry.method))
        if source := getattr(entry, "source", None):
            yield self.say(source.mark, label=self._prose(source.label or source.note))
