"""How WeasyPrint gets at a document's assets."""

from typing import Any

from liningcalc.report.assets import Assets
from liningcalc.trace.problems import Problem, Refusal


def asset_fetcher(weasyprint: Any, assets: Assets) -> Any:
    """The default fetcher would embed any local file, or reach any host, that the HTML names."""
    refused: list[Problem] = []

    class AssetFetcher(weasyprint.URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: object = None) -> Any:
            try:
                content, media_type = assets.read(url)
            except Refusal as refusal:
                refused.extend(refusal.problems)
                raise
            return weasyprint.urls.URLFetcherResponse(url, content, {"Content-Type": media_type})

        def raise_refusals(self) -> None:
            """WeasyPrint swallows them, and goes on without the file."""
            if refused:
                raise Refusal(*dict.fromkeys(refused))

    return AssetFetcher()
