"""Which marks hold in another revision."""

import json
import random
from dataclasses import replace
from pathlib import Path

import pytest
from review.small_design import USUAL, design, stored, words

from liningcalc.report.marks.checklist import Checklist
from liningcalc.report.marks.file import read_marks
from liningcalc.report.marks.sheet import checking_record
from liningcalc.report.marks.standing import Standing
from liningcalc.report.outline import Outline
from liningcalc.report.wording import Wording
from liningcalc.review.loading import open_document
from liningcalc.trace.entries import Note
from liningcalc.trace.record import Chapter, Section
from liningcalc.trace.source import assumed

AFTER_FRAME = {"frame", "moment", "stress", "check.bending", "moments", "curve"}
AFTER_LOAD = {"load", *AFTER_FRAME}
AFTER_DEPTH = {"modulus", "stress", "check.bending", "check.depth", "moments", "curve"}
FOLLOWS = {
    "span": {"least_depth", "check.depth", *AFTER_FRAME},
    "depth": AFTER_DEPTH,
    "load": AFTER_LOAD,
    "angle": AFTER_LOAD,
    "strength": {"check.bending", "moments", "curve"},
}


def checklist(record):
    return Checklist(Wording(Outline(record, in_full=True), "both"))


def mark(id, act, on, by="A", **more):
    return {"id": id, "act": act, "by": by, "at": "2026-04-01T23:30:00-05:00", "revision": "r", "on": on, **more}


def marks_file(record, *marks, ticks=True):
    """In the documented format, with a tick on every item that is due."""
    found = checklist(record)
    due = [key for key, item in found.items.items() if item.duty == "due" and ticks]
    marks = [*(mark(f"tick {key}", "tick", key) for key in due), *marks]
    marks = [
        each | {"digest": found.items[each["on"]].basis.digest} if each["on"] in found.items else each for each in marks
    ]
    numbers = {id: [each.value for each in solved] for id, solved in found.digests.solved.items()}
    revisions = {"r": {"label": "A", "numbers": numbers}}
    return json.dumps(
        {"liningcalc_marks": 1, "document": found.document, "marks": marks, "revisions": revisions}
    ).encode()


def standing(record, *files):
    return Standing(checklist(record), map(read_marks, files))


def left(new, old=None):
    found = standing(new, marks_file(old or design()))
    return {item.key for item in found.due if found.state(item) != "checked"}


def with_entry(record, id, **changes):
    return replace(record, entries={**record.entries, id: replace(record.entries[id], **changes)})


def test_a_tick_lapses_exactly_where_a_changed_input_reaches():
    rng = random.Random(17)
    for _ in range(20):
        keys = rng.sample(sorted(USUAL), rng.randint(1, 3))
        amounts = {key: USUAL[key].split() for key in keys}
        case = {key: f"{float(x) * (1 + 10 ** rng.uniform(-7, -1)):.9f} {unit}" for key, (x, unit) in amounts.items()}
        assert left(design(case)) == {id for key in keys for id in (f"input.{key}", *FOLLOWS[key])}


def test_units_noise_storage_and_numbering_are_no_change():
    assert left(design({"span": "4000 mm", "strength": "9000 kN/m2"})) == set()
    assert left(stored(design()).record) == set()
    record = design()
    preface = Chapter("preface", words("preface"), (Section("preface", words("preface"), ("preface",)),))
    entries = {"preface": Note(id="preface", text=words("new")), **record.entries}
    renumbered = replace(record, entries=entries, chapters=(preface, *record.chapters), version="9.9")
    assert checklist(renumbered).items["stress"].number != checklist(record).items["stress"].number
    assert left(renumbered) == set()


def test_noise_is_no_change_even_where_it_tips_a_printed_digit():
    edge = 67.655 / design().value("moment").value - 1
    old, new = (design(solver_error=edge + noise) for noise in (-1e-7, 1e-7))
    assert [checklist(each).items["moment"].value.en for each in (old, new)] == ["67.65 kN·m", "67.66 kN·m"]
    assert left(new, old) == set()


def test_a_change_in_the_program_is_a_change():
    assert left(design(solver_error=1e-4)) == AFTER_FRAME
    assert left(design(width="301")) == AFTER_DEPTH - {"check.depth"}
    assert left(design(safety="1.21")) == {"input.safety", *AFTER_LOAD}
    assert left(design(with_shear=True)) == {"shear", "curve"}


