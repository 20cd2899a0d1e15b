"""The parts that are the same in every document: its settings, its table of fonts and its theme."""

from liningcalc.report.word.formats import JAPANESE, LATIN
from liningcalc.report.word.tags import w

FOOTNOTE_RULES = {-1: "separator", 0: "continuationSeparator"}
_COLOURS = {"dk1": "000000", "lt1": "FFFFFF", "dk2": "1F3A4D", "lt2": "ECEFF1"}
_COLOURS |= {
    f"accent{at}": each for at, each in enumerate(("1F3A4D", "7A1F1F", "2F5D3A", "8A6D1F", "444444", "999999"), 1)
}
_COLOURS |= {"hlink": "1F3A4D", "folHlink": "444444"}


def settings() -> str:
    rules = "".join(w("footnote", id=id) for id in FOOTNOTE_RULES)
    mode = w("compatSetting", name="compatibilityMode", uri="http://schemas.microsoft.com/office/word", val=15)
    return "".join(
        (
            w("defaultTabStop", val=120),
            w("characterSpacingControl", val="doNotCompress"),
            # The page numbers in the contents are estimates until Word has laid out the pages.
            w("updateFields", val="true"),
            w("footnotePr", rules),
            w("compat", mode),
            '<m:mathPr><m:mathFont m:val="Cambria Math"/><m:dispDef/><m:defJc m:val="left"/></m:mathPr>',
            w("themeFontLang", val="en-GB", eastAsia="ja-JP"),
            w("doNotAutoCompressPictures"),
        )
    )


def fonts() -> str:
    """By these a PC that lacks a font chooses one like it."""
    japanese = w("altName", val="游ゴシック") + w("charset", val="80") + w("family", val="swiss")
    return w("font", w("family", val="swiss"), name=LATIN) + w("font", japanese, name=JAPANESE)


def theme(namespace: str) -> str:
    """What Word offers for anything that an editor adds."""
    colours = "".join(f'<a:{name}><a:srgbClr val="{each}"/></a:{name}>' for name, each in _COLOURS.items())
    faces = f'<a:latin typeface="{LATIN}"/><a:ea typeface="{JAPANESE}"/><a:cs typeface=""/>'
    fill = '<a:solidFill><a:schemeClr val="phClr"/></a:solidFill>'
    lists = {
        "fill": fill,
        "ln": f'<a:ln w="6350">{fill}</a:ln>',
        "effect": "<a:effectStyle><a:effectLst/></a:effectStyle>",
        "bgFill": fill,
    }
    formats = "".join(f"<a:{name}StyleLst>{each * 3}</a:{name}StyleLst>" for name, each in lists.items())
    return (
        f'<a:theme xmlns:a="{namespace}" name="Report"><a:themeElements>'
        f'<a:clrScheme name="Report">{colours}</a:clrScheme>'
        f'<a:fontScheme name="Report"><a:majorFont>{faces}</a:majorFont>'
        f"<a:minorFont>{faces}</a:minorFont></a:fontScheme>"
        f'<a:fmtScheme name="Report">{formats}</a:fmtScheme></a:themeElements></a:theme>'
    )
