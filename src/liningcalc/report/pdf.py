"""HTML to PDF/A-3 through WeasyPrint: the same bytes for the same input, and nothing taken from the system."""

import contextlib
import gc
import io
import os
import platform
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any

from liningcalc.report import page_map
from liningcalc.report.assets import Assets
from liningcalc.report.floats import floating_figures
from liningcalc.report.sharing import share_styles
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.text import Catalogue

_text = Catalogue(Path(__file__).with_name("refusals"))

_FIXED_DATE = datetime(2000, 1, 1)
_ENVIRONMENT = {
    "FONTCONFIG_FILE": str(Path(__file__).with_name("fonts.conf")),
    "SOURCE_DATE_EPOCH": "946684800",
}
_INSTALL_PANGO = {
    "debian": "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0",
    "fedora": "sudo dnf install pango",
    "arch": "sudo pacman -S pango",
    "alpine": "sudo apk add pango",
    "Darwin": "brew install weasyprint",
    "Windows": "pacman -S mingw-w64-x86_64-pango (in MSYS2)",
}


@dataclass(frozen=True)
class Enclosure:
    name: str
    content: bytes
    relationship: str
    """PDF/A-3's word for what the file is to the document: `Source` or `Data`."""


def _install_command() -> str:
    systems = [platform.system()]
    with contextlib.suppress(OSError):
        release = platform.freedesktop_os_release()
        systems += [release["ID"], *release.get("ID_LIKE", "").split()]
    return next((_INSTALL_PANGO[system] for system in systems if system in _INSTALL_PANGO), _INSTALL_PANGO["debian"])


@contextlib.contextmanager
def _engine() -> Iterator[Any]:
    """WeasyPrint, cut off from the system's fonts and clock. Collecting garbage during layout would free nothing."""
    before = {name: os.environ.get(name) for name in _ENVIRONMENT}
    was_collecting = gc.isenabled()
    os.environ.update(_ENVIRONMENT)
    gc.disable()
    try:
        try:
            # Without Pango the import prints advice of its own; with no system fonts it warns.
            with warnings.catch_warnings(action="ignore"), contextlib.redirect_stdout(io.StringIO()):
                import weasyprint
        except OSError:
            remedy = _text("no_pango_remedy", command=_install_command())
            raise Refusal(Problem("", _text("no_pango"), remedy)) from None
        yield weasyprint
    finally:
        if was_collecting:
            gc.enable()
        for name, value in before.items():
            if value is None:
                del os.environ[name]
            else:
                os.environ[name] = value


def lay_out(markup: str, assets: Assets) -> Any:
    """WeasyPrint's document: pages of laid-out boxes."""
    refused: list[Problem] = []
    with _engine() as weasyprint:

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
            document = source.render(pdf_variant="pdf/a-3u")
    if refused:
        raise Refusal(*dict.fromkeys(refused))
    return document


def write(markup: str, assets: Assets, enclosures: Sequence[Enclosure]) -> bytes:
    """The first enclosure is the record; the map of where the pages print it follows."""
    with _engine() as weasyprint:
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
