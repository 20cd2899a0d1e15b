"""Opening someone else's file. Nothing in it is executed, no path in it is followed, and its size is bounded."""

import hashlib
import io
import json
import os
import re
import stat
import subprocess
import sys
from array import array
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate
from pathlib import Path
from typing import Any

from liningcalc.review import limits, pdf_worker
from liningcalc.trace.origin import Origin
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.record import FORMAT, Record
from liningcalc.trace.storage import MalformedRecord, from_data, to_data
from liningcalc.trace.text import Argument, Catalogue, Text
from liningcalc.trace.units import pretty_unit

TEXT = Catalogue(__file__)

Json = Any

_STRING = re.compile(rb'"[^"\\]*(?:\\.[^"\\]*)*"')
_BRACKETS_AS_STEPS = bytes.maketrans(b"[{]}", b"\x01\x01\xff\xff")
_NOT_BRACKETS = bytes(set(range(256)) - set(b"[{]}"))
_PROGRAM = re.compile(rb'"program":\s*"liningcalc"')
_LIMITS: dict[str, Argument] = {
    "pdf_size": limits.PDF_BYTES // limits.MEGABYTE,
    "record_size": limits.RECORD_BYTES // limits.MEGABYTE,
    "entries": limits.ENTRIES,
    "nesting": limits.NESTING,
    "pages": limits.PAGES,
    "seconds": limits.PDF_SECONDS,
}


class Foreign(Refusal):
    """The file is no liningcalc report at all, as against a damaged one."""


def refusal(name: str, file: str, **arguments: Argument) -> Refusal:
    problem = Problem("", TEXT(name, **(_LIMITS | arguments)), TEXT(f"{name}_remedy"), file)
    return Foreign(problem) if name in ("foreign", "no_record") else Refusal(problem)


@dataclass(frozen=True)
class Document:
    """A record as it is stored, with the PDF that carried it, if one did."""

    name: str
    data: Json
    pdf: bytes = b""
    attached: frozenset[str] = frozenset()
    """The SHA-256 of each of the PDF's attachments."""
    stored: bytes = field(default=b"", repr=False)
    """The JSON that it was read from."""

    @staticmethod
    def checked(data: Json, name: str) -> "Document":
        """Of a record that lies inside other JSON."""
        return Document(name, _parse(json.dumps(data).encode(), name))

    @staticmethod
    def of(record: Record, name: str = "") -> "Document":
        document = Document(name, to_data(record))
        document.take(record)
        return document

    def take(self, record: Record) -> None:
        """Where a record is known to be this one, it need not be built from the data."""
        self.__dict__["record"] = record

    @cached_property
    def record(self) -> Record:
        with self.reading():
            return from_data(self.data)

    @cached_property
    def origin(self) -> Origin:
        """Read apart from the entries, so that the case can run again even where a formula was spoiled."""
        with self.reading():
            return from_data(self.data | {"entries": [], "chapters": [], "unprinted": []}).origin

    @cached_property
    def entries(self) -> dict[str, Json]:
        with self.reading():
            return {entry["id"]: entry for entry in self.data["entries"]}

    def printed(self, id: str) -> str:
        """A value's stored digits with its unit. Other entries go by their ids."""
        entry = self.entries.get(id, {})
        if not isinstance(entry.get("printed"), str):
            return id
        return f"{entry['printed']} {pretty_unit(entry.get('unit', ''))}".strip().replace(" °", "°")

    def written_out(self, text: Text) -> Text:
        """A text with values in place of its citations, so that it can stand outside the record."""
        return text.with_citations(self.printed)

    @contextmanager
    def reading(self) -> Iterator[None]:
        """Around code that walks the stored data: a missing field or a wrong type there is damage to the file."""
        try:
            yield
        except MalformedRecord as error:
            raise refusal("damaged", self.name, detail=str(error)) from None
        except (ValueError, TypeError, LookupError, AttributeError, ArithmeticError) as error:
            raise refusal("damaged", self.name, detail=f"{type(error).__name__}: {str(error)[:200]}") from None


@dataclass(frozen=True)
class Pdf:
    name: str
    content: bytes
    attached: list[tuple[str, str]]
    """Each attachment's name and SHA-256."""
    files: dict[str, bytes]
    """Those that are JSON, by their SHA-256."""
    texts: list[str]
    """Of each page, if they were asked for."""


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def open_document(path: Path) -> Document:
    """A record, or a PDF that carries one."""
    return only_record(open_file(path))


def open_file(path: Path, *, with_text: bool = False) -> Pdf | Document:
    """A PDF or a record, told apart by their content."""
    name, content = str(path), _read(path)
    if b"%PDF-" not in content[:1024] or content.lstrip().startswith(b"{"):
        return Document(name, _parse(content, name), stored=content)
    return read_pdf(content, name, with_text=with_text)


def only_record(opened: Pdf | Document) -> Document:
    records = [opened] if isinstance(opened, Document) else records_in(opened)
    if len(records) != 1:
        raise refusal("two_records" if records else "no_record", opened.name)
    return records[0]


