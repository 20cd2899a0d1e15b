"""From a case file to its record. Every refusal names the file."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path, PureWindowsPath

from liningcalc.case import limits
from liningcalc.case.load import LoadedCase, load_case, load_origin
from liningcalc.case.mistakes import excerpt, refusing
from liningcalc.case.reading.files import read_bytes
from liningcalc.case.volume.members import require_single
from liningcalc.design.calculate import calculate, calculate_with_forces
from liningcalc.design.checking.forces import ForceSet
from liningcalc.jobs.problems import about
from liningcalc.trace.origin import Attachment, Origin, Override
from liningcalc.trace.record import Record


@dataclass(frozen=True)
class OpenCase:
    """A case as it was when it was read, and where it was read from."""

    path: Path
    """As the user gave it, for messages."""
    folder: Path
    """Absolute, since a program may change its working folder before it writes."""
    loaded: LoadedCase

    @property
    def inputs(self) -> list[Path]:
        """The files that no output may replace."""
        return [self._beside(file.name) for file in self.loaded.origin.files[1:]] + [self.folder / self.path.name]

    @property
    def is_volume(self) -> bool:
        return bool(self.loaded.case.kind == "volume")

    def with_overrides(self, overrides: Sequence[Override]) -> "OpenCase":
        origin, keys = self.loaded.origin, {override.key for override in overrides}
        kept = [override for override in origin.overrides if override.key not in keys]
        with about(self.path):
            files = (*origin.files, *(self._read(each) for each in overrides if self._names_new_file(each)))
            return replace(self, loaded=load_origin(replace(origin, files=files, overrides=(*kept, *overrides))))

    def calculate(self) -> Record:
        with about(self.path):
            return _volume(self.loaded)[0] if self.is_volume else calculate(self.loaded)

    def calculate_with_forces(self) -> tuple[Record, Sequence[ForceSet]]:
        with about(self.path):
            return _volume(self.loaded, keeps_forces=True) if self.is_volume else calculate_with_forces(self.loaded)

    def _beside(self, name: str) -> Path:
        return self.folder / name.replace("\\", "/")

    def _names_new_file(self, override: Override) -> bool:
        """An absolute path is left for the case's reader to refuse."""
        is_read = any(file.name == override.value for file in self.loaded.origin.files[1:])
        return override.key.endswith(".file") and not is_read and not PureWindowsPath(override.value).anchor

    def _read(self, override: Override) -> Attachment:
        with refusing(excerpt(override.key)):
            return Attachment(override.value, read_bytes(self._beside(override.value), limits.TABLE_BYTES))


def open_case(path: Path) -> OpenCase:
    with about(path):
        return OpenCase(path, path.absolute().parent, load_case(path))


def open_base_case(path: Path) -> OpenCase:
    """The case that a sweep, a sizing or a route varies."""
    opened = open_case(path)
    with about(path):
        require_single(opened.loaded)
    return opened


def record_of(origin: Origin) -> Record:
    """What attached files give, whether they are a case, a study of one, or a volume."""
    from liningcalc.study import rerun
    from liningcalc.study.request import request_in

    if request_in(origin) is not None:
        return rerun.record_of(origin)
    loaded = load_origin(origin)
    return _volume(loaded)[0] if loaded.case.kind == "volume" else calculate(loaded)


def _volume(loaded: LoadedCase, *, keeps_forces: bool = False) -> tuple[Record, Sequence[ForceSet]]:
    from liningcalc.volume.calculating import calculate_volume

    return calculate_volume(loaded, keeps_forces=keeps_forces)
