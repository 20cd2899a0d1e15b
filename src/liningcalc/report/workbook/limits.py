"""What Excel can open ("Excel specifications and limits"). Past these it offers to repair the file, and drops cells."""

ROWS = 1_048_576
LINKS = 65_530
"""On one worksheet."""
TEXT = 32_767
"""In UTF-16 units."""
LINE_FEEDS = 253
DECIMALS = 30
PROPERTY = 255

# A formula may have 8,192 characters, 255 arguments to a function and 64 levels. One is put together from up to four
# parts, each of which keeps within these.
PART_LENGTH = 1_800
PART_ARGUMENTS = 200
PART_LEVELS = 48


def cut(text: str, units: int = TEXT) -> str:
    """As much as a cell holds, ending in … where some is left out."""
    *lines, rest = text.split("\n", LINE_FEEDS)
    text = "\n".join([*lines, rest.replace("\n", " ")])
    if 2 * len(text) <= units or len(encoded := text.encode("utf-16-le", "replace")) <= 2 * units:
        return text
    return encoded[: 2 * units - 2].decode("utf-16-le", "ignore") + "…"
