"""A firm's templates are the author's word. Do their pages still print the record, legibly and in its own words?"""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from liningcalc.review.delivered.aligning import squeezed
from liningcalc.review.loading import Document, Json

_BREAKS = re.compile("⟦[^⟦⟧]*⟧|\n")
_SHORTEST = 2


def words_left_out(document: Document, usual: str, page_map: Json) -> Iterator[tuple[str, str]]:
    """Each entry's words that the built-in templates print, whose text is `usual`, and that these pages do not."""
    pages = [[squeezed(run[3]) for run in page["runs"]] for page in page_map["pages"]]
    usual, printed = squeezed(usual), "".join(map("".join, pages))
    unprinted, seen = set(document.data["unprinted"]), set()
    for id, entry in document.entries.items():
        for phrase in () if id in unprinted else _phrases(entry.get("title") if entry["type"] == "figure" else entry):
            words = squeezed(phrase)
            if len(words) >= _SHORTEST and words not in seen:
                seen.add(words)
                if words not in printed and words in usual and not _runs_over_a_page(words, pages):
                    yield id, phrase.strip()


def words_added(usual: str, page_map: Json) -> dict[str, int]:
    """The lines that the built-in templates would not print, each with its first page."""
    usual, added, seen = squeezed(usual), dict[str, int](), set()
    for number, page in enumerate(page_map["pages"], 1):
        for words in (item[-2] for item in page["runs"] + [each for each in page["pictures"] if each[-1] < 0]):
            letters = squeezed(words)
            if letters not in seen and not letters.isdigit() and letters not in usual:
                added[words.strip()] = number
            seen.add(letters)
    return added


def _phrases(data: Json) -> Iterator[str]:
    if isinstance(data, dict):
        for key, value in data.items():
            yield from _BREAKS.split(value) if key in ("ja", "en") and isinstance(value, str) else _phrases(value)
    elif isinstance(data, list):
        for value in data:
            yield from _phrases(value)


def _runs_over_a_page(words: str, pages: Sequence[Sequence[str]]) -> bool:
    """Whether its first lines are on one page and the rest on the next, with the running heads between."""
    for runs, following in pairwise(pages):
        for start in (index for index, run in enumerate(runs) if run and (words.startswith(run) or words[:8] in run)):
            head = runs[start][max(runs[start].find(words[:8]), 0) :]
            for run in runs[start + 1 :]:
                if not words.startswith(head + run):
                    break
                head += run
            if words.startswith(head) and words[len(head) :] in "".join(following):
                return True
    return False
