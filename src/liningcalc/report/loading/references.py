"""The files that a template names, in HTML, CSS or SVG: found in one way, so that every format gets the same."""

import html
import posixpath
import re
from collections.abc import Callable
from urllib.parse import quote, unquote

Replace = Callable[[str], str]
"""From a URL to the one that takes its place."""

_ATTRIBUTES = r"""(?:"[^"]*"|'[^']*'|[^'">])*"""
# Users' text can hold no tag, so a URL is looked for only inside these.
_TAGS = re.compile(
    rf"""<!--.*?-->|<script\b.*?</script>|(?P<opening><style\b[^>]*>)(?P<sheet>.*?)</style>"""
    rf"""|<object\b(?P<object>{_ATTRIBUTES})>.*?</object>"""
    rf"""|<(?P<name>(?:\w+:)?(?:link|img|embed|image|feImage|use)(?=\s)|\w+(?=\s[^<>]*url\()){_ATTRIBUTES}>""",
    re.DOTALL | re.IGNORECASE,
)
_ATTRIBUTE = re.compile(r"""(\s)([\w:-]+)\s*=\s*("[^"]*"|'[^']*'|[^\s>]+)""")
_STRING = r""""(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'"""
# CSS forbids spaces and brackets in a bare URL, but `logo (1).png` is how Windows names a copy.
_ADDRESS = rf"""{_STRING}|(?:\\.|\([^()]*\)|[^()\\])*?"""
_IN_CSS = re.compile(
    rf"""/\*.*?\*/|@namespace[^;]*;|{_STRING}|\burl\(\s*(?P<url>{_ADDRESS})\s*\)"""
    rf"""|@import\s*(?:url\(\s*(?P<bracketed>{_ADDRESS})\s*\)|(?P<quoted>{_STRING}))(?P<media>[^;\n]*);?""",
    re.DOTALL | re.IGNORECASE,
)
_CSS_ESCAPE = re.compile(r"\\(?:([0-9a-fA-F]{2,6}) ?|(\W))")
_PICTURE_KEYS = ("src", "href", "xlink:href")


def canonical(url: str, base: str = "") -> str:
    """A file of the folder as `asset:` and its quoted path. A bare path starts from the file `base`."""
    scheme, colon, name = url.partition(":")
    if colon and scheme.lower() != "asset":
        return url
    name = unquote(re.split("[?#]", name if colon else url)[0]).replace("\\", "/")
    folder = "" if colon else posixpath.dirname(unquote(base.removeprefix("asset:")))
    return "asset:" + quote(posixpath.normpath(posixpath.join(folder, name)))


def unescaped_css(text: str) -> str:
    return _CSS_ESCAPE.sub(lambda code: code[2] or html.unescape(f"&#x{code[1]};"), text)


def _bare(text: str) -> str:
    return text[1:-1] if text[:1] in ("'", '"') else text


def _for_media(sheet: str, media: str) -> str:
    return f"@media {media} {{\n{sheet}\n}}" if media.strip() not in ("", "all") else sheet


def in_css(css: str, file: Replace, sheet: Replace) -> str:
    """With each URL put through `file`, and each `@import` replaced by the rules that `sheet` gives."""

    def replaced(found: re.Match[str]) -> str:
        if found["media"] is not None:
            return _for_media(sheet(unescaped_css(_bare(found["quoted"] or found["bracketed"]))), found["media"])
        url = unescaped_css(_bare(found["url"] or ""))
        return f'url("{file(url)}")' if url and not url.startswith("#") else found[0]

    return _IN_CSS.sub(replaced, css)


def in_markup(markup: str, picture: Replace, file: Replace, sheet: Replace) -> str:
    """The same for HTML or SVG. A linked style sheet becomes a `<style>`, and an embedded object an `<img>`."""

    def attribute(found: re.Match[str], is_picture: bool) -> str:
        key, value = found[2].lower(), html.unescape(_bare(found[3]))
        if is_picture and key in _PICTURE_KEYS and not value.startswith("#"):
            return f'{found[1]}{found[2]}="{html.escape(picture(value.strip()))}"'
        if key == "style" and "url(" in value.lower() and "url(#" not in value:
            return f'{found[1]}style="{html.escape(in_css(value, file, sheet))}"'
        # The PDF takes `src` alone, so a browser must too.
        return "" if key == "srcset" else found[0]

    def replaced(found: re.Match[str]) -> str:
        if found["opening"]:
            return f"{found['opening']}{in_css(found['sheet'], file, sheet)}</style>"
        tag, name = found[0], (found["name"] or "").lower().rpartition(":")[2]
        if found["object"] is not None:
            tag, name = "<img" + re.sub(r"(?i)\sdata\s*=", " src=", found["object"]) + ">", "img"
        elif name == "embed":
            tag, name = "<img" + tag[len("<embed") :], "img"
        elif name == "link":
            keys = {key.lower(): html.unescape(_bare(value)) for _, key, value in _ATTRIBUTE.findall(tag)}
            if keys.get("rel", "").lower().split() != ["stylesheet"]:
                return tag
            return f"<style>{_for_media(sheet(keys.get('href', '')), keys.get('media', ''))}</style>"
        is_picture = name in ("img", "image", "feimage", "use")
        return _ATTRIBUTE.sub(lambda each: attribute(each, is_picture), tag) if name else tag

    return _TAGS.sub(replaced, markup)
