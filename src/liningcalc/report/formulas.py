"""A step's or a check's working as lines of boxes: formula = numbers = result."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from html import escape

from liningcalc.report import boxes, fonts
from liningcalc.report.boxes import EMPTY, Atom, Box, Formula, plain
from liningcalc.report.outline import TEXT
from liningcalc.report.symbols import href, number_box, script, symbol_box, unit_box, unit_suffix
from liningcalc.report.wording import Wording
from liningcalc.trace.entries import Check, Step
from liningcalc.trace.expression import TRIGONOMETRIC, Conversion, Expr, Number, Operation, Pi, Quantity, is_op
from liningcalc.trace.notation import Notation
from liningcalc.trace.units import pretty_unit
from liningcalc.trace.working import working

LINE_WIDTH = 44.5
"""The room for a formula in em: the style sheet's 161 mm at 10 pt, less a margin for rounding."""
_EQUALS_AT = 2.6
_VERDICT_WIDTH = 5.0
_ASIDE_SIZE = 0.72
_SIGNS = {"add": " + ", "sub": " − ", "mul": " × ", "neg": "−", "le": " ≤ ", "lt": " < ", "ge": " ≥ ", "gt": " > "}
_NAMES = {"asin": plain("arcsin"), "acos": plain("arccos"), "atan": plain("arctan")}
_NAMES["log10"] = plain("log") + script("sub", "10")


@dataclass(frozen=True)
class _Sign(Atom):
    text: str


@dataclass(frozen=True)
class Line:
    html: str
    indent: float


def aside(text: str) -> Box:
    """A few words inside a formula."""
    return Box(f'<span class="aside">{plain(text).html}</span>', fonts.width(text) * _ASIDE_SIZE)


@dataclass
class BoxNotation(Notation[Formula]):
    anchor: Callable[[str], str]
    otherwise: str = ""
    in_numbers: bool = False
    links_numbers: bool = False
    unmarked: Expr | None = None
    """A `min` or `max` whose choice is shown on the next line instead."""

    stacks_fractions = True

    def write(self, expr: Expr) -> Formula:
        if expr is self.unmarked and isinstance(expr, Operation):
            return self.call(expr.op, [self.write(arg) for arg in expr.args], None)
        return super().write(expr)

    def leaf(self, expr: Number | Pi | Quantity) -> Formula:
        if isinstance(expr, Quantity):
            return Atom(symbol_box(expr.symbol, self.anchor(expr.id)))
        if isinstance(expr, Pi):
            return Atom(plain("π"))
        box = number_box(expr.text) + unit_box(unit_suffix(expr.unit))
        if self.links_numbers and self.anchor(expr.cites):
            box = replace(box, html=f'<a href="{href(expr.cites)}">{box.html}</a>')
        return Atom(box)

    def sign(self, name: str) -> Formula:
        return _Sign(plain(_SIGNS[name]), _SIGNS[name])

    def row(self, parts: Sequence[Formula]) -> Formula:
        items, operator = [], ""
        for part in parts:
            if isinstance(part, _Sign):
                operator = part.text
                continue
            # A dot before a digit would read as a decimal point.
            is_dot = operator == " × " and not self.in_numbers and not part.box.html[:1].isdigit()
            items.append((" · " if is_dot else operator, part))
            operator = ""
        return boxes.Row(tuple(items))

    def brackets(self, inner: Formula) -> Formula:
        return boxes.Brackets(inner)

    def fraction(self, numerator: Formula, denominator: Formula) -> Formula:
        return boxes.Fraction(numerator, denominator)

    def power(self, base: Formula, exponent: Formula) -> Formula:
        if isinstance(exponent, boxes.Fraction):
            above, below = exponent.numerator, exponent.denominator
            if above.box.html.isdigit() and below.box.html.isdigit():
                exponent = boxes.Row((("", above), ("/", below)))
        if isinstance(base, boxes.Brackets) and base.name.html in TRIGONOMETRIC and exponent.box.html.isdigit():
            return replace(base, name=base.name + script("sup", exponent.box.html))
        return boxes.Power(base, exponent)

    def call(self, name: str, args: Sequence[Formula], taken: int | None) -> Formula:
        if name == "sqrt":
            return boxes.Radical(args[0])
        if name == "abs":
            return boxes.Brackets(args[0], "|", "|")
        shown = [boxes.Underlined(arg) if self.in_numbers and at == taken else arg for at, arg in enumerate(args)]
        inside = boxes.Row(tuple((", " if at else "", arg) for at, arg in enumerate(shown)))
        return boxes.Brackets(inside, name=_NAMES.get(name) or plain(name))

    def cases(self, branches: Sequence[tuple[Formula, Formula]], otherwise: Formula, taken: int) -> Formula:
        listed = [*branches, (Atom(aside(self.otherwise)), otherwise)]
        widest = min(max(value.box.width for _, value in listed), LINE_WIDTH / 2)
        rows = []
        for index, (condition, value) in enumerate(listed):
            gap = " " * round(4 * max(widest - value.box.width, 0) + 5)
            mark = Atom(aside(" ◀") if index == taken else EMPTY)
            rows.append(boxes.Row((("", value), (gap, boxes.Brackets(condition)), ("", mark))))
        return boxes.Cases(tuple(rows))


