"""A firm's file, read by itself. Each key is tested against every kind of case, so a typo is found by any of them."""

import posixpath
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import PureWindowsPath
from typing import Annotated, Any, Literal

from pydantic import Field

from liningcalc.case import limits
from liningcalc.case.basis.citations import Authority, Labels, covers, listed
from liningcalc.case.basis.key_tree import Models, Path, Shape, misfit, shapes_at
from liningcalc.case.basis.tables import Cites
from liningcalc.case.fields import Name
from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.case.model import Model, default, reading
from liningcalc.case.reading.case_file import parse_case_file
from liningcalc.case.reading.files import within_size
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

OF_ONE_CASE = ("firm", "prose", "sweep")
_GRADE = re.compile("strength|grade")


class Values(Authority):
    tables: Labels | None = None
    when: dict[str, Any] = default({})
    set: dict[str, Any]


class FirmTable(Model):
    format: Literal[1] = 1
    kind: Literal["firm"] = "firm"
    name: Name | None = None
    cite: Cites = ()
    values: Annotated[tuple[Values, ...], Field(max_length=500)] = ()


@dataclass(frozen=True)
class Offer:
    """A value for one key of any case that has a place for it."""

    path: Path
    value: Any
    place: str
    """Its key in the firm's file."""
    when: tuple[tuple[Path, tuple[Any, ...]], ...] = ()
    """Keys of the case, each with the values of which it must have one."""
    authority: Authority | None = None

    @property
    def key(self) -> str:
        return ".".join(self.path)


@dataclass(frozen=True)
class FirmFile:
    name: str
    table: FirmTable
    offers: tuple[Offer, ...]


@lru_cache(maxsize=8)
def read_firm_file(name: str, content: bytes, models: Models) -> FirmFile:
    """`name` is its path from the case, and `models` are all the kinds. Every refusal names the file."""
    try:
        typed = parse_case_file(within_size(content, limits.CASE_BYTES))
        if typed.get("kind", "firm") != "firm":
            raise Mistake(TEXT, "a_case", kind=excerpt(typed["kind"])).refusal("kind")
        own = {key: value for key, value in typed.items() if key in FirmTable.model_fields}
        with reading() as current:
            reader = _Reader(name, models, current.problems)
            offers = list(reader.offers({key: value for key, value in typed.items() if key not in own}, [()], ""))
            table = FirmTable.model_validate(own)
        with reading() as current:
            reader = _Reader(name, models, current.problems)
            offers += (offer for values in table.values for offer in reader.conditional(values))
            current.problems += _idle_citations(table, offers, models)
    except Mistake as mistake:
        raise mistake.refusal(file=name) from None
    except Refusal as refusal:
        raise Refusal(*(replace(problem, file=name) for problem in refusal.problems)) from None
    return FirmFile(name, table, tuple(offers))


def _idle_citations(table: FirmTable, offers: list[Offer], models: Models) -> Iterator[Problem]:
    for cite in table.cite:
        unknown = list(cite.unknown_keys(models))
        yield from unknown
        for key in listed(cite.key) if cite.value is None and not cite.is_soil_report and not unknown else ():
            if not any(covers(key, offer.key) or covers(offer.key, key) for offer in offers):
                yield Mistake(TEXT, "not_set_here", key=excerpt(key)).at(cite.key_of("key"))


@dataclass
class _Reader:
    file: str
    models: Models
    problems: list[Problem]

    def conditional(self, values: Values) -> Iterator[Offer]:
        roots = [tuple(name.split(".")) for name in listed(values.tables)] or [()]
        if not all([self._found([root], (), values.key_of("tables")) for root in roots if root]):  # noqa: C419
            return
        when: dict[Path, list[tuple[Path, tuple[Any, ...]]]] = {root: [] for root in roots}
        conditions = list(self._leaves(values.when, roots, (), values.key_of("when")))
        for path, value, place, shapes in conditions:
            choices = tuple(value) if isinstance(value, list) else (value,)
            self.problems += (mistake.at(place) for each in choices if (mistake := misfit(shapes, each)))
            for root in roots:
                when[root].append((path if path == ("kind",) else (*root, *path), choices))
        by_grade = any(_GRADE.search(path[-1]) for path, *_ in conditions)
        for offer in self.offers(values.set, roots, values.key_of("set"), by_grade=by_grade):
            root = max((root for root in roots if offer.path[: len(root)] == root), key=len)
            yield replace(offer, when=tuple(when[root]), authority=values if values.standard else None)

    def offers(self, table: dict[str, Any], roots: list[Path], at: str, *, by_grade: bool = False) -> Iterator[Offer]:
        for path, value, place, shapes in self._leaves(table, roots, (), at):
            if mistake := self._unfit((*roots[0], *path), value, shapes, by_grade) or misfit(shapes, value):
                self.problems.append(mistake.at(place))
                continue
            if path[-1] in ("file", "logo") and isinstance(value, str):
                value = self._from_the_case(value)
            yield from (Offer((*root, *path), value, place) for root in roots)

    def _unfit(self, path: Path, value: Any, shapes: list[Shape], by_grade: bool) -> Mistake | None:
        is_named = isinstance(value, dict) and not value.keys() <= {"ja", "en"}
        is_list = isinstance(value, list) and any(shape.items for shape in shapes)
        if path[0] in (*OF_ONE_CASE, *FirmTable.model_fields) or (
            path[0] not in ("project", "route") and (is_named or is_list)
        ):
            return Mistake(TEXT, "of_one_case")
        if all(shape.tables for shape in shapes) and not isinstance(value, dict | list):
            return Mistake(TEXT, "table_wanted", value=excerpt(value))
        is_stress = any(shape.quantity and shape.quantity.usual_unit == "N/mm2" for shape in shapes)
        if is_stress and "allowable" in ".".join(path) and not by_grade:
            # It would reach a case of a weaker material too.
            return Mistake(TEXT, "needs_grade", table=path[0], key=".".join(path[1:]), value=excerpt(value))
        return None

    def _leaves(
        self, table: dict[str, Any], roots: list[Path], above: Path, at: str
    ) -> Iterator[tuple[Path, Any, str, list[Shape]]]:
        for name, value in table.items():
            path, place = (*above, *name.split(".")), f"{at}.{excerpt(name)}".lstrip(".")
            if path[0] in OF_ONE_CASE or any(part == "*" or part.isdigit() for part in path):
                self.problems.append(Mistake(TEXT, "of_one_case").at(place))
            elif not (shapes := self._found([()] if path == ("kind",) else roots, path, place)):
                continue
            elif isinstance(value, dict) and any(shape.tables for shape in shapes):
                yield from self._leaves(value, roots, path, place)
            elif len(path) > 1 and not self._is_table(roots, path[:-1]):
                self.problems.append(Mistake(TEXT, "of_one_case").at(place))
            else:
                yield path, value, place, shapes

    def _is_table(self, roots: list[Path], path: Path) -> bool:
        return any(shape.tables for shape in self._found(roots, path, ""))

    def _found(self, roots: list[Path], path: Path, place: str) -> list[Shape]:
        shapes, mistakes = [], []
        for root in roots:
            try:
                shapes += shapes_at([*self.models, FirmTable], (*root, *path))
            except Mistake as mistake:
                mistakes.append(mistake)
        if not shapes:
            self.problems.append(mistakes[0].at(place))
        return shapes

    def _from_the_case(self, name: str) -> str:
        """The firm's file names its files from its own folder. An absolute path is left to be refused."""
        folder = posixpath.dirname(re.sub("[\\\\¥￥]", "/", self.file))
        return name if PureWindowsPath(name).anchor else posixpath.join(folder, name)
