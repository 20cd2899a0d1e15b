"""Where each piece of text lies on the pages, and which part of the record it prints.

The map is attached to the PDF. `verify` reads the pages' own text at these places, so it needs to know nothing of the
templates or the language. An element names its part of the record in `data-proof`; docs/record.md lists the forms.
"""

import json
from typing import Any

NAME = "pages.json"
_FORMAT = 1
_POINTS_PER_PIXEL = 0.75
_UNMARKED, _TURNED = -1, -2


class _Map:
    def __init__(self) -> None:
        self.marks: list[str] = []
        self.pages: list[dict[str, list[list[Any]]]] = []
        self._indices: dict[int | str, int] = {}
        self._height = 0.0

    def add_page(self, page: Any) -> None:
        self._height = page.height
        self.pages.append({"runs": [], "pictures": []})
        self._visit(page._page_box, _UNMARKED, None)

    def _visit(self, box: Any, mark: int, matrix: Any) -> None:
        element = box.element
        if element is not None and (proof := element.get("data-proof")):
            # A line that wraps is one element a row, all with the same mark.
            is_line = proof.startswith(("line", "reduced", "condition"))
            mark = self._indices.setdefault(proof if is_line else id(element), len(self.marks))
            if mark == len(self.marks):
                self.marks.append(proof)
        if own := box.transformation_matrix:
            matrix = own @ matrix if matrix else own
        if getattr(box, "text_overflow", "") == "ellipsis":
            # Such a line is cut short only as it is drawn, so its text is not known here.
            self._add_picture(box, _UNMARKED, matrix)
            return
        if hasattr(box, "replacement"):
            self._add_picture(box, mark, matrix)
        elif hasattr(box, "pango_layout"):
            self._add_text(box, mark, matrix)
        for child in getattr(box, "children", ()):
            self._visit(child, mark, matrix)

    def _add_text(self, box: Any, mark: int, matrix: Any) -> None:
        if not box.text.strip() or box.style["visibility"] != "visible":
            return
        baseline = box.position_y + box.baseline
        left, y = self._on_page(box.position_x, baseline, matrix)
        right, y_at_end = self._on_page(box.position_x + box.width, baseline, matrix)
        if y == y_at_end and left <= right:
            self.pages[-1]["runs"].append([left, right, y, box.text, mark])
        else:
            # Turned text, such as a watermark, has no baseline to look along.
            self._add_picture(box, _TURNED, matrix)

    def _add_picture(self, box: Any, mark: int, matrix: Any) -> None:
        xs = box.position_x, box.position_x + box.margin_width()
        ys = box.position_y, box.position_y + box.margin_height()
        across, up = zip(*(self._on_page(x, y, matrix) for x in xs for y in ys), strict=True)
        self.pages[-1]["pictures"].append([min(across), min(up), max(across), max(up), _words_in(box), mark])

    def _on_page(self, x: float, y: float, matrix: Any) -> tuple[float, float]:
        if matrix:
            x, y = matrix.transform_point(x, y)
        return round(x * _POINTS_PER_PIXEL, 1), round((self._height - y) * _POINTS_PER_PIXEL, 1)


def _words_in(box: Any) -> str:
    """Those of a drawing, or of turned text. Other pictures have none."""
    drawing = getattr(getattr(box, "replacement", None), "_svg", None)
    if drawing is None:
        return str(getattr(box, "text", ""))
    return "".join("".join(text.itertext()) for text in drawing.tree._etree_node.iterfind(".//{*}text"))


def page_map(document: Any) -> bytes:
    """The map of a document that WeasyPrint has laid out, in points from each page's lower left corner."""
    found = _Map()
    for page in document.pages:
        found.add_page(page)
    data = {"format": _FORMAT, "marks": found.marks, "pages": found.pages}
    return json.dumps(data, ensure_ascii=False, separators=(",", ":")).encode()
