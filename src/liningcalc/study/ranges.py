"""`KEY=FROM:TO:COUNT` and `KEY=FROM:TO:STEP`, worked in decimals so that each value is exactly the one printed."""

from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from liningcalc.case import limits
from liningcalc.case.keys import Key, SettableKeys
from liningcalc.case.measures import Quantity
from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.case.reading.numbers import HALF_WIDTH, read_measure
from liningcalc.trace.measure import Measure
from liningcalc.trace.origin import Override
from liningcalc.trace.text import Catalogue, Text
from liningcalc.trace.units import unit

TEXT = Catalogue(__file__)

_DIGITS_OF_A_STEP = 4
_DIGITS_OF_A_RATIO = 2


@dataclass(frozen=True)
class Range:
    key: Key
    title: Text
    values: tuple[Measure, ...]
    is_logarithmic: bool = False

    @property
    def unit(self) -> str:
        return self.values[0].unit

    def set_to(self, value: Measure) -> Override:
        return Override(self.key.path, str(value))


def counted_range(typed: str, keys: SettableKeys) -> Range:
    """`KEY=FROM:TO:COUNT`, evenly spaced; with `:log` after it, in equal ratios."""
    key, parts = _split(typed, keys, "COUNT")
    is_logarithmic = parts[3:] == ["log"]
    if len(parts) != 3 + is_logarithmic:
        raise Mistake(TEXT, "form", last="COUNT")
    (first, last), name = _in_one_unit(parts[:2], key)
    count = read_measure(parts[2])
    if count.unit or not count.value.is_integer() or count.value < (1 if first == last else 2):
        raise Mistake(TEXT, "count", count=str(count))
    require_few_enough(int(count.value))
    if is_logarithmic and min(first, last) <= 0:
        raise Mistake(TEXT, "log_of_zero")
    if first == last:
        return _range(key, [first], name)
    shares = [Decimal(index) / (int(count.value) - 1) for index in range(int(count.value))]
    exact = [first * (last / first) ** s if is_logarithmic else first + (last - first) * s for s in shares]
    digits = _DIGITS_OF_A_RATIO if is_logarithmic else _DIGITS_OF_A_STEP
    inner = [round(value, digits - abs(value - before).adjusted()) for before, value in pairwise(exact[:-1])]
    return _range(key, [first, *inner, last], name, is_logarithmic)


def stepped_range(typed: str, keys: SettableKeys) -> Range:
    """`KEY=FROM:TO:STEP`, from the lesser end upwards."""
    key, parts = _split(typed, keys, "STEP")
    if len(parts) != 3:
        raise Mistake(TEXT, "form", last="STEP")
    (first, last, step), name = _in_one_unit(parts, key)
    if step <= 0:
        raise Mistake(TEXT, "step")
    count = int(abs(last - first) / step) + 1
    require_few_enough(count)
    return _range(key, [min(first, last) + step * index for index in range(count)], name)


def require_few_enough(runs: int) -> None:
    if runs > limits.STUDY_RUNS:
        raise Mistake(TEXT, "too_many", runs=f"{runs:,}", limit=f"{limits.STUDY_RUNS:,}")


def _split(typed: str, keys: SettableKeys, last: str) -> tuple[Key, list[str]]:
    name, equals, rest = typed.replace("＝", "=").partition("=")
    if not equals:
        raise Mistake(TEXT, "form", last=last)
    if (key := keys.find(name.strip())) is None:
        raise keys.mistake(name.strip())
    if key.unit is None:
        raise Mistake(TEXT, "not_numeric", key=excerpt(key.path))
    return key, [part.strip() for part in rest.translate(HALF_WIDTH).split(":")]


def _in_one_unit(parts: list[str], key: Key) -> tuple[list[Decimal], str]:
    """A part with no unit takes that of the others, if they agree on one."""
    measures = [read_measure(part) for part in parts]
    units = list(dict.fromkeys(measure.unit for measure in measures if measure.unit))
    if key.unit and not units:
        raise Mistake(TEXT, "no_unit", key=key.path, unit=key.unit)
    if len(units) > 1 and not all(measure.unit or measure.value == 0 for measure in measures):
        raise Mistake(TEXT, "which_unit")
    name = units[0] if units else ""
    read = [Quantity(key.unit or "").read(f"{measure.text} {measure.unit or name}") for measure in measures]
    return [Decimal(m.text if m.unit == read[0].unit else f"{m.si / unit(name).factor:.12g}") for m in read], read[
        0
    ].unit


def _range(key: Key, values: list[Decimal], name: str, is_logarithmic: bool = False) -> Range:
    return Range(key, key.title, tuple(Measure(f"{value.normalize() + 0:f}", name) for value in values), is_logarithmic)
