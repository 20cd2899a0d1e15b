"""What `verify` found, as a PDF: its lines, then each page in question beside the page that is due.

The delivered pages are pictures here, so nothing of the sender's file is passed on.
"""

import base64
from collections.abc import Sequence

from markupsafe import Markup

from liningcalc.report import fonts, pdf
from liningcalc.report.assets import Assets
from liningcalc.report.engine import workspace

Sheet = tuple[list[tuple[str, bytes]], list[tuple[str, str]]]
"""JPEG pictures, each with a caption; and notes, each with a colour."""

_STYLE = """
@page { size: A3 landscape; margin: 10mm; @bottom-right { content: counter(page); font: 8pt "Report Sans" } }
@page :first { margin: 25mm 60mm }
body { font: 11pt/1.5 "Report Sans", "Report Formula", "Report Spare"; margin: 0 }
h1 { font-size: 16pt }
p { margin: 0 0 1.5mm; white-space: pre-wrap; overflow-wrap: anywhere }
section { break-before: page; position: relative; height: 270mm }
figure { position: absolute; top: 0; width: 165mm; margin: 0 }
figure + figure { left: 168mm }
figcaption, .last { font-weight: 700 }
img { max-width: 164mm; max-height: 255mm }
figure > div { border: 0.5pt solid #777; line-height: 0 }
aside { position: absolute; top: 7mm; left: 337mm; width: 63mm; font-size: 8.5pt; line-height: 1.35 }
"""


@workspace()
def marked_up(name: str, lines: Sequence[str], sheets: Sequence[Sheet], language: str) -> bytes:
    def tag(form: str, text: str, *details: str) -> str:
        return str(Markup(form).format(fonts.printable(text), *details))

    face = '@font-face {{ font-family: "{0.family}"; font-weight: {0.weight}; src: url("asset:fonts/{0.name}") }}'
    style = "\n".join(map(face.format, fonts.FONTS)) + _STYLE
    parts = [tag("<h1>{}</h1>", f"liningcalc verify {name}"), *(tag("<p>{}</p>", line) for line in lines[:-1])]
    parts.append(tag('<p class="last">{}</p>', lines[-1]))
    for pictures, notes in sheets:
        parts.append("<section>")
        for caption, picture in pictures:
            image = f'<img src="data:image/jpeg;base64,{base64.b64encode(picture).decode()}">' if picture else ""
            parts.append(f"<figure>{tag('<figcaption>{}</figcaption>', caption)}<div>{image}</div></figure>")
        parts += ["<aside>", *(tag('<p style="color: {1}">{0}</p>', *note) for note in notes), "</aside></section>"]
    head = f"{tag('<title>{}</title>', name)}<style>{style}</style>"
    markup = f'<!DOCTYPE html><html lang="{language}"><head>{head}</head><body>{"".join(parts)}</body></html>'
    assets = Assets()
    assets.will_print(markup)
    return pdf.drawn(markup, assets, pdf.written)
