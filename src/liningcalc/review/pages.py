"""Do a PDF's pages print its record? For those that cannot be laid out again, or only with the author's templates.

The attached map says where each run of text was set, and which part of the record it prints. The pages' own text is
read at those places. A marked run must be the record's, every run must be what was set, and nothing may be left out.
"""

import json
import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress

from liningcalc.review.audit import shows
from liningcalc.review.comparison import is_comparison
from liningcalc.review.evaluator import Unsound, unit
from liningcalc.review.faults import Fault, fault
from liningcalc.review.loading import Document, Json
from liningcalc.trace.text import CITATION

_NOT_ARITHMETIC = re.compile(r"[^0-9.+−×π°≤≥<>]")
_NOT_DIGITS = re.compile(r"[^0-9.−]")
_TRIGONOMETRIC = re.compile("(?<!a)(sin|cos|tan|cot)$")
_VERDICT = re.compile("OK|NG")


def check_pages(document: Document, found: Json, *, is_whole: bool = True) -> Iterator[Fault]:
    """`found` is what the worker read from the pages. If some are missing, what they print is not asked for."""
    marks, printed = found["marks"], defaultdict[tuple[int, int], str](str)
    first_page: dict[int, int] = {}
    retouched = []
    for page in found["pages"]:
        number = page["number"]
        for text, written, mark in page["runs"]:
            if mark >= 0:
                # A line may run over a page's end, whereas a number in a table's head comes again on each page.
                is_line = marks[mark].startswith(("line", "reduced", "condition", "failures"))
                printed[mark, first_page.setdefault(mark, number) if is_line else number] += text
            if text != written:
                retouched.append(fault(entry_of(marks, mark), "retouched", page=number, found=text, stored=written))
        for text, written, mark in page["pictures"]:
            retouched += _picture(document, entry_of(marks, mark), number, text, written)
    for (mark, number), text in printed.items():
        yield from _marked(document, marks[mark], number, text)
    yield from retouched
    seen = {marks[mark] for mark, _ in printed}
    seen |= {marks[mark] for page in found["pages"] for _, _, mark in page["pictures"] if mark >= 0}
    for mark in [mark for mark in seen if mark.startswith("failures:")]:
        with suppress(LookupError, ValueError):
            seen |= {f"summary {check['id']}" for check in _listed(document, mark)}
    for due in _due(document) if is_whole else ():
        if due not in seen:
            kind, _, id = due.partition(" ")
            yield fault(id or "verdict", "not_printed", what=kind)


def entry_of(marks: list[str], mark: int) -> str:
    return marks[mark].partition(" ")[2] or "verdict" if mark >= 0 else "pages"


def _as_set(text: str) -> str:
    """The record's digits as they are typeset and read back: 2.8e7 is 2.8×10 with a raised 7."""
    return re.sub(r"(?<=[0-9.])[eE]\+?(-?)0*(?=[0-9])", r"×10\1", text).replace("-", "−")


def _with_powers_moved(line: str) -> str:
    """sin(30°)^2 is set as sin²(30°)."""
    opened: list[int] = []
    for bracket in re.finditer(r"\(|\)(?:\^(\d+)(?![\d.e°]))?", line):
        if bracket[0] == "(":
            opened.append(bracket.start())
            continue
        start = opened.pop() if opened else 0
        if bracket[1] and _TRIGONOMETRIC.search(line, max(start - 4, 0), start):
            line = f"{line[:start]}^{bracket[1]}{line[start : bracket.start() + 1]}{line[bracket.end() :]}"
    return line


