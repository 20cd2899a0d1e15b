"""A binder's page number lets a page be passed quickly. It must carry nothing else through with it."""

import pytest
from review.delivery import draw, edited, redraw_glyph, text, where


@pytest.mark.parametrize(
    "change",
    [
        lambda page: draw(page, f"3 Tr {text('Unseen words', 200, 400)}"),
        lambda page: draw(page, f"3 Tr {text('Unseen words', 400, 12)}"),
        lambda page: draw(page, "1 g 400 20 160 16 re f"),
        lambda page: redraw_glyph(page, "3", "8"),
    ],
)
def test_an_alteration_is_found_as_it_is_without_the_number(written, delivered, change):
    page = where(written, "33.83")[0]
    plain, numbered = (
        {(each.kind, each.page) for each in delivered(edited(written, change(page), *more)).findings}
        for more in ([], [draw(page, text("- 41 -", 285, 12))])
    )
    assert plain
    assert numbered == plain | {("margin", page)}
