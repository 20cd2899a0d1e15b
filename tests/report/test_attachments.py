"""Other programs can save every attachment, whatever the user called the files."""

import json
import re
from dataclasses import replace

import pytest
from pages_by_map import faults_by_map
from pdf_tools import tool
from pypdf import PdfReader
from report_specimen import blank, given

from liningcalc.report.attachments import file_names
from liningcalc.report.output import render
from liningcalc.review.loading import open_document
from liningcalc.trace.origin import Attachment, Origin
from liningcalc.trace.storage import to_json

SAVED_AS = {
    "覆工.toml": "覆工.toml",
    "data/forces.csv": "forces-2.csv",
    "data\\forces.csv": "forces-3.csv",
    "../Forces.csv": "Forces-4.csv",
    "forces.csv": "forces.csv",
    "record.json": "record-2.json",
    "old/pages.json": "pages-2.json",
    "表/a断面力(1).csv": "a断面力(1).csv",
    "zone.csv": "zone.csv",
}


@pytest.fixture(scope="module")
def record():
    calculation, sheet = blank()
    given(sheet, "a", "a", "1")
    return replace(calculation.record(), origin=Origin(tuple(Attachment(name, name.encode()) for name in SAVED_AS)))


@pytest.fixture(scope="module")
def path(record, tmp_path_factory):
    (path := tmp_path_factory.mktemp("attachments") / "report.pdf").write_bytes(render(record, ".pdf"))
    return path


@pytest.fixture(scope="module")
def files(record, path):
    (pages,) = PdfReader(path).attachments["pages.json"]
    assert json.loads(pages)["pages"]
    sources = {saved: name.encode() for name, saved in SAVED_AS.items()}
    (layout,) = PdfReader(path).attachments["layout.json"]
    return sources | {"record.json": to_json(record), "pages.json": pages, "layout.json": layout}


def test_the_name_tree_is_sorted_by_its_bytes(path, files):
    keys = [key.original_bytes for key in PdfReader(path).root_object["/Names"]["/EmbeddedFiles"]["/Names"][::2]]
    assert keys == sorted(set(keys))
    assert len(keys) == len(files)


def test_pypdf_reads_each_and_its_description_is_the_name_in_the_case(path, files):
    attached = list(PdfReader(path).attachment_list)
    assert {each.name: each.content for each in attached} == files
    assert {each.description: each.name for each in attached}.items() >= {
        (name, saved) for name, saved in SAVED_AS.items() if name != "record.json"
    }


def test_qpdf_finds_each_by_name(path, files):
    assert {name: tool("qpdf", f"--show-attachment={name}", path) for name in files} == files


def test_qpdf_finds_the_record_among_ascii_names(record, tmp_path):
    record = replace(record, origin=Origin((Attachment("zone.toml", b"z"), Attachment("a.csv", b"a"))))
    (path := tmp_path / "report.pdf").write_bytes(render(record, ".pdf"))
    assert tool("qpdf", "--show-attachment=record.json", path) == to_json(record)


def test_poppler_saves_them_all(path, files, tmp_path):
    tool("pdfdetach", "-saveall", "-o", tmp_path, path)
    assert {file.name: file.read_bytes() for file in tmp_path.iterdir()} == files


def test_mupdf_saves_them_all(path, files):
    numbers = re.findall(rb"(\d+) 0 R", tool("mutool", "show", path, "Root/AF"))
    saved = [tool("mutool", "show", "-b", path, f"{int(number)}/EF/F") for number in numbers]
    assert sorted(saved) == sorted(files.values())


def test_verify_takes_our_record_and_map_and_finds_every_source(path, files):
    document = open_document(path)
    assert len(document.attached) == len(files)
    assert faults_by_map(path) == []


def test_names_that_windows_cannot_save_are_changed():
    assert file_names(["a:b?.csv", "NUL.csv", "console.csv", "dot."]) == ["a_b_.csv", "_NUL.csv", "console.csv", "dot_"]
