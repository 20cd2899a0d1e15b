"""Numbers and units as engineers type them. What could be read in two ways is refused."""

import re
import unicodedata
from decimal import Decimal
from functools import lru_cache

from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.trace.measure import Measure
from liningcalc.trace.text import Catalogue
from liningcalc.trace.units import UnitError, unit

TEXT = Catalogue(__file__)

# Not NFKC, which would turn 10² into 102.
HALF_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | dict.fromkeys(
    map(ord, "\u3000\u00a0\u2007\u2009\u202f"), ord(" ")
)
_SIGNS = str.maketrans("−‐‑‒–—―ーｰ﹣▲△º˚", "------------°°", "\u200b\ufeff\u200e\u200f")
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_NUMBER = re.compile(
    r"""(?P<sign>[-+]?)\s*(?P<digits>[0-9,]*\.?[0-9]*)
    (?: [eE](?P<exponent>[-+]?[0-9]+)
      | \s*[×x*]\s*10(?: (?:\^|\*\*)(?P<power>[-+]?[0-9]+) | (?P<raised>[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+) )
    )?\s*(?P<rest>.*)""",
    re.VERBOSE | re.DOTALL,
)
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?")
_LONGEST = 80
_GREATEST_EXPONENT = 30

_SYMBOLS = "N kN MN kgf tf Pa kPa MPa GPa um mm cm m km kg t s gal deg rad"
_SPELLINGS = {
    **{symbol.lower(): symbol for symbol in _SYMBOLS.split(" ")},
    **dict.fromkeys(("°", "度", "degree", "degrees"), "deg"),
    **dict.fromkeys(("sec", "秒"), "s"),
    "ガル": "gal",
    "tonf": "tf",
    "μm": "um",
}
# Capitals are otherwise ignored, but these two spell milli on purpose.
_MILLI = ("mN", "mPa")
_MOMENT = re.compile(r"(n|kn|mn|kgf|tf)(mm|cm|m)", re.IGNORECASE)
_TONS = {"ton", "tons", "tonne", "tonnes", "トン"}


def split_number(typed: str) -> tuple[str, str]:
    """The digits, in a form that `float` reads, and whatever follows them."""
    match = _NUMBER.fullmatch(typed.translate(HALF_WIDTH).translate(_SIGNS).strip()) if len(typed) <= _LONGEST else None
    if match is None or not match["digits"].strip(",.") or re.match(r"[\d.,'^*/+\-⁰¹²³⁴-⁹⁻]", match["rest"]):
        raise Mistake(TEXT, "not_a_number", value=excerpt(typed))
    digits = match["digits"]
    if "," in digits and not _THOUSANDS.fullmatch(digits):
        raise Mistake(TEXT, "ambiguous_comma", value=excerpt(typed))
    digits = re.sub(r"^0*(?=[0-9])", "", "0" + digits.replace(",", "")).removesuffix(".")
    exponent = match["exponent"] or match["power"] or (match["raised"] or "").translate(_SUPERSCRIPTS)
    is_zero = not digits.strip("0.")
    if exponent and not is_zero:
        if len(exponent) > 5 or abs(Decimal(digits).adjusted() + int(exponent)) > _GREATEST_EXPONENT:
            raise Mistake(TEXT, "extreme", value=excerpt(typed))
        digits += f"e{int(exponent)}"
    return ("-" if match["sign"] == "-" and not is_zero else "") + digits, match["rest"]


@lru_cache(maxsize=1024)
def read_unit(typed: str) -> str:
    """The project's spelling of a unit: `kN・m` and `kNm` give `kN*m`, `N/㎟` gives `N/mm2`."""
    text = unicodedata.normalize("NFKC", typed[:_LONGEST].translate(_SIGNS)).strip()
    text = re.sub(r"\^|\*\*", "", re.sub(r"\s*[/∕⁄]\s*", "/", text))
    text = re.sub(r"\s*[*・·⋅∙•×]\s*|\s+|(?<=[NnFf])[-.](?=[mcMC])", "*", text)
    text = re.sub(r"/\(([^()/]+)\)", lambda group: "/" + group[1].replace("*", "/"), text)
    if re.search(r"/.*\*", text):
        raise Mistake(TEXT, "ambiguous_division", unit=excerpt(typed))
    spelling = re.sub(r"[^*/0-9]+", lambda word: _spell(word[0]), text)
    spelling = f"1{spelling}" if spelling.startswith("/") else spelling
    try:
        return unit(spelling).name
    except UnitError:
        raise Mistake(TEXT, "unknown_unit", unit=excerpt(typed)) from None


def _spell(word: str) -> str:
    if word.lower() in _TONS:
        raise Mistake(TEXT, "ton", unit=word)
    if moment := _MOMENT.fullmatch(word):
        return f"{_spell(moment[1])}*{moment[2].lower()}"
    return word if word in _MILLI else _SPELLINGS.get(word.lower(), word)


@lru_cache(maxsize=4096)
def read_measure(typed: str) -> Measure:
    digits, rest = split_number(typed)
    return Measure(digits, read_unit(rest))
