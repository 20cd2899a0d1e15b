"""A route's table: a row for each section, and a column for each key that differs from the case."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace

from liningcalc.case.fields import read_label
from liningcalc.case.keys import Key, SettableKeys
from liningcalc.case.load import LoadedCase
from liningcalc.case.measures import Quantity
from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.case.reading.numbers import read_measure, read_unit
from liningcalc.case.reading.table_file import Heading, Line, fold, read_table
from liningcalc.study.outcome import Overrides
from liningcalc.trace.origin import Attachment, Override
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

_OWN_COLUMNS = {
    **dict.fromkeys(
        ("name", "section", "sectionname", "名称", "名前", "断面", "断面名", "断面名称", "検討断面"), "name"
    ),
    **dict.fromkeys(("chainage", "station", "距離程", "キロ程", "距離", "追加距離", "測点"), "chainage"),
}
_KILOMETRES = re.compile(r"([0-9]{1,4})(?:km?\+?|\+)([0-9]{3})(?:[m.]([0-9]{1,4}))?m?")
_STATION = re.compile(r"(no|sta)\.?[0-9]+([+-][0-9.]+m?)?|[0-9]+\+[0-9]{1,2}(\.[0-9]+)?")


@dataclass(frozen=True, slots=True)
class RouteSection:
    line: int
    name: str
    chainage: str = ""
    """As typed."""
    distance: float | None = None
    overrides: Overrides = ()
    problems: tuple[Problem, ...] = ()


class RouteTable:
    def __init__(self, loaded: LoadedCase, file: Attachment, sheet: str | None = None) -> None:
        """Raises Refusal for what is wrong with the whole table. A bad row is left to its own RouteSection."""
        self.loaded, self.file, self.sheet = loaded, file, sheet
        self._keys = SettableKeys(loaded)
        try:
            self._table = read_table(file.content, self._recognise, expected="name, ground.cover (m)", sheet=sheet)
        except Mistake as mistake:
            raise mistake.refusal(file=file.name) from None
        self._headings: dict[str, Heading] = {}
        if problems := list(self._read_header()):
            raise Refusal(*problems)
        self.keys: list[Key] = [self._keys.keys[name] for name in self._headings if name in self._keys.keys]
        self.distance_unit = ""
        """Metres, once a chainage has been met that has a unit."""

    def __len__(self) -> int:
        return len(self._table.lines)

    def __iter__(self) -> Iterator[RouteSection]:
        first_lines: dict[str, int] = {}
        for line in self._table.lines:
            section = self._section(line)
            if section.name and (first := first_lines.setdefault(section.name, section.line)) != section.line:
                section = replace(section, problems=(Mistake(TEXT, "same_name", line=first).at("name"),))
            yield section

    @property
    def blank_cells(self) -> int:
        """Each keeps the value of the case."""
        indices = [self._headings[key.path].index for key in self.keys]
        return sum(index >= len(cells) or not cells[index] for _, cells in self._table.lines for index in indices)

    def _recognise(self, heading: str) -> str | None:
        key = self._keys.find(heading)
        return _OWN_COLUMNS.get(heading) or (key.path if key else None)

    def _read_header(self) -> Iterator[Problem]:
        has_names = any(heading.name == "name" for heading in self._table.headings)
        for heading in self._table.headings:
            try:
                if (name := heading.name) is None:
                    raise self._keys.mistake(heading.label)
                if not has_names and fold(heading.label) in ("station", "測点"):
                    name = "name"
                for other in self._headings:
                    if f"{name}.".startswith(f"{other}.") or other.startswith(f"{name}."):
                        raise Mistake(TEXT, "same_column", other=excerpt(self._headings[other].typed))
                self._headings[name] = heading
                if name in self._keys.keys and (usual := self._keys.keys[name].unit) is not None:
                    self._table.require_unit(heading, Quantity(usual))
                elif name == "chainage" and heading.unit:
                    Quantity("m").require(read_unit(heading.unit))
            except Mistake as mistake:
                yield mistake.at(excerpt(heading.typed), self.file.name)
        if "name" not in self._headings:
            yield Mistake(TEXT, "no_names").at("name", self.file.name)

    def _section(self, line: Line) -> RouteSection:
        number, typed = line
        index = self._headings["name"].index
        name = typed[index] if index < len(typed) else ""
        try:
            name = read_label(name)
            cells = self._table.cells(line)
            # A blank cell keeps the case's value, so a cell that is missing altogether could pass unnoticed.
            if self._table.is_ragged and len(typed) <= max(heading.index for heading in self._headings.values()):
                raise Mistake(TEXT, "short_row")
            if not name:
                raise Mistake(TEXT, "no_name")
        except Mistake as mistake:
            return RouteSection(number, excerpt(name), problems=(mistake.at(""),))
        overrides, problems, chainage, distance = [], [], "", None
        for column, heading in self._headings.items():
            if column == "name" or not (cell := cells[heading.index]):
                continue
            try:
                if column == "chainage":
                    chainage, distance = excerpt(cell), self._distance(cell, heading)
                elif self._keys.keys[column].unit is None:
                    choices = {
                        fold(str(choice)): str(choice) for choice in self._keys.keys[column].schema.get("enum", ())
                    }
                    overrides.append(Override(column, choices.get(fold(cell), cell)))
                else:
                    overrides.append(Override(column, str(read_measure(self._table.number(cell, heading)))))
            except Mistake as mistake:
                problems.append(mistake.at(column))
        return RouteSection(
            number, name, chainage, distance, (Override("project.section", name), *overrides), tuple(problems)
        )

    def _distance(self, cell: str, heading: Heading) -> float | None:
        """None for a station such as No.12+5, whose pitch is not known."""
        bare = "".join(unicodedata.normalize("NFKC", cell).lower().split())
        if _STATION.fullmatch(bare):
            return None
        if match := _KILOMETRES.fullmatch(bare):
            cell = f"{match[1]}{match[2]}.{match[3] or 0} m"
        measure = read_measure(self._table.number(cell, heading))
        if measure.unit:
            Quantity("m").require(measure.unit)
            self.distance_unit = "m"
        return measure.si
