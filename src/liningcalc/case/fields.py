"""The types of a case's keys. Every number is a Measure, and every name a Text."""

import re
import unicodedata
from collections.abc import Callable
from typing import Annotated, Any

from pydantic import GetPydanticSchema
from pydantic_core import core_schema

from liningcalc.case import limits
from liningcalc.case.measures import Bounds, Quantity, plausible
from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.case.reading.dates import read_date
from liningcalc.trace.measure import Measure
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)

POSITIVE = Bounds(above=0)
NOT_NEGATIVE = Bounds(at_least=0)

Offset = Annotated[Measure, Quantity("m"), plausible("-10 km", "10 km")]
"""A length of either sign."""
Depth = Annotated[Measure, Quantity("m"), NOT_NEGATIVE, plausible(None, "3 km")]
"""A length that may be zero."""
Length = Annotated[Measure, Quantity("m"), POSITIVE, plausible("0.001 mm", "3 km")]
Thickness = Annotated[Measure, Quantity("mm"), POSITIVE, plausible("1 mm", "5 m")]
"""Of a structural member."""
Area = Annotated[Measure, Quantity("mm2"), POSITIVE]
Pressure = Annotated[Measure, Quantity("kN/m2"), NOT_NEGATIVE, plausible(None, "20 MPa")]
"""Of ground or water; it may be zero."""
Stress = Annotated[Measure, Quantity("N/mm2"), POSITIVE, plausible("0.01 N/mm2", "3000 N/mm2")]
ConcreteStrength = Annotated[Measure, Quantity("N/mm2"), plausible("1 N/mm2", "200 N/mm2")]
ConcreteModulus = Annotated[Measure, Quantity("kN/mm2"), plausible("1 kN/mm2", "100 kN/mm2")]
Modulus = Annotated[Measure, Quantity("kN/mm2"), plausible("0.1 kN/mm2", "1000 kN/mm2")]
"""Of any structural material."""
GroundModulus = Annotated[Measure, Quantity("MN/m2"), plausible("0.05 MN/m2", "200000 MN/m2")]
UnitWeight = Annotated[Measure, Quantity("kN/m3"), NOT_NEGATIVE, plausible(None, "100 kN/m3")]
SubgradeReaction = Annotated[Measure, Quantity("MN/m3"), NOT_NEGATIVE, plausible(None, "1e6 MN/m3")]
Force = Annotated[Measure, Quantity("kN"), POSITIVE]
SignedForce = Annotated[Measure, Quantity("kN")]
Moment = Annotated[Measure, Quantity("kN*m")]
ForcePerMetre = Annotated[Measure, Quantity("kN/m")]
MomentPerMetre = Annotated[Measure, Quantity("kN*m/m")]
Spring = Annotated[Measure, Quantity("MN/m"), NOT_NEGATIVE]
RotationalSpring = Annotated[Measure, Quantity("kN*m/rad"), NOT_NEGATIVE]
Angle = Annotated[Measure, Quantity("deg"), Bounds(at_least="-360 deg", at_most="360 deg")]
Number = Annotated[Measure, Quantity("")]
"""A pure number of either sign; `"10 %"` is read as 0.10."""
Ratio = Annotated[Number, Bounds(at_least=0, at_most=1)]
PoissonRatio = Annotated[Number, Bounds(at_least=0, at_most=0.5)]
Factor = Annotated[Number, plausible(0.5, 5)]
"""A partial safety factor."""
Count = Annotated[Measure, Quantity("", whole=True), Bounds(at_least=1, at_most=10_000)]


def read_by(read: Callable[[Any], object], json_schema: dict[str, Any] | None = None) -> GetPydanticSchema:
    """`Annotated[Bars, read_by(read_bars)]`: a field with a reader of its own, which raises Mistake."""
    return GetPydanticSchema(
        lambda *_: core_schema.no_info_plain_validator_function(read),
        lambda *_: dict(json_schema or {"type": "string"}),
    )


_RADICALS = re.compile("[\u2e80-\u2fdf]")
# Radicals that text copied from a PDF has in place of common kanji, and that NFKC leaves alone.
_SUPPLEMENT = str.maketrans("⺠⻄⻑⻘⻝⻤⻨⻩⻫⻭⻯⻲", "民西長青食鬼麦黄斉歯竜亀")


def read_label(value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise Mistake(TEXT, "not_text", value=excerpt(value))
    text = re.sub(r"[\t\n\r]+", " ", str(value)).strip()
    if len(text) > limits.TEXT_LENGTH:
        raise Mistake(TEXT, "long_text", limit=limits.TEXT_LENGTH)
    if re.search("[\x00-\x1f\x7f-\x9f\ufffe\uffff\ud800-\udfff]", text):
        raise Mistake(TEXT, "control_character", value=excerpt(text))
    text = _RADICALS.sub(lambda radical: unicodedata.normalize("NFKC", radical[0]).translate(_SUPPLEMENT), text)
    # NFC would also replace the compatibility kanji of people's names, so only combining marks are composed.
    return re.sub(".[\u0300-\u036f\u3099\u309a]+", lambda pair: unicodedata.normalize("NFC", pair[0]), text)


def read_text(value: object, read: Callable[[object], str], messages: Catalogue) -> Text:
    """One string, or a table of `ja` and `en`. One language serves both where the other is left out."""
    halves = value if isinstance(value, dict) else {"ja": value}
    if not halves.keys() <= {"ja", "en"}:
        raise Mistake(messages, "languages", keys=excerpt(", ".join(halves)))
    ja, en = (read(halves.get(language, "")) for language in ("ja", "en"))
    return Text.literal(ja or en, en or ja)


def _read_name(value: object) -> Text:
    if not (name := read_text(value, read_label, TEXT)):
        raise Mistake(TEXT, "empty")
    return name


_STRING = {"type": "string"}
_BILINGUAL = {"type": "object", "properties": {"ja": _STRING, "en": _STRING}, "additionalProperties": False}

Label = Annotated[str, read_by(read_label, {"type": ["string", "integer"]})]
"""Text that is the same in both languages, such as a document number."""
Name = Annotated[Text, read_by(_read_name, {"anyOf": [_STRING, _BILINGUAL], "x-form": "name"})]
"""One string, or `{ ja = "…", en = "…" }`."""
Date = Annotated[str, read_by(lambda typed: read_date(typed).isoformat(), {**_STRING, "x-form": "date"})]
"""In ISO 8601, however it was typed."""
