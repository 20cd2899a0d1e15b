"""Other people's tools at work on a report, as a binder, a reviewer or a forger uses them."""

import io
import json
import re

import pikepdf
import pypdf
from fontTools.ttLib import TTFont
from pikepdf import Array, Dictionary, Name, Operator

A4 = 595.276, 841.89


def edited(content, *changes):
    with pikepdf.open(io.BytesIO(content)) as pdf:
        for change in changes:
            change(pdf)
        pdf.save(saved := io.BytesIO())
    return saved.getvalue()


def _mapped(content):
    return enumerate(json.loads(pypdf.PdfReader(io.BytesIO(content)).attachments["pages.json"][0])["pages"], 1)


def where(content, words):
    """The first page with a run of text that has these words, and the run's origin."""
    return next(
        (number, run[0], run[2]) for number, page in _mapped(content) for run in page["runs"] if words in run[3]
    )


def figure_in(content):
    """The page of the first figure, and its box."""
    return next((number, each[:4]) for number, page in _mapped(content) for each in page["pictures"] if each[5] >= 0)


def draw(number, operators):
    """On top of a page, in points from its lower left corner. /Helv is a font."""

    def change(pdf):
        page = pdf.pages[number - 1]
        font = Dictionary(Type=Name.Font, Subtype=Name.Type1, BaseFont=Name.Helvetica)
        page.add_resource(font, Name.Font, Name.Helv)
        page.contents_add(b"q\n", prepend=True)
        page.contents_add(f"\nQ q {operators} Q".encode())

    return change


def text(words, x, y, size=9):
    return f"BT /Helv {size} Tf {x} {y} Td ({words}) Tj ET"


def ring(x, y, radius=14):
    """A red seal."""
    r, k = radius, 0.55 * radius
    arcs = f"{r} {k} {k} {r} 0 {r} c {-k} {r} {-r} {k} {-r} 0 c {-r} {-k} {-k} {-r} 0 {-r} c {k} {-r} {r} {-k} {r} 0 c"
    return f"1 0 0 RG 1 0 0 rg 1 0 0 1 {x} {y} cm {r} 0 m {arcs} S {text('Seal', -9, -3)}"


def annotate(number, subtype, box, appearance=None, **entries):
    def change(pdf):
        annotation = Dictionary(Type=Name.Annot, Subtype=Name("/" + subtype), Rect=Array(box), **({"F": 4} | entries))
        if appearance:
            fonts = Dictionary(Helv=Dictionary(Type=Name.Font, Subtype=Name.Type1, BaseFont=Name.Helvetica))
            form = {"Subtype": Name.Form, "BBox": Array(box), "Resources": Dictionary(Font=fonts)}
            annotation.AP = Dictionary(N=pdf.make_stream(appearance.encode(), **form))
        page = pdf.pages[number - 1]
        page.Annots = Array([*page.get("/Annots", []), pdf.make_indirect(annotation)])

    return change


def layer(number, operators, *, only_in_print=False):
    def change(pdf):
        group = pdf.make_indirect(Dictionary(Type=Name.OCG, Name="Notes"))
        settings = Dictionary(Order=[group])
        if only_in_print:
            group.Usage = Dictionary(Print=Dictionary(PrintState=Name.ON), View=Dictionary(ViewState=Name.OFF))
            settings.OFF = [group]
            settings.AS = [Dictionary(Event=Name.Print, OCGs=[group], Category=[Name.Print])]
        pdf.Root.OCProperties = Dictionary(OCGs=[group], D=settings)
        pdf.pages[number - 1].add_resource(group, Name.Properties, Name.Notes)
        draw(number, f"/OC /Notes BDC {operators} EMC")(pdf)

    return change


def codes_of(font):
    """Each character of a font, with its code in the page's content."""
    pairs = re.findall(rb"<([0-9a-f]{4})> ?<([0-9a-f]{4})>", font.ToUnicode.read_bytes().partition(b"beginbfchar")[2])
    return {chr(int(character, 16)): bytes.fromhex(code.decode()) for code, character in pairs}


def retype(number, old, new):
    """The first `old` in a run of text becomes `new`, in the same font."""

    def change(pdf):
        page, codes = pdf.pages[number - 1], {}
        instructions = [(list(operands), operator) for operands, operator in pikepdf.parse_content_stream(page)]
        for operands, operator in instructions:
            if operator == Operator("Tf"):
                codes = codes_of(page.Resources.Font[operands[0]])
            elif operator == Operator("TJ") and set(old + new) <= codes.keys():
                run = b"".join(bytes(each) for each in operands[0] if isinstance(each, pikepdf.String))
                before, after = (b"".join(map(codes.get, words)) for words in (old, new))
                if (at := run.find(before)) >= 0 and at % 2 == 0:
                    operands[0] = Array([pikepdf.String(run.replace(before, after, 1))])
                    page.Contents = pdf.make_stream(pikepdf.unparse_content_stream(instructions))
                    return
        raise LookupError(old)

    return change


def redraw_glyph(number, character, like):
    """In the TrueType fonts of a page, so that its text still reads as it did."""

    def change(pdf):
        for font in (each for _, each in pdf.pages[number - 1].Resources.Font.items() if "/ToUnicode" in each):
            file, codes = font.DescendantFonts[0].FontDescriptor.get("/FontFile2"), codes_of(font)
            if file is not None and {character, like} <= codes.keys():
                program = TTFont(io.BytesIO(file.read_bytes()))
                old, new = (program.getGlyphName(int.from_bytes(codes[each])) for each in (character, like))
                program["glyf"][old], program["hmtx"][old] = program["glyf"][new], program["hmtx"][new]
                program.save(saved := io.BytesIO())
                file.write(saved.getvalue())

    return change


def rewrite(number, rewritten):
    """`rewritten(operator, operands)` gives the new operands of each instruction of a page."""

    def change(pdf):
        page = pdf.pages[number - 1]
        parsed = [(rewritten(str(each), list(operands)), each) for operands, each in pikepdf.parse_content_stream(page)]
        page.Contents = pdf.make_stream(pikepdf.unparse_content_stream(parsed))

    return change


def reordered(content, *numbers):
    """By qpdf's library, which keeps the attachments."""

    def change(pdf):
        count = len(pdf.pages)
        pdf.pages.extend([pdf.pages[number - 1] for number in numbers])
        del pdf.pages[:count]

    return edited(content, change)


def told(found):
    """Each fault's kind and page."""
    return {(fault.kind, fault.page) for fault in found.faults}


def sheet(words):
    """A binder's cover or divider."""
    with pikepdf.new() as pdf:
        pdf.add_blank_page(page_size=A4)
        draw(1, text(words, 150, 500, 24))(pdf)
        pdf.save(saved := io.BytesIO())
    return saved.getvalue()


def bound(*parts, attach=None):
    """By pypdf, which carries no attachment over. `attach` names each one, given its part's index and its name."""
    writer = pypdf.PdfWriter()
    for index, part in enumerate(parts):
        writer.append(reader := pypdf.PdfReader(io.BytesIO(part)))
        for each in reader.attachment_list if attach else ():
            writer.add_attachment(attach(index, each.name), each.content)
    writer.write(saved := io.BytesIO())
    return saved.getvalue()


def page_count(content):
    return len(pypdf.PdfReader(io.BytesIO(content)).pages)
