"""A case as it stands in the page, and its way to the disk."""

import codecs
import hashlib
import json
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from liningcalc.case import limits
from liningcalc.case.load import LoadedCase, load_with
from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.case.reading.files import decode, read_bytes
from liningcalc.jobs.writing import write_file
from liningcalc.trace.origin import Attachment
from liningcalc.trace.text import Catalogue
from liningcalc.workbench.folder import Folder

TEXT = Catalogue(__file__)

TABLES = (".csv", ".tsv", ".txt")
_KEPT_IN = ".liningcalc-drafts"


@dataclass(frozen=True)
class Draft:
    name: str
    texts: dict[str, str] = field(default_factory=dict)
    """By name, the case and the tables that are edited with it. Any other file is read from the disk."""
    bases: dict[str, str] = field(default_factory=dict)
    """The digest of each as it was when the page read it."""

    def __post_init__(self) -> None:
        for name in (self.name, *self.texts, *self.bases):
            if PurePosixPath(name).suffix.lower() not in ((".toml",) if name == self.name else TABLES):
                raise Mistake(TEXT, "not_editable", name=excerpt(name))


def digest(content: bytes | None) -> str:
    return "" if content is None else hashlib.sha256(content).hexdigest()


@dataclass(frozen=True)
class Store:
    folder: Folder

    def read(self, name: str) -> bytes:
        return read_bytes(self.folder.path(name), limits.TABLE_BYTES)

    def on_disk(self, name: str) -> bytes | None:
        return self.read(name) if self.folder.path(name).exists() else None

    def digest_of(self, name: str) -> str:
        try:
            return digest(self.read(name))
        except Mistake:
            return ""

    def content(self, draft: Draft, name: str) -> bytes:
        """What the file would hold once saved. Its line ends and BOM are kept."""
        if name not in draft.texts:
            return self.read(name)
        text, old = draft.texts[name], self.on_disk(name) or b""
        with suppress(Mistake):
            if old and decode(old) == text:
                return old
        # Excel takes a table with no BOM for Shift_JIS.
        has_bom = old.startswith(codecs.BOM_UTF8) or (name != draft.name and not text.isascii())
        text = text.replace("\n", "\r\n") if b"\r\n" in old else text
        return text.encode("utf-8-sig" if has_bom else "utf-8", "replace")

    def load(self, draft: Draft, read: dict[str, str]) -> LoadedCase:
        """`read` gains the digest of each file that was taken from the disk, or sought there. Raises Refusal."""

        def content(name: str) -> bytes:
            if name in draft.texts:
                return self.content(draft, name)
            read[name] = ""
            read[name] = digest(found := self.read(name))
            return found

        case = Attachment(PurePosixPath(draft.name).name, content(draft.name))
        return load_with(case, lambda given: content(self.folder.beside(draft.name, given)), ())

    def conflicts(self, draft: Draft) -> list[str]:
        """The files that saving would replace, though they are no longer those that the page read."""
        return [name for name in self._unsaved(draft) if self.digest_of(name) not in ("", draft.bases.get(name))]

    def save(self, draft: Draft, *, over_theirs: bool = False) -> tuple[dict[str, str], list[str]]:
        """The new digests, and the copies that were made of files changed outside."""
        if (conflicts := self.conflicts(draft)) and not over_theirs:
            raise Mistake(TEXT, "changed_outside", names=", ".join(conflicts))
        copies = [self.folder.add(f"{name}.bak", self.read(name)) for name in conflicts]
        contents = {name: self.content(draft, name) for name in draft.texts}
        for name in self._unsaved(draft):
            write_file(self.folder.path(name), contents[name])
        self.forget(draft.name)
        return {name: digest(content) for name, content in contents.items()}, copies

    def keep(self, draft: Draft) -> None:
        """After every edit, so that a crash or a closed tab loses none."""
        if not (names := self._unsaved(draft)):
            return self.forget(draft.name)
        texts, bases = {name: draft.texts[name] for name in names}, {name: draft.bases.get(name, "") for name in names}
        write_file(self._place(draft.name), json.dumps({"name": draft.name, "texts": texts, "bases": bases}).encode())

    def kept(self, name: str) -> Draft | None:
        try:
            found = json.loads(read_bytes(self._place(name), limits.TABLE_BYTES))
            return Draft(name, dict(found["texts"]), dict(found["bases"]))
        except (ValueError, LookupError, TypeError):
            return None

    def forget(self, name: str) -> None:
        with suppress(OSError, Mistake):
            (place := self._place(name)).unlink()
            place.parent.rmdir()

    def _unsaved(self, draft: Draft) -> list[str]:
        return [name for name in draft.texts if self.content(draft, name) != self.on_disk(name)]

    def _place(self, name: str) -> Path:
        """Beside the case, so that it is found whichever folder is the working one."""
        case = PurePosixPath(name)
        return self.folder.path(str(case.parent / _KEPT_IN / f"{case.name}.json"))
