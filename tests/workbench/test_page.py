"""The workbench in headless Chromium, used as a designer and a checker would."""

import base64
import io
import re
import shutil
import tomllib

import openpyxl
import pytest
from borehole_files import borehole_xml
from pypdf import PdfReader

from liningcalc.case.load import kind_names
from liningcalc.jobs.calculating import open_case

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
QUIET = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking"]
QUIET += ["--disable-component-update", "--disable-sync"]

pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="Chromium is not installed")

PASTE = """(cell, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""
DROP = """(place, files) => {
    const dataTransfer = new DataTransfer();
    files.forEach(([name, data], lastModified) => {
        dataTransfer.items.add(new File([Uint8Array.from(atob(data), (c) => c.charCodeAt(0))], name, { lastModified }));
    });
    place.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


@pytest.fixture(scope="module")
def tab():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.set_default_timeout(120_000)
        # The fonts are 32 MB, and no test reads a pixel.
        page.route("**/fonts/*", lambda route: route.abort())
        yield page


@pytest.fixture
def page(tab, workbench, folder):
    """Any script error, breach of the content policy, or request to another place fails the test."""
    faults = []
    listeners = {
        "pageerror": lambda error: faults.append(error),
        "console": lambda message: "Failed to load resource" in message.text or faults.append(message.text),
        "request": lambda request: request.url.startswith(workbench.link) or faults.append(request.url),
    }
    for name, listener in listeners.items():
        tab.on(name, listener)
    yield tab
    for name, listener in listeners.items():
        tab.remove_listener(name, listener)
    tab.goto("about:blank")
    assert faults == []


@pytest.fixture
def visit(page, workbench):
    def visit(case):
        page.goto(f"{workbench.link}?case={case.name}")
        page.click("[data-tab=sizing]")  # away from the figures, which are slow
        return case

    return visit


def field(page, key):
    return page.locator(f'[data-key="{key}"]')


def verdict(page):
    page.wait_for_selector("body:not([data-state=waiting])")
    return page.inner_text(".verdict strong")


def saved(page, case):
    page.keyboard.press("Control+s")
    page.wait_for_selector(".standing:not(.unsaved)")
    return tomllib.loads(case.read_text(encoding="utf-8"))


def drop(place, **files):
    place.evaluate(DROP, [[name.replace("_", "."), base64.b64encode(data).decode()] for name, data in files.items()])


def test_a_new_user_goes_from_a_template_to_a_pdf_and_a_checker_verifies_it(page, workbench, folder):
    page.goto(f"{workbench.link}?lang=ja")
    page.click('.templates [data-original="section"]')
    page.keyboard.type("第1工区\n")
    assert field(page, "section.thickness").input_value() == "400" and verdict(page) == "OK"
    assert "未照査" in page.inner_text(".verdict")
    page.wait_for_selector("figure:not(.old) svg path")
    case = folder / "第1工区.toml"
    template = case.read_text(encoding="utf-8")

    # In the very turn of the keystroke, before the server has heard of it.
    at_once = """(input) => {
        input.value = "4o0";
        input.dispatchEvent(new Event("input"));
        return [document.querySelector(".outputs").innerText, document.querySelectorAll("figure:not(.old)").length];
    }"""
    shown, current_figures = field(page, "section.thickness").evaluate(at_once)
    assert "OK" not in shown and current_figures == 0
    assert verdict(page) == "!" and "o0" in page.inner_text('[data-place="section.thickness"] .notes')

    field(page, "section.thickness").fill("")
    field(page, "section.thickness").press_sequentially("１５０")
    assert verdict(page) == "NG"
    page.click(".check")
    page.locator('[data-input="section.thickness"]').last.click()
    page.wait_for_selector('[data-key="section.thickness"]:focus')

    page.click("[data-tab=sizing]")
    for name, value in {"first": "200", "last": "500", "step": "100"}.items():
        page.fill(f".sizing [name={name}]", value)
    page.keyboard.press("Enter")
    least = page.inner_text(".run.least .typed")
    page.click(".adopt")
    assert verdict(page) == "OK"
    field(page, "section.thickness").fill("0.45 m")
    page.click("[data-tab=changes]")
    assert re.search(r"400 mm\s+0.45 m", page.inner_text(".changes table")) and least.endswith("00 mm")
    assert "→" in page.inner_text(".effects .outline")

    page.select_option("#bar select", "ja")
    page.click("#bar >> text=PDF")
    page.wait_for_selector("#notices progress")
    link = page.get_attribute("#notices a", "href")
    assert case.read_text(encoding="utf-8") == template.replace('"400 mm"', '"0.45 m"')
    pdf = page.request.get(workbench.link + link).body()
    assert PdfReader(io.BytesIO(pdf)).attachments[case.name] == [case.read_bytes()]
    field(page, "section.thickness").fill("0.5")
    page.wait_for_selector("#notices .outdated")
    assert saved(page, case)["section"]["thickness"] == "0.5 m"

    from liningcalc.trace.storage import to_json

    page.click(".brand")
    drop(page.locator(".checker"), old_pdf=pdf, new_json=to_json(open_case(case).calculate()))
    assert "0.45 m → 0.5 m" in page.locator(".card").first.locator(".outline").inner_text()
    page.click(".card:has(.file:text('old.pdf')):has(.verdict.sound) button")
    assert b"<html" in page.request.get(workbench.link + page.get_attribute(".produced a", "href")).body()
    drop(page.locator(".checker"), bad_pdf=pdf[:2000])
    page.wait_for_selector(".card .verdict.ng")


EDITS = {
    "beam-test": (["beam-test.toml"], "concrete.strength", "33", "33 N/mm2"),
    "joint": (["bolted-joint.toml"], "joint.thrust", "123", "123 kN"),
    "lining": (["ita-example.toml"], "lining.thickness", "410", "410 mm"),
    "section": (["rc-section.toml", "rc-section.csv"], "section.outer_bars.bars", "10-D22", "10-D22"),
    "seismic": (["single-circle-seismic.toml"], "ground.layers.1.unit_weight", "16.5", "16.5 kN/m3"),
    "shaft": (["deep-shaft.toml"], "ground.surcharge", "12", "12 kN/m2"),
    "volume": (["bolted-joint.toml"], "project.title", "<img src=x> ⟦@a⟧", "<img src=x> ⟦@a⟧"),
    "firm": (["firm/firm.toml"], "name.en", "Our firm", "Our firm"),
}


@pytest.mark.parametrize("kind", [*kind_names(), "firm"])
def test_each_kind_is_opened_edited_and_saved(page, visit, sample, folder, request, kind):
    files, key, typed, written = EDITS[kind]
    case = sample(*files)
    if kind == "beam-test":
        shutil.copytree(request.config.rootpath / "cases/beam-curves", folder / "beam-curves")
    if kind == "volume":
        case = folder / "volume.toml"
        case.write_text('format = 1\nkind = "volume"\ncases = ["bolted-joint.toml"]\n[project]\ntitle = "A"  # ours\n')
    before = visit(case).read_text(encoding="utf-8").splitlines()
    field(page, key).fill(typed)
    assert verdict(page) != "!"
    saved(page, case)
    after = case.read_text(encoding="utf-8").splitlines()
    [(old, new)] = [pair for pair in zip(before, after, strict=True) if pair[0] != pair[1]]
    assert f'"{written}"' in new and new.partition("#")[2] == old.partition("#")[2]
    assert page.locator("main img").count() == 0


def test_a_firms_keys_have_labels(page, visit, sample):
    visit(sample("firm/firm.toml"))
    labels = {
        key: field(page, key).get_attribute("aria-label")
        for key in ("lining.jacks.gap", "values.5.set.allowable.rebar")
    }
    assert (
        "shoes" in labels["lining.jacks.gap"]
        and labels["values.5.set.allowable.rebar"] == "Allowable stress of the bars"
    )


def test_a_remedy_names_a_field_by_its_label_and_a_misspelt_key_by_its_name(page, visit, sample):
    case = sample("rc-section.toml", "rc-section.csv")
    text = re.sub(r"(?m)^(inner|outer)_bars.*\n", "", case.read_text(encoding="utf-8"))
    case.write_text(text, encoding="utf-8")
    held = []
    page.route(re.compile("actions/form"), lambda route: held.append(route), times=1)
    with page.expect_response(re.compile("tasks/calculate")):
        visit(case)
    # The refusal comes before the form whose labels it needs.
    page.wait_for_timeout(1500)
    held[0].continue_()
    assert verdict(page) == "!" and re.search("Add “.*”, “.*” or both", page.inner_text(".outputs"))
    case.write_text(text.replace("rebar_grade", "rebar_grad"), encoding="utf-8")
    page.wait_for_selector(".outputs >> text=Did you mean rebar_grade?")


def test_layers_are_pasted_dropped_and_undone(page, visit, sample):
    case = visit(sample("sfrc-subway.toml"))
    original = case.read_bytes()
    field(page, "ground.layers.3.thickness").evaluate(PASTE, "5\t19.5\r\n16\t20\r\n")
    layers = saved(page, case)["ground"]["layers"]
    assert [(each["thickness"], each["unit_weight"]) for each in layers[2:]] == [
        ("5 m", "19.5 kN/m3"),
        ("16 m", "20 kN/m3"),
    ]
    field(page, "ground.layers.1.thickness").evaluate(PASTE, "粘着力 (kgf/cm2)\t層厚（cm）\n0.1\t450\n")
    first = saved(page, case)["ground"]["layers"][0]
    assert (first["cohesion"], first["thickness"]) == ("0.1 kgf/cm2", "450 cm")
    field(page, "ground.layers.1.thickness").evaluate(PASTE, "層厚\t謎の列\n1\t2\n")
    assert "謎の列" in page.inner_text("#notices")

    drop(page.locator(".grid-box"), layers_csv="土層名,層厚\n,(cm)\n砂,4000\n".encode("cp932"))
    page.wait_for_selector('[data-place="ground.layers.2"]', state="detached")
    assert saved(page, case)["ground"]["layers"] == [{"name": "砂", "thickness": "4000 cm"}]

    drop(page.locator(".form"), b1_xml=borehole_xml().encode("cp932"))
    page.wait_for_selector("td.assumed")
    assert saved(page, case)["ground"]["borehole"] == {"file": "b1.xml"}
    for _ in range(4):
        page.keyboard.press("Control+z")
    saved(page, case)
    assert case.read_bytes() == original


def test_bars_and_forces_are_edited_as_tables(page, visit, sample, folder):
    case = visit(sample("rc-section.toml", "rc-section.csv"))
    page.click('[data-place="section.outer_bars"] >> text=Add a row')
    field(page, "section.outer_bars.2.bars").evaluate(PASTE, "4-D16\t110")
    assert verdict(page) == "OK"
    cell = page.locator('.data [data-cell="1 2"] input')
    cell.fill("x")
    assert verdict(page) == "!" and page.locator("tr[aria-invalid]").count() == 1
    cell.fill("9000")
    assert verdict(page) == "NG" and "9000" not in (folder / "rc-section.csv").read_text(encoding="utf-8")
    assert saved(page, case)["section"]["outer_bars"][1] == {"bars": "4-D16", "centre_cover": "110 mm"}
    assert open_case(case).calculate().verdict == "NG"

    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in (["name", "M (kN*m/m)", "N (kN/m)"], ["crown", 10, 500]):
        book.active.append(row)
    book.save(file)
    drop(page.locator(".outputs"), forces_xlsx=file.getvalue())
    page.wait_for_selector(".data input[readonly]")
    assert verdict(page) != "NG" and saved(page, case)["forces"]["file"] == "forces.xlsx"


def test_a_closed_tab_and_an_outside_change_lose_nothing(page, visit, sample, folder):
    case = visit(sample("bolted-joint.toml"))
    field(page, "joint.thrust").fill("77")
    verdict(page)
    page.reload()
    assert field(page, "joint.thrust").input_value() == "77" and "restored" in page.inner_text("#notices")
    case.write_bytes(theirs := case.read_bytes() + b"# theirs\n")
    page.keyboard.press("Control+s")
    page.click("text=Load the file")
    page.wait_for_selector(".standing:not(.unsaved)")
    assert case.read_bytes() == theirs and field(page, "joint.thrust").input_value() != "77"
    page.keyboard.press("Control+z")
    assert saved(page, case)["joint"]["thrust"] == "77 kN"

    # With no edit of ours at stake the file is simply read again; and one that is no TOML opens as text.
    case.write_text("kind = [\n")
    page.wait_for_selector("textarea.source")
    assert verdict(page) == "!"
