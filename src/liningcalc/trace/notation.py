"""Writing a tree down. Where brackets go is decided here, once, for every medium."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Generic, TypeVar

from liningcalc.trace.expression import COMPARISONS, Conversion, Expr, Number, Operation, Pi, Quantity, is_op

Written = TypeVar("Written")


class Notation(ABC, Generic[Written]):
    """Subclasses say how each piece looks; `write` puts the pieces together."""

    stacks_fractions = False
    """True where a fraction bar and a raised exponent group their contents without brackets."""

    @abstractmethod
    def leaf(self, expr: Number | Pi | Quantity) -> Written: ...

    @abstractmethod
    def sign(self, name: str) -> Written:
        """An operator: add, sub, mul, neg (the unary minus), le, lt, ge or gt."""

    @abstractmethod
    def row(self, parts: Sequence[Written]) -> Written: ...

    @abstractmethod
    def brackets(self, inner: Written) -> Written: ...

    @abstractmethod
    def fraction(self, numerator: Written, denominator: Written) -> Written: ...

    @abstractmethod
    def power(self, base: Written, exponent: Written) -> Written: ...

    @abstractmethod
    def call(self, name: str, args: Sequence[Written], taken: int | None) -> Written:
        """A function, `sqrt` and `abs` included, with its own enclosure. `taken` is set for `min` and `max`."""

    @abstractmethod
    def cases(self, branches: Sequence[tuple[Written, Written]], otherwise: Written, taken: int) -> Written:
        """Pairs of condition and value. `taken` counts branches, and is their number for `otherwise`."""

    def conversion(self, expr: Conversion) -> Written:
        """On paper a conversion is silent: the step says in words which units the formula takes."""
        return self.write(expr.operand)

    def write(self, expr: Expr) -> Written:
        if isinstance(expr, Number | Pi | Quantity):
            return self.leaf(expr)
        if isinstance(expr, Conversion):
            return self.conversion(expr)
        assert isinstance(expr, Operation)
        op, args = expr.op, expr.args
        if op == "add":
            return self._sum(args)
        if op == "mul":
            return self._product(args)
        if op == "neg":
            return self.row([self.sign("neg"), self._after_sign(args[0])])
        if op == "div":
            bare = self.stacks_fractions
            top = self._enclosed(args[0], not bare and is_op(_visible(args[0]), "add"))
            return self.fraction(top, self._enclosed(args[1], not bare and not _is_atom(args[1])))
        if op == "pow":
            base = self._enclosed(args[0], not _is_atom(args[0]) or is_op(_visible(args[0]), "exp", "sqrt"))
            return self.power(base, self._enclosed(args[1], not self.stacks_fractions and not _is_atom(args[1])))
        written = [self.write(arg) for arg in args]
        if op in COMPARISONS:
            return self.row([written[0], self.sign(op), written[1]])
        if op == "choose":
            return self.cases(list(zip(written[:-1:2], written[1::2], strict=True)), written[-1], expr.taken // 2)
        return self.call(op, written, expr.taken if op in ("min", "max") else None)

    def _enclosed(self, expr: Expr, needed: bool) -> Written:
        return self.brackets(self.write(expr)) if needed else self.write(expr)

    def _after_sign(self, expr: Expr) -> Written:
        return self._enclosed(expr, is_op(_visible(expr), "add") or self._starts_with_minus(expr))

    def _sum(self, terms: Sequence[Expr]) -> Written:
        parts = [self._enclosed(terms[0], is_op(_visible(terms[0]), "add"))]
        for term in terms[1:]:
            if isinstance(term, Operation) and term.op == "neg":
                parts += [self.sign("sub"), self._after_sign(term.args[0])]
            else:
                parts += [self.sign("add"), self._after_sign(term)]
        return self.row(parts)

    def _product(self, factors: Sequence[Expr]) -> Written:
        parts = [self._enclosed(factors[0], is_op(_visible(factors[0]), "add"))]
        for factor in factors[1:]:
            parts += [self.sign("mul"), self._after_sign(factor)]
        return self.row(parts)

    def _starts_with_minus(self, expr: Expr) -> bool:
        expr = _visible(expr)
        if isinstance(expr, Number):
            return expr.text.startswith("-")
        if isinstance(expr, Operation) and (expr.op == "mul" or (expr.op == "div" and not self.stacks_fractions)):
            return not is_op(_visible(expr.args[0]), "add") and self._starts_with_minus(expr.args[0])
        return is_op(expr, "neg")


def _visible(expr: Expr) -> Expr:
    while isinstance(expr, Conversion):
        expr = expr.operand
    return expr


def _is_atom(expr: Expr) -> bool:
    """Whether it reads as one thing. A number with a sign, a power of ten or a unit does not."""
    expr = _visible(expr)
    if isinstance(expr, Number):
        return not (expr.text.startswith("-") or "e" in expr.text or expr.unit)
    return not is_op(expr, "add", "mul", "div", "pow", "neg")


_PLAIN_SIGNS = {
    "add": " + ",
    "sub": " − ",
    "mul": " × ",
    "neg": "−",
    "le": " ≤ ",
    "lt": " < ",
    "ge": " ≥ ",
    "gt": " > ",
}


class PlainNotation(Notation[str]):
    """One line of text, as it would be keyed into a calculator: `0.53 / 0.400^(1 / 3)`."""

    def leaf(self, expr: Number | Pi | Quantity) -> str:
        if isinstance(expr, Number):
            suffix = "°" if expr.unit == "deg" else f" {expr.unit}".rstrip()
            return ("−" + expr.text[1:] if expr.text.startswith("-") else expr.text) + suffix
        return expr.symbol if isinstance(expr, Quantity) else "π"

    def sign(self, name: str) -> str:
        return _PLAIN_SIGNS[name]

    def row(self, parts: Sequence[str]) -> str:
        return "".join(parts)

    def brackets(self, inner: str) -> str:
        return f"({inner})"

    def fraction(self, numerator: str, denominator: str) -> str:
        return f"{numerator} / {denominator}"

    def power(self, base: str, exponent: str) -> str:
        return f"{base}^{exponent}"

    def call(self, name: str, args: Sequence[str], taken: int | None) -> str:
        return f"{name}({', '.join(args)})"

    def cases(self, branches: Sequence[tuple[str, str]], otherwise: str, taken: int) -> str:
        return "".join(f"{value} if {condition}, else " for condition, value in branches) + otherwise


def plain(expr: Expr) -> str:
    return PlainNotation().write(expr)
