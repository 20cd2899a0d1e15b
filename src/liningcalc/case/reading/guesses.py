"""The key `columns`, filled in with what unknown headings most likely mean. The user confirms it by pasting it."""

import json
from collections.abc import Callable, Iterable, Sequence

from liningcalc.case.mistakes import Mistake, excerpt, nearest
from liningcalc.case.reading.cells import fold
from liningcalc.case.reading.headings import IGNORE, Heading
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)

# SAP2000, midas and PLAXIS, and the words of testing machines in other languages.
_USUAL = {
    "name": "frame station outputcase steptype elem element part load loadcase node structuralelement member case"
    " 要素 荷重 荷重ケース 節点 部材 ケース stab knoten lage",
    "moment": "m3 momenty my 曲げy モーメントy 曲げモーメントy biegemoment momento momentfléchissant 弯矩",
    "thrust": "p fx 軸方向 normalkraft effortnormal axil 轴力",
    "shear": "v2 shearz fz vz せん断z せん断力z querkraft efforttranchant cortante 剪力",
    "load": "kraft standardkraft last charge carga fuerza forza carico 荷载 载荷 하중",
    "deflection": "durchbiegung flèche flecha freccia 挠度 처짐",
    "opening": "rissöffnung rissweite ouverture apertura",
}


def guess(heading: Heading, known: dict[str, str]) -> str | None:
    """`known` goes from each heading that is read without help to its column."""
    label = fold(heading.label)
    usual = (name for name, words in _USUAL.items() if name in known.values() and label in words.split())
    asides = (known.get(fold(word)) for word in (*heading.remarks, *heading.label.split()) if len(word) > 1)
    # Torsion is spelt much like position.
    close = nearest(label, [word for word, name in known.items() if len(word) > 2 and (name != "name" or word == name)])
    return next(usual, None) or next(filter(None, asides), None) or known.get(close or "")


def unknown_headings(
    headings: Sequence[Heading], meaning: Callable[[Heading], str | None], choices: Iterable[str], also: Text = NO_TEXT
) -> Mistake:
    """Each column but the name is guessed once, and an exact guess comes before a loose one."""
    unknown = [heading for heading in headings if heading.name is None]
    taken, meant = {heading.name for heading in headings}, {}
    for heading in sorted(unknown, key=lambda each: not _is_usual(each)):
        name = meaning(heading)
        may_repeat = name == "name" and _is_usual(heading)
        meant[heading] = name if name and (may_repeat or name not in taken) else IGNORE
        taken.add(name)
    pairs = []
    for heading in (heading for heading in headings if heading in meant or heading.is_mapped):
        is_shared = sum(fold(other.label) == fold(heading.label) for other in headings) > 1
        name = meant.get(heading) or heading.name
        unit = f" ({heading.unit})" if heading.unit and name not in (IGNORE, "name") else ""
        pairs.append(f"{_quoted(heading.typed if is_shared else heading.label)} = {_quoted(f'{name}{unit}')}")
    return Mistake(
        TEXT,
        "unknown_headings",
        headings=", ".join(excerpt(heading.label) for heading in unknown),
        paste=f"columns = {{ {', '.join(pairs)} }}",
        choices=", ".join((*choices, IGNORE)),
        also=also,
    )


def _is_usual(heading: Heading) -> bool:
    return any(fold(heading.label) in words.split() for words in _USUAL.values())


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=not text.isprintable())
