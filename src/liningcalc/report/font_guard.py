"""Refuses a document whose fonts did not load. WeasyPrint would set it in others, and the formulas would overprint."""

from pathlib import Path
from typing import Any

from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.text import Catalogue

_text = Catalogue(Path(__file__).with_name("engine"))


def guarded_fonts(weasyprint: Any) -> Any:
    """A `font_config` for one document, in which every `@font-face` with a URL loads under its name or is refused."""

    class GuardedFonts(weasyprint.text.fonts.FontConfiguration):  # type: ignore[misc]
        def __init__(self) -> None:
            super().__init__()
            self.rules: list[dict[str, Any]] = []

        def add_font_face(self, rule_descriptors: dict[str, Any], url_fetcher: Any) -> None:
            if rule_descriptors in self.rules:
                return
            self.rules.append(rule_descriptors)
            family = rule_descriptors["font_family"]
            before = len(_loaded_families(weasyprint, self))
            try:
                super().add_font_face(rule_descriptors, url_fetcher)
            except OSError as error:
                raise _refusal(family) from error
            urls = [url for kind, url in rule_descriptors["src"] if kind == "external"]
            if urls and _key(family) not in _loaded_families(weasyprint, self)[before:]:
                # WeasyPrint swallows the fetcher's own refusal, which names the file that is missing.
                url_fetcher.fetch(urls[0])
                raise _refusal(family)

    return GuardedFonts()


def _loaded_families(weasyprint: Any, configuration: Any) -> list[str]:
    """What Fontconfig holds, in the order of loading. WeasyPrint has no public way to ask."""
    ffi, fontconfig = weasyprint.text.ffi.ffi, weasyprint.text.ffi.fontconfig
    fonts = fontconfig.FcConfigGetFonts(configuration._config, fontconfig.FcSetApplication)
    name = ffi.new("FcChar8 **")
    return [
        _key(ffi.string(name[0]).decode(errors="replace"))
        for index in range(fonts.nfont if fonts else 0)
        if fontconfig.FcPatternGetString(fonts.fonts[index], b"family", 0, name) == fontconfig.FcResultMatch
    ]


def _key(family: str) -> str:
    """Fontconfig ignores case and blanks in a family's name."""
    return family.lower().replace(" ", "")


def _refusal(family: str) -> Refusal:
    return Refusal(Problem("", _text("font_not_loaded", family=family), _text("font_not_loaded_remedy")))
