"""Lets a figure float to the next page while the text after it fills this one, as in a book.

CSS has no such float, so a tall figure would leave half a page blank. This steps into WeasyPrint's loop over pages:
where a figure leaves a gap, it moves the figure and has that one page made again.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

_TOLERATED_GAP, _GAP_TO_LEAVE_SECTION = 0.2, 0.3
"""Of the page's height."""
_REDUCTION = 0.85
"""For a figure that has nothing to float past. Its lettering is then 6.4 pt."""
_CAPTION_HEIGHT = 40.0

Made = tuple[Any, Any]
"""A page, and where in the document the next one starts."""


@contextmanager
def floating_figures(pages_module: Any) -> Iterator[None]:
    """Should a later WeasyPrint make its pages in another way, figures simply stay where they are."""
    make = getattr(pages_module, "remake_page", None)
    if make is None:
        yield
        return

    def make_filled(index: int, context: Any, root: Any, *rest: Any) -> Made:
        is_first_try = index + 1 == len(context.page_maker)
        footnotes, deferred = list(context.footnotes), list(context.reported_footnotes)

        def attempt() -> Made:
            context.footnotes, context.reported_footnotes = list(footnotes), list(deferred)
            context.page_maker[index][-1].update(anchors=[], content_lookups=[])
            made: Made = make(index, context, root, *rest)
            return made

        return _filled(root, attempt) if is_first_try else attempt()

    pages_module.remake_page = make_filled
    try:
        yield
    finally:
        pages_module.remake_page = make


def _filled(root: Any, attempt: Callable[[], Made]) -> Made:
    page, resume_at = made = attempt()
    flow, start, is_within = _flow(root), *_position(resume_at)
    if flow is None or _flow(page.children[0]) is None or start is None or is_within:
        return made
    gap, blocks = _gap(page), list(flow.children)
    # Headings and their opening sentence went to the next page with the figure that they lead to.
    first = _next(blocks, start, lambda box: not (box.element_tag in ("h1", "h2") or _is(box, "note")))
    after = _next(blocks, first, lambda box: not _is(box, "figure"))
    if gap < _TOLERATED_GAP * page.height or after == first:
        return made
    barriers = ("h1",) if gap > _GAP_TO_LEAVE_SECTION * page.height else ("h1", "h2")
    end = _next(blocks, after, lambda box: box.element_tag in barriers or _is(box, "figure"))
    is_whole_section = blocks[first - 1].element_tag == "h2" and blocks[min(after, len(blocks) - 1)].element_tag == "h2"
    if end == after or is_whole_section:
        return _reduced(blocks[first], gap, attempt) or made if first == start else made
    figures, others = blocks[first:after], blocks[:first] + blocks[after:]
    latest = end - len(figures)
    flow.children = [*others[:latest], *figures, *others[latest:]]
    made = attempt()
    start, is_within = _position(made[1])
    if start is not None and start < latest:
        place = max(start + is_within, first)
        flow.children = [*others[:place], *figures, *others[place:]]
    return made


def _reduced(figure: Any, gap: float, attempt: Callable[[], Made]) -> Made | None:
    image = figure.children[0]
    if not hasattr(image, "replacement"):
        return None
    style = image.style
    _, height, _ = image.replacement.get_intrinsic_size(style["image_resolution"], style["font_size"])
    if height * _REDUCTION + _CAPTION_HEIGHT * (len(figure.children) - 1) > gap:
        return None
    from weasyprint.css.properties import Dimension

    image.style = style.copy()
    image.style["height"] = Dimension(height * _REDUCTION, "px")
    return attempt()


def _flow(root: Any) -> Any:
    """The box of `main`, which holds the blocks. A firm's own frame may have none."""
    box = root
    for tag in ("body", "main"):
        if not box.children or box.children[0].element_tag != tag:
            return None
        box = box.children[0]
    return box if box.children else None


def _position(resume_at: Any) -> tuple[int | None, bool]:
    """The block with which the next page starts, and whether this page has some of it."""
    within_main = ((resume_at or {}).get(0) or {}).get(0)
    if not within_main:
        return None, False
    index, inner = next(iter(within_main.items()))
    return index, inner is not None


def _gap(page: Any) -> float:
    root, footnotes, *_ = page.children
    last = _flow(root).children[-1]
    bottom = footnotes.position_y if footnotes.children else page.content_box_y() + page.height
    return float(bottom - last.position_y - last.margin_height())


def _is(box: Any, name: str) -> bool:
    return box.element is not None and name in box.element.get("class", "").split()


def _next(blocks: list[Any], start: int, wanted: Callable[[Any], bool]) -> int:
    return next((index for index in range(start, len(blocks)) if wanted(blocks[index])), len(blocks))
