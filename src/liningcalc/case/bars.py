"""Bars and bolts as drawings name them: `10-D16`, `D25@150`, `M24`."""

import re
import unicodedata
from dataclasses import dataclass
from typing import Annotated

from liningcalc.case.fields import read_by
from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.trace.measure import Measure
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

# Nominal diameter in mm and area in mm² of JIS deformed bars, by designation.
_BARS = {
    6: ("6.35", "31.67"),
    10: ("9.53", "71.33"),
    13: ("12.7", "126.7"),
    16: ("15.9", "198.6"),
    19: ("19.1", "286.5"),
    22: ("22.2", "387.1"),
    25: ("25.4", "506.7"),
    29: ("28.6", "642.4"),
    32: ("31.8", "794.2"),
    35: ("34.9", "956.6"),
    38: ("38.1", "1140"),
    41: ("41.3", "1340"),
    51: ("50.8", "2027"),
}
BOLT_STRESS_AREAS = {16: "157", 20: "245", 22: "303", 24: "353", 27: "459", 30: "561", 33: "694", 36: "817"}
"""In mm², by nominal diameter."""

_COUNTED = re.compile(r"(?P<count>[0-9]{1,4})本?[-X×*]D(?P<size>[0-9]{1,2})")
_COUNT_LAST = re.compile(r"D(?P<size>[0-9]{1,2})(?:[X×*]|-(?=[0-9]+本))(?P<count>[0-9]{1,4})本?")
_SPACED = re.compile(r"D(?P<size>[0-9]{1,2})(?:@|CTC)(?P<pitch>[0-9]{1,4}(?:\.[0-9]{1,3})?)(?:MM)?")
_DASHES = str.maketrans(dict.fromkeys("‐‑‒–—―−ー", "-"))


@dataclass(frozen=True)
class BarSet:
    """Bars of one size: so many across the width, or at a pitch."""

    size: int
    """The designation: 16 for D16."""
    count: int | None = None
    pitch: Measure | None = None

    @property
    def bar_area(self) -> Measure:
        return Measure(_BARS[self.size][1], "mm2")

    @property
    def nominal_diameter(self) -> Measure:
        return Measure(_BARS[self.size][0], "mm")

    @property
    def designation(self) -> Measure:
        """The diameter that formulas for anchorage and crack spacing take."""
        return Measure(str(self.size), "mm")

    def __str__(self) -> str:
        return f"D{self.size}@{self.pitch.text}" if self.pitch else f"{self.count}-D{self.size}"


def _tidied(value: object) -> str:
    return "".join(unicodedata.normalize("NFKC", str(value)[:100]).translate(_DASHES).upper().split())


def read_bars(value: object) -> BarSet:
    text = _tidied(value)
    match = _COUNTED.fullmatch(text) or _COUNT_LAST.fullmatch(text) or _SPACED.fullmatch(text)
    if match is None:
        raise Mistake(TEXT, "not_bars", value=excerpt(value))
    size = int(match["size"])
    if size not in _BARS:
        raise Mistake(TEXT, "bar_size", size=size, sizes=", ".join(f"D{known}" for known in _BARS))
    if match.re is _SPACED:
        if float(match["pitch"]) <= size:
            raise Mistake(TEXT, "bars_touch", value=excerpt(value))
        return BarSet(size, pitch=Measure(match["pitch"], "mm"))
    if int(match["count"]) == 0:
        raise Mistake(TEXT, "not_bars", value=excerpt(value))
    return BarSet(size, int(match["count"]))


def _read_counted_bars(value: object) -> BarSet:
    bars = read_bars(value)
    if bars.count is None:
        raise Mistake(TEXT, "not_counted", value=excerpt(value))
    return bars


def _read_bolt_size(value: object) -> int:
    match = re.fullmatch(r"M([1-9][0-9]?)", _tidied(value))
    if match is None:
        raise Mistake(TEXT, "not_a_bolt", value=excerpt(value))
    return int(match[1])


def _read_bolt_grade(value: object) -> str:
    grade = _tidied(value)
    if not re.fullmatch(r"([3-9]|1[0-2])\.[689]", grade):
        raise Mistake(TEXT, "not_a_grade", value=excerpt(value))
    return grade


Bars = Annotated[BarSet, read_by(read_bars)]
CountedBars = Annotated[BarSet, read_by(_read_counted_bars)]
BoltSize = Annotated[int, read_by(_read_bolt_size)]
"""The nominal diameter in mm."""
BoltGrade = Annotated[str, read_by(_read_bolt_grade, {"type": ["string", "number"]})]
