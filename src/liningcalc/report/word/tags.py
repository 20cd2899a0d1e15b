"""XML as text, and Word's units."""

import re
from html import escape

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def escaped(text: str) -> str:
    return escape(_NOT_IN_XML.sub("", text))


def w(tag: str, content: str = "", /, **attributes: object) -> str:
    """An element of WordprocessingML. `content` is XML already."""
    written = "".join(f' w:{key}="{escaped(str(value))}"' for key, value in attributes.items())
    return f"<w:{tag}{written}>{content}</w:{tag}>" if content else f"<w:{tag}{written}/>"


def twips(points: float) -> int:
    """Word refuses a length of more than 22 inches."""
    return max(min(round(points * 20), 31680), -31680)
