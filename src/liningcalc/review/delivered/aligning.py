"""Which page of which report each delivered page is. Their text decides, and then their order."""

import unicodedata
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from liningcalc.review.delivered.findings import Finding

Own = tuple[int, int]
"""A report's index, and a page of it, from 1."""

_SAME_PAGE = 0.35
"""The share of two pages' runs of four characters that both must have. Pages of one report share a tenth or so."""
_A_COPY = 0.8
_SHORTLIST = 6
_COMMON = 40
"""A run that is on more pages than this tells nothing."""


def squeezed(text: str) -> str:
    """Its letters and digits. Readers of PDF differ about spaces and hyphens."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", text))).casefold()


class Alignment:
    def __init__(self, delivered: Sequence[str], reports: Sequence[Sequence[str]], strangers: set[int]) -> None:
        """`strangers` are pages known to be of none of these reports, however like them."""
        self.counts, self.last = [len(pages) for pages in reports], len(delivered)
        self.own: dict[int, Own] = {}
        """By delivered page, from 1."""
        self.copies: dict[int, Own] = {}
        texts = {number: squeezed(text) for number, text in enumerate(delivered, 1) if number not in strangers}
        due = {(i, own): squeezed(text) for i, pages in enumerate(reports) for own, text in enumerate(pages, 1)}
        self._assign(_likenesses(texts, due))
        self._fill_gaps(strangers)

    def pages_of(self, report: int) -> dict[int, int]:
        """Each of its own pages that is there, with its number in the delivered file."""
        return dict(sorted((own, number) for number, (index, own) in self.own.items() if index == report))

    @property
    def foreign(self) -> list[int]:
        return [number for number in range(1, self.last + 1) if number not in self.own and number not in self.copies]

    def findings(self, report: int) -> Iterator[Finding]:
        pages = self.pages_of(report)
        yield from (Finding("missing", own_page=own) for own in range(1, self.counts[report] + 1) if own not in pages)
        for number, (index, own) in sorted(self.copies.items()):
            if index == report:
                yield Finding("repeated", number, found=str(pages[own]), own_page=own)
        numbers = list(pages.values())
        # Of two neighbours that changed places, neither is more in order than the other.
        in_order = _rising(numbers) & {-number for number in _rising([-number for number in reversed(numbers)])}
        for before, number in pairwise(sorted(numbers)):
            if any(between in self.own for between in range(before + 1, number)):
                in_order.discard(number)
        yield from (Finding("moved", number, own_page=own) for own, number in pages.items() if number not in in_order)

    def _assign(self, likenesses: dict[int, dict[Own, float]]) -> None:
        def rank(number: int) -> tuple[float, int, int]:
            scores = list(likenesses[number].values())
            return -max(scores), scores.count(max(scores)), number

        taken: set[Own] = set()
        for number in sorted(filter(likenesses.get, likenesses), key=rank):
            alike = likenesses[number]
            free = [(-score, self._stray(number, own), own) for own, score in alike.items() if own not in taken]
            best = max(alike, key=alike.__getitem__)
            if alike[best] >= _A_COPY and not (free and -min(free)[0] > alike[best] - 0.1):
                self.copies[number] = best
            elif free:
                self.own[number] = min(free)[2]
                taken.add(self.own[number])

    def _stray(self, number: int, own: Own) -> int:
        """Two reports may have a page alike. It is taken to be of the one whose pages are around it."""
        around = {step: self.own[number + step] for step in range(-9, 10) if number + step in self.own}
        steps = (step for step, (report, page) in around.items() if report == own[0] and (page - own[1]) * step > 0)
        return min(map(abs, steps), default=10)

    def _fill_gaps(self, strangers: set[int]) -> None:
        """A page with none of our text, where one is missing, may be that page in outlines, or what replaced it."""
        for report, count in enumerate(self.counts):
            known = list(self.pages_of(report).items())
            if not known and len(self.counts) > 1:
                continue
            for (own, number), (next_own, next_number) in pairwise([(0, 0), *known, (count + 1, self.last + 1)]):
                between = range(number + 1, next_number)
                if len(between) == next_own - own - 1 and set(between) <= set(self.foreign) - strangers:
                    self.own |= {each: (report, own + each - number) for each in between}


def _likenesses(texts: dict[int, str], due: dict[Own, str]) -> dict[int, dict[Own, float]]:
    alike = defaultdict(list)
    for own, text in due.items():
        alike[text].append(own)
    found = {number: dict.fromkeys(alike[text], 1.0) for number, text in texts.items() if text in alike}
    if len(found) == len(texts):
        return found
    runs = {own: _runs(text) for own, text in due.items()}
    pages_with = defaultdict(list)
    for own, each in runs.items():
        for run in each[:100].tolist():
            pages_with[run].append(own)
    for number in texts.keys() - found.keys():
        mine = _runs(texts[number])
        votes = Counter(
            own for run in mine.tolist() if len(pages := pages_with.get(run, ())) <= _COMMON for own in pages
        )
        shared = {own: len(np.intersect1d(mine, runs[own], True)) for own, _ in votes.most_common(_SHORTLIST)}
        scores = {own: count / (len(mine) + len(runs[own]) - count) for own, count in shared.items()}
        found[number] = {own: score for own, score in scores.items() if score >= _SAME_PAGE}
    return found


def _runs(text: str) -> NDArray[np.uint32]:
    """A hash of each run of four characters, in order. The first hundred are thus a fair sample."""
    codes = np.frombuffer(text.encode("utf-32-le"), np.uint32)
    hashes = np.zeros(max(len(codes) - 3, 0), np.uint32)
    for offset in range(4):
        hashes = (hashes + codes[offset : offset + len(hashes)]) * np.uint32(2654435761)
    return np.unique(hashes)


def _rising(numbers: list[int]) -> set[int]:
    """A longest rising subsequence."""
    ends: list[int] = []
    before: dict[int, int | None] = {}
    for number in numbers:
        length = bisect_left(ends, number)
        before[number] = ends[length - 1] if length else None
        ends[length : length + 1] = [number]
    kept, last = set(), ends[-1] if ends else None
    while last is not None:
        kept.add(last)
        last = before[last]
    return kept
