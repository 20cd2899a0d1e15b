"""HTML to PDF/A-3 through WeasyPrint: the same bytes for the same input, and nothing taken from the system."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar
from urllib.parse import unquote
from xml.etree.ElementTree import Element, SubElement

from liningcalc.report import attachments, images, laid_out, page_map, streams, substitute_font
from liningcalc.report.assets import Assets
from liningcalc.report.attachments import Enclosure
from liningcalc.report.default_styles import html_class
from liningcalc.report.engine import engine, workspace
from liningcalc.report.fetcher import asset_fetcher
from liningcalc.report.floats import with_figures_placed
from liningcalc.report.font_guard import guarded_fonts
from liningcalc.report.lacking import undrawn, warn_of_lacking
from liningcalc.report.sharing import share_styles, without_idle_anchors

Made = TypeVar("Made")


def lay_out(markup: str, assets: Assets) -> Any:
    """WeasyPrint's document: pages of laid-out boxes."""
    with engine() as weasyprint:
        fetcher = asset_fetcher(weasyprint, assets)

        def parse() -> Any:
            # With a base, a relative URL reaches the fetcher and is refused; without, it is dropped in silence.
            source = html_class(weasyprint, markup)(string=markup, base_url="file:///", url_fetcher=fetcher)
            _unquote_page_targets(source.etree_element)
            if assets.lacking:
                SubElement(source.etree_element[0], "style").text = substitute_font.RULE
            return source

        def make_pages(source: Any) -> Any:
            share_styles(source.etree_element)
            return source.render(guarded_fonts(weasyprint), pdf_variant="pdf/a-3u")

        document = with_figures_placed(parse, make_pages, assets)
    fetcher.raise_refusals()
    return document


def _unquote_page_targets(root: Element) -> None:
    """WeasyPrint decodes a link's target but not that of `target-counter`, so a Japanese id would get no page."""
    for link in root.findall(".//a[@class='page']"):
        if "%" in (target := link.get("href", "")) and "data-page" not in link.attrib:
            SubElement(link, "span", {"class": link.attrib.pop("class"), "href": unquote(target)})


@workspace()
def write(markup: str, assets: Assets, enclosures: Sequence[Enclosure]) -> bytes:
    """The first enclosure is the record; the map of where the pages print it follows."""
    from liningcalc.report.volume.sheaves import Sheaves

    markup = without_idle_anchors(markup)
    if sheaves := Sheaves.of(markup):
        from liningcalc.report.volume.pdf import write_volume

        return write_volume(sheaves, assets, enclosures)
    return drawn(markup, assets, lambda document: written(document, enclosures, page_map.page_map(document)))


def drawn(markup: str, assets: Assets, write_out: Callable[[Any], Made]) -> Made:
    """What `write_out` makes of the markup, once every character has its glyph."""
    document = lay_out(markup, assets)
    made = write_out(document)
    if missed := laid_out.undrawn_characters(document):
        # Styles can call for characters that the markup does not hold: bullets, quotes and capitals.
        assets.will_print_text("\n".join(sorted(missed)))
        document = lay_out(markup, assets)
        made = write_out(document)
    if missed := laid_out.undrawn_characters(document):
        raise undrawn(missed)
    warn_of_lacking(laid_out.characters_drawn_in(document, substitute_font.FAMILY) & assets.lacking, assets.text)
    return made


def written(document: Any, enclosures: Sequence[Enclosure] = (), pages: bytes = b"") -> bytes:
    """`pages` is the map that goes with the enclosures."""
    files = [enclosures[0], Enclosure(page_map.NAME, pages, "Data"), *enclosures[1:]] if enclosures else []
    with engine() as weasyprint:
        attached = attachments.stand_ins(weasyprint, files)

    def finish(_: Any, pdf: Any) -> None:
        if files:
            attachments.fill_in(pdf, files)
        images.forbid_smoothing(pdf)
        streams.compress_once(pdf)

    content = bytes(document.write_pdf(pdf_variant="pdf/a-3u", attachments=attached, finisher=finish))
    # What an SVG holds is fetched only as it is drawn.
    document.url_fetcher.raise_refusals()
    return content
