"""A checker and a designer at work in Chromium, over two revisions of a real case."""

import io
import json
from contextlib import contextmanager
from pathlib import Path

import pypdf
import pytest
from report.test_browser import CHROMIUM, QUIET, entry

pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="Chromium is not installed")

MARKUP = '<img src=x onerror="alert(1)"> ⟦@input.x⟧ {due}'
STRENGTH, THICKNESS = "input.section.concrete.strength", "input.section.thickness"


@pytest.fixture
def browser_of(tmp_path):
    """Starts a person's own browser, whose profile lasts when it is closed. A script's error fails the test."""
    from playwright.sync_api import sync_playwright

    @contextmanager
    def started(person):
        context = playwright.chromium.launch_persistent_context(
            tmp_path / person, executable_path=CHROMIUM, args=QUIET, offline=True
        )
        page, faults = context.pages[0], []
        page.set_default_timeout(60_000)
        page.on("pageerror", faults.append)
        page.on("dialog", faults.append)
        page.on("console", lambda message: faults.append(message.text))
        yield page
        context.close()
        assert faults == []

    with sync_playwright() as playwright:
        yield started


def visit(page, name):
    page.goto(Path(name).absolute().as_uri())


def states(page):
    return page.evaluate("Object.fromEntries([...document.querySelectorAll('.tick')].map(each => each.closest('[data-mark]')).map(each => [each.id, each.dataset.mark]))")  # fmt: skip # noqa: E501


def comment(page, id, text):
    entry(page, id).dispatch_event("click")
    page.locator("#review-comment").fill(text)
    page.locator("#review-add").click()


def save(page, name):
    with page.expect_download() as download:
        page.locator("#review-save").click()
    download.value.save_as(name)


def load(page, name, expected):
    page.locator("#review-file").set_input_files(name)
    page.locator("#review-message", has_text=expected).wait_for()


def text_of(pdf):
    return "".join("".join(page.extract_text() for page in pypdf.PdfReader(pdf).pages).split())


def following(file, changed):
    """The ids that follow from these, by the references in the stored JSON alone."""
    reached = set(changed)
    for each in json.loads(Path(file).read_bytes())["entries"]:
        cited = json.dumps([each.get(name) for name in ("inputs", "solution", "demand", "capacity", "rows")])
        if any(f'"{id}"' in cited for id in reached):
            reached.add(each["id"])
    return reached


def test_marks_last_and_only_the_right_ones_carry_over(command, browser_of):
    case = Path("a.toml").read_text(encoding="utf-8").replace("[project]", '[project]\nrevision = "A"')
    Path("a.toml").write_text(case, encoding="utf-8")
    revised = case.replace('revision = "A"', 'revision = "B"').replace('"400 mm"', '"450 mm"')
    Path("b.toml").write_text(revised, encoding="utf-8")
    for line in ("a.toml -o a.json", "a.json -o a.html", "b.toml -o b.json", "b.json -o b.html"):
        command(f"report {line} --lang en")

    with browser_of("checker") as page:
        visit(page, "a.html")
        entry(page, STRENGTH).locator(".tick").click()
        assert "name first" in page.locator("#review-message").inner_text() and states(page)[STRENGTH] == "unchecked"
        page.locator("#review-name").fill("Checker A")
        page.evaluate(
            "document.querySelectorAll('main .tick').forEach(each => each.closest('details') || each.click())"
        )
        done, due = page.locator("#review-checked").inner_text().split(" / ")
        assert done == due and int(due) > 20
        save(page, "all.json")
        entry(page, STRENGTH).locator(".tick").click()
        comment(page, THICKNESS, f"Too thin? {MARKUP}")
        page.locator("#review-comment").fill("half written")
        before = states(page)
        assert (before[STRENGTH], before[THICKNESS]) == ("unchecked", "queried")
        page.reload()
        assert states(page) == before
        save(page, "checker.json")
    assert command("marks a.json all.json")[0] == 0 and command("marks a.json checker.json")[0] == 1

    with browser_of("designer") as page:
        visit(page, "b.html")
        page.locator("#review-name").fill("Designer B")
        page.locator("#review-role").select_option("designer")
        load(page, "a.json", "cannot be read")
        load(page, "checker.json", "added")
        page.locator("#review-queries a").click()
        assert page.locator(".thread .settle").count() == 0 and MARKUP in page.locator(".thread").inner_text()
        page.locator(".thread textarea").fill("Now 450 mm. 覆工厚を修正")
        page.locator(".thread .reply").click()
        save(page, "designer.json")

    with browser_of("checker") as page:
        visit(page, "a.html")
        assert states(page) == before
        visit(page, "b.html")
        after, moved = states(page), following("b.json", [THICKNESS])
        entries = {each["id"]: each["type"] for each in json.loads(Path("b.json").read_bytes())["entries"]}
        ticked = [id for id in after if before.get(id) == "checked" and entries.get(id) in ("input", "step", "check")]
        assert {id: after[id] for id in ticked} == {id: "changed" if id in moved else "checked" for id in ticked}
        assert min(sum(after[id] == state for id in ticked) for state in ("changed", "checked")) > 5
        # They are about shear and cracks, which this table has no rows for.
        assert {state for id, state in after.items() if id.startswith("assumption:")} == {"checked"}

        found = json.loads(command("marks b.json checker.json designer.json --json")[1])
        shared = after.keys() & found["items"].keys()
        assert {id: found["items"][id]["state"] for id in shared} == {id: after[id] for id in shared}
        assert page.locator("#review-checked").inner_text() == f"{found['counts']['checked']} / {len(found['items'])}"

        load(page, "designer.json", "added: 1.")
        page.locator("#review-queries a").click()
        assert all(words in page.locator(".thread").inner_text() for words in ("changed since", "400 mm", "Now 450"))
        assert page.locator("#review-comment").input_value() == "half written"
        page.locator(".thread .settle").click()
        assert states(page)[THICKNESS] == "changed" and page.locator("#review-queried").inner_text() == "0"
        save(page, "last.json")
        page.evaluate("window.print = () => {}")
        page.locator("#review-print").click()
        assert page.locator("#checking-record img, #review img").count() == 0
        from_page = text_of(io.BytesIO(page.pdf()))

    assert command("marks b.json last.json --lang en -o record.pdf")[0] == 1
    # The page sets typed kanji in the system's fonts, which a test machine may lack.
    from_command = text_of("record.pdf")
    assert "覆工厚を修正" in from_command
    for text in (from_page, from_command):
        expected = (
            "Checking record",
            "not complete",
            "Checker A",
            "Designer B",
            "Now 450 mm.",
            "400 mm → 450 mm",
            "<img",
        )
        assert [words for words in expected if words.replace(" ", "") not in text] == []
        assert "Summaryofchecks" not in text
