"""The fonts of a PDF: they load or there is no PDF, and their temporary folder does not outlast it."""

import errno
import gc
import io
import os
import sys
import tempfile
from pathlib import Path
from types import SimpleNamespace

import pypdf
import pytest

from liningcalc.report import engine, font_folder, pdf
from liningcalc.report.assets import Assets
from liningcalc.report.fonts import SPARE
from liningcalc.trace.problems import Refusal

OURS = '@font-face { font-family: "Report Sans"; src: url("asset:fonts/sans.otf") }'
FIRMS = '@font-face { font-family: "社内 Gothic"; src: url("asset:firm.ttf") } p { font-family: "社内 Gothic" }'


@pytest.fixture(autouse=True)
def temp(tmp_path, monkeypatch):
    folder = tmp_path / "一時"
    folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    return folder


@pytest.fixture
def firm(tmp_path):
    (tmp_path / "custom.css").touch()
    return tmp_path


def write(style="", templates=None):
    markup = f'<style>{OURS} body {{ font-family: "Report Sans" }} {style}</style><h1>Ring</h1><p>Thrust'
    return pdf.write(markup, Assets(templates), [pdf.Enclosure("record.json", b"{}", "Data")])


def font_names(content):
    fonts = pypdf.PdfReader(io.BytesIO(content)).pages[0]["/Resources"]["/Font"]
    return " ".join(font.get_object()["/BaseFont"] for font in fonts.values())


def test_a_pdf_leaves_no_file_and_no_setting_behind(temp):
    environment = dict(os.environ)
    assert "Report-Sans" in font_names(write())
    assert not list(temp.iterdir())
    assert (dict(os.environ), tempfile.gettempdir(), gc.isenabled()) == (environment, str(temp), True)


@pytest.mark.parametrize("style", ["", 'p { background: url("asset:absent.png") }'])
def test_no_font_is_still_loaded_when_its_folder_is_removed(style, monkeypatch, caplog):
    """Windows refuses to remove a file that is mapped into memory. Linux is made to do the same."""
    maps, rmtree = Path("/proc/self/maps"), font_folder.shutil.rmtree
    if not maps.exists():
        pytest.skip("Needs Linux's list of mapped files")
    caplog.set_level("CRITICAL", "weasyprint")  # a captured error would hold the document
    removed = []

    def remove_unless_mapped(folder, **options):
        removed.append(os.fsencode(folder) not in maps.read_bytes())
        if removed[-1]:
            rmtree(folder, **options)

    monkeypatch.setattr(font_folder, "shutil", SimpleNamespace(rmtree=remove_unless_mapped))
    if style:
        with pytest.raises(Refusal, match=r"absent\.png"):
            write(style)
    else:
        write()
    assert removed[-1]


def test_a_font_that_loads_under_another_name_gives_no_pdf(temp, monkeypatch):
    """The fault of a Japanese TEMP: Fontconfig opens the file, but by another spelling than the rule that names it."""
    folder = temp / "a\rb"  # XML reads a carriage return as a line feed
    folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    with pytest.raises(Refusal, match="“Report Sans” did not load"):
        write()
    assert not list(folder.iterdir())


def test_a_full_disk_gives_no_pdf(monkeypatch):
    def full(*arguments):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", full)
    with pytest.raises(Refusal, match="free space"):
        write()


def test_a_firms_own_font_is_used(firm):
    (firm / "firm.ttf").write_bytes(SPARE.subset("Thrust"))
    assert "Gothic" in font_names(write(FIRMS + FIRMS, firm))


def test_a_firms_broken_or_missing_font_is_named(firm):
    with pytest.raises(Refusal, match=r"asset:firm\.ttf"):
        write(FIRMS, firm)
    (firm / "firm.ttf").write_bytes(b"not a font")
    with pytest.raises(Refusal, match="“社内 Gothic” did not load"):
        write(FIRMS, firm)


def test_a_second_weight_that_fails_is_not_hidden_by_the_first(firm):
    (firm / "firm.ttf").write_bytes(b"not a font")
    with pytest.raises(Refusal, match="“Report Sans” did not load"):
        write('@font-face { font-family: "Report Sans"; font-weight: 700; src: url("asset:firm.ttf") }', firm)


def test_a_system_font_meant_for_the_browser_is_passed_over():
    style = '@font-face { font-family: Screen; src: local(Meiryo) } p { font-family: Screen, "Report Sans" }'
    assert "Screen" not in font_names(write(style))


def test_windows_takes_the_first_ascii_folder_that_can_be_written_to(tmp_path, temp, monkeypatch):
    monkeypatch.setattr(font_folder, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(font_folder, "_short_name", lambda path: path)
    monkeypatch.setenv("PROGRAMDATA", str(tmp_path / "absent"))
    monkeypatch.setenv("PUBLIC", str(tmp_path))
    with font_folder.font_folder() as folder:
        assert folder.parent == tmp_path and tempfile.gettempdir() == str(folder)
    assert not folder.exists()
    monkeypatch.setenv("PUBLIC", str(temp))
    with pytest.raises(Refusal, match="TEMP to a writable folder"), font_folder.font_folder():
        pass


def test_the_folder_of_a_killed_run_is_removed_but_not_that_of_a_running_one(temp):
    killed, running, others = (temp / name for name in ("liningcalc-fonts-1", "liningcalc-fonts-2", "others"))
    for folder in (killed, running, others):
        folder.mkdir()
    for folder in (killed, others):
        os.utime(folder, (0, 0))
    write()
    assert set(temp.iterdir()) == {running, others}


def test_windows_looks_for_pango_in_the_wheel_alone(tmp_path, monkeypatch):
    (tmp_path / "gstreamer_libs").mkdir()
    (tmp_path / "gstreamer_libs/__init__.py").touch()
    monkeypatch.syspath_prepend(tmp_path)
    assert bool(engine._bundled_libraries()) == (sys.platform == "win32")
    monkeypatch.setattr(engine, "sys", SimpleNamespace(platform="win32"))
    libraries = str(tmp_path / "gstreamer_libs/bin")
    assert engine._bundled_libraries() == {"PATH": libraries, "WEASYPRINT_DLL_DIRECTORIES": libraries}
