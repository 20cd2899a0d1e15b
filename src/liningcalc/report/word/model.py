"""What a Word document is made of. Lengths are in points."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

FIXED_HYPHEN = "\N{NON-BREAKING HYPHEN}"
"""No line breaks at it. Word puts the same one in the numbers of its own captions."""


class Border(NamedTuple):
    width: float
    colour: str
    style: str = "single"
    gap: float = 0.0
    """From the text."""


class Look(NamedTuple):
    """Of characters."""

    size: float = 9.0
    is_bold: bool = False
    is_italic: bool = False
    is_underlined: bool = False
    is_struck: bool = False
    colour: str = "000000"
    shade: str = ""
    border: Border | None = None
    script: str = "baseline"
    font: str = ""
    """Empty for the document's own."""
    spacing: float = 0.0
    stretch: int = 100
    """Of their width, in per cent."""
    role: str = ""
    """The name of a character style."""


@dataclass
class Run:
    text: str
    """May hold tabs and line feeds."""
    look: Look


@dataclass
class Span:
    """A link to a bookmark; a bookmark itself; or a field, by its instruction, around its last result."""

    kind: Literal["link", "bookmark", "field"]
    target: str
    content: list["Inline"] = field(default_factory=list)


@dataclass
class Picture:
    raster: bytes
    suffix: str
    width: float
    height: float
    drawing: bytes = b""
    """The same as SVG, where Word can be trusted to draw it."""
    description: str = ""


@dataclass
class Equation:
    omml: str
    width: float
    height: float


@dataclass
class Footnote:
    look: Look
    paragraph: "Paragraph"


Inline = Run | Span | Picture | Equation | Footnote


class Tab(NamedTuple):
    position: float
    align: str = "left"
    leader: str = "none"


@dataclass
class Paragraph:
    role: str
    """The name of its style."""
    look: Look = field(default_factory=Look)
    content: list[Inline] = field(default_factory=list)
    leading: float = 1.0
    align: str = "left"
    left: float = 0.0
    right: float = 0.0
    first_line: float = 0.0
    before: float = 0.0
    after: float = 0.0
    tabs: tuple[Tab, ...] = ()
    borders: dict[str, Border] = field(default_factory=dict)
    shade: str = ""
    keeps_next: bool = False
    keeps_lines: bool = False
    is_numbered: bool = False
    """For a heading that Word numbers."""
    opens_field: str = ""
    closes_field: bool = False

    @property
    def can_grow(self) -> bool:
        """Lines of a fixed height would cut a picture or an equation."""
        return any(isinstance(each, Picture | Equation) for each in leaves(self.content))


@dataclass
class Cell:
    blocks: list["Block"]
    span: int = 1
    merge: str = ""
    """`restart` or `continue`, in a cell of several rows."""
    align: str = "top"
    shade: str = ""
    borders: dict[str, Border] = field(default_factory=dict)
    padding: dict[str, float] = field(default_factory=dict)


@dataclass
class Row:
    cells: list[Cell]
    is_header: bool = False
    height: float = 0.0
    keeps_next: bool = False
    can_split: bool = False


@dataclass
class Table:
    widths: list[float]
    rows: list[Row]
    left: float = 0.0
    before: float = 0.0
    after: float = 0.0

    def placed(self, row: Row) -> Iterator[tuple[Cell, float]]:
        """Each cell with its width."""
        at = 0
        for cell in row.cells:
            yield cell, sum(self.widths[at : at + cell.span])
            at += cell.span


Block = Paragraph | Table


class Frame(NamedTuple):
    """Where text goes: between two indents, in a page or a cell of some width."""

    whole: float
    left: float = 0.0
    right: float = 0.0

    @property
    def width(self) -> float:
        return max(self.whole - self.left - self.right, 1.0)

    def inset(self, left: float, right: float) -> "Frame":
        return Frame(self.whole, self.left + left, self.right + right)


@dataclass
class Paper:
    width: float
    height: float
    margins: dict[str, float]

    @property
    def frame(self) -> Frame:
        return Frame(self.width - self.margins["left"] - self.margins["right"])

    @property
    def room(self) -> float:
        return self.height - self.margins["top"] - self.margins["bottom"]


@dataclass
class Section:
    """Pages with the same running heads."""

    paper: Paper
    blocks: list[Block] = field(default_factory=list)
    margins: dict[tuple[str, str], Paragraph] = field(default_factory=dict)
    """By `header` or `footer`, and `default` or `first`."""


def spacer(height: float) -> Paragraph:
    """Word needs a paragraph between two tables, and after the last in a cell or a section."""
    return Paragraph("Spacer", Look(size=1.0), leading=max(height, 1.0))


def leaves(content: Iterable[Inline]) -> Iterator[Run | Picture | Equation | Footnote]:
    for each in content:
        if isinstance(each, Span):
            yield from leaves(each.content)
        else:
            yield each


def spans(content: Iterable[Inline]) -> Iterator[Span]:
    for each in content:
        if isinstance(each, Span):
            yield each
            yield from spans(each.content)
        elif isinstance(each, Footnote):
            yield from spans(each.paragraph.content)


def text_of(content: Iterable[Inline]) -> str:
    return "".join(each.text for each in leaves(content) if isinstance(each, Run))


def paragraphs(blocks: Iterable[Block]) -> Iterator[Paragraph]:
    for block in blocks:
        if isinstance(block, Paragraph):
            yield block
        else:
            yield from paragraphs(inner for row in block.rows for cell in row.cells for inner in cell.blocks)


def keep_with_next(blocks: Iterable[Block]) -> None:
    for block in blocks:
        for each in block.rows if isinstance(block, Table) else [block]:
            each.keeps_next = True


def last_part(block: Block) -> Paragraph | Row:
    return block.rows[-1] if isinstance(block, Table) else block
