import json

import PIL.Image
import pytest
from basis_cases import raster, record, section
from case_helpers import refused
from hypothesis import given, settings
from hypothesis import strategies as st

from liningcalc.design.basis.prose import with_prose
from liningcalc.trace.entries import Note, Picture
from liningcalc.trace.prose import written_out
from liningcalc.trace.storage import from_data, to_data
from liningcalc.trace.text import Text
from liningcalc.trace.working import shown

SVG = '<svg xmlns="http://www.w3.org/2000/svg" {}>{}</svg>'


def prose(text="Words.", **keys):
    return "[[prose]]\n" + "".join(f"{key} = {json.dumps(value)}\n" for key, value in {"text": text, **keys}.items())


def picture(file, more=""):
    return f'[[prose]]\nafter = "checks"\npicture = {{ file = "{file}", title = "Plan"{more} }}\n'


def said(found, id="prose.1.text.1"):
    return written_out(found.entries[id].text, found).plain("en").replace("\xa0", " ")


def test_each_goes_where_it_says():
    tail = prose(before="conditions", chapter="First") + prose(section="Second part") + prose()
    tail += prose(before="checks") + prose(before="checks", section="Why") + prose(after="checks")
    found = record(tail + prose(chapter="Last") + prose(after="summary"))
    chapters = {chapter.id: chapter for chapter in found.chapters}
    order = list(chapters)
    assert order[0] == "prose.8" and order[-1] == "prose.7" and order[order.index("conditions") - 1] == "prose.1"
    assert [(each.title.en, len(each.entries)) for each in chapters["prose.1"].sections] == [
        ("", 1),
        ("Second part", 2),
    ]
    opening, why, *_, last = chapters["checks"].sections
    assert (opening.entries[0], why.title.en) == ("prose.4.text.1", "Why")
    assert (last.title.en, last.entries) == ("Remarks", ("prose.6.text.1",))
    assert {note.id for note in found.of_type(Note) if note.by_designer} == {f"prose.{n}.text.1" for n in range(1, 9)}
    plain = record()
    assert found.unprinted == plain.unprinted and to_data(from_data(to_data(found))) == to_data(found)


def test_quotations_follow_the_design():
    tail = prose(
        "{{section.thickness}}, {{section.thickness:m}}, {{governing}} {{ governing:verdict }} {{verdict}}",
        after="checks",
    )
    found = record(tail)
    assert said(found).startswith("400 mm, 0.4") and said(found).endswith(f" m, {shown(found.governing)} OK OK")
    thin = record(tail, changes={"section.thickness": "200 mm"})
    assert said(thin).startswith("200 mm") and said(thin).endswith(f"{shown(thin.governing)} NG NG")


def test_a_family_is_quoted_by_its_worst_check_and_the_policy_quotes_too():
    worst = record().summary[0]
    found = record(project=f'policy = """\n{{{{governing.{worst.family}}}}}\n\nMore."""')
    assert found.project.policy.ja == f"⟦@{worst.id}⟧\nMore."


@pytest.mark.parametrize(
    ("tail", "key", "words"),
    [
        (prose(after="check"), "prose.1.after", "conditions ("),
        (prose(before="summary"), "prose.1.before", "first chapter"),
        (prose(), "prose.1.after", "where it goes"),
        (prose("{{section.thicknes}}", after="checks"), "prose.1.text", "Did you mean section.thickness?"),
        (prose("{{section.thickness:kN}}", after="checks"), "prose.1.text", "converts to mm"),
        (prose("{{governing:mm}}", after="checks"), "prose.1.text", "verdict"),
        (prose("{{governing} is", after="checks"), "prose.1.text", "not closed"),
        (prose("a\x07", after="checks"), "prose.1.text", "control"),
        (prose(after="checks", name="a") + prose(name="a"), "prose.2.name", "taken"),
        ('[[prose]]\nafter = "checks"', "prose.1.text", "nothing to print"),
        (
            prose(after="checks") + 'table = { title = "T", headings = ["a"], rows = [[1, 2]] }',
            "prose.1.table.rows.1",
            "2",
        ),
    ],
)
def test_mistakes(tail, key, words):
    (problem,) = refused(record, tail)
    assert problem.key == key and words in problem.describe()


