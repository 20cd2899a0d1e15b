"""Every text exists in both languages with the same placeholders, is used, and is there when it is asked for."""

import ast
import re
import tomllib
from functools import cache
from pathlib import Path
from string import Formatter

import pytest

import liningcalc
from liningcalc.report.assets import BUILT_IN
from liningcalc.trace.text import Catalogue, glossary

PACKAGE = Path(liningcalc.__file__).parent
CATALOGUES = [
    Catalogue(path.with_name(table))
    for path in sorted(PACKAGE.rglob("texts.toml"))
    for table in tomllib.loads(path.read_text(encoding="utf-8"))
]
JAPANESE = re.compile("[ぁ-んァ-ヶ一-龥]")
SUFFIXES = re.compile("_(remedy|method|chapter|introduction)$")
"""The machinery adds these to a name."""
PASSING = ("case", "mechanics", "trace", "jobs", "cli", "study")


def placeholders(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


@cache
def names_in(folder):
    """The words of a package's source, and a pattern for the strings that it puts together."""
    words, patterns = set(), ["$^"]
    for path in folder.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Constant) and isinstance(node.value, str):
                words.add(node.value)
            elif isinstance(node, ast.AnnAssign) and isinstance(node.target, ast.Name):
                words.add(node.target.id)
            elif isinstance(node, ast.keyword) and node.arg:
                words.add(node.arg)
            elif isinstance(node, ast.JoinedStr):
                parts = [re.escape(part.value) if isinstance(part, ast.Constant) else ".+" for part in node.values]
                patterns += ["".join(parts)] if re.search("[a-z]{2}", "".join(parts)) else []
    pages = (*BUILT_IN.glob("*.html"), *BUILT_IN.glob("*.js")) if folder.name == "report" else ()
    for path in (*pages, *folder.glob("static/*.js")):
        words.update(re.findall(r'"(\w+)"', path.read_text(encoding="utf-8")))
    return words, re.compile("|".join(patterns))


@cache
def passed_in():
    return {word.replace(" ", "_") for layer in PASSING for word in names_in(PACKAGE / layer)[0]} | {"true", "false"}


def is_used(key, folder):
    """As a word of its package or a string that this builds, or as a word that another layer passes in."""
    words, built = names_in(PACKAGE / folder.relative_to(PACKAGE).parts[0] if folder != PACKAGE else folder)

    def is_known(word):
        return word in words or word in passed_in()

    name = SUFFIXES.sub("", key.rpartition(".")[2])
    halves = ((key[: at.start()], key[at.end() :]) for at in re.finditer("_", key))
    is_joined = any(first in words and is_known(second) for first, second in halves)
    return is_known(key) or is_known(name) or is_joined or bool(built.fullmatch(key))


def test_both_languages():
    for name, texts in [("glossary", glossary()), *((each.table, each.texts) for each in CATALOGUES)]:
        for key, text in texts.items():
            assert text.ja.strip() and text.en.strip(), (name, key)
            assert placeholders(text.ja) == placeholders(text.en), (name, key)
            assert "$" not in text.ja + text.en, f"{name}.{key} has an unclosed symbol"
            has_words = re.search("[a-z]{4,} [a-z]{2,}", re.sub("⟦.*?⟧|{.*?}", "", text.en))
            assert JAPANESE.search(text.ja) or not has_words, f"{name}.{key} has no Japanese"
            assert len(JAPANESE.findall(text.en)) <= len(text.en) / 3, f"{name}.{key} has no English"


def test_no_text_is_unused():
    unused = [
        f"{each.path.parent.name}.{each.table}.{key}"
        for each in CATALOGUES
        # The manual's chapters print every text of a kind, under the names of their functions and of records' ids.
        if "chapters" not in each.path.relative_to(PACKAGE).parts
        for key in each.texts
        if not is_used(key, each.path.parent)
    ]
    assert unused + [key for key in glossary() if not is_used(key, PACKAGE / "design")] == []


def test_no_module_repeats_the_glossary():
    own = [
        (each.table, key, text)
        for each in CATALOGUES
        if "design" in each.path.parts
        for key, text in each.texts.items()
    ]
    assert [(table, key) for table, key, text in own if glossary().get(key) == text] == []


@pytest.mark.parametrize("package", sorted({each.path.parent for each in CATALOGUES}), ids=lambda path: path.name)
def test_no_text_is_missing(package):
    missing = []
    for path in package.glob("*.py"):
        source = path.read_text(encoding="utf-8")
        if name := re.search(r"(?m)^(\w+) = Catalogue\(__file__\)", source):
            asked = re.findall(rf'(?<![\w.]){name[1]}\(\s*"([\w-]+)"[,)]', source)
            missing += [f"{path.stem}.{key}" for key in asked if key not in Catalogue(path).texts | glossary()]
    assert missing == []
