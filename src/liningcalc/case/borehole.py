"""The borehole that a ground came from, and what practice estimates from its names and N values."""

import math
import re
import unicodedata
from collections.abc import Iterator
from typing import TYPE_CHECKING, Literal

from pydantic import PrivateAttr

from liningcalc.case.fields import Label
from liningcalc.case.mistakes import Mistake
from liningcalc.case.model import Model, read_data_file, rule
from liningcalc.trace.problems import Problem

if TYPE_CHECKING:
    from liningcalc.case.reading.borehole_xml import BoreholeLog


Soil = Literal["sand", "clay"]

LOOSE_SAND = 5
_SOIL = re.compile(
    r"(?P<clay>粘土|粘性土|シルト|ローム|泥|腐植|有機質土|ピート|黒ボク|土丹)|(?P<sand>砂|礫|れき|レキ|玉石|まさ|マサ|しらす)"
)


class Borehole(Model):
    file: Label

    _log: "BoreholeLog" = PrivateAttr()

    @property
    def log(self) -> "BoreholeLog":
        return self._log

    @rule
    def _read_file(self) -> Iterator[Problem]:
        from liningcalc.case.reading.borehole_xml import read_borehole

        try:
            self._log = read_borehole(read_data_file(self.file))
        except Mistake as mistake:
            yield mistake.in_file(self.file).at(self.key_of("file"))


def soil_of(name: str) -> Soil | None:
    """A Japanese soil name ends with its main part: 砂質シルト is a silt. None for rock, fill and the unknown."""
    bare = re.sub(r"\(.*?\)", "", unicodedata.normalize("NFKC", name))
    found = list(_SOIL.finditer(bare)) or list(_SOIL.finditer(name))
    if not found or bare.endswith("岩"):
        return None
    return "clay" if found[-1].lastgroup == "clay" else "sand"


def friction_angle_from(soil: Soil, n_value: float) -> float:
    """In degrees, rounded down. The formula starts above N = 5; looser sand gets its constant term."""
    if soil == "clay":
        return 0.0
    return math.floor(min(15 + math.sqrt(15 * n_value), 45)) if n_value > LOOSE_SAND else 15.0


def cohesion_from(soil: Soil, n_value: float) -> float:
    """In kN/m², rounded down."""
    return math.floor(6.25 * n_value) if soil == "clay" else 0.0
