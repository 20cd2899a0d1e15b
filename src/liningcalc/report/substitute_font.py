"""A font of last resort, which draws 〓 for each character that the others lack.

PDF/A forbids the usual empty box. Each character has a glyph of its own, so search and copy still find the real one.
"""

import io
from collections.abc import Iterable

NAME, FAMILY = "substitute.ttf", "Report Substitute"
RULE = f'@font-face {{ font-family: "{FAMILY}"; src: url("asset:fonts/{NAME}"); }}'
"""No style need name the family: a character that the named fonts lack is sought in all that are loaded."""
_EM, _ASCENT, _DESCENT, _SPACE = 1000, 880, -120, 224
_LEFT, _RIGHT, _BARS = 100, 900, ((40, 300), (460, 720))


def substitute_font(characters: Iterable[str]) -> bytes:
    # Slow to import, and seldom needed.
    from fontTools.fontBuilder import FontBuilder  # type: ignore[import-untyped]
    from fontTools.pens.ttGlyphPen import TTGlyphPen  # type: ignore[import-untyped]

    pen = TTGlyphPen(None)
    for bottom, top in _BARS:
        pen.moveTo((_LEFT, bottom))
        for corner in ((_LEFT, top), (_RIGHT, top), (_RIGHT, bottom)):
            pen.lineTo(corner)
        pen.closePath()
    names = {code: f"u{code:04X}" for code in sorted(map(ord, characters))}
    order = [".notdef", *names.values()]
    # Pango sets a space in the font of the character before it.
    glyphs = dict.fromkeys(order, pen.glyph()) | {"space": TTGlyphPen(None).glyph()}

    builder = FontBuilder(_EM)
    builder.updateHead(created=0x7C259DC0, modified=0x7C259DC0)  # 1970, so that the bytes owe nothing to the clock
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap(names | {ord(" "): "space"})
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics(dict.fromkeys(order, (_EM, _LEFT)) | {"space": (_SPACE, 0)})
    builder.setupHorizontalHeader(ascent=_ASCENT, descent=_DESCENT)
    builder.setupNameTable({"familyName": FAMILY, "styleName": "Regular"})
    builder.setupOS2(fsType=0, usWinAscent=_ASCENT, usWinDescent=-_DESCENT)
    builder.setupPost()
    # Otherwise the substitute for a combining mark would take no width, and lie on its letter.
    builder.addOpenTypeFeatures(f"table GDEF {{ GlyphClassDef [{' '.join(order)}], , , ; }} GDEF;")
    file = io.BytesIO()
    builder.save(file)
    return file.getvalue()
