"""A borehole log from its exchange file (ボーリング交換用データ), versions 2.10 to 5.00."""

import re
import unicodedata
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise
from xml.etree.ElementTree import Element, ParseError, fromstring

from liningcalc.case import limits
from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.case.reading.files import decode, within_size
from liningcalc.case.reading.numbers import split_number
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)

GREATEST_N = 50.0
# A layer's element and the suffix of its name, in 4.00 and later, 3.00 and 2.10. Files do not always keep to their own.
_LAYERS = (
    ("工学的地質区分名現場土質名", "工学的地質区分名現場土質名"),
    ("岩石土区分", "岩石土名"),
    ("土質岩種区分", "土質岩種区分1"),
)
_FULL_DRIVE = 300.0
_DEEPEST = 3000.0
_NO_WATER = -99.0, 999.0
"""Files write -99.99, 999.99, -9999 and the like."""
_LONGEST_NAME = 60


@dataclass(frozen=True)
class Bed:
    top: float
    bottom: float
    name: str


@dataclass(frozen=True)
class PenetrationTest:
    depth: float
    blows: float
    penetration: float
    """In millimetres."""

    @property
    def middle(self) -> float:
        return self.depth + self.penetration / 2000

    @property
    def n_value(self) -> float:
        """Blows for 300 mm, and no more than the count at which a test is stopped."""
        if not self.penetration:
            return GREATEST_N if self.blows else 0.0
        return min(self.blows * _FULL_DRIVE / self.penetration, GREATEST_N)


@dataclass(frozen=True)
class BoreholeLog:
    """Depths are metres below the collar."""

    name: str
    version: str
    collar: float | None
    beds: tuple[Bed, ...]
    tests: tuple[PenetrationTest, ...]
    water_levels: tuple[float, ...]
    warnings: dict[str, Text]

    def tests_in(self, bed: Bed) -> list[PenetrationTest]:
        return [
            t for t in self.tests if bed.top <= min(t.middle, max(t.depth, self.beds[-1].bottom - 1e-6)) < bed.bottom
        ]


def read_borehole(content: bytes) -> BoreholeLog:
    root = _parse(decode(within_size(content, limits.BOREHOLE_BYTES)))
    version = unicodedata.normalize("NFKC", root.get("DTD_version", "")).strip()
    if not re.fullmatch(r"[2-4](\.[0-9]{1,2})?|5(\.00?)?", version):
        raise Mistake(TEXT, "version", version=excerpt(version))
    warnings: dict[str, Text] = {}
    beds = _beds(root)
    tests, levels = _tests(root, float(version), warnings), _water_levels(root, beds[-1].bottom, warnings)
    basics = next(root.iter("ボーリング基本情報"), root)
    # Files count a vertical hole as 0° or as 90°.
    if (angle := _number(basics, "角度") or _number(basics, "掘進角度")) and 1 < abs(angle) % 90 < 89:
        warnings["inclined"] = TEXT("inclined", angle=f"{angle:g}")
    name = _words(root.findtext(".//ボーリング名") or "")
    return BoreholeLog(name, version, _number(basics, "孔口標高"), beds, tests, levels, warnings)


def _parse(text: str) -> Element:
    """The parser never opens the DTD that a file names, and a file that declares anything itself is refused."""
    if re.search(r"<!(ENTITY|ATTLIST)", text):
        raise Mistake(TEXT, "entities")
    try:
        # The declaration goes: many files say Shift_JIS and hold UTF-8.
        root = fromstring(re.sub(r"\A(\s*)<\?xml[^>]*>", r"\1", text))
    except ParseError as error:
        raise Mistake(TEXT, "broken", line=error.position[0]) from None
    if root.tag != "ボーリング情報":
        raise Mistake(TEXT, "other_xml", root=excerpt(root.tag))
    return root


def _words(text: str) -> str:
    return "".join(filter(str.isprintable, " ".join(text.split())))[:_LONGEST_NAME]


def _number(parent: Element, tag: str) -> float | None:
    """None if it is blank, or only a dash."""
    if not (text := (parent.findtext(tag) or "").strip()).strip("-－―—ー"):
        return None
    try:
        digits, rest = split_number(text)
    except Mistake:
        digits, rest = "", text
    if rest:
        raise Mistake(TEXT, "not_a_number", element=tag, value=excerpt(text))
    return float(digits)


def _beds(root: Element) -> tuple[Bed, ...]:
    for tag, suffix in _LAYERS:
        found = [(_number(e, f"{tag}_下端深度"), _words(e.findtext(f"{tag}_{suffix}") or "")) for e in root.iter(tag)]
        if layers := [(bottom or 0.0, name) for bottom, name in found if bottom is not None or name]:
            break
    else:
        raise Mistake(TEXT, "no_layers")
    if len(layers) > limits.LAYERS:
        raise Mistake(TEXT, "many_layers", limit=limits.LAYERS)
    beds = [Bed(top, bottom, name) for (top, _), (bottom, name) in pairwise([(0.0, ""), *layers])]
    for number, bed in enumerate(beds, 1):
        if not bed.top < bed.bottom <= _DEEPEST:
            raise Mistake(TEXT, "depths", number=number, top=f"{bed.top:g}", bottom=f"{bed.bottom:g}")
    return tuple(beds)


def _tests(root: Element, version: float, warnings: dict[str, Text]) -> tuple[PenetrationTest, ...]:
    found, blank = [], []
    for test in root.iter("標準貫入試験"):
        depth, blows, driven = (_number(test, f"標準貫入試験_{n}") for n in ("開始深度", "合計打撃回数", "合計貫入量"))
        if depth is not None and blows is not None and driven is not None and min(depth, blows, driven) >= 0:
            found.append((depth, blows, driven))
        elif (depth, blows, driven) != (None, None, None):
            blank.append("?" if depth is None else f"{depth:g}")
    if blank:
        warnings["blank_tests"] = TEXT("blank_tests", depths=excerpt(", ".join(blank)))
    # A test that was not stopped went the full 300 mm, which shows the unit that the file really has.
    usual = Counter(driven for _, blows, driven in found if 0 < blows < GREATEST_N).most_common(1)
    stated = 1.0 if version >= 4 else 10.0
    scale = {30.0: 10.0, 300.0: 1.0}.get(usual[0][0], stated) if usual else stated
    if scale != stated:
        warnings["other_unit"] = TEXT("other_unit", unit="mm" if scale == 1 else "cm")
    return tuple(PenetrationTest(depth, blows, driven * scale) for depth, blows, driven in sorted(found))


def _water_levels(root: Element, bottom: float, warnings: dict[str, Text]) -> tuple[float, ...]:
    logged = (_number(reading, "孔内水位_孔内水位") for reading in root.iter("孔内水位"))
    levels = sorted({level for level in logged if level is not None and _NO_WATER[0] < level < _NO_WATER[1]})
    if levels and levels[0] < 0:
        warnings["artesian"] = TEXT("artesian", height=f"{-levels[0]:g}")
    if deep := [level for level in levels if level > bottom]:
        warnings["deep_water"] = TEXT("deep_water", depth=f"{deep[0]:g}")
    return tuple(level for level in levels if level <= bottom)
