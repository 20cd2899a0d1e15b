"""The parts of a .docx file, zipped. It holds no date, so the same report gives the same bytes."""

import io
import zipfile
from collections.abc import Iterator
from functools import partial

from liningcalc.report.assets import Assets
from liningcalc.report.lacking import warn_of_lacking
from liningcalc.report.word import settings
from liningcalc.report.word.cascade import Cascade
from liningcalc.report.word.markup import Markup
from liningcalc.report.word.model import Footnote, Paragraph, Section, leaves, paragraphs
from liningcalc.report.word.numbering import add_fields
from liningcalc.report.word.paging import number_pages
from liningcalc.report.word.sections import Sections
from liningcalc.report.word.styles import Styles
from liningcalc.report.word.tags import escaped, twips, w

_SCHEMAS = "http://schemas.openxmlformats.org"
_RELATIONSHIPS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_NAMESPACES = {
    "w": f"{_SCHEMAS}/wordprocessingml/2006/main",
    "m": f"{_SCHEMAS}/officeDocument/2006/math",
    "r": _RELATIONSHIPS,
    "wp": f"{_SCHEMAS}/drawingml/2006/wordprocessingDrawing",
    "a": f"{_SCHEMAS}/drawingml/2006/main",
    "pic": f"{_SCHEMAS}/drawingml/2006/picture",
    "asvg": "http://schemas.microsoft.com/office/drawing/2016/SVG/main",
}
_BY_SUFFIX = {"rels": "application/vnd.openxmlformats-package.relationships+xml", "xml": "application/xml"}
_BY_SUFFIX |= {"png": "image/png", "jpeg": "image/jpeg", "svg": "image/svg+xml"}
_THEME = "application/vnd.openxmlformats-officedocument.theme+xml"
_DOCUMENT = "document.xml"


