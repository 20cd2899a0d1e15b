"""Findings in words."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator

from liningcalc.review.delivered.findings import FAULTS, Finding
from liningcalc.review.faults import Fault
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)

_LONGEST_QUOTE = 40
_MOST_QUOTES = 3


def ranges(numbers: Iterable[int]) -> str:
    """1, 2, 3 and 7 are 1–3, 7."""
    spans: list[list[int]] = []
    for number in sorted(set(numbers)):
        if spans and spans[-1][-1] == number - 1:
            spans[-1][1:] = [number]
        else:
            spans.append([number])
    return ", ".join("–".join(map(str, span)) for span in spans)


def what(finding: Finding) -> Text:
    """Without its page."""
    return _with_quotes(TEXT(finding.kind, own=finding.own_page, found=finding.found), [finding])


def page_faults(findings: list[Finding], entry_at: Callable[[Finding], str]) -> Iterator[Fault]:
    """One for each kind on each page."""
    if missing := [each.own_page for each in findings if each.kind == "missing"]:
        yield Fault("pages", "page_count", TEXT("pages_missing", pages=ranges(missing)))
    groups = defaultdict(list)
    for finding in findings:
        if finding.kind in FAULTS and finding.kind != "missing":
            groups[finding.page, finding.kind].append(finding)
    for (page, kind), group in groups.items():
        text = _with_quotes(TEXT(kind, own=group[0].own_page, found=group[0].found), group)
        yield Fault(entry_at(group[0]), kind, TEXT("on_page", page=page, what=text), page)


def additions(findings: list[Finding], kinds: Iterable[str]) -> Iterator[Text]:
    """One line for each kind, since a binder's page number is on every page. Each comment has its own."""
    for kind in kinds:
        group = [finding for finding in findings if finding.kind == kind]
        for part in [[each] for each in group] if kind.startswith("comment") else [group] if group else []:
            text = _with_quotes(TEXT(kind, own=0, found=part[0].found), part)
            pages = ranges(each.page for each in part)
            yield TEXT("on_page" if pages.isdigit() else "on_pages", page=pages, what=text)


def _with_quotes(text: Text, findings: list[Finding]) -> Text:
    quotes = list(dict.fromkeys(filter(None, map(_quote, findings))))
    if not quotes:
        return text
    listed = Text.joined(*quotes[:_MOST_QUOTES], ja="、", en="; ")
    if len(quotes) > _MOST_QUOTES:
        listed = TEXT("and_more", quotes=listed, count=len(quotes) - _MOST_QUOTES)
    return TEXT("quoting", what=text, quotes=listed)


def _quote(finding: Finding) -> Text | None:
    if finding.kind in ("repeated", "rescaled"):
        return None
    found, due = (_shortened(words) for words in (finding.found, finding.due))
    if finding.kind in ("changed", "text_differs") and found != due and found and due:
        return TEXT("instead_of", found=found, due=due)
    if finding.kind in ("changed", "hidden") or not found:
        return TEXT("at", due=due) if due else None
    return TEXT("found_at", found=found, due=due) if due else TEXT("words", found=found)


def _shortened(words: str) -> str:
    words = " ".join(words.split())
    return words if len(words) <= _LONGEST_QUOTE else words[:_LONGEST_QUOTE] + "…"
