"""A route's table: a row for each section, and a column for each key that differs from the case."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace

from liningcalc.case.fields import read_label
from liningcalc.case.keys import Key, SettableKeys
from liningcalc.case.load import LoadedCase
from liningcalc.case.measures import Quantity
from liningcalc.case.mistakes import Mistake, excerpt, nearest, refusing
from liningcalc.case.reading.account import Account, account_of
from liningcalc.case.reading.cells import Line, fold
from liningcalc.case.reading.guesses import unknown_headings
from liningcalc.case.reading.headings import Heading, Vocabulary
from liningcalc.case.reading.layout import Block, Kind, cell_at
from liningcalc.case.reading.numbers import read_measure, read_unit
from liningcalc.case.reading.table_file import read_table, require_unit
from liningcalc.study.outcome import Overrides
from liningcalc.trace.origin import Attachment, Override
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)

_OWN_COLUMNS = {
    **dict.fromkeys(
        ("name", "section", "sectionname", "名称", "名前", "断面", "断面名", "断面名称", "検討断面"), "name"
    ),
    **dict.fromkeys(("chainage", "station", "距離程", "キロ程", "距離", "追加距離", "測点"), "chainage"),
}
_KIND = Kind(lambda names: bool(names & {"name", "chainage"}), "name, ground.cover (m)", has_bare_names=True)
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
        given = loaded.case.route
        with refusing(file=file.name):
            words = Vocabulary(self._recognise, given.columns)
            self._table = read_table(file.content, words, _KIND, sheet=sheet, decimal_mark=given.decimal_mark)
        self._blocks: list[tuple[Block, dict[str, Heading]]] = [(block, {}) for block in self._table.blocks]
        if problems := [problem for block, found in self._blocks for problem in self._read_header(block, found)]:
            raise Refusal(*dict.fromkeys(problems))
        names = dict.fromkeys(name for _, headings in self._blocks for name in headings)
        self.keys: list[Key] = [self._keys.keys[name] for name in names if name in self._keys.keys]
        self.account: Account = account_of(self._table, file.name, self._title)
        self.distance_unit = ""
        """Metres, once a chainage has been met that has a unit."""

    def __len__(self) -> int:
        return len(self._table)

    def __iter__(self) -> Iterator[RouteSection]:
        first_lines: dict[str, int] = {}
        for section in (self._section(block, found, line) for block, found in self._blocks for line in block.lines):
            if section.name and (first := first_lines.setdefault(section.name, section.line)) != section.line:
                section = replace(section, problems=(Mistake(TEXT, "same_name", line=first).at("name"),))
            yield section

    @property
    def blank_cells(self) -> int:
        """Each keeps the value of the case."""
        return sum(
            key.path not in headings or not cell_at(line, headings[key.path].index)
            for block, headings in self._blocks
            for line in block.lines
            for key in self.keys
        )

    def _title(self, name: str) -> Text:
        return self._keys.keys[name].title if name in self._keys.keys else TEXT(f"as_{name}")

    def _recognise(self, heading: str) -> str | None:
        key = self._keys.find(heading)
        return _OWN_COLUMNS.get(heading) or (key.path if key else None)

    def _read_header(self, block: Block, headings: dict[str, Heading]) -> Iterator[Problem]:
        has_names = any(heading.name == "name" for heading in block.read)
        for heading in block.read:
            try:
                if (name := heading.name) is None:
                    raise self._keys.mistake(heading.label)
                if not has_names and fold(heading.label) in ("station", "測点"):
                    name = "name"
                for other in headings:
                    if f"{name}.".startswith(f"{other}.") or other.startswith(f"{name}."):
                        raise Mistake(TEXT, "same_column", other=excerpt(headings[other].typed))
                headings[name] = heading
                if name in self._keys.keys and (usual := self._keys.keys[name].unit) is not None:
                    require_unit(block, heading, Quantity(usual))
                elif name == "chainage" and heading.unit:
                    Quantity("m").require(read_unit(heading.unit))
            except Mistake as mistake:
                yield mistake.at(excerpt(heading.typed), self.file.name)
        if any(heading.name is None for heading in block.headings):
            known = ("name", "chainage", *self._keys.keys)
            choices = ("name", "chainage", "ground.cover", "…")
            unknown = unknown_headings(block.headings, lambda heading: nearest(heading.label, known), choices)
            yield unknown.at("route.columns", self.file.name)
        elif "name" not in headings:
            yield Mistake(TEXT, "no_names").at("name", self.file.name)

    def _section(self, block: Block, headings: dict[str, Heading], line: Line) -> RouteSection:
        number, typed = line
        index = headings["name"].index
        name = typed[index] if index < len(typed) else ""
        try:
            name = read_label(self._table.text(line, headings["name"]))
            cells = block.cells(line)
            # A blank cell keeps the case's value, so a cell that is missing altogether could pass unnoticed.
            if block.is_ragged and len(typed) <= max(heading.index for heading in headings.values()):
                raise Mistake(TEXT, "short_row")
            if not name:
                raise Mistake(TEXT, "no_name")
        except Mistake as mistake:
            return RouteSection(number, excerpt(name), problems=(mistake.at(""),))
        overrides, problems, chainage, distance = [], [], "", None
        for column, heading in headings.items():
            if column == "name" or not (cell := cells[heading.index]):
                continue
            try:
                self._table.text(line, heading)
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
