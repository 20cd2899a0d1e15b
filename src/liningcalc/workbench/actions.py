"""What the page asks of the server itself: quick work on files and texts."""

import posixpath
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import PurePosixPath
from typing import Any, Literal

from liningcalc.case import limits
from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.case.reading.files import decode, within_size
from liningcalc.jobs.editing import Edit, NotEditable, edited, values_of
from liningcalc.trace.problems import Refusal
from liningcalc.trace.text import Catalogue, Language
from liningcalc.workbench import library, sheets
from liningcalc.workbench.drafts import TABLES, Draft, Store, digest
from liningcalc.workbench.faults import answer_to
from liningcalc.workbench.form import form_of

TEXT = Catalogue(__file__)

Json = dict[str, Any]

RECEIVED = "received"
REPORTS = (".pdf", ".json")
_DATA = (*TABLES, ".xlsx", ".xlsm", ".xml", ".toml", ".png", ".jpg", ".jpeg", ".svg")


@dataclass(frozen=True)
class Actions:
    store: Store
    language: Language

    def listing(self) -> Json:
        return library.listing(self.store, self.language)

    def form(self, kind: str) -> Json:
        return form_of(kind, self.language)

    def create(self, source: Literal["templates", "samples"], original: str, name: str) -> Json:
        copy = library.from_template if source == "templates" else library.from_sample
        return {"name": copy(self.store.folder, original, name)}

    def open(self, name: str) -> Json:
        """The case as it is saved, and over it any edits that were never saved."""
        name = self.store.folder.name_of(self.store.folder.path(Draft(name).name))
        kept = self.store.kept(name) or Draft(name)
        contents = {each: self.store.on_disk(each) or b"" for each in kept.texts}
        if name not in contents:
            contents[name] = within_size(self.store.read(name), limits.CASE_BYTES)
        saved = {each: decode(content) for each, content in contents.items()}
        texts, bases = saved | kept.texts, {each: digest(content) for each, content in contents.items()}
        bases |= {each: base for each, base in kept.bases.items() if texts[each] != saved.get(each)}
        found = {"name": name, "texts": texts, "saved": saved, "bases": bases, "values": _values(texts[name])}
        return found | {"saved_values": _values(saved[name])}

    def edit(self, draft: Draft, edits: tuple[Edit, ...] = (), tables: dict[str, sheets.Rows] | None = None) -> Json:
        """With no edits, the draft is kept as it is."""
        texts = draft.texts | {name: sheets.with_rows(draft.texts[name], rows) for name, rows in (tables or {}).items()}
        if edits:
            try:
                texts[draft.name] = edited(texts[draft.name], edits)
            except NotEditable:
                raise Mistake(TEXT, "not_editable", key=excerpt(".".join(map(str, edits[0].path)))) from None
        found = {"texts": texts, "values": _values(texts[draft.name])}
        try:
            self.store.keep(replace(draft, texts=texts))
        except (Refusal, Mistake) as error:
            found["unkept"] = answer_to(error, self.language)["problems"]
        return found

    def save(self, draft: Draft, over_theirs: bool = False) -> Json:
        bases, copies = self.store.save(draft, over_theirs=over_theirs)
        return {"bases": bases, "copies": copies}

    def discard(self, name: str) -> Json:
        self.store.forget(Draft(name).name)
        return {}

    def watch(self, digests: dict[str, str]) -> Json:
        return {"changed": [name for name, known in digests.items() if self.store.digest_of(name) != known]}

    def table(self, draft: Draft, file: str) -> Json:
        """A workbook is shown, and never written."""
        name = self.store.folder.beside(draft.name, file)
        if name in draft.texts:
            return {"name": name, "rows": sheets.rows_of(draft.texts[name])}
        content = self.store.read(name)
        found = {"name": name, "rows": sheets.rows_in_file(content)}
        is_text = PurePosixPath(name).suffix.lower() in TABLES
        return found | ({"text": decode(content), "base": digest(content)} if is_text else {"is_fixed": True})

    def rows(self, content: bytes) -> Json:
        return {"rows": [row for row in sheets.rows_in_file(within_size(content, limits.TABLE_BYTES)) if any(row)]}

    def borehole(self, draft: Draft, file: str) -> Json:
        from liningcalc.case.borehole_ground import with_ground
        from liningcalc.case.reading.borehole_xml import read_borehole

        content = self.store.read(self.store.folder.beside(draft.name, file))
        log = read_borehole(content)
        text = with_ground(log, file, draft.texts[draft.name].encode())
        said = [TEXT("borehole_read", layers=len(log.beds)), *log.warnings.values()]
        said += [] if log.water_levels else [TEXT("no_water")]
        found = self.edit(replace(draft, texts=draft.texts | {draft.name: text}))
        return found | {"lines": [each.plain(self.language) for each in said]}

    def receive(self, name: str, case: str, content: bytes) -> Json:
        """A dropped file. Data goes beside its case, and a report among those received; neither replaces a file."""
        own = PurePosixPath(name.replace("\\", "/"))
        if own.suffix.lower() not in (suffixes := _DATA if case else REPORTS):
            raise Mistake(TEXT, "wrong_file", name=excerpt(own.name), suffixes=", ".join(suffixes))
        folder = self.store.folder
        place = posixpath.dirname(folder.name_of(folder.path(case))) if case else RECEIVED
        stored = folder.add(posixpath.join(place, own.name), content)
        return {"name": stored, "file": posixpath.basename(stored)}


def _values(text: str) -> Any:
    with suppress(Mistake):
        return values_of(text)
