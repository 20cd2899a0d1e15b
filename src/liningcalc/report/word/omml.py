"""A formula in Office Math, the native equations of Word."""

from itertools import groupby

from liningcalc.report.word import breaking
from liningcalc.report.word.model import Equation
from liningcalc.report.word.tags import escaped, w
from liningcalc.report.word.terms import Cases, Enclosed, Fraction, Scripted, Stack, Term, Terms, Token

_FONT = w("rPr", w("rFonts", ascii="Cambria Math", hAnsi="Cambria Math"))
# LibreOffice takes a line that begins with `=` or `×` for an error, unless something stands before it.
_NOTHING = Token("letter", "\N{ZERO WIDTH SPACE}")


def equation(terms: Terms, align: str = "left") -> Equation:
    """As a displayed equation: inside a line of text, Word would shrink its fractions."""
    omml = _m("oMathPara", _m("oMathParaPr", _set("jc", align)), _m("oMath", _row(terms)))
    return Equation(omml, breaking.width(terms), breaking.height(terms))


def _m(tag: str, *content: str) -> str:
    return f"<m:{tag}>{''.join(content)}</m:{tag}>"


def _set(tag: str, value: str) -> str:
    return f'<m:{tag} m:val="{value}"/>'


def _is_word(term: Term) -> bool:
    return isinstance(term, Token) and term.kind == "word"


def _is_dangling(term: Term) -> bool:
    return isinstance(term, Token) and term.kind == "sign" and term.text != "−"


def _row(terms: Terms) -> str:
    if not terms or _is_dangling(terms[0]):
        terms = (_NOTHING, *terms)
    if _is_dangling(terms[-1]):
        terms = (*terms, _NOTHING)
    written = []
    for is_word, run in groupby(terms, _is_word):
        if is_word:
            written.append(_token(Token("word", "".join(each.text for each in run if isinstance(each, Token)))))
        else:
            written += map(_term, run)
    return "".join(written)


def _centred(terms: Terms) -> str:
    """LibreOffice sets to the left whatever begins with upright text."""
    row = _row(terms)
    return _token(_NOTHING) + row if "<m:lit/>" in row.partition("<m:t ")[0] else row


def _token(token: Token) -> str:
    text, properties = token.text, _set("sty", "b") * token.is_bold
    if token.kind == "sign":
        text = text.strip().replace("·", "⋅")
    elif token.kind == "word":
        # Literal, or LibreOffice would read a subscript such as `in` or `to` as one of its commands.
        properties = "<m:lit/>" + _set("sty", "p")
    elif token.kind == "prose":
        properties = "<m:nor/>"
    font = w("rPr", w("sz", val=16)) if token.kind == "prose" else _FONT
    return _m("r", _m("rPr", properties) * bool(properties), font, f'<m:t xml:space="preserve">{escaped(text)}</m:t>')


def _between(opening: str, closing: str, inside: str) -> str:
    return _m("d", _m("dPr", _set("begChr", opening), _set("endChr", closing)), _m("e", inside))


def _term(term: Term) -> str:
    match term:
        case Token():
            return _token(term)
        case Scripted(base, (), ()):
            return _row(base)
        case Scripted(base, below, above):
            scripts = [_m(tag, _row(script)) for tag, script in (("sub", below), ("sup", above)) if script]
            return _m("s" + "Sub" * bool(below) + "Sup" * bool(above), _m("e", _row(base)), *scripts)
        case Fraction(above, below):
            return _m("f", _m("num", _centred(above)), _m("den", _centred(below)))
        case Enclosed("root", inside):
            return _m("rad", _m("radPr", _set("degHide", "1")), "<m:deg/>", _m("e", _row(inside)))
        case Enclosed("underline", inside):
            return _m("bar", _m("barPr", _set("pos", "bot")), _m("e", _row(inside)))
        case Enclosed(brackets, inside, name):
            enclosed = _between(brackets[0], brackets[1], _row(inside))
            return _m("func", _m("fName", _row(name)), _m("e", enclosed)) if name else enclosed
        case Stack(lines):
            return _m("eqArr", *(_m("e", _row(line)) for line in lines))
        case Cases(rows):
            columns = _m("mPr", _m("mcs", _m("mc", _m("mcPr", _set("count", "2"), _set("mcJc", "left")))))
            return _between("{", "", _m("m", columns, *(_m("mr", *(_m("e", _row(x)) for x in row)) for row in rows)))
