"""Named styles. Each has the format that most of its paragraphs have, so a change to it reaches the whole document."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace
from functools import cache

from liningcalc.report.word import formats
from liningcalc.report.word.looks import CALL, SECOND, SYMBOL
from liningcalc.report.word.measuring import SERIF
from liningcalc.report.word.model import Look, Paragraph
from liningcalc.report.word.tags import twips, w

_WORDS_OWN = ("Title", "Subtitle", "Body Text", "Body Text 2", "TOC Heading", "List Paragraph")
_OF_CHARACTERS: dict[str, dict[str, object]] = {
    SYMBOL: {"font": SERIF, "is_italic": True},
    SECOND: {"colour": "444444"},
    CALL: {"script": "superscript"},
}
_PLAIN = Paragraph("Normal", leading=0.0)
_DEEPEST = 9


def style_id(name: str) -> str:
    return "".join("TOC" if word == "toc" else word[0].upper() + word[1:] for word in name.split())


def _naming(name: str) -> dict[str, object]:
    return {"styleId": style_id(name)} | ({} if name.islower() or name in _WORDS_OWN else {"customStyle": "1"})


def _styled(look: Look, role: str) -> Look:
    return look._replace(**_OF_CHARACTERS.get(role, {}))  # type: ignore[arg-type]


def _typical(paragraphs: list[Paragraph]) -> Paragraph:
    def commonest(*names: str) -> dict[str, object]:
        values = [tuple(getattr(each, name) for name in names) for each in paragraphs]
        keys = list(map(repr, values))
        return dict(zip(names, values[keys.index(Counter(keys).most_common(1)[0][0])], strict=True))

    typical = replace(paragraphs[0], content=next((each.content for each in paragraphs if each.can_grow), []))
    if 2 * sum(each.can_grow for each in paragraphs) < len(paragraphs):
        typical.content = []
    groups = ("look", "keeps_next", "keeps_lines", "is_numbered", "borders", "shade", "tabs", "align")
    for group in (*groups, "before after leading", "left right first_line"):
        vars(typical).update(commonest(*group.split()))
    typical.is_numbered = any(each.is_numbered for each in paragraphs)
    return typical


class Styles:
    def __init__(self, paragraphs: Iterable[Paragraph]) -> None:
        by_role = defaultdict(list)
        for paragraph in paragraphs:
            by_role[paragraph.role].append(paragraph)
        self._typical = {role: _typical(found) for role, found in sorted(by_role.items())}
        self._formats = {role: formats.of_paragraph(typical) for role, typical in self._typical.items()}
        self.of_run = cache(self._of_run)

    def of_paragraph(self, paragraph: Paragraph) -> str:
        """Its style, and only what it does not share with that."""
        typical = self._typical[paragraph.role]
        own = formats.of_paragraph(paragraph, typical.tabs)
        return w("pStyle", val=style_id(paragraph.role)) + formats.differences(own, self._formats[paragraph.role])

    def _of_run(self, look: Look, role: str) -> str:
        inherited = formats.of_look(_styled(self._typical[role].look, look.role))
        named = w("rStyle", val=style_id(look.role)) if look.role else ""
        properties = named + formats.differences(formats.of_look(look), inherited)
        return w("rPr", properties) if properties else ""

    def definitions(self) -> str:
        """The content of styles.xml."""
        plain = formats.of_look(_PLAIN.look)
        characters = plain["font"] + plain["size"] + w("lang", val="en-GB", eastAsia="ja-JP")
        # The text has its own spaces between Japanese and numbers, and columns have no room for hanging punctuation.
        off = ("overflowPunct", "autoSpaceDE", "autoSpaceDN", "snapToGrid")
        paragraphs = w("widowControl") + "".join(w(name, val=0) for name in off)
        found = [
            w("docDefaults", w("rPrDefault", w("rPr", characters)) + w("pPrDefault", w("pPr", paragraphs))),
            w("style", w("name", val="Normal") + w("qFormat"), type="paragraph", default=1, styleId="Normal"),
            w("style", w("name", val="Normal Table"), type="table", default=1, styleId="TableNormal"),
            *map(self._paragraph_style, self._typical.values()),
        ]
        for name in _OF_CHARACTERS:
            own = w("rPr", formats.differences(formats.of_look(_styled(_PLAIN.look, name)), plain))
            content = w("name", val=name) + w("qFormat") + own
            found.append(w("style", content, type="character", **_naming(name)))
        return "".join(found)

    def _paragraph_style(self, typical: Paragraph) -> str:
        role = typical.role
        own = formats.differences(self._formats[role], formats.of_paragraph(_PLAIN) | {"spacing": ""})
        is_heading = role.startswith("heading ")
        content = w("name", val=role) + w("basedOn", val="Normal") + w("next", val="Normal") * is_heading + w("qFormat")
        content += w("pPr", own + (w("outlineLvl", val=int(role[-1]) - 1) if is_heading else ""))
        content += w("rPr", formats.differences(formats.of_look(typical.look), formats.of_look(_PLAIN.look)))
        return w("style", content, type="paragraph", **_naming(role))

    def numbering(self) -> str:
        """The content of numbering.xml: 1., 1.1, 1.1.1."""
        levels = []
        for level in range(1, _DEEPEST + 1):
            pattern = ".".join(f"%{each}" for each in range(1, level + 1)) + "." * (level == 1)
            content = w("start", val=1) + w("numFmt", val="decimal")
            heading = self._typical.get(f"heading {level}")
            content += w("pStyle", val=style_id(heading.role)) if heading and heading.is_numbered else ""
            content += w("lvlText", val=pattern) + w("lvlJc", val="left")
            if heading:
                content += w("pPr", w("ind", left=twips(heading.left), hanging=max(-twips(heading.first_line), 0)))
            levels.append(w("lvl", content, ilvl=level - 1))
        scheme = w("abstractNum", w("multiLevelType", val="multilevel") + "".join(levels), abstractNumId=0)
        return scheme + w("num", w("abstractNumId", val=0), numId=1)
