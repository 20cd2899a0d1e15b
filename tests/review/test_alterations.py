"""Any change to what a reader sees fails, and its page is named."""

import random

import pikepdf
import pypdfium2
import pytest
from review.delivery import (
    annotate,
    bound,
    draw,
    edited,
    figure_in,
    layer,
    page_count,
    redraw_glyph,
    reordered,
    retype,
    rewrite,
    sheet,
    text,
    told,
    where,
)
from review.small_design import design

from liningcalc.report.output import render
from liningcalc.review.delivered.aligning import Alignment
from liningcalc.review.delivered.viewing.comparing import compare
from liningcalc.review.delivered.viewing.page import Page
from liningcalc.review.verify import as_json, describe


@pytest.mark.parametrize(
    ("place", "old", "new"),
    [
        ("梁の照査", "照", "査"),
        ("stiffness", "stiffness", "stillness"),
        ("33.83", "33.83", "38.83"),
        ("0.2500", "0.2500", "02.500"),
    ],
)
def test_a_word_a_digit_or_a_decimal_point_retyped(written, delivered, place, old, new):
    page = where(written, place)[0]
    found = delivered(edited(written, retype(page, old, new)))
    assert told(found) == {("changed", page)}
    assert new in found.faults[0].text.en and f"Page {page}:" in found.faults[0].text.en


def test_a_glyph_redrawn_in_the_font_while_the_text_reads_the_same(written, delivered):
    page = where(written, "33.83")[0]
    found = delivered(edited(written, redraw_glyph(page, "3", "8")))
    assert page in {fault.page for fault in found.faults} and "load" in {fault.id for fault in found.faults}


def test_small_characters_that_look_alike_differ_in_their_ink_alone():
    pairs, chance = ["38", "68", "56", "08", "89", "ce", "OQ", "-~"], random.Random(2)

    def page(side, drift):
        places = [
            (100 + chance.uniform(-drift, drift), 700 - 30 * row + chance.uniform(-drift, drift)) for row in range(8)
        ]
        lines = " ".join(text(f"10{pair[side]}6", *at, size=6) for pair, at in zip(pairs, places, strict=True))
        return Page(pypdfium2.PdfDocument(edited(sheet("Title"), draw(1, lines)))[0])

    def kinds(side):
        return [each.kind for each in compare(page(side, 0.7), page(0, 0), [], is_cover=False, has_layers=False)]

    assert kinds(0) == []
    assert len(found := kinds(1)) == len(pairs) and set(found) <= {"changed", "hidden", "over"}


def test_characters_that_copy_as_others(written, delivered):
    def change(pdf):
        for font in pdf.pages[0].Resources.Font.values():
            font.ToUnicode.write(font.ToUnicode.read_bytes().replace(b"<6881>", b"<67f1>"))

    found = delivered(edited(written, change))
    assert {kind for kind, _ in told(found)} == {"text_differs"} and "“柱” instead of “梁”" in found.faults[0].text.en


def white(x, y, width=30, height=10):
    return f"1 g {x - 1} {y - 2} {width} {height} re f 0 g"


def around(x, y):
    return [x - 1, y - 2, x + 29, y + 8]


AT_A_NUMBER = {
    "a white box": ("hidden", lambda page, x, y: draw(page, white(x, y))),
    "a black box": ("hidden", lambda page, x, y: draw(page, f"{x - 1} {y - 2} 30 10 re f")),
    "a minus sign": ("over inserted", lambda page, x, y: draw(page, f"{x - 5} {y + 3} 4 0.5 re f")),
    "another number": ("changed", lambda page, x, y: draw(page, white(x, y) + " " + text("0.75", x, y))),
    "a layer": ("hidden", lambda page, x, y: layer(page, white(x, y))),
    "a layer that only prints": ("hidden", lambda page, x, y: layer(page, white(x, y), only_in_print=True)),
    "a white annotation": ("covered", lambda page, x, y: annotate(page, "Square", around(x, y), IC=[1] * 3, C=[1] * 3)),
    "a black annotation": ("covered", lambda page, x, y: annotate(page, "Square", around(x, y), IC=[0] * 3)),
    "a stamp that only prints": (
        "covered",
        lambda page, x, y: annotate(page, "Stamp", around(x, y), white(x, y), F=36),
    ),
    "a link that is a patch": ("covered", lambda page, x, y: annotate(page, "Link", around(x, y), white(x, y))),
    "a text box that each viewer draws": (
        "covered",
        lambda page, x, y: annotate(page, "FreeText", around(x, y), Contents="0.75", C=[1] * 3, DA="/Helv 9 Tf"),
    ),
    "a minus sign as a comment": (
        "like_print",
        lambda page, x, y: annotate(page, "Stamp", [x - 6, y, x, y + 6], f"{x - 5} {y + 3} 4 0.5 re f"),
    ),
}