def _marked(document: Document, mark: str, page: int, text: str) -> Iterator[Fault]:
    head, _, id = mark.partition(" ")
    kind, *details = head.split(":")
    if is_comparison(id) and id not in document.entries:
        return
    try:
        if kind == "failures":
            yield from _misprinted_failures(_listed(document, mark), page, text)
            return
        stored = _stored(document, kind, details, id)
    except (LookupError, ValueError):
        yield fault(id or "verdict", "unknown_mark", page=page)
        return
    if kind in ("overall", "verdict", "summary"):
        agrees = set(_VERDICT.findall(text)) == set(_VERDICT.findall(stored))
    elif kind == "value" and details:
        agrees = _is_converted(document.entries[id], text, details[0])
    else:
        agrees = _NOT_ARITHMETIC.sub("", text) == _NOT_ARITHMETIC.sub("", _as_set(_with_powers_moved(stored)))
    if not agrees:
        yield fault(id or "verdict", "misprinted", page=page, found=text, stored=stored)


def _listed(document: Document, mark: str) -> list[Json]:
    """The checks of a run of failures. Its mark counts them along the summary, from the first."""
    head, _, first = mark.partition(" ")
    summary = document.data["summary"]
    start = summary.index(first)
    return [document.entries[summary[start + int(offset)]] for offset in head.split(":")[1:]]


def _misprinted_failures(checks: list[Json], page: int, text: str) -> Iterator[Fault]:
    """Each is printed as the end of its case's name, and then its utilisation in brackets."""
    for check in checks:
        stored = f"({_as_set(check['printed']) or 'NG'})"
        name, found, text = text.partition(stored)
        if not found or not _is_named(name, check.get("context", {})):
            yield fault(check["id"], "misprinted", page=page, found=(name + found)[:80], stored=stored)
            return


def _is_named(name: str, context: Json) -> bool:
    """By its digits, since a name may be in either language or both, and not every letter is read back."""
    cases = (context.get("ja", "").split("・", 1)[-1], context.get("en", "").split(", ", 1)[-1])
    return any(re.sub("[^0-9]", "", name).endswith(re.sub("[^0-9]", "", case)) for case in cases)


def _stored(document: Document, kind: str, details: list[str], id: str) -> str:
    if kind == "overall":
        return str(document.data["verdict"])
    entry = document.entries[id]
    if kind == "cell":
        row, column = map(int, details)
        return entry["printed"][row][column] or ""
    if kind == "condition":
        return str(entry["working"]["conditions"][int(details[0])])
    if kind in ("line", "reduced"):
        return str(entry["working"][kind])
    return str(entry[{"value": "printed", "verdict": "verdict", "summary": "verdict"}[kind]])


def _is_converted(entry: Json, text: str, unit_name: str) -> bool:
    try:
        size, powers = unit(unit_name)
        return powers == unit(entry["unit"])[1] and shows(entry, text.replace("×10", "e").replace("−", "-"), size)
    except Unsound:
        return False


def _picture(document: Document, id: str, page: int, text: str, written: str) -> Iterator[Fault]:
    if id not in document.entries:
        return
    digits = _NOT_DIGITS.sub("", text)
    if sorted(digits) != sorted(_NOT_DIGITS.sub("", written)):
        yield fault(id, "figure_retouched", page=page)
    for cited in set(CITATION.findall(json.dumps(document.entries[id].get("panels"), ensure_ascii=False))):
        stored = document.entries.get(cited, {}).get("printed")
        if isinstance(stored, str) and _NOT_DIGITS.sub("", _as_set(stored)) not in digits:
            yield fault(id, "figure_misprinted", page=page, what=cited, stored=stored)


def _due(document: Document) -> Iterator[str]:
    """The marks that a whole report has."""
    data = document.data
    if data["kind"] != "comparison" and (data["kind"] != "validation" or data["summary"]):
        yield "overall"
        yield from (f"summary {id}" for id in data["summary"])
    unprinted = set(data["unprinted"])
    for id, entry in document.entries.items():
        kind, working = entry["type"], entry.get("working")
        if id in unprinted:
            continue
        if kind == "table":
            for row, cells in enumerate(entry["printed"]):
                yield from (f"cell:{row}:{column} {id}" for column, digits in enumerate(cells) if digits)
        elif entry.get("printed"):
            yield f"value {id}"
        if kind == "check":
            yield f"verdict {id}"
        if working and re.search(r".[ (^]", working["line"]):
            yield f"line {id}"
