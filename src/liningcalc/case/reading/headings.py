"""What each column of a table means, and in which unit, from headings on one row or several."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from liningcalc.case import limits
from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.case.reading.cells import fold, is_unit
from liningcalc.case.reading.numbers import read_unit
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

IGNORE = "ignore"
_NOTES = {"note", "notes", "remark", "remarks", "comment", "comments", "備考", "摘要", "メモ", "注記"}
_COUNTERS = {"no", "no.", "index", "番号", "unnamed:0"}
_NO_UNIT = {"", "-", "−", "—", "―", "‐", "ー", "無次元", "unit", "units", "単位", "text", "unitless"}
_BRACKETS = re.compile(r"[(\[〔【]((?:[^()\[\]〔〕【】]|\([^()]*\))*)[)\]〕】]")
_PER_RING = re.compile(r"\s*/\s*1?\s*(ring|リング|R)$", re.IGNORECASE)
# Never mere remarks: a multiplier, or a unit that is not ours. They are refused as units.
_LIKE_A_UNIT = re.compile(
    r"[×x*/]\s*10|10\s*[\^−-]|^10+\d?\b|\de[-+]?\d|[千万‰]|thousand|percent|\b(kips?|lbf?|ft|inch|in$|ton|daN|[kM]N)",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Heading:
    index: int
    typed: str
    label: str
    """Without its unit and remarks."""
    name: str | None
    """None if it is not known, and `IGNORE` if the column is not to be read."""
    unit: str = ""
    """As typed."""
    remarks: tuple[str, ...] = ()
    is_mapped: bool = False
    """Its meaning comes from the key `columns`."""


@dataclass(frozen=True)
class _Part:
    """One cell of a heading."""

    text: str
    label: str = ""
    name: str | None = None
    units: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()


class Vocabulary:
    """The headings that one kind of table knows, with those that the case adds."""

    def __init__(
        self, recognise: Callable[[str], str | None], columns: Mapping[str, str], ignored: Iterable[str] = ()
    ) -> None:
        """`recognise` goes from a folded heading, without its unit, to the column's name."""
        self._recognise, self._parts = recognise, dict[str, _Part]()
        self._given = {fold(heading): _Part(heading, name=IGNORE) for heading in ignored}
        self.unmet = {fold(heading): heading for heading in columns}
        """The headings of `columns` that no header has had."""
        for heading, meaning in columns.items():
            part = _Part(meaning, name=IGNORE) if fold(meaning) == IGNORE else self._part(meaning)
            if part.name is None:
                raise Mistake(TEXT, "unknown_meaning", heading=excerpt(heading), meaning=excerpt(meaning))
            self._given[fold(heading)] = replace(part, units=part.units + part.remarks)

    def names(self, cells: Sequence[str]) -> list[str]:
        """The columns that a row names."""
        parts = [self._part(cell) for cell in cells[: limits.TABLE_COLUMNS] if cell]
        found = ((self._given.get(fold(p.text)) or self._given.get(fold(p.label)) or p).name for p in parts)
        return [name for name in found if name and name != IGNORE]

    def is_row_of_units(self, cells: Sequence[str]) -> bool:
        """M, N, S and M3 are both symbols and units, so the row as a whole decides."""
        bare = [_unbracketed(cell) for cell in cells[: limits.TABLE_COLUMNS] if cell]
        units = [c for c in bare if c == "Text" or (is_unit(_PER_RING.sub("", c)) and c not in ("M2", "M3"))]
        count = len(units) + sum(cell.casefold() in _NO_UNIT and cell != "Text" for cell in bare)
        return bool(units) and count > len(self.names(bare)) and (2 * count >= len(bare) or max(map(len, units)) > 1)

    def headings(self, above: Sequence[Sequence[str]], rows: Sequence[Sequence[str]]) -> list[Heading]:
        """The rows `above` may be a title's, so they count only for what a column still lacks."""
        upper, lower = ([self._row(cells) for cells in part] for part in (above, rows))
        found = []
        for index in range(min(max(map(len, (*above, *rows))), limits.TABLE_COLUMNS)):
            over, own = ([row[index] for row in part if index in row] for part in (upper, lower))
            if any(part.name for part in own):
                has_unit = any(part.units for part in own)
                over = [replace(p, name=None) for p in over if self._is_given(p) or (p.units and not has_unit)]
            if parts := list(dict.fromkeys(over + own)):
                found.append(self._heading(index, parts))
        # A script writes its header as a comment.
        if found and found[0].name == IGNORE and found[0].label.startswith("#") and not found[0].is_mapped:
            first = found[0].index
            bare = self.headings(above, [[*r[:first], *(c.lstrip("# ") for c in r[first : first + 1])] for r in rows])
            if bare and bare[0].index == first and bare[0].name not in {None, *(each.name for each in found)}:
                found[0] = bare[0]
        return found

    def _is_given(self, part: _Part) -> bool:
        return fold(part.text) in self._given or fold(part.label) in self._given

    def _row(self, cells: Sequence[str]) -> dict[int, _Part]:
        if not self.is_row_of_units(cells):
            return {index: self._part(cell) for index, cell in enumerate(cells) if cell}
        parts = {index: self._part(cell) for index, cell in enumerate(cells) if cell}
        for index, part in list(parts.items()):
            if (unit := _unbracketed(part.text)).casefold() in _NO_UNIT:
                del parts[index]
            elif is_unit(unit) or not (part.name or self._is_given(part) or fold(unit) in _NOTES):
                parts[index] = _Part(part.text, units=(unit,))
        return parts

    def _heading(self, index: int, parts: list[_Part]) -> Heading:
        words = [part for part in parts if part.label]
        # A cell merged down into the row of units repeats its heading there.
        parts = [part for part in parts if part.label or part.text not in (word.text for word in words)]
        typed, label = " ".join(part.text for part in parts), " ".join(part.label for part in words)
        spellings = (typed, " ".join(p.text for p in words), label, *(t for p in words for t in (p.text, p.label)))
        key = next((key for key in map(fold, spellings) if key in self._given), None)
        name = next((part.name for part in reversed(parts) if part.name), None)
        units = [unit for part in parts for unit in part.units]
        if len(units) > 1:  # 軸力 (N) (kN): the first is a symbol.
            units = [unit for unit in units if not name or self._recognise(fold(unit)) != name] or units
        if key is not None:
            self.unmet.pop(key, None)
            name, units = self._given[key].name, [*self._given[key].units, *units]
        elif name is None and any(fold(p.label) in _NOTES | _COUNTERS or p.label.startswith("#") for p in words):
            name = IGNORE
        units = [_PER_RING.sub("", unit) for unit in units]
        spelt = [read_unit(unit) if is_unit(unit) else unit for unit in units]
        if name not in (None, IGNORE, "name") and len(set(spelt)) > 1:
            raise Mistake(TEXT, "two_units", heading=excerpt(typed), units=excerpt(", ".join(dict.fromkeys(units))))
        remarks = tuple(remark for part in parts for remark in part.remarks)
        return Heading(index, typed, label or typed, name, units[0] if units else "", remarks, key is not None)

    def _part(self, cell: str) -> _Part:
        if cell not in self._parts:
            self._parts[cell] = self._parse(" ".join(unicodedata.normalize("NFKC", cell[: limits.TEXT_LENGTH]).split()))
        return self._parts[cell]

    def _parse(self, text: str) -> _Part:
        asides = [aside.strip() for aside in _BRACKETS.findall(text) if aside.strip().casefold() not in _NO_UNIT]
        units = [a for a in asides if is_unit(_PER_RING.sub("", a)) or _LIKE_A_UNIT.search(a)]
        remarks = tuple(aside for aside in asides if aside not in units)
        label = " ".join(re.sub(r"[*※†]+\d?\s*$", "", _BRACKETS.sub(" ", text)).split())
        name = self._recognise(fold(label))
        if name is None and not units:
            # M kN m, N_kN, Load / kN
            splits = [(label[: at.start()], label[at.end() :]) for at in re.finditer(r"\s*[ _/,]\s*(in )?", label)]
            splits = [(head, tail) for head, tail in splits[:8] if head and is_unit(_PER_RING.sub("", tail))]
            known = [split for split in splits if self._recognise(fold(split[0]))]
            if known or (splits and len(splits[-1][1]) > 1):
                label, unit = (known or splits)[0]
                name, units = self._recognise(fold(label)), [unit]
        return _Part(text, label, name, tuple(units), remarks)


def _unbracketed(cell: str) -> str:
    text = unicodedata.normalize("NFKC", cell[: limits.TEXT_LENGTH]).strip()
    return match[1].strip() if (match := _BRACKETS.fullmatch(text)) else text
