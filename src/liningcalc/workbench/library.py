"""What there is to open: the folder's cases, the templates and the samples."""

import posixpath
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path, PurePosixPath
from typing import Any

from liningcalc.case import limits
from liningcalc.case.load import kind_names, load_case
from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.case.reading.case_file import parse_case_file
from liningcalc.case.reading.files import read_bytes
from liningcalc.case.starter import starter_files, starter_names, starter_subject
from liningcalc.trace.origin import Attachment
from liningcalc.trace.text import Catalogue, Language
from liningcalc.workbench.drafts import Store
from liningcalc.workbench.folder import Folder

TEXT = Catalogue(__file__)

_PACKAGE = Path(__file__).resolve().parents[1]
_SAMPLES = Folder(_PACKAGE / "samples" if (_PACKAGE / "samples").is_dir() else _PACKAGE.parents[1] / "cases")


def listing(store: Store, language: Language) -> dict[str, Any]:
    own = [case | {"has_draft": store.kept(case["name"]) is not None} for case in _cases_in(store.folder, language)]
    return {
        "cases": own,
        "templates": [{"name": name, "title": starter_subject(name).plain(language)} for name in starter_names()],
        "samples": [case for case in _cases_in(_SAMPLES, language) if case["kind"] in kind_names()],
    }


def _cases_in(folder: Folder, language: Language) -> Iterator[dict[str, Any]]:
    for name in folder.toml_files():
        with suppress(Mistake):
            content = read_bytes(folder.path(name), limits.CASE_BYTES)
            try:
                table = parse_case_file(content)
            except Mistake:
                # A case with a slip in its syntax is listed, so that it can be mended.
                table = {"kind": ""} if b"[project]" in content else {}
            if table.get("kind") in (*kind_names(), "firm", ""):
                project = table["project"] if isinstance(table.get("project"), dict) else {}
                words = (project.get("title", table.get("name", "")), project.get("section", ""))
                title = " ".join(_half(each, language) for each in words).strip()
                yield {"name": name, "kind": table["kind"], "title": title}


def _half(name: Any, language: Language) -> str:
    return str(name.get(language) or next(iter(name.values()), "") if isinstance(name, dict) else name)


def from_template(folder: Folder, template: str, name: str) -> str:
    return _copy(folder, starter_files(template), name)


def from_sample(folder: Folder, sample: str, name: str) -> str:
    return _copy(folder, load_case(_SAMPLES.path(sample)).origin.files, name, posixpath.dirname(sample))


def _copy(folder: Folder, files: Sequence[Attachment], name: str, home: str = "") -> str:
    """Beside the other cases; or in a folder of its own, where its data files would clash or lie above it."""
    name = name.strip() if name.strip().lower().endswith(".toml") else f"{name.strip()}.toml"
    if folder.path(name).exists():
        raise Mistake(TEXT, "taken", name=excerpt(name))
    case, *data = files
    wanted = PurePosixPath(name)

    def is_in_the_way(file: Attachment) -> bool:
        if ".." in file.name or file.name == wanted.name:
            return True
        place = folder.beside(name, file.name)
        return folder.unused(place, file.content) != place

    if any(map(is_in_the_way, data)):
        own = folder.unused(str(wanted.with_suffix("")))
        name = posixpath.join(own, home if any(".." in file.name for file in data) else "", wanted.name)
    for file in data:
        folder.add(folder.beside(name, file.name), file.content)
    return folder.add(name, case.content)
