"""Everything a document may load: templates, styles, figures and fonts, under `asset:` URLs. Nothing else."""

import base64
import html
import re
import string
import unicodedata
from pathlib import Path
from urllib.parse import unquote

from liningcalc.report import images, substitute_font
from liningcalc.report.fonts import FONTS, is_lacking
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.text import Catalogue

_text = Catalogue(Path(__file__).with_name("refusals"))

_PACKAGE = Path(__file__).parents[1]
BUILT_IN = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parents[1] / "templates"
"""Inside the package in a wheel, and at the top of a checkout."""

_MEDIA_TYPES = {
    ".css": "text/css",
    ".svg": "image/svg+xml",
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
    ".otf": "font/otf",
    ".ttf": "font/ttf",
    ".woff": "font/woff",
    ".woff2": "font/woff2",
}
# Users' text can hold no tag, so a URL is looked for only inside these.
_LOADERS = re.compile(r"""<style\b.*?</style>|<img\b[^>]*?\ssrc=["'][^"']*""", re.DOTALL)
_URL = re.compile(r"""(?:(?<=url\(")|(?<=url\(')|(?<=url\()|(?<=src=")|(?<=src='))asset:[^"')]+""")
_CSS_ESCAPE = re.compile(r"\\([0-9a-fA-F]{2,6}) ?")


class Assets:
    def __init__(self, templates: Path | None = None) -> None:
        self.folders = [BUILT_IN] if templates is None else [_checked(templates), BUILT_IN]
        self._made: dict[str, bytes] = {}
        self._files: dict[Path, tuple[bytes, str]] = {}
        self._characters = set(string.printable)
        self._texts: list[str] = []

    @property
    def text(self) -> str:
        """All that was noted to be printed."""
        return "\n".join(self._texts)

    @property
    def lacking(self) -> set[str]:
        """The characters noted that none of our fonts has."""
        return set(filter(is_lacking, self._characters))

    def add(self, name: str, svg: str) -> str:
        """Hold a figure, and give its URL."""
        self.will_print(svg)
        self._made[name] = svg.encode()
        return f"asset:{name}"

    def will_print(self, markup: str) -> None:
        """Note the characters of some HTML, SVG or CSS, so that the fonts served hold them."""
        self.will_print_text(html.unescape(markup))
        loaders = _LOADERS.findall(markup)
        for loader in loaders:
            if _CSS_ESCAPE.search(loader):
                self.will_print_text(_CSS_ESCAPE.sub(lambda code: html.unescape(f"&#x{code[1]};"), loader))
        for url in sorted({url for loader in loaders for url in _URL.findall(loader)}):
            if url.endswith(".svg") and url.removeprefix("asset:") not in self._made:
                self.will_print_text(html.unescape(self.read(url)[0].decode(errors="ignore")))

    def will_print_text(self, text: str) -> None:
        self._texts.append(text)
        self._characters.update(text)
        # An accent typed after its letter, as macOS names files, sits right only as the composed character.
        self._characters.update(each for each in set(unicodedata.normalize("NFC", text)) if not is_lacking(each))

    def read(self, url: str) -> tuple[bytes, str]:
        """The content and media type behind a URL."""
        scheme, _, name = unquote(url).partition(":")
        media_type = _MEDIA_TYPES.get(Path(name).suffix.lower())
        if scheme == "asset" and media_type:
            if name in self._made:
                return self._made[name], media_type
            if name == f"fonts/{substitute_font.NAME}":
                return substitute_font.substitute_font(self.lacking), media_type
            for font in FONTS:
                if name == f"fonts/{font.name}":
                    return font.subset(self._characters), media_type
            for folder in self.folders:
                path = (folder / name).resolve()
                if path.is_relative_to(folder.resolve()) and path.is_file():
                    if path not in self._files:
                        self._files[path] = images.prepared(path.read_bytes(), media_type, unquote(url))
                    return self._files[path]
        raise Refusal(Problem("", _text("no_asset", url=url[:200]), _text("no_asset_remedy")))

    def embedded(self, markup: str) -> str:
        """The markup with each asset written into it, to make one offline file."""

        def data_url(url: re.Match[str]) -> str:
            content, media_type = self.read(url[0])
            return f"data:{media_type};base64,{base64.b64encode(content).decode()}"

        return _LOADERS.sub(lambda loader: _URL.sub(data_url, loader[0]), markup)


def _checked(folder: Path) -> Path:
    """A folder that replaces nothing is a mistake, such as a misspelt file name, and must not pass in silence."""
    names = sorted(path.name for path in BUILT_IN.iterdir() if path.is_file())
    if not any((folder / name).is_file() for name in names):
        cause = _text("no_templates" if folder.is_dir() else "no_folder")
        raise Refusal(Problem("", cause, _text("no_templates_remedy", names=", ".join(names)), file=str(folder)))
    return folder
