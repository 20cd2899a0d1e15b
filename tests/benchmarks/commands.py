"""Whole processes, from start to exit."""

import re
import tempfile
from pathlib import Path

import pikepdf
from measuring import CASES, MAIN_CASE, Row, first_release, liningcalc, side_by_side
from pikepdf import Name
from pypdf import PdfReader

from liningcalc.case.load import load_case
from liningcalc.design.calculate import calculate, calculate_with_forces
from liningcalc.report.assets import Assets
from liningcalc.report.document import for_print

# The seconds that each is meant to take, to the nearest whole one.
OTHER_CHECKS = {"rc-segment": 2, "three-circle-station": 3, "deep-shaft": 2, "sfrc-reserve": 5}


def write_html(case, folder):
    """With its figures and subset fonts ready made, as files."""
    assets = Assets()
    markup = for_print(calculate(load_case(case)), "both", assets)
    for name in set(re.findall(r'"asset:([^"]+)"', markup)):
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(assets.read(f"asset:{name}")[0])
    (folder / "report.html").write_text(markup.replace('"asset:', '"'), encoding="utf-8")
    return folder / "report.html"


def about(work, command, seconds):
    (cost,) = side_by_side(liningcalc(*command))
    return Row(
        work, f"{cost.cpu:.1f} s, {cost.megabytes:.0f} MB", "", "", f"about {seconds} s", round(cost.cpu) <= seconds
    )


def bound(pdf):
    """Behind a cover, and with a binder's number on every page."""
    with pikepdf.open(pdf) as book:
        book.pages.insert(0, book.add_blank_page())
        del book.pages[-1]
        font = pikepdf.Dictionary(Type=Name.Font, Subtype=Name.Type1, BaseFont=Name.Helvetica)
        for number, page in enumerate(book.pages, 100):
            page.add_resource(font, Name.Font, Name.Folio)
            page.contents_add(b"q\n", prepend=True)
            page.contents_add(b"\nQ BT /Folio 9 Tf 285 12 Td (- %d -) Tj ET" % number)
        book.save(path := pdf.with_name("bound.pdf"))
    return path


def verifying(folder):
    """Once bound, every page must be drawn twice and compared. A firm's pages are read by their map as well."""
    (folder / "firm").mkdir()
    (folder / "firm" / "custom.css").write_text("h1 { color: #036; }", encoding="utf-8")
    for whose, options in (("that PDF", ()), ("one with a firm's templates", ("--templates", folder / "firm"))):
        write = liningcalc("report", MAIN_CASE, "-o", pdf := folder / "verified.pdf", *options)
        side_by_side(write, runs=1)
        writing, *costs = side_by_side(write, liningcalc("verify", pdf), liningcalc("verify", bound(pdf)))
        for work, cost in zip((f"`verify` of {whose}", "the same, bound and numbered"), costs, strict=True):
            ratio, beside = cost.cpu / writing.cpu, f"writing it, {writing.cpu:.1f} s"
            ours = f"{cost.cpu:.1f} s, {cost.megabytes:.0f} MB"
            yield Row(work, ours, beside, f"{ratio:.2f} times its time", "1.5", ratio <= 1.5)


def by_the_page(pdf):
    with first_release() as (command, case):
        old = pdf.with_name("old.pdf")
        costs = side_by_side(liningcalc("report", MAIN_CASE, "-o", pdf), command("report", case, "-o", old))
    pages = [len(PdfReader(each).pages) for each in (pdf, old)]
    own, peer = (cost.cpu / count for cost, count in zip(costs, pages, strict=True))
    work, beside = f"the same, for each of {pages[0]} pages", f"version 0.1.0, {peer:.2f} s for each of {pages[1]}"
    return Row(work, f"{own:.2f} s", beside, f"{own / peer:.2f} times its time", "0.8", own / peer <= 0.8)


def staggered(folder):
    """The bolted sample with a third water table. A ring with 40 combinations is meant to check in 2 s."""
    text, case = (CASES / "rc-segment-bolted.toml").read_text(encoding="utf-8"), folder / "staggered.toml"
    case.write_text(text.replace('low = "6 m"', 'usual = "4 m", low = "6 m"'), encoding="utf-8")
    count, (cost,) = len(calculate_with_forces(load_case(case))[1]), side_by_side(liningcalc("check", case))
    work = f"`check` of two staggered rings in {count} combinations"
    return Row(work, f"{cost.cpu:.1f} s, {cost.megabytes:.0f} MB", "", "", "2 s", cost.cpu <= 2 and count >= 40)


def rows():
    imports = ("-c", "import numpy, scipy.linalg, pint, pydantic")
    own, peer = side_by_side(liningcalc("check", MAIN_CASE), imports, runs=9)
    ratio, beside = own.cpu / peer.cpu, f"importing numpy, scipy.linalg, pint and pydantic, {peer.cpu:.2f} s"
    yield Row("`check` of the main case", f"{own.cpu:.2f} s", beside, f"{ratio:.2f} times its time", "2", ratio <= 2)

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        pdf, revised = folder / "report.pdf", folder / "revised.toml"
        alone = ("-m", "weasyprint", "--pdf-variant", "pdf/a-3u", write_html(MAIN_CASE, folder), folder / "alone.pdf")
        own, peer = side_by_side(liningcalc("report", MAIN_CASE, "-o", pdf), alone)
        ratio = own.cpu / peer.cpu
        cost, beside = f"{own.cpu:.1f} s, {own.megabytes:.0f} MB", f"WeasyPrint alone on its HTML, {peer.cpu:.1f} s"
        yield Row("`report` of the main case", cost, beside, f"{ratio:.2f} times its time", "1.5", ratio <= 1.5)
        yield by_the_page(pdf)

        revised.write_text(MAIN_CASE.read_text(encoding="utf-8").replace('"400 mm"', '"450 mm"'), encoding="utf-8")
        side_by_side(liningcalc("report", revised, "-o", revised.with_suffix(".pdf")), runs=1)
        yield from verifying(folder)
        yield about("`diff` of two such PDFs", ("diff", pdf, revised.with_suffix(".pdf")), 2)
        yield staggered(folder)
    for case, seconds in OTHER_CHECKS.items():
        yield about(f"`check` of {case}", ("check", CASES / f"{case}.toml"), seconds)
    (cost,) = side_by_side(liningcalc("check", CASES / "shell/deep-shaft.toml"), runs=1)
    ours = f"{cost.cpu:.1f} s, {cost.megabytes:.0f} MB"
    yield Row("`check` of deep-shaft with its shell", ours, "", "", "20 s", cost.cpu <= 20)
