"""Reading a .docx with nothing of ours: its text, and its equations as arithmetic."""

import io
import math
import re
import zipfile

from lxml import etree

NAMESPACES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
    "wp": "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing",
}
FUNCTIONS = {name: getattr(math, name) for name in ("sin", "cos", "tan", "exp", "sqrt", "tanh", "sinh", "cosh")}
FUNCTIONS |= {"arcsin": math.asin, "arccos": math.acos, "arctan": math.atan, "ln": math.log, "log10": math.log10}
FUNCTIONS |= {"min": min, "max": max, "abs": abs, "pi": math.pi}
SIGNS = str.maketrans({"×": "*", "⋅": "*", "−": "-", "π": "pi", "\u200b": "", "°": "*(pi/180)"})


def parts(content, pattern):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return [archive.read(name) for name in archive.namelist() if re.fullmatch(pattern, name)]


def part(content, name="document"):
    return etree.fromstring(parts(content, f"word/{name}.xml")[0])


def find(element, path):
    return element.xpath(path, namespaces=NAMESPACES)


def text(element):
    pieces = find(element, ".//w:t/text() | .//m:t/text() | .//w:noBreakHyphen")
    return "".join(piece if isinstance(piece, str) else "-" for piece in pieces).replace("\u200b", "")


def styled(element, style):
    return find(element, f".//w:p[w:pPr/w:pStyle/@w:val='{style}']")


def equations(document):
    """By the number of each step: its lines, as Python. A symbol is `symbols[name]`."""
    found, number = {}, None
    for paragraph in find(document, "//w:p"):
        style = find(paragraph, "string(w:pPr/w:pStyle/@w:val)")
        if style == "Step":
            number = re.match(r"\((.*?)\)", text(paragraph))[1]
        elif style == "Equation":
            found.setdefault(number, []).append(python(find(paragraph, "m:oMathPara/m:oMath")[0]))
    return found


def python(element):
    def inner(name):
        return python(find(element, f"m:{name}")[0])

    kind = etree.QName(element).localname
    if kind == "r":
        if find(element, "m:rPr/m:nor") or text(element).startswith("\xa0"):
            return f"«{text(element)}»"
        is_letter = text(element).isalpha() and text(element) != "π" and not find(element, "m:rPr/m:lit")
        return f"symbols[{text(element)!r}]" if is_letter else text(element).translate(SIGNS)
    if kind in ("sSub", "sSubSup"):
        name = f"symbols[{text(find(element, 'm:e')[0]) + '_' + text(find(element, 'm:sub')[0])!r}]"
        return f"{name}**({inner('sup')})" if kind == "sSubSup" else name
    if kind == "sSup":
        return f"({inner('e')})**({inner('sup')})"
    if kind == "f":
        return f"(({inner('num')})/({inner('den')}))"
    if kind == "rad":
        return f"sqrt({inner('e')})"
    if kind == "d":
        return "abs" * (find(element, "string(m:dPr/m:begChr/@m:val)") == "|") + f"({inner('e')})"
    if kind == "func":
        power = find(element, "m:fName/m:sSup/m:sup")
        name = text(find(element, "m:fName/m:sSup/m:e")[0] if power else find(element, "m:fName")[0])
        return f"{name}{inner('e')}" + (f"**{text(power[0])}" if power else "")
    return "" if kind.endswith("Pr") else "".join(map(python, element))


def keyed(expression, symbols=None):
    return eval(expression, {"__builtins__": {}}, FUNCTIONS | {"symbols": symbols})