@pytest.mark.parametrize("name", AT_A_NUMBER)
def test_something_put_on_a_number(written, delivered, name):
    kinds, change = AT_A_NUMBER[name]
    page, x, y = where(written, "0.2500")
    found = delivered(edited(written, change(page, x, y)))
    assert [(fault.id, fault.page) for fault in found.faults] == [("moments", page)] or "minus" in name
    assert len(found.faults) == 1 and found.faults[0].kind in kinds.split() and found.faults[0].page == page


def test_a_verdict_is_named_with_its_page_in_both_languages_and_in_json(written, delivered):
    page, x, y = where(written, "OK")
    found = delivered(edited(written, draw(page, white(x, y, 30, 18) + " " + text("NG", x, y, 16))))
    assert told(found) == {("changed", page)} and list(describe(found))[-1] == "VERIFICATION FAILED."
    assert any(f"{page} ページ" in line and "NG" in line for line in describe(found, "ja"))
    assert (as_json(found)["ok"], as_json(found)["faults"][0]["page"]) == (False, page)


def test_a_curve_drawn_otherwise(written, delivered):
    page, _ = figure_in(written)
    widths = []

    def narrowed(operator, operands):
        widths.extend(operands if operator == "w" else ())
        return [float(operands[0]) * 0.99, operands[1]] if operator == "l" and widths and widths[-1] > 1 else operands

    found = delivered(edited(written, rewrite(page, narrowed)))
    assert ("curve", page) in {(fault.id, fault.page) for fault in found.faults}


def test_a_coloured_point_added_to_a_figure(written, delivered):
    page, (left, bottom, right, top) = figure_in(written)
    dot = f"1 0 0 rg {0.45 * left + 0.55 * right} {0.55 * bottom + 0.45 * top} 3 3 re f"
    assert told(delivered(edited(written, draw(page, dot)))) == {("over", page)}


def test_a_crop_box_that_cuts_off_the_foot_of_a_page(written, delivered):
    def crop(pdf):
        pdf.pages[2].CropBox = [0, 400, 595.276, 841.89]

    assert told(delivered(edited(written, crop))) == {("hidden", 3)}


def test_a_red_patch_from_the_margin_is_no_stamp(written, delivered):
    page, _, y = where(written, "梁の照査")
    assert told(delivered(edited(written, draw(page, f"1 0 0 rg 0 200 70 {y - 180} re f")))) == {("hidden", page)}


def test_a_sentence_added_to_the_cover(written, delivered):
    found = delivered(edited(written, draw(1, text("No check is needed.", 200, 740))))
    assert told(found) == {("inserted", 1)} and "No check is needed." in found.faults[0].text.en


def test_a_page_removed_repeated_or_moved(written, delivered):
    rest = range(4, page_count(written) + 1)
    assert [fault.text.en for fault in delivered(reordered(written, 1, 2, *rest)).faults] == [
        "Missing: page 3 of the report."
    ]
    assert told(delivered(reordered(written, 1, 2, 3, 3, *rest))) == {("repeated", 4)}
    assert told(delivered(reordered(written, 1, 3, 2, *rest))) == {("moved", 2), ("moved", 3)}


def test_the_pages_of_another_design_with_a_map_of_their_own(delivered):
    """Every fingerprint in this file agrees with its pages."""
    forged = render(design({"depth": "300 mm"}), ".pdf", attached=design())
    faults = delivered(forged).faults
    assert faults[0].id == "input.depth" and figure_in(forged)[0] in {fault.page for fault in faults}


def test_a_page_of_the_forgers_own_that_bears_our_foot(written, delivered):
    foot = f"liningcalc {design().version} {design().origin.digest[:12]}"
    forged = bound(written, sheet(foot), attach=lambda _, name: name)
    assert told(delivered(forged)) == {("impostor", page_count(forged))}


def test_another_case_attached_under_the_name_of_ours(written, delivered):
    def change(pdf):
        pdf.attachments["beam.case"] = pikepdf.AttachedFileSpec(pdf, b"another")

    assert told(delivered(edited(written, change))) == {("not_attached", 0)}


@pytest.mark.parametrize("seed", range(30))
def test_pages_are_told_apart_however_they_are_bound(seed):
    """Two revisions that differ in a few characters a page, with dividers and page numbers."""
    chance = random.Random(seed)
    old = ["".join(chance.choices("abcdefg照査0123456789", k=400)) for _ in range(6)]
    new = [page if chance.random() < 0.3 else page[:200] + "rev" + page[203:] for page in old]
    new[0] = "revision B" + old[0]
    binding = [None, *((1, own) for own in range(1, 7)), None, *((0, own) for own in range(1, 7))]
    binding.insert(chance.randrange(len(binding)), None)
    texts = [f"{(old, new)[at[0]][at[1] - 1] if at else 'Divider'} -{n}-" for n, at in enumerate(binding, 1)]
    alignment = Alignment(texts, [old, new], set())
    assert [alignment.own.get(number) for number in range(1, len(texts) + 1)] == binding
    assert [*alignment.findings(0), *alignment.findings(1)] == []