def records_in(pdf: Pdf) -> list[Document]:
    """Each once, under whatever name. A record that another's case reads as data is not the PDF's own."""
    attached, found = frozenset(digest for _, digest in pdf.attached), []
    for digest, content in pdf.files.items():
        is_named = ("record.json", digest) in pdf.attached
        if is_named or (_PROGRAM.search(content[:200]) and not content.startswith(b'{"layout":')):
            found.append(Document(pdf.name, _parse(content, pdf.name), pdf.content, attached, content))
    read = {sha256(file.content) for each in found for file in each.origin.files} if len(found) > 1 else set()
    return [document for document in found if not read or sha256(document.stored) not in read]


def read_pdf(content: bytes, name: str, *, with_text: bool = False, only: str | None = None) -> Pdf:
    """`only` names the one attachment that is wanted."""
    request = {"job": "contents", "most_bytes": limits.RECORD_BYTES, "most_pages": limits.PAGES}
    # A page of ours takes some ten kilobytes.
    pages = min(len(content) // 50_000, limits.PAGES // 10) if with_text else 0
    found, files = ask_worker(request | {"with_text": with_text, "only": only}, [content], name, pages)
    attached = [(file, digest) for file, digest in found["attached"]]
    return Pdf(name, content, attached, dict(zip(found["digests"], files, strict=True)), found["texts"])


def ask_worker(request: dict[str, Any], pdfs: list[bytes], name: str, pages: int) -> pdf_worker.Answer:
    seconds = limits.PDF_SECONDS + limits.SECONDS_A_PAGE * pages
    try:
        found, files = exchange([pdf_worker.__file__, str(limits.PDF_MEMORY)], request, pdfs, seconds)
    except subprocess.TimeoutExpired:
        raise refusal("slow_pdf", name, seconds=seconds) from None
    except ChildProcessError as error:
        raise refusal("no_reader" if "ModuleNotFoundError" in str(error) else "damaged_pdf", name) from error
    if "refusal" in found:
        raise refusal(found["refusal"], name)
    return found, files


def exchange(arguments: list[str], request: dict[str, Any], files: list[bytes], seconds: float) -> pdf_worker.Answer:
    """One message each way with another Python. Raises TimeoutExpired or ChildProcessError."""
    # -P keeps the working folder, which may be the sender's, out of the search for modules.
    command, message = [sys.executable, "-P", *arguments], b"".join(pdf_worker.packed(request, files))
    # Each of BLAS's threads would take its share of the memory that is allowed.
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    done = subprocess.run(command, input=message, capture_output=True, timeout=seconds, check=False, env=environment)
    if done.returncode:
        raise ChildProcessError(done.stderr.decode(errors="replace")[-2000:])
    return pdf_worker.unpacked(io.BytesIO(done.stdout))


def _read(path: Path) -> bytes:
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            raise refusal("not_a_file", str(path))
        if status.st_size > limits.PDF_BYTES:
            raise refusal("too_big", str(path))
        return path.read_bytes()
    except FileNotFoundError:
        raise refusal("no_file", str(path)) from None
    except OSError as error:
        raise refusal("unreadable", str(path), reason=error.strerror or "") from None


def _parse(content: bytes, name: str) -> Json:
    if len(content) > limits.RECORD_BYTES:
        raise refusal("record_too_big", name)
    try:
        data = lean_json(content)
    except RecursionError:
        raise refusal("too_deep", name) from None
    except ValueError as error:
        if b'"liningcalc"' not in content:
            raise refusal("foreign", name) from None
        raise refusal("damaged", name, detail=str(error)[:200]) from None
    if not isinstance(data, dict) or data.get("program") != "liningcalc":
        raise refusal("foreign", name)
    if type(number := data.get("format")) is int and number > FORMAT:
        raise refusal("newer", name, number=str(number)[:20], known=FORMAT)
    if number != FORMAT or not isinstance(data.get("entries"), list):
        raise refusal("damaged", name, detail="format, entries")
    if len(data["entries"]) > limits.ENTRIES:
        raise refusal("too_many_entries", name)
    if not all(isinstance(entry, dict) and isinstance(entry.get("id"), str) for entry in data["entries"]):
        raise refusal("damaged", name, detail="entries, id")
    encoding = json.detect_encoding(content)
    if _nesting(content if encoding == "utf-8" else content.decode(encoding, "replace").encode()) > limits.NESTING:
        raise refusal("too_deep", name)
    return data


def lean_json(content: bytes) -> Json:
    """With one object for each string and each text that recurs, which halves the memory that a volume takes."""
    seen: dict[object, Json] = {}

    def shared(value: Json) -> Json:
        if type(value) is str:
            return seen.setdefault(value, value)
        return list(map(shared, value)) if type(value) is list else value

    def finish(fields: dict[str, Json]) -> Json:
        if len(fields) == 2 and type(fields.get("ja")) is type(fields.get("en")) is str:
            return seen.setdefault((fields["ja"], fields["en"]), fields)
        for key, value in fields.items():
            fields[key] = shared(value)
        return fields

    return json.loads(content, parse_constant=_not_a_number, object_hook=finish)


def _not_a_number(word: str) -> float:
    raise ValueError(f"{word} is not a number")


def _nesting(content: bytes) -> int:
    steps = b"".join(
        _STRING.sub(b"", line).translate(_BRACKETS_AS_STEPS, _NOT_BRACKETS) for line in io.BytesIO(content)
    )
    return max(accumulate(array("b", steps)))