def test_a_variant_that_lacks_a_quoted_result_says_so():
    tail = prose("γ = {{section.limit_state.structure}}", after="checks")
    assert said(record(tail, keys='design = "both"')) == "γ = 1.1"
    found = record(tail, keys='design = "both"', changes={"section.design": "allowable"})
    assert said(found) == "γ = —" and "section.limit_state.structure" in found.warnings[-1].text.en


def test_languages_and_paragraphs():
    found = record(
        '[[prose]]\nafter = "checks"\ntext.ja = "甲\\n\\n乙"\ntext.en = "A\\n\\nB"\n[[prose]]\ntext.en = "Only"'
    )
    texts = [note.text for note in found.of_type(Note) if note.by_designer]
    assert texts == [Text("甲", "A"), Text("乙", "B"), Text("Only", "Only")]


BASE = record()


@settings(max_examples=15)
@given(st.text("⟦⟧⟪⟫@$<>&\\\"'{}=a あ", min_size=1, max_size=700).filter(lambda s: s.strip() and "{{" not in s))
def test_text_stays_text(text):
    (table,) = section(prose(text, after="checks")).case.prose
    made = with_prose(BASE, [table]).entries["prose.1.text.1"].text.without_advice
    assert list(made.spans("en")) == [("text", text.strip().translate(str.maketrans("⟦⟧⟪⟫", "〚〛《》")))]


def on_its_side():
    exif = PIL.Image.Exif()
    exif[0x0112] = 6
    return raster("JPEG", (960, 480), exif=exif)


@pytest.mark.parametrize(
    ("content", "more", "size"),
    [
        (raster(size=(384, 192)), "", (101.6, 50.8)),
        (raster(size=(4000, 1000)), "", (172, 43)),
        (raster(size=(100, 1000)), ', width = "100 mm"', (21.5, 215)),
        (on_its_side(), ', width = "5 cm"', (50, 100)),
        (SVG.format('width="8cm" viewBox="0 0 4 1"', ""), "", (80, 20)),
    ],
    ids=range(5),
)
def test_a_picture_keeps_its_shape_and_fits_the_page(content, more, size):
    found = record(picture("p", more), files={"p": content})
    (made,) = found.of_type(Picture)
    assert (
        (made.width, made.height) == size
        and found.origin.content(made.file)
        and len(found.warnings) == len(BASE.warnings)
    )


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (raster()[:-30], "cut short"),
        (raster("JPEG")[:-30], "cut short"),
        (raster("BMP"), "not a PNG"),
        (SVG.format("", ""), "size"),
        (SVG.format('viewBox="0 0 1 1"', "<g>"), "cannot be read"),
        (SVG.format('viewBox="0 0 1 1"', '<image href="map.png"/>'), "links to map.png"),
    ],
    ids=range(6),
)
def test_a_picture_that_would_not_print_is_refused(content, words):
    (problem,) = refused(lambda: section(picture("p"), files={"p": content}))
    assert problem.key == "prose.1.picture.file" and words in problem.cause.en


def test_the_cover_is_of_the_last_revision():
    listed = '{ revision = "A", date = 2026-01-05, description = "a" }, '
    listed += '{ revision = "B", date = "R8.2.1", description = "b" }'
    project = section(project=f"revisions = [{listed}]").project
    assert (project.revision, project.date, len(project.revisions)) == ("B", "2026-02-01", 2)


def test_a_sentence_in_one_language_quotes_in_that_language():
    found = record(prose("{{governing:title}}で決まる。", after="checks") + prose("{{governing:title}}"))
    title = found.governing.title
    assert found.entries["prose.1.text.1"].text == Text(f"{title.ja}で決まる。", f"{title.ja}で決まる。")
    assert found.entries["prose.2.text.1"].text == title
