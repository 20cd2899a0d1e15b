"""The slips that can be put into the methods: some of Cosmic Ray's operators, and four of an engineer's kind."""

import re
from dataclasses import dataclass
from pathlib import Path

import parso
from cosmic_ray.ast import ast_nodes
from cosmic_ray.operators.operator import Operator
from cosmic_ray.operators.provider import OperatorProvider

DESIGN = Path(__file__).parents[2] / "src/liningcalc/design"
_NOT_METHODS = re.compile(r"drawing|figures|diagram|chapters|unused|no_solution")
_SHOWS = re.compile(r"draw|tabulate|panel|figure|diagram|position")
_NOT_FORMULAS = {"figure", "table", "note", "evidence", "TEXT", "Column", "Refusal", "enumerate", "round", "zip"}


class _Rewrite(Operator):
    """Replaces the text of a node."""

    def mutation_positions(self, node):
        if self.rewritten(node):
            yield node.start_pos, node.end_pos

    def mutate(self, node, index):
        return parso.python.tree.Name(self.rewritten(node), node.start_pos, node.get_first_leaf().prefix)

    @classmethod
    def examples(cls):
        return ()


def _called(arguments):
    """The name of the function that has these arguments, or this trailer."""
    trailer = arguments if arguments.type == "trailer" else arguments.parent
    if trailer is not None and trailer.type == "trailer" and trailer.children[0] == "(":
        return trailer.get_previous_leaf().value
    return None


class DoubleStep(_Rewrite):
    """A step's formula, or a solver's result, comes out twice as large."""

    def rewritten(self, node):
        arguments = node.parent
        if arguments and arguments.type == "arglist" and _called(arguments) in ("step", "_step", "result"):
            code = node.get_code(include_prefix=False)
            at = 6 if arguments.children[0].get_code().strip() == "sheet" else 4
            if arguments.children[at : at + 1] == [node] and node.type not in ("argument", "string") and code != "0":
                return f"2 * ({code})"
        return None


class RaiseConstant(_Rewrite):
    """A number that is written as text, to keep its digits, is a tenth too high."""

    def rewritten(self, node):
        is_number = node.type == "string" and re.fullmatch(r'"[\d.]*[1-9][\d.]*"', node.value)
        return f'"{1.1 * float(node.value[1:-1]):.4g}"' if is_number else None


class SwapExtreme(_Rewrite):
    def rewritten(self, node):
        if node.type != "name" or node.get_next_leaf() != "(":
            return None
        if node.value in ("minimum", "maximum") and node.get_previous_leaf() != ".":
            other = {"minimum": "maximum", "maximum": "minimum"}[node.value]
            return f"__import__('liningcalc').trace.expression.{other}"
        return {"min": "max", "max": "min", "minimum": "maximum", "maximum": "minimum"}.get(node.value)


class DropAbs(_Rewrite):
    def rewritten(self, node):
        is_abs = node.type == "name" and node.value == "abs" and node.get_previous_leaf() != "."
        return "(lambda signed: signed)" if is_abs else None


_COSMIC_RAY = [
    "NumberReplacer",
    "ReplaceUnaryOperator_Delete_USub",
    *(f"ReplaceBinaryOperator_{pair}" for pair in ("Add_Sub", "Sub_Add", "Mul_Div", "Div_Mul")),
    *(f"ReplaceComparisonOperator_{pair}" for pair in ("Lt_GtE", "LtE_Gt", "Gt_LtE", "GtE_Lt")),
]
OPERATORS = {name: OperatorProvider()[name]() for name in _COSMIC_RAY}
OPERATORS |= {own.__name__: own() for own in (DoubleStep, RaiseConstant, SwapExtreme, DropAbs)}


@dataclass(frozen=True)
class Slip:
    file: str
    line: int
    column: int
    operator: str
    statement: int
    """The first line of the statement that it lies in."""

    def __str__(self):
        return f"{self.file}:{self.line}:{self.column} {self.operator}"

    def source(self):
        """The whole module, with the slip in it."""
        module, operator = parso.parse((DESIGN / self.file).read_text(encoding="utf-8")), OPERATORS[self.operator]
        for node in ast_nodes(module):
            for start, _ in operator.mutation_positions(node):
                if start == (self.line, self.column):
                    siblings = node.parent.children
                    at = next(index for index, each in enumerate(siblings) if each is node)
                    siblings[at] = operator.mutate(node, 0)
                    return module.get_code()
        raise LookupError(self)


def _is_formula(node):
    """Not a drawing, a table, prose, an index, a tolerance or the solver's own evidence."""
    if node.type == "number" and "e-" in node.value:
        return False
    while (parent := node.parent) is not None:
        if parent.type == "funcdef" and (_SHOWS.search(parent.name.value) or node.type != "suite"):
            return False
        if parent.type == "trailer" and (parent.children[0] == "[" or _called(parent) in _NOT_FORMULAS):
            return False
        if parent.type == "trailer" and _called(parent) in ("eq", "section", "with_note"):
            return False
        if parent.type == "argument" and parent.children[0].get_code().strip() in ("decimals", "scale", "height"):
            return False
        if parent.type in ("fstring", "assert_stmt"):
            return False
        node = parent
    return True


def slips():
    """Every slip that can be put into a formula, in a fixed order."""
    found = {}
    for path in sorted(DESIGN.rglob("*.py")):
        if _NOT_METHODS.search(file := path.relative_to(DESIGN).as_posix()):
            continue
        for node in ast_nodes(parso.parse(path.read_text(encoding="utf-8"))):
            for name, operator in OPERATORS.items():
                for start, _ in operator.mutation_positions(node):
                    if _is_formula(node):
                        statement = node.search_ancestor("simple_stmt") or node
                        found[Slip(file, *start, name, statement.start_pos[0])] = None
    return list(found)
