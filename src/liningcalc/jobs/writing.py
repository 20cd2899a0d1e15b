"""Files are written whole or not at all."""

import os
import shutil
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from liningcalc.case.reading.files import is_open_elsewhere
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.text import Argument, Catalogue

TEXT = Catalogue(__file__)


def write_file(path: Path, content: bytes) -> None:
    with replacing(path) as file:
        file.write(content)


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` once the block has ended well. Missing folders are made."""
    target = Path(os.path.realpath(path))
    draft = _draft_in(target.parent)
    try:
        if target.exists() and not target.is_file():
            raise refusal(path, "not_a_file")
        target.parent.mkdir(parents=True, exist_ok=True)
        with draft.open("xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        if isinstance(error, PermissionError) and is_open_elsewhere(target):
            raise refusal(path, "in_use") from None
        raise refusal(path, "unwritable", reason=error.strerror or repr(error)) from None
    finally:
        # Windows does not remove a draft that took on the old file's read-only mode.
        with suppress(OSError):
            draft.chmod(stat.S_IWRITE)
        with suppress(OSError):
            draft.unlink()


def _draft_in(folder: Path) -> Path:
    """Not from tempfile, which on Windows tries for ever in a folder that the user may not write to."""
    return folder / f".liningcalc-{os.urandom(6).hex()}.tmp"


def refuse_to_overwrite(output: Path, inputs: Iterable[Path]) -> None:
    for source in inputs:
        with suppress(OSError):
            if output.samefile(source):
                raise refusal(output, "is_input")


def require_suffix(output: Path, suffixes: Iterable[str]) -> str:
    if output.suffix.lower() not in suffixes:
        raise refusal(output, "suffix", suffixes=", ".join(suffixes))
    return output.suffix.lower()


def refusal(path: Path, name: str, /, **arguments: Argument) -> Refusal:
    return Refusal(Problem("", TEXT(name, **arguments), TEXT(f"{name}_remedy", **arguments), str(path)))


def require_folder(path: Path) -> None:
    """Before a long run, so that it does not end with nowhere to write."""
    try:
        path.mkdir(parents=True, exist_ok=True)
        draft = _draft_in(path)
        draft.touch(exist_ok=False)
        draft.unlink()
    except OSError as error:
        raise refusal(path, "unwritable", reason=error.strerror or repr(error)) from None
