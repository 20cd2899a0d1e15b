"""Pairing the reports in two folders."""

from pathlib import Path

SUFFIXES = (".pdf", ".json", ".toml")
"""In order of preference: what was submitted comes before what could be calculated again."""

Pair = tuple[Path | None, Path | None]


def paired(old: Path, new: Path) -> dict[str, Pair]:
    """By path inside the folder. A report may be a PDF on one side, and a record or a case on the other."""
    olds, news = _files(old), _files(new)
    pairs: dict[str, Pair] = {}
    for stem in sorted(olds | news):
        one, other = olds.get(stem, {}), news.get(stem, {})
        shared = [suffix for suffix in SUFFIXES if suffix in one and suffix in other]
        pairs |= {stem + suffix: (one[suffix], other[suffix]) for suffix in shared}
        first, second = (next((side[suffix] for suffix in SUFFIXES if suffix in side), None) for side in (one, other))
        if first is None or second is None or first.suffix.lower() != second.suffix.lower():
            pairs[stem] = first, second
    return pairs


def _files(folder: Path) -> dict[str, dict[str, Path]]:
    found: dict[str, dict[str, Path]] = {}
    for path in folder.rglob("*"):
        inside = path.relative_to(folder)
        if path.suffix.lower() in SUFFIXES and path.is_file() and not any(part[0] == "." for part in inside.parts):
            found.setdefault(inside.with_suffix("").as_posix(), {})[path.suffix.lower()] = path
    return found