def test_a_value_that_is_not_its_formulas_inherits_no_tick():
    assert left(with_entry(design(), "modulus", value=9e6)) == AFTER_DEPTH - {"check.depth"}


def test_an_assumption_stays_confirmed_only_while_what_uses_it_is_the_same():
    def assuming(case=None):
        return with_entry(design(case), "modulus", source=assumed(words("width"), words("300 mm")))

    assert not any(key.startswith(":assumption") for key in left(assuming({"load": "31 kN/m"}), assuming()))
    assert sum(key.startswith(":assumption") for key in left(assuming({"depth": "410 mm"}), assuming())) == 1
    assert {key.partition(":assumption")[0] for key in left(assuming())} == {"modulus", ""}


def test_comments_outlive_their_steps_and_files_join_in_any_order():
    old = design(with_shear=True)
    comments = [mark(id, "comment", on, title=on) for id, on in (("a", "shear"), ("b", "stress"), ("c", "load"))]
    checkers = marks_file(old, *comments, mark("d", "close", "c"), mark("e", "close", "b"), mark("f", "withdraw", "e"))
    designers = marks_file(old, *comments, mark("g", "reply", "b", "B", text="deeper"), ticks=False)
    for files in ((checkers, designers), (designers, checkers, checkers)):
        found = standing(design({"depth": "450 mm"}), *files)
        seen = [(each.item is None, each.is_changed, len(each.replies), not each.closed) for each in found.threads]
        assert seen == [(True, True, 0, True), (False, True, 1, True), (False, False, 0, False)]
    rows = checking_record(found).entries["comments.comments"].rows
    assert [cell.en for cell in rows[0][1:5:3]] == ["shear", "Open (not in this revision)"]
    assert rows[0][2].en == "A\n2026-04-01\nRev. A"


def test_only_its_maker_withdraws_a_tick_and_an_open_comment_leaves_the_check_incomplete():
    record = design()
    assert standing(record, marks_file(record, mark("a", "withdraw", "tick load", "B"))).is_complete
    assert not standing(record, marks_file(record, mark("a", "withdraw", "tick load"))).is_complete
    assert not standing(record, marks_file(record, mark("a", "comment", ":report"))).is_complete


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"liningcalc_marks"', '"other"', "not a file of marks"),
        ('"liningcalc_marks": 1', '"liningcalc_marks": 2', "Update liningcalc"),
        ('"by": "A"', '"by": 1', "marks.0.by"),
        ('"document": "', '"document": "x', "--force"),
    ],
)
def test_a_wrong_file_is_refused(command, old, new, cause):
    command("report a.toml -o a.json")
    Path("m.json").write_bytes(marks_file(open_document(Path("a.json")).record).replace(old.encode(), new.encode()))
    code, said = command("marks a.json m.json")
    assert code == 2 and said.startswith("m.json") and cause in said


def test_a_volume_keeps_the_marks_of_its_other_cases_when_they_are_reordered(command):
    command("init bolted-joint -o joint.toml")
    volume = 'format = 1\nkind = "volume"\ncases = [{}]\n[project]\ntitle = "Volume"\n'
    Path("v.toml").write_text(volume.format('"a.toml", "joint.toml"'))
    command("report v.toml -o old.json")
    Path("m.json").write_bytes(marks_file(open_document(Path("old.json")).record))
    assert command("marks old.json m.json")[0] == 0
    Path("v.toml").write_text(volume.format('"joint.toml", "a.toml"'))
    assert command("marks v.toml m.json")[0] == 0
    Path("a.toml").write_bytes(Path("a.toml").read_bytes().replace(b'"400 mm"', b'"450 mm"'))
    items = json.loads(command("marks v.toml m.json --json")[1])["items"]
    lapsed = [key for key, item in items.items() if item["state"] != "checked"]
    assert "input.a.section.thickness" in lapsed and not any(".joint." in f".{key}" for key in lapsed)
    assert "Lining section check / " in command("diff old.json v.toml")[1]
    assert command("extract old.json -o out")[0] == command("diff old.json out/v.toml")[0] == 0
