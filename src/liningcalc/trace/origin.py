"""Where a record came from: the project, and the files that it was calculated from."""

import hashlib
from dataclasses import dataclass

from liningcalc.trace.text import NO_TEXT, Text


@dataclass(frozen=True)
class Standard:
    """A document that the designer works to, as they name it."""

    title: Text
    edition: Text = NO_TEXT


@dataclass(frozen=True)
class Revision:
    revision: str
    date: str = ""
    """ISO 8601."""
    description: Text = NO_TEXT


@dataclass(frozen=True)
class Project:
    title: Text
    number: str = ""
    revision: str = ""
    date: str = ""
    """ISO 8601, from the case file and never from the clock."""
    client: Text = NO_TEXT
    contractor: Text = NO_TEXT
    location: Text = NO_TEXT
    standards: tuple[Standard, ...] = ()
    soil_report: Text = NO_TEXT
    policy: Text = NO_TEXT
    """The design policy in the designer's words. A line feed ends a paragraph."""
    revisions: tuple[Revision, ...] = ()
    signatures: tuple[Text, ...] = ()
    """The labels of the cover's signature boxes. With none, it has the usual three."""
    logo: str = ""
    """The name of a file of the origin."""


@dataclass(frozen=True)
class Attachment:
    name: str
    """The case file's own name, or a data file's name as the case gives it. Never an absolute path."""
    content: bytes


@dataclass(frozen=True)
class Override:
    """A key set on top of the case file, by a sweep or a row of a route."""

    key: str
    value: str


@dataclass(frozen=True)
class Origin:
    files: tuple[Attachment, ...] = ()
    """The case file first, then its data files."""
    overrides: tuple[Override, ...] = ()

    def content(self, name: str) -> bytes:
        """Of a file that the case names. Raises KeyError if it is not attached."""
        return {file.name: file.content for file in self.files[1:]}[name]

    @property
    def digest(self) -> str:
        """SHA-256 over the contents. File names are left out, so renaming a case changes nothing."""
        parts = [file.content for file in self.files] + [f"{o.key}={o.value}".encode() for o in self.overrides]
        if len(parts) == 1:
            return hashlib.sha256(parts[0]).hexdigest()
        return hashlib.sha256(b"".join(hashlib.sha256(part).digest() for part in parts)).hexdigest()
