"""One small report, laid out once, for all the tests of delivered PDFs."""

import io

import pytest
from review.small_design import design, run

from liningcalc.jobs import laying_out, verifying
from liningcalc.report.output import render
from liningcalc.review import loading, pdf_worker


@pytest.fixture(scope="session")
def written():
    return render(design(), ".pdf")


@pytest.fixture(scope="session")
def laid_out():
    return {}


@pytest.fixture
def delivered(tmp_path, monkeypatch, laid_out):
    """Verifies some bytes as a file. For speed a record is laid out only once, and PDFium runs in this process."""
    lay_out = laying_out.lay_out

    def once(document, layout, is_guessed, *, trusted=None):
        key = repr((document.data, layout, trusted))
        if key not in laid_out:
            laid_out[key] = lay_out(document, layout, is_guessed, trusted=trusted)
        return laid_out[key]

    def here(_, request, files, seconds):
        return pdf_worker.unpacked(io.BytesIO(b"".join(pdf_worker.packed(*pdf_worker._answer(request, files)))))

    monkeypatch.setattr(laying_out, "lay_out", once)
    monkeypatch.setattr(loading, "exchange", here)
    monkeypatch.setattr(verifying, "run_attached", run)

    def verify_bytes(content, **options):
        (path := tmp_path / "delivered.pdf").write_bytes(content)
        return verifying.verify_file(path, **options)

    return verify_bytes
