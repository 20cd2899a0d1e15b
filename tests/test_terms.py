"""One name and one spelling for each thing, in the catalogues and the starters."""

import re
from pathlib import Path

import pytest

import liningcalc

PACKAGE = Path(liningcalc.__file__).parent
# The titles of publications stay as their authors wrote them.
FILES = {
    path.relative_to(PACKAGE).as_posix(): re.sub(r"(?m)^\w+_citation = .*$", "", path.read_text("utf-8"))
    for path in PACKAGE.rglob("*.toml")
}

VARIANTS = {
    "あたり": "当た?り",
    "ひび割れ": "ひびわれ|ヒビ割れ|ひび割(?!れ)",
    "ばね": "バネ",
    "せん断": "剪断",
    "つり合い": "釣り?合",
    "はり要素": "梁要素",
    "スパン": "支間",
    "自然地盤": "自由地盤",
    "箇所": "[かカヶケ]所",
    "楕円": "だ円",
    "フォルダ、ブラウザ": "フォルダー|ブラウザー",
    "～": "〜",
    "、。": "[，．]",
    "文書番号": "図書番号",
    "許容応力度設計法": "許容応力度法",
    "ヤング係数": "(?<!せん断)(?<!体積)弾性係数",
    "内縁引張、外縁引張": "[内外][側面]引張",
    "正曲げ、負曲げ": "(?<!正)[正負]の曲げ(?!モ)",
    "寸法補正係数": "寸法効果の係数",
    "一般的な値": "標準値",
    "subgrade modulus": "(?i)coefficient of subgrade",
    "elastic modulus": "Young's modulus",
    "thrust": "(?i)axial force",
    "partial factors": "(?i)partial safety factor",
    "limit state design": "limit-state design",
    "exceed, since a check passes": r"not pass its|passes its limit",
    "British spelling": r"(?i)\b(fiber|center|meter|behavior|color|neighbor|utiliz|analyz|gray)",
}


@pytest.mark.parametrize("preferred", VARIANTS)
def test_no_variant_is_used(preferred):
    found = {name: re.findall(VARIANTS[preferred], text) for name, text in FILES.items()}
    assert {name: words for name, words in found.items() if words} == {}, f"write {preferred}"