class Equations:
    def __init__(self, wording: Wording, *, links_numbers: bool) -> None:
        self._wording = wording
        self.symbols = BoxNotation(wording.outline.anchor, wording.plain(TEXT("otherwise")))
        self._numbers = replace(self.symbols, in_numbers=True, links_numbers=links_numbers)

    def of_step(self, step: Step) -> list[Line]:
        work = working(step)
        name, formula = symbol_box(step.symbol), self.symbols.write(step.formula)
        result = Atom(_result(work.result, step.id) + unit_box(unit_suffix(step.unit)))
        outermost = next((node for node in work.line.walk() if is_op(node, "min", "max")), None)
        line = replace(self._numbers, unmarked=None if work.reduced is None else outermost).write(work.line)
        numbers = [boxes.Proved(line, f"line {step.id}")]
        if isinstance(work.line, Number) and float(work.line.text) == float(work.result):
            numbers = []
        if work.reduced is not None:
            numbers.append(boxes.Proved(self._numbers.write(work.reduced), f"reduced {step.id}"))
        if work.conditions:
            since = aside(self._wording.plain(TEXT("condition")) + ":  ")
            tests = [
                (",  " if at else "", boxes.Proved(self._numbers.write(test), f"condition:{at} {step.id}"))
                for at, test in enumerate(work.conditions)
            ]
            condition = boxes.Row((("", Atom(since)), *tests)).lines(LINE_WIDTH - _EQUALS_AT)
            lines = _equation(name, [formula]) + [Line(line.html, _EQUALS_AT) for line in condition]
            return lines + _equation(name, [*numbers, result], self._units(step))
        says_more = bool(step.formula.quantities()) or (numbers and line.box.html != formula.box.html)
        return _equation(name, [*([formula] if says_more else []), *numbers, result], self._units(step))

    def of_check(self, check: Check) -> list[Line]:
        assert check.demand is not None and check.capacity is not None
        work = working(check)
        ratio = self.symbols.write(check.demand / check.capacity).box
        result = Atom(_result(work.result, check.id) + plain(" ≤ 1" if check.verdict == "OK" else " > 1"))
        line = boxes.Proved(self._numbers.write(work.line), f"line {check.id}")
        # The demand is converted to the capacity's unit, and would not be recognised without a word.
        is_converted = check.demand.unit != check.capacity.unit and check.capacity.unit
        notes = [plain(pretty_unit(check.capacity.unit), fonts.SANS)] if is_converted else []
        return _equation(ratio, [line, result], self._aside(notes), room=LINE_WIDTH - _VERDICT_WIDTH)

    def _units(self, step: Step) -> Box:
        """Which units the numbers are in, where that is not plain: the formula is empirical, or they were converted."""
        taken = {
            node.operand.symbol: node.unit
            for node in step.formula.walk()
            if isinstance(node, Conversion) and node.op == "number_in" and isinstance(node.operand, Quantity)
        }
        notes = [symbol_box(name) + plain(f" [{pretty_unit(unit) or '–'}]", fonts.SANS) for name, unit in taken.items()]
        if system := working(step).system:
            has_force = any(node.dimension[0] for node in step.formula.walk())
            notes.insert(0, plain(system if has_force else system.rpartition(" ")[2], fonts.SANS))
        return self._aside(notes)

    def _aside(self, notes: list[Box]) -> Box:
        if not notes:
            return EMPTY
        words = plain(f"     ({self._wording.plain(TEXT('units'))}: ", fonts.SANS) + notes[0]
        words = sum((plain("; ") + note for note in notes[1:]), words) + plain(")")
        return Box(f'<span class="aside">{words.html}</span>', words.width * _ASIDE_SIZE * 1.1)


def _result(digits: str, id: str) -> Box:
    box = number_box(digits, fonts.RESULT)
    return replace(box, html=f'<b class="result" data-proof="value {escape(id)}">{box.html}</b>')


def _equation(name: Box, sides: Sequence[Formula], remark: Box = EMPTY, room: float = LINE_WIDTH) -> list[Line]:
    """One line if all fits. If not, the first side has lines of its own, and the signs of equality align."""
    equals, indent = plain(" = "), max(name.width, _EQUALS_AT)
    hanging = indent + equals.width
    is_one_line = indent + sum(equals.width + side.box.width for side in sides) <= room
    lines: list[tuple[float, Box]] = []
    for index, side in enumerate(sides):
        first, *rest = side.lines(room - hanging)
        may_follow = index > 1 or (index == 1 and (is_one_line or len(sides) == 2))
        if may_follow and not rest and lines[-1][0] + (lines[-1][1] + equals + first).width <= room:
            lines[-1] = (lines[-1][0], lines[-1][1] + equals + first)
        else:
            lines.append((indent, equals + first) if index else (indent - name.width, name + equals + first))
        lines += [(hanging, line) for line in rest]
    if lines[-1][0] + lines[-1][1].width + remark.width <= room:
        lines[-1] = (lines[-1][0], lines[-1][1] + remark)
    elif remark.html:
        lines.append((indent, remark))
    return [Line(box.html, start) for start, box in lines]
