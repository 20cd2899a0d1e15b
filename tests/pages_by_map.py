"""A PDF's text at the places of its own map. It tests that the report engine prints the record's numbers."""

import json

from pypdf import PdfReader

from liningcalc.review.loading import ask_worker, open_document
from liningcalc.review.pages import check_pages


def read_by_map(path):
    mapped = json.loads(PdfReader(path).attachments["pages.json"][0])
    pages = [[number, number, page] for number, page in enumerate(mapped["pages"], 1)]
    found, _ = ask_worker({"job": "by_map", "pages": pages}, [path.read_bytes()], path.name, len(pages))
    return found | {"marks": mapped["marks"]}


def faults_by_map(path):
    found = read_by_map(path)
    return [*check_pages(open_document(path), found), *found["findings"]]
