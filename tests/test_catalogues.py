"""Every text exists in both languages, with the same placeholders."""

import re
from pathlib import Path
from string import Formatter

import pytest

import liningcalc
from liningcalc.trace.text import Catalogue

PACKAGE = Path(liningcalc.__file__).parent
CATALOGUES = sorted(path for path in PACKAGE.rglob("*.toml") if path.parent.name not in ("starters", "cases"))
JAPANESE = re.compile("[ぁ-んァ-ヶ一-龥]")


def placeholders(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


@pytest.mark.parametrize("path", CATALOGUES, ids=lambda path: path.relative_to(PACKAGE).as_posix())
def test_both_languages(path):
    for key, text in Catalogue(path).texts.items():
        assert text.ja.strip() and text.en.strip(), key
        assert placeholders(text.ja) == placeholders(text.en), key
        assert "$" not in text.ja + text.en, f"{key} has an unclosed symbol"
        has_words = re.search("[a-z]{4,} [a-z]{2,}", re.sub("⟦.*?⟧|{.*?}", "", text.en))
        assert JAPANESE.search(text.ja) or not has_words, f"{key} has no Japanese"
        assert len(JAPANESE.findall(text.en)) <= len(text.en) / 3, f"{key} has no English"