class _Package:
    def __init__(self) -> None:
        self._files: dict[str, bytes] = {}
        self._types: dict[str, str] = {}
        self._relationships: dict[str, dict[tuple[str, str], str]] = {}
        self._images: dict[bytes, str] = {}

    def add(self, path: str, xml: str, media_type: str = "") -> None:
        self._files[path] = f'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n{xml}'.encode()
        if media_type:
            self._types[path] = media_type

    def relate(self, source: str, kind: str, target: str) -> str:
        """`source` is a part under word/, or empty for the package."""
        known = self._relationships.setdefault(f"word/_rels/{source}.rels" if source else "_rels/.rels", {})
        return known.setdefault((kind, target), f"rId{len(known) + 1}")

    def add_part(self, name: str, kind: str, tag: str, content: str) -> str:
        """Gives the id by which the document refers to it."""
        declared = "".join(f' xmlns:{prefix}="{url}"' for prefix, url in _NAMESPACES.items())
        media_type = f"application/vnd.openxmlformats-officedocument.wordprocessingml.{kind}+xml"
        self.add(f"word/{name}", f"<w:{tag}{declared}>{content}</w:{tag}>", media_type)
        if name == _DOCUMENT:
            return self.relate("", f"{_RELATIONSHIPS}/officeDocument", f"word/{name}")
        return self.relate(_DOCUMENT, f"{_RELATIONSHIPS}/{kind}", name)

    def add_image(self, source: str, content: bytes, suffix: str) -> str:
        name = self._images.setdefault(content, f"media/image{len(self._images) + 1}.{suffix}")
        self._files[f"word/{name}"] = content
        return self.relate(source, f"{_RELATIONSHIPS}/image", name)

    def zipped(self) -> bytes:
        for path, known in self._relationships.items():
            listed = "".join(
                f'<Relationship Id="{id}" Type="{kind}" Target="{to}"/>' for (kind, to), id in known.items()
            )
            self.add(path, f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{listed}</Relationships>')
        types = [f'<Default Extension="{suffix}" ContentType="{each}"/>' for suffix, each in _BY_SUFFIX.items()]
        types += [f'<Override PartName="/{path}" ContentType="{each}"/>' for path, each in self._types.items()]
        self.add(
            "[Content_Types].xml", f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">{"".join(types)}</Types>'
        )
        with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
            for path, content in sorted(self._files.items()):
                entry = zipfile.ZipInfo(path)
                entry.create_system = 0
                archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
        return file.getvalue()


def write(markup: str, assets: Assets) -> bytes:
    """`markup` is the report as it is set for print."""
    cascade = Cascade(markup)
    sections = Sections(cascade, assets).found
    add_fields(sections)
    number_pages(sections)
    package = _Package()
    _add_text(package, sections, Styles(_all_paragraphs(sections)))
    package.add_part("settings.xml", "settings", "settings", settings.settings())
    package.add_part("fontTable.xml", "fontTable", "fonts", settings.fonts())
    package.add("word/theme/theme1.xml", settings.theme(_NAMESPACES["a"]), _THEME)
    package.relate(_DOCUMENT, f"{_RELATIONSHIPS}/theme", "theme/theme1.xml")
    _describe(package, cascade)
    warn_of_lacking(assets.lacking, assets.text)
    return package.zipped()


def _add_text(package: _Package, sections: list[Section], styles: Styles) -> None:
    body = Markup(styles, partial(package.add_image, _DOCUMENT))
    written = []
    for number, section in enumerate(sections, 1):
        references = ""
        for (kind, pages), paragraph in section.margins.items():
            name = f"{kind}{number}{pages}.xml"
            content = Markup(styles, partial(package.add_image, name), body.ids).paragraph(paragraph)
            id = package.add_part(name, kind, "hdr" if kind == "header" else "ftr", content)
            references += f'<w:{kind}Reference w:type="{pages}" r:id="{id}"/>'
        *blocks, last = section.blocks
        if section is sections[-1] or not isinstance(last, Paragraph):
            written += [body.blocks(section.blocks), _page_setup(section, references)]
        else:
            written += [body.blocks(blocks), body.paragraph(last, section=_page_setup(section, references))]
    package.add_part(_DOCUMENT, "document.main", "document", w("body", "".join(written)))
    notes = Markup(styles, partial(package.add_image, "footnotes.xml"), body.ids)
    small = w("pPr", w("spacing", line=120, lineRule="exact"))
    content = "".join(
        w("footnote", w("p", small + w("r", w(x))), type=x, id=id) for id, x in settings.FOOTNOTE_RULES.items()
    )
    content += "".join(notes.footnote(note, number) for number, note in enumerate(body.footnotes, 1))
    package.add_part("footnotes.xml", "footnotes", "footnotes", content)
    package.add_part("styles.xml", "styles", "styles", styles.definitions())
    package.add_part("numbering.xml", "numbering", "numbering", styles.numbering())


def _all_paragraphs(sections: list[Section]) -> Iterator[Paragraph]:
    for section in sections:
        for paragraph in (*paragraphs(section.blocks), *section.margins.values()):
            yield paragraph
            yield from (leaf.paragraph for leaf in leaves(paragraph.content) if isinstance(leaf, Footnote))


def _page_setup(section: Section, references: str) -> str:
    paper = section.paper
    margins = {side: max(twips(each), 0) for side, each in paper.margins.items()}
    heads = {"header": max(margins["top"] // 2 - 110, 0), "footer": max(margins["bottom"] // 2 - 110, 0)}
    orientation = "landscape" if paper.width > paper.height else "portrait"
    size = w("pgSz", w=twips(paper.width), h=twips(paper.height), orient=orientation)
    first = w("titlePg") * (("header", "first") in section.margins)
    return w("sectPr", references + w("type", val="nextPage") + size + w("pgMar", **margins, **heads, gutter=0) + first)


def _describe(package: _Package, cascade: Cascade) -> None:
    facts = {"title": cascade.title, "creator": cascade.meta.get("author", "")}
    content = "".join(f"<dc:{name}>{escaped(value)}</dc:{name}>" for name, value in facts.items())
    declared = (
        f'xmlns:cp="{_SCHEMAS}/package/2006/metadata/core-properties" xmlns:dc="http://purl.org/dc/elements/1.1/"'
    )
    media_type = "application/vnd.openxmlformats-package.core-properties+xml"
    package.add("docProps/core.xml", f"<cp:coreProperties {declared}>{content}</cp:coreProperties>", media_type)
    package.relate("", f"{_SCHEMAS}/package/2006/relationships/metadata/core-properties", "docProps/core.xml")
