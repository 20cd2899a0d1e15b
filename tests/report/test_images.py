"""A firm's logo, in every form that its designer may have saved it in."""

import base64
import io

import pytest
from pdf_tools import drawn_by_mupdf
from PIL import Image, ImageCms
from pypdf import PdfReader
from report_specimen import blank, given

from liningcalc.report.output import render
from liningcalc.trace.problems import Refusal

RED, BLUE, GREY, WHITE, PAPER = (200, 30, 30), (30, 30, 200), (100, 100, 100), (255, 255, 255), (0, 255, 0)
FRAME = """<style>
@page { size: 100px 1000px; margin: 0; background: #0f0; }
body { margin: 0; }
img, div { display: block; width: 64px; height: 32px; image-rendering: auto; }
</style>"""


def saved(mode, left, right, form, *, turn=None, palette=None, **options):
    image = Image.new(mode, (64, 32), right)
    image.paste(Image.new(mode, (32, 32), left))
    if palette:
        image.putpalette(palette)
    (image.transpose(turn) if turn else image).save(file := io.BytesIO(), form, **options)
    return file.getvalue()


def inline(content, media_type="image/jpeg"):
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"


def drawing(url):
    return f'<svg xmlns="http://www.w3.org/2000/svg" width="64" height="32"><image href="{url}"/></svg>'.encode()


def red_for_blue():
    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    return profile.replace(b"rXYZ", b"----").replace(b"bXYZ", b"rXYZ").replace(b"----", b"bXYZ")


def turned_right():
    exif = Image.Exif()
    exif[0x0112] = 6
    return exif


CMYK = saved("CMYK", (55, 225, 225, 0), (0, 0, 0, 0), "JPEG")
LOGOS = {
    "rgb.png": (saved("RGB", RED, WHITE, "PNG"), RED, WHITE),
    "rgb.jpg": (saved("RGB", RED, WHITE, "JPEG"), RED, WHITE),
    "cmyk.jpg": (CMYK, RED, WHITE),
    "misnamed.png": (CMYK, RED, WHITE),
    "grey.jpg": (saved("L", 100, 255, "JPEG"), GREY, WHITE),
    "grey-alpha.png": (saved("LA", (100, 255), (0, 0), "PNG"), GREY, PAPER),
    "one-bit.png": (saved("1", 0, 1, "PNG"), (0, 0, 0), WHITE),
    "palette.png": (saved("P", 0, 1, "PNG", palette=RED + WHITE, transparency=1), RED, PAPER),
    "alpha.png": (saved("RGBA", (*RED, 255), (0, 0, 0, 0), "PNG"), RED, PAPER),
    "deep.png": (saved("I;16", 100 * 257, 65535, "PNG"), GREY, WHITE),
    "deep-clear.png": (saved("I;16", 100 * 257, 300, "PNG", transparency=300), GREY, PAPER),
    "profile.jpg": (saved("RGB", RED, WHITE, "JPEG", icc_profile=red_for_blue()), BLUE, WHITE),
    "profile.png": (saved("RGBA", (*RED, 255), (0, 0, 0, 0), "PNG", icc_profile=red_for_blue()), BLUE, PAPER),
    "bad-profile.png": (saved("RGB", RED, WHITE, "PNG", icc_profile=b"damaged"), RED, WHITE),
    "turned.jpg": (saved("RGB", RED, WHITE, "JPEG", turn=Image.Transpose.ROTATE_90, exif=turned_right()), RED, WHITE),
    "holds-raster.svg": (drawing(inline(CMYK)), RED, WHITE),
    "names-raster.svg": (drawing("asset:cmyk.jpg"), RED, WHITE),
}
USES = {name: (f'<img src="asset:{name}">', left, right) for name, (_, left, right) in LOGOS.items()} | {
    "data URL": (f'<img src="{inline(CMYK)}">', RED, WHITE),
    "background": ('<div style="background: url(asset:cmyk.jpg)"></div>', RED, WHITE),
    "background data URL": (f'<div style="background: url({inline(CMYK, "")})"></div>', RED, WHITE),
}


def report(folder, body, suffix=".pdf"):
    """With a frame of the firm's own, so that no built-in style helps."""
    (folder / "report.html").write_text(FRAME + body, encoding="utf-8")
    calculation, sheet = blank()
    given(sheet, "a", "a", "1")
    return render(calculation.record(), suffix, templates=folder)


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    folder = tmp_path_factory.mktemp("firm")
    for name, (content, _, _) in LOGOS.items():
        (folder / name).write_bytes(content)
    (path := folder / "logos.pdf").write_bytes(report(folder, "".join(markup for markup, _, _ in USES.values())))
    return path


def test_each_logo_has_its_colours_and_stands_upright(path):
    page = drawn_by_mupdf(path, 1, 96)
    for row, (name, (_, left, right)) in enumerate(USES.items()):
        for down in (8, 24):
            assert page.getpixel((12, 32 * row + down)) == pytest.approx(left, abs=4), name
            assert page.getpixel((52, 32 * row + down)) == pytest.approx(right, abs=4), name


def test_no_image_is_smoothed_or_in_cmyk_as_pdf_a_demands(path):
    reader = PdfReader(path)
    objects = (reader.get_object(number) for number in reader.xref[0] if number)
    images = [each for each in objects if isinstance(each, dict) and each.get("/Subtype") == "/Image"]
    assert len(images) >= len(LOGOS)
    assert {image["/ColorSpace"] for image in images} == {"/DeviceRGB", "/DeviceGray"}
    assert not any("/Interpolate" in image for image in images)


@pytest.mark.parametrize(
    ("name", "content", "suffix", "said"),
    [
        ("logo.png", b"", ".pdf", "asset:logo.png cannot be read"),
        ("logo.png", LOGOS["rgb.png"][0][:70], ".html", "asset:logo.png cannot be read"),
        ("logo.jpg", CMYK[:-30], ".pdf", "asset:logo.jpg cannot be read"),
        ("logo.svg", b"<svg>", ".pdf", "asset:logo.svg cannot be read as SVG"),
        ("logo.svg", drawing(inline(CMYK[:50])), ".pdf", "data:image/jpeg.* cannot be read"),
        ("logo.svg", drawing("data:image/png;base64,A"), ".pdf", "data:image/png.* cannot be read"),
        ("logo.svg", drawing("asset:absent.png"), ".pdf", "asset:absent.png, which is not a file"),
    ],
    ids=["empty", "cut png", "cut jpeg", "svg", "raster in svg", "base64", "absent from svg"],
)
def test_an_unreadable_image_is_refused_by_name(tmp_path, name, content, suffix, said):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(Refusal, match=said):
        report(tmp_path, f'<img src="asset:{name}">', suffix)
