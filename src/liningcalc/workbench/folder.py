"""The working folder. Every name from the page or from a case becomes a path here, or is refused."""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, islice
from pathlib import Path, PurePosixPath, PureWindowsPath

from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.jobs.writing import write_file
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

_DEVICE = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d) *(\..*)?")
_UNFIT = re.compile('[\x00-\x1f<>:"|?*\ud800-\udfff]')
_DEEPEST, _MOST_FOLDERS = 3, 500
_SKIPPED = ("node_modules", "site-packages", "__pycache__")


@dataclass(frozen=True)
class Folder:
    root: Path
    """With its links resolved."""

    def path(self, name: str) -> Path:
        """Links and `..` are followed first, and must end inside. Raises Mistake."""
        parts = PurePosixPath(name.replace("\\", "/")).parts
        is_odd = PureWindowsPath(name).anchor or _UNFIT.search(name) or any(map(_DEVICE.fullmatch, parts))
        if is_odd or not parts or any(len(part.encode()) > 255 for part in parts):
            raise Mistake(TEXT, "bad_name", name=excerpt(name))
        path = Path(os.path.realpath(self.root.joinpath(*parts)))
        # What is still a link after that is a loop.
        if not path.is_relative_to(self.root) or any(map(os.path.islink, (path, *path.parents))):
            raise Mistake(TEXT, "outside", name=excerpt(name))
        return path

    def name_of(self, path: Path) -> str:
        return path.relative_to(self.root).as_posix()

    def beside(self, case: str, given: str) -> str:
        """The name of a file that a case names."""
        if PureWindowsPath(given).anchor:
            raise Mistake(TEXT, "bad_name", name=excerpt(given))
        path = self.path(f"{case}/../{given}")
        # Japanese Windows shows a backslash as a yen sign, and so people type one.
        return self.name_of(path if os.path.exists(path) else self.path(f"{case}/../{re.sub('[¥￥]', '/', given)}"))

    def unused(self, name: str, content: bytes | None = None) -> str:
        """This name or a numbered one, under which there is nothing, or else this very content."""
        wanted = PurePosixPath(name)
        for number in count(1):
            path = self.path(str(wanted.with_stem(f"{wanted.stem}-{number}")) if number > 1 else name)
            if not path.exists() or (content is not None and path.is_file() and path.read_bytes() == content):
                return self.name_of(path)
        raise AssertionError

    def add(self, name: str, content: bytes) -> str:
        """Nothing is replaced. Gives the name that it got."""
        name = self.unused(name, content)
        if not self.path(name).exists():
            write_file(self.path(name), content)
        return name

    def toml_files(self) -> Iterator[str]:
        for place, folders, files in islice(os.walk(self.root), _MOST_FOLDERS):
            is_deep = len(Path(place).relative_to(self.root).parts) >= _DEEPEST
            folders[:] = [] if is_deep else sorted(each for each in folders if each[0] != "." and each not in _SKIPPED)
            yield from (self.name_of(Path(place, file)) for file in sorted(files) if file.lower().endswith(".toml"))
