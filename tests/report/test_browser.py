"""The HTML report in headless Chromium."""

import csv
import shutil
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest
from report_specimen import blank, given, specimen

from liningcalc.report.output import render
from liningcalc.trace.text import Text

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
QUIET = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking"]
QUIET += ["--disable-component-update", "--disable-sync"]

pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="Chromium is not installed")


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)


@pytest.fixture(scope="module")
def report():
    return render(specimen(), ".html", "en")


@pytest.fixture
def visit(browser, tmp_path):
    """Opens a report, offline. Any script error, or request for another file, fails the test."""
    context = browser.new_context(viewport={"width": 1400, "height": 700}, offline=True)
    page, faults, file = context.new_page(), [], tmp_path / "report.html"
    page.on("pageerror", faults.append)
    page.on("dialog", faults.append)
    page.on("console", lambda message: faults.append(message.text))
    page.on(
        "request", lambda request: request.url.startswith((file.as_uri(), "data:", "blob:")) or faults.append(request)
    )

    def visit(content):
        file.write_bytes(content)
        page.goto(file.as_uri())
        return page

    yield visit
    context.close()
    assert faults == []


def entry(page, id):
    return page.locator(f'[id="{id}"]')


def test_hovering_and_following_a_symbol(visit, report):
    page = visit(report)
    symbol = entry(page, "capacity").locator('.line a.symbol[href="#input.strength"]')
    symbol.scroll_into_view_if_needed()
    symbol.hover()
    assert (
        page.locator("#tip").inner_text().replace("\xa0", " ") == "Table 2-1 Characteristic strength\nf′ck = 30 N/mm²"
    )
    symbol.click()
    page.wait_for_selector('[id="input.strength"].selected')
    assert 0 < entry(page, "input.strength").bounding_box()["y"] < 700
    users = page.locator("#review-users a").evaluate_all("links => links.map(link => link.hash)")
    assert users == ["#tension", "#choice", "#long", "#wide", "#capacity"]


def test_a_tabulated_case_leads_to_its_working(visit, report):
    page = visit(report)
    assert not entry(page, "check.low.half").is_visible()
    entry(page, "cases").locator('a[href="#check.low.half"]').click()
    page.wait_for_selector('[id="check.low.half"].selected')
    assert "60.00" in entry(page, "check.low.half").inner_text()
    assert "Design moment" in page.locator("#review-inputs").inner_text()


def test_ticks_and_queries_are_kept_and_exported(visit, report):
    page = visit(report)
    page.locator("#review-name").fill("A")
    page.locator("#review-next").click()
    page.locator('[data-status="checked"]').click()
    entry(page, "size").locator(".tick").click()
    entry(page, "tension").locator(".digits").click()
    page.locator("#review-comment").fill('=SUM(A1), "なぜ"\n<b>1.3?</b>')
    page.locator("#review-add").click()

    page.reload()
    assert entry(page, "size").get_attribute("data-mark") == "checked"
    assert page.locator("#review-checked").inner_text().startswith("2 / ")
    with page.expect_download() as download:
        page.locator("#review-export").click()
    with open(download.value.path(), encoding="utf-8-sig", newline="") as file:
        rows = [row[:6] for row in csv.reader(file)]
    assert rows == [
        ["ID", "No.", "Item", "Value", "Status", "Comment"],
        ["input.thickness", "Table\xa02-1", "Thickness", "400 mm", "Checked", ""],
        ["size", "(2-1)", "Worked value", "0.7193", "Checked", ""],
        ["tension", "(2-3)", "Worked value", "1.708 N/mm²", "Comment open", '\'=SUM(A1), "なぜ"\n<b>1.3?</b> (A)'],
    ]


def test_fonts_load_and_formulas_keep_within_the_text(visit, report):
    page = visit(report)
    loaded = page.evaluate("document.fonts.ready.then(all => [...all].filter(f => f.status == 'loaded').length)")
    assert loaded >= 5
    assert (
        page.evaluate("[...document.querySelectorAll('.line')].filter(p => p.scrollWidth > p.clientWidth).length") == 0
    )


def test_users_text_is_never_run(visit):
    name = '</script><img src=x onerror="alert(1)"> %41 \\'
    calculation, sheet = blank(Text.literal(name))
    value = given(sheet, name, "a", "1", "", name, name)
    sheet.step("b", "b", 2 * value, title=Text.literal(name))
    page = visit(render(calculation.record(), ".html"))
    entry(page, "b").locator(".line a.symbol").click()
    page.wait_for_selector("tr.selected")
    assert name in page.locator("#review-title").inner_text()
    assert name in page.locator("#review-users").inner_text()
    assert page.locator("img").count() == 0


def test_served_by_the_workbench_it_asks_before_unsaved_marks_are_left(browser, report, tmp_path):
    (tmp_path / "report.html").write_bytes(report)
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path)) as server:
        Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        with browser.new_context() as context:
            (page := context.new_page()).goto(f"http://127.0.0.1:{server.server_port}/report.html")
            server.shutdown()
            assert page.locator("#review-passing").is_visible()
            page.locator("#review-name").fill("Checker A")
            page.locator("main .tick").first.click()
            asked = []
            page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.accept()))
            page.goto("about:blank")
            assert asked == ["beforeunload"]
