"""What the review page's scripts are told: the checklist, the solved numbers, and their words."""

from typing import Any

from liningcalc.report.marks import sheet
from liningcalc.report.marks.checklist import Checklist, Item
from liningcalc.report.marks.file import FORMAT, LARGEST
from liningcalc.report.symbols import anchor_name
from liningcalc.report.wording import Wording
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


def for_page(wording: Wording) -> dict[str, Any]:
    """Each text is a list, with one string for each language in which it differs."""
    checklist, record = Checklist(wording), wording.record
    digests = checklist.digests

    def said(text: Text) -> list[str]:
        return list(dict.fromkeys(text.plain(language) for language in wording.languages))

    needed = {id for item in checklist.items.values() for id in item.basis.ids}
    for id in reversed(digests.links):
        if id in needed:
            needed.update(digests.links[id])
    places = {id: place for place, id in enumerate(id for id in digests.links if id in needed)}
    sections = list(dict.fromkeys(item.section for item in checklist.items.values()))
    section_places = {section: place for place, section in enumerate(sections)}

    def described(item: Item) -> dict[str, Any]:
        return {
            "key": item.key,
            "anchor": anchor_name(item.anchor),
            "number": said(item.number)[0],
            "title": said(item.title),
            "value": said(item.value),
            "digest": item.basis.digest,
            "nodes": [places[id] for id in item.basis.ids],
            "duty": item.duty,
            "section": section_places[item.section],
            "isAlone": item.is_alone,
            "isAssumption": item.is_assumption,
        }

    return {
        "format": FORMAT,
        "largest": LARGEST,
        "document": checklist.document,
        "revision": checklist.revision,
        "label": record.project.revision,
        "facts": [[said(name), said(fact)] for name, fact in sheet.particulars(record)],
        "title": said(record.project.title),
        "sections": list(map(said, sections)),
        "items": list(map(described, checklist.items.values())),
        "nodes": [[id, [places[each] for each in digests.links[id]], digests.solved.get(id, [])] for id in places],
        "words": {key: said(text) for key, text in (sheet.TEXT.texts | TEXT.texts).items()},
    }
