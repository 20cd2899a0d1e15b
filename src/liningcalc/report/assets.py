"""Everything a document may load: templates, styles, figures and fonts, under `asset:` URLs. Nothing else."""

import contextlib
import hashlib
import html
import re
import string
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import unquote

from liningcalc.report import images, substitute_font
from liningcalc.report.fonts import FONTS, is_lacking
from liningcalc.report.loading import files, references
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
_SVG = _MEDIA_TYPES[".svg"]
_OWN_FONTS = {f"asset:fonts/{name}" for name in (substitute_font.NAME, *(font.name for font in FONTS))}
_STYLES = re.compile(r"<style\b.*?</style>", re.DOTALL)


class Assets:
    def __init__(self, templates: Path | None = None) -> None:
        self.folders = [BUILT_IN] if templates is None else [_checked(templates).resolve(), BUILT_IN]
        self._made: dict[str, tuple[bytes, str]] = {}
        self._files: dict[Path, tuple[bytes, str]] = {}
        self._being_read: list[str] = []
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
        self._made[name] = svg.encode(), _SVG
        return f"asset:{name}"

    def add_picture(self, name: str, content: bytes) -> str:
        """Hold a user's PNG, JPEG or SVG, checked and converted as a logo is, and give its URL.

        `name` is for messages. A picture comes with the record, so it can load no other file.
        """

        def refuse(url: str) -> str:
            raise Refusal(
                Problem("", files.TEXT("not_whole", name=name, url=url[:200]), files.TEXT("not_whole_remedy"))
            )

        def inside(url: str) -> str:
            return files.data_url(*self.read(url)) if url.startswith("data:") else refuse(url)

        content, media_type = images.prepared(content, _SVG if name.lower().endswith(".svg") else "image/", name)
        if media_type == _SVG:
            content = self._drawing(references.in_markup(content.decode(), inside, inside, refuse))
        suffix = next(suffix for suffix, each in _MEDIA_TYPES.items() if each == media_type)
        held = f"pictures/{hashlib.sha256(content).hexdigest()[:16]}{suffix}"
        self._made[held] = content, media_type
        return f"asset:{held}"

    def template(self, name: str) -> tuple[str, str, None] | None:
        """For Jinja's `FunctionLoader`: the text and the path of a template, if there is one of that name."""
        path = self._path(name)
        return (files.decoded(path), str(path), None) if path else None

    def gathered(self, markup: str) -> str:
        """A document with its style sheets written into it, and every file that it names checked, for any format."""
        markup = references.in_markup(markup, self._picture, self._file, self._sheet)
        self.will_print(markup)
        return markup

    def will_print(self, markup: str) -> None:
        """Note the characters of some HTML, SVG or CSS, so that the fonts served hold them."""
        self.will_print_text(html.unescape(markup))
        for styles in _STYLES.findall(markup):
            if "\\" in styles:
                self.will_print_text(references.unescaped_css(styles))

    def will_print_text(self, text: str) -> None:
        self._texts.append(text)
        self._characters.update(text)
        # An accent typed after its letter, as macOS names files, sits right only as the composed character.
        self._characters.update(each for each in set(unicodedata.normalize("NFC", text)) if not is_lacking(each))

    def read(self, url: str) -> tuple[bytes, str]:
        """The content and media type behind a URL."""
        if url.startswith("data:"):
            return self._prepared(*files.unpacked(url), url)
        scheme, _, name = unquote(url).partition(":")
        if scheme == "asset":
            if name in self._made:
                return self._made[name]
            if name == f"fonts/{substitute_font.NAME}":
                return substitute_font.substitute_font(self.lacking), _MEDIA_TYPES[Path(name).suffix]
            for font in FONTS:
                if name == f"fonts/{font.name}":
                    return font.subset(self._characters), _MEDIA_TYPES[Path(name).suffix]
            if path := self._path(name):
                if path.suffix.lower() not in _MEDIA_TYPES:
                    raise images.unreadable(unquote(url))
                if path not in self._files:
                    self._files[path] = self._prepared(files.bytes_of(path), _MEDIA_TYPES[path.suffix.lower()], url)
                return self._files[path]
        raise _no_asset(url)

    def embedded(self, markup: str) -> str:
        """The markup with each asset written into it, to make one offline file."""

        def written_in(url: str) -> str:
            return files.data_url(*self.read(references.canonical(url)))

        return references.in_markup(markup, written_in, written_in, self._sheet)

    def _path(self, name: str) -> Path | None:
        for folder in self.folders:
            with contextlib.suppress(OSError, ValueError):
                path = (folder / name).resolve()
                if path.is_relative_to(folder.resolve()) and path.is_file():
                    return path
        return None

    def _prepared(self, content: bytes, media_type: str, url: str) -> tuple[bytes, str]:
        """A drawing gets what it names written into it: a browser and Word load nothing from inside one."""
        content, media_type = images.prepared(content, media_type, unquote(url))
        if media_type != _SVG:
            return content, media_type

        def inside(inner: str) -> str:
            return files.data_url(*self.read(references.canonical(inner, url)))

        with self._reading(url):
            whole = references.in_markup(content.decode(), inside, inside, lambda inner: self._sheet(inner, url))
        return self._drawing(whole), _SVG

    def _drawing(self, svg: str) -> bytes:
        if "text" in svg:
            self.will_print_text(html.unescape(svg))
        return svg.encode()

    def _file(self, url: str, base: str = "") -> str:
        url = references.canonical(url, base)
        if url.startswith("data:"):
            return files.data_url(*self.read(url))
        if url not in _OWN_FONTS:
            self.read(url)
        return url

    def _picture(self, url: str) -> str:
        if not self.read(references.canonical(url))[1].startswith("image/"):
            raise images.unreadable(url)
        return self._file(url)

    def _sheet(self, url: str, base: str = "") -> str:
        url = references.canonical(url, base)
        if url.startswith("data:"):
            css = files.unpacked(url)[0].decode("utf-8-sig", errors="replace")
        elif url.startswith("asset:") and (path := self._path(unquote(url.removeprefix("asset:")))):
            css = files.decoded(path)
        else:
            raise _no_asset(url)
        with self._reading(url):
            return references.in_css(css, lambda inner: self._file(inner, url), lambda inner: self._sheet(inner, url))

    @contextlib.contextmanager
    def _reading(self, url: str) -> Iterator[None]:
        if url in self._being_read:
            raise Refusal(Problem("", files.TEXT("circular", url=unquote(url)[:200]), files.TEXT("circular_remedy")))
        self._being_read.append(url)
        try:
            yield
        finally:
            self._being_read.pop()


def _no_asset(url: str) -> Refusal:
    return Refusal(Problem("", _text("no_asset", url=unquote(url)[:200]), _text("no_asset_remedy")))


def _checked(folder: Path) -> Path:
    """A folder that replaces nothing is a mistake, such as a misspelt file name, and must not pass in silence."""
    names = sorted(path.name for path in BUILT_IN.iterdir() if path.is_file())
    if not any((folder / name).is_file() for name in names):
        cause = _text("no_templates" if folder.is_dir() else "no_folder")
        raise Refusal(Problem("", cause, _text("no_templates_remedy", names=", ".join(names)), file=str(folder)))
    return folder
