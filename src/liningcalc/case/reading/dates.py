"""Dates, year first: 2026-12-21, 2026/12/21, 2026年12月21日, 令和8年12月21日, R8.12.21."""

import re
import unicodedata
from datetime import date, datetime

from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

_ERAS = {
    "昭和": (date(1926, 12, 25), date(1989, 1, 7)),
    "平成": (date(1989, 1, 8), date(2019, 4, 30)),
    "令和": (date(2019, 5, 1), date.max),
}
_INITIALS = {"S": "昭和", "H": "平成", "R": "令和"}
_DATE = re.compile(
    r"(?:(?P<era>昭和|平成|令和|[SHR])(?P<reign>[0-9]{1,2}|元)|(?P<year>[0-9]{4}))"
    r"[-−‐/.年](?P<month>[0-9]{1,2})[-−‐/.月](?P<day>[0-9]{1,2})日?"
)


def read_date(typed: object) -> date:
    if isinstance(typed, date):
        return typed.date() if isinstance(typed, datetime) else typed
    match = _DATE.fullmatch("".join(unicodedata.normalize("NFKC", str(typed)).upper().split()))
    if match is None:
        raise Mistake(TEXT, "not_a_date", value=excerpt(typed))
    first, last = _ERAS.get(_INITIALS.get(match["era"], match["era"]), (date.min, date.max))
    year = first.year - 1 + int(match["reign"].replace("元", "1")) if match["era"] else int(match["year"])
    try:
        day = date(year, int(match["month"]), int(match["day"]))
    except ValueError:
        day = None
    if day is None or not first <= day <= last:
        raise Mistake(TEXT, "no_such_day", value=excerpt(typed))
    return day
