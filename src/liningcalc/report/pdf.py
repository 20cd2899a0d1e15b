"""HTML to PDF/A-3 through WeasyPrint: the same bytes for the same input, and nothing taken from the system."""

import io
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from liningcalc.report import page_map
from liningcalc.report.assets import Assets
from liningcalc.report.engine import engine, workspace
from liningcalc.report.floats import floating_figures
from liningcalc.report.font_guard import guarded_fonts
from liningcalc.report.sharing import share_styles
from liningcalc.trace.problems import Problem, Refusal

_FIXED_DATE = datetime(2000, 1, 1)


@dataclass(frozen=True)
class Enclosure:
    name: str
    content: bytes
    relationship: str
    """PDF/A-3's word for what the file is to the document: `Source` or `Data`."""


def lay_out(markup: str, assets: Assets) -> Any:
    """WeasyPrint's document: pages of laid-out boxes."""
    refused: list[Problem] = []
    with engine() as weasyprint:

        class AssetFetcher(weasyprint.URLFetcher):  # type: ignore[misc,name-defined]
            """The default fetcher would embed any local file, or reach any host, that the HTML names."""

            def fetch(self, url: str, headers: object = None) -> Any:
                if url.startswith("data:"):
                    return super().fetch(url)
                try:
                    content, media_type = assets.read(url)
                except Refusal as refusal:
                    refused.extend(refusal.problems)
                    raise
                return weasyprint.urls.URLFetcherResponse(url, content, {"Content-Type": media_type})

        # With a base, a relative URL reaches the fetcher and is refused; without, it is dropped in silence.
        source = weasyprint.HTML(string=markup, base_url="file:///", url_fetcher=AssetFetcher())
        share_styles(source.etree_element)
        with floating_figures(weasyprint.layout.page):
            document = source.render(guarded_fonts(weasyprint), pdf_variant="pdf/a-3u")
    if refused:
        raise Refusal(*dict.fromkeys(refused))
    return document


@workspace()
def write(markup: str, assets: Assets, enclosures: Sequence[Enclosure]) -> bytes:
    """The first enclosure is the record; the map of where the pages print it follows."""
    with engine() as weasyprint:
        document = lay_out(markup, assets)
        record, *sources = enclosures
        attachments = [
            weasyprint.Attachment(
                file_obj=io.BytesIO(enclosure.content),
                name=enclosure.name,
                description=enclosure.name,
                relationship=enclosure.relationship,
                created=_FIXED_DATE,
                modified=_FIXED_DATE,
            )
            for enclosure in (record, Enclosure(page_map.NAME, page_map.page_map(document), "Data"), *sources)
        ]
        return bytes(document.write_pdf(pdf_variant="pdf/a-3u", attachments=attachments))
