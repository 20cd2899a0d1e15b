"""The reports that a delivered PDF holds: each one's record, and how it says that it was printed."""

import base64
import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from liningcalc.review.delivered.aligning import squeezed
from liningcalc.review.loading import Document, Json, Pdf, open_file, records_in, sha256
from liningcalc.trace.problems import Refusal

Languages = Literal["both", "ja", "en"]

_FOOT = re.compile(r"liningcalc +(\d[\w.+]*) +([0-9a-f]{12})\b")
"""What the built-in templates print at the foot of a page. It only says where to look for a record."""
_MARKUP = re.compile("⟦[^⟦⟧]*⟧")
_MOST_BESIDE = 60


@dataclass(frozen=True)
class Layout:
    version: str
    language: Languages
    templates: dict[str, bytes] | None = None
    """A firm's files by name. Empty if it used some and they are not attached."""
    against: Document | None = None


@dataclass
class Edition:
    document: Document
    layout: Layout | None = None
    maps: list[bytes] = field(default_factory=list)
    """Those that came with it. Any may be another report's."""
    source: str = ""
    """The file that the record was taken from, if it is not the delivered one."""

    @property
    def digest(self) -> str:
        return str(self.document.data.get("case_hash"))[:12]

    @property
    def version(self) -> str:
        """Of the program that printed it."""
        return self.layout.version if self.layout else str(self.document.data.get("version"))[:20]

    def page_map(self) -> Json | None:
        """The one whose marks name this record's entries, and whose words have its hash."""

        def fit(pair: tuple[bytes, Json]) -> tuple[bool, float]:
            ids = {mark.partition(" ")[2] for mark in pair[1]["marks"]}
            return self.digest.encode() in pair[0], len(ids & self.document.entries.keys()) / (len(ids) or 1)

        with self.document.reading():
            best = max(((content, json.loads(content)) for content in self.maps), key=fit, default=None)
            return best[1] if best else None


def editions_in(opened: Pdf | Document, source: str = "") -> list[Edition]:
    """Attachments are known by their content, since a binder may rename them."""
    if isinstance(opened, Document):
        return [Edition(opened, source=source)]
    maps = [content for content in opened.files.values() if content.startswith(b'{"format":1,"marks":')]
    layouts = [content for content in opened.files.values() if content.startswith(b'{"layout":1,')]
    editions = []
    for document in records_in(opened):
        its_name = f'"record":"{sha256(document.stored)}"'.encode()
        own = [content for content in layouts if its_name in content[:200]]
        editions += [Edition(document, _layout(content, document), maps, source) for content in own]
        editions += [] if own else [Edition(document, None, maps, source)]
    return editions


def _layout(content: bytes, document: Document) -> Layout:
    with document.reading():
        data = json.loads(content)
        if data["language"] not in ("both", "ja", "en"):
            raise ValueError("layout.json: language")
        templates = data.get("templates") and {name: base64.b64decode(each) for name, each in data["templates"].items()}
        against = Document.checked(data["against"], document.name) if "against" in data else None
        return Layout(str(data["version"])[:20], data["language"], templates, against)


def feet(texts: Sequence[str]) -> dict[int, tuple[str, str]]:
    """By page: the version and the case's hash that it prints."""
    return {number: (found[1], found[2]) for number, text in enumerate(texts, 1) if (found := _FOOT.search(text))}


def editions_beside(pdf: Pdf, known: list[Edition]) -> Iterator[Edition]:
    """From the PDF's folder, for each report in it whose record is gone. Files named like the PDF are tried first."""
    wanted = {digest for _, digest in feet(pdf.texts).values()} - {edition.digest for edition in known}
    if known and not wanted:
        return
    path, is_unmarked = Path(pdf.name), not wanted
    for other in _neighbours(path):
        try:
            editions = editions_in(open_file(other), str(other))
        except Refusal:
            continue
        for edition in editions:
            is_named = any(edition.digest in text for text in pdf.texts) or _is_named_for(other, path)
            if edition.digest in wanted or (is_unmarked and is_named):
                wanted.discard(edition.digest)
                yield edition
                if not wanted:
                    return


def _is_named_for(other: Path, path: Path) -> bool:
    return other.name.lower() in (f"{name}.json".lower() for name in (path.stem, path.name, f"{path.stem}.record"))


def _neighbours(path: Path) -> list[Path]:
    try:
        others = [each for each in path.parent.iterdir() if each.suffix.lower() in (".json", ".pdf") and each != path]
    except OSError:
        return []
    # An original PDF says how it was printed, which a record does not.
    others.sort(key=lambda each: (not _is_named_for(each, path), each.suffix.lower() != ".pdf", each.name))
    return others[:_MOST_BESIDE]


def language_of(edition: Edition, texts: Sequence[str]) -> Languages:
    """For a record that came without its layout: the languages in which the pages have its titles."""
    own = [texts[number - 1] for number, (_, digest) in feet(texts).items() if digest == edition.digest]
    pages, counts = squeezed("".join((own or texts)[:30])), {"ja": 0, "en": 0}
    record = edition.document.record
    titles = [record.project.title, *(chapter.title for chapter in record.chapters)]
    printed = (entry for id, entry in record.entries.items() if id not in record.unprinted)
    titles += [title for entry in printed if (title := getattr(entry, "title", None))][:300]
    for title in set(titles):
        if title.ja != title.en:
            counts["ja"] += squeezed(max(_MARKUP.split(title.ja), key=len)) in pages
            counts["en"] += squeezed(max(_MARKUP.split(title.en), key=len)) in pages
    if 2 * min(counts.values()) >= max(counts.values()):
        return "both"
    return "ja" if counts["ja"] > counts["en"] else "en"
