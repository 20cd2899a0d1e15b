"""What is found on a delivered page, and how much each kind of finding weighs."""

from typing import NamedTuple

Box = tuple[float, float, float, float]
"""Left, bottom, right and top, in points on the page as it was written."""

MARGIN = 57.0
"""20 mm. Running heads lie in it, and what a binder adds."""

FAULTS = (
    *("changed", "hidden", "over", "inserted", "covered", "like_print", "text_differs"),
    *("missing", "repeated", "moved"),
)
TO_LOOK_AT = ("stamp_over", "stamp_among", "comment_over")
"""Our content can still be read, so these fail nothing. The last line names their pages."""
ACCEPTED = ("margin", "seal", "comment", "unseen_text", "garbled", "outlined", "turned", "rescaled")


class Finding(NamedTuple):
    kind: str
    page: int = 0
    """In the delivered file, from 1. A page that is missing has 0."""
    box: Box | None = None
    found: str = ""
    """The words that the page has there."""
    due: str = ""
    """Those that it should have."""
    own_page: int = 0
    """In the report as it was written."""


def holds(box: Box, x: float, y: float, slack: float = 0.0) -> bool:
    return box[0] - slack <= x <= box[2] + slack and box[1] - slack <= y <= box[3] + slack


def overlap(one: Box, other: Box) -> bool:
    return one[0] <= other[2] and other[0] <= one[2] and one[1] <= other[3] and other[1] <= one[3]
