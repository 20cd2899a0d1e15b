import io
import json

import pypdf
import pytest
from review.small_design import design, run

from liningcalc.review import limits
from liningcalc.review.loading import open_document
from liningcalc.review.outline import outline
from liningcalc.review.verify import verify
from liningcalc.trace.problems import Refusal
from liningcalc.trace.storage import to_json

RECORD = to_json(design())


def with_fields(**fields):
    return json.dumps(json.loads(RECORD) | fields).encode()


def pdf_with(*attachments, pages=1):
    writer, buffer = pypdf.PdfWriter(), io.BytesIO()
    for _ in range(pages):
        writer.add_blank_page(100, 100)
    for name, content in attachments:
        writer.add_attachment(name, content)
    writer.write(buffer)
    return buffer.getvalue()


REFUSED = {
    "empty": (lambda: b"", "neither a liningcalc report"),
    "binary": (lambda: bytes(range(256)), "neither a liningcalc report"),
    "other json": (lambda: b'{"a": 1}', "neither a liningcalc report"),
    "cut short": (lambda: RECORD[:2000], "damaged"),
    "newer": (lambda: with_fields(format=2), "format 2, newer"),
    "no entries": (lambda: with_fields(entries=None), "damaged"),
    "wrong type": (lambda: with_fields(entries=[7]), "damaged"),
    "number for an id": (lambda: RECORD.replace(b'"id":"stress"', b'"id":2.5'), "damaged"),
    "nan": (lambda: RECORD.replace(b'"value":4.0', b'"value":NaN'), "damaged"),
    "nested": (lambda: with_fields(extra=json.loads("[" * 150 + "]" * 150)), "nested deeper"),
    "nested past the parser": (lambda: b"[" * 200_000, "nested deeper"),
    "many entries": (lambda: with_fields(entries=[0] * (limits.ENTRIES + 1)), "200000 entries"),
    "huge": (lambda: RECORD + b" " * limits.RECORD_BYTES, "180 MB for a record"),
    "foreign pdf": (pdf_with, "no liningcalc record attached"),
    "broken pdf": (lambda: b"%PDF-1.7\nnothing", "PDF is damaged"),
    "two records": (lambda: pdf_with(("record.json", RECORD), ("b.json", with_fields(kind="b"))), "more than one"),
    "huge attachment": (lambda: pdf_with(("record.json", b" " * (limits.RECORD_BYTES + 1))), "180 MB for a record"),
    "many pages": (lambda: pdf_with(("record.json", RECORD), pages=limits.PAGES + 1), "5000 pages"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_refusals_name_the_file_and_the_cause(name, tmp_path):
    content, cause = REFUSED[name]
    (path := tmp_path / "submitted").write_bytes(content())
    for use in (lambda document: verify(document, run), outline):
        with pytest.raises(Refusal, match=f"submitted: .*{cause}"):
            use(open_document(path))


def test_a_missing_file_and_a_folder(tmp_path):
    for path, cause in ((tmp_path / "none.pdf", "no such file"), (tmp_path, "not an ordinary file")):
        with pytest.raises(Refusal, match=cause):
            open_document(path)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_record_saved_again_by_an_editor_still_verifies(encoding, tmp_path):
    text = json.dumps(json.loads(RECORD), indent=2, ensure_ascii=False, sort_keys=True).replace("\n", "\r\n")
    (path := tmp_path / "record.json").write_bytes(text.encode(encoding))
    assert verify(open_document(path), run).passed


def test_a_record_attached_to_other_pages_is_not_confirmed(tmp_path):
    (path := tmp_path / "blank.pdf").write_bytes(pdf_with(("record.json", RECORD)))
    assert {fault.kind for fault in verify(open_document(path), run).faults} == {"no_map"}
