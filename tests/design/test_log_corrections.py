"""Logs as testing machines write them give the load of the clean curve."""

import pytest
from calculator import assert_every_line_reproduces

from liningcalc.case.load import load_origin
from liningcalc.design.calculate import calculate
from liningcalc.trace.origin import Attachment, Origin
from liningcalc.trace.problems import Refusal

CASE = """format = 1
kind = "beam-test"
project = { title = "t" }
concrete = { strength = "30 N/mm2" }
beam_test = { width = "150 mm", height = "150 mm", span = "450 mm", characteristic = "minimum", curves = [CURVES] }
"""
CURVE = [(0, 0), (8, 0.01), (16, 0.02), (24, 0.03), (32, 0.05), (36, 0.1), (38, 0.2), (37, 0.3), (35, 0.4), (33, 0.5)]
CURVE += [(31, 0.6), (27, 0.8), (24, 1.0), (18, 1.5), (14, 2.0)]
LOAD = 35 - 20 * (0.42875 - 0.4)
HEADER = "load (kN),deflection (mm)"
TEST = "section.completed.test"


def log(points, header=HEADER):
    return "\n".join([header, *(",".join(f"{value:.6g}" for value in point) for point in points)]) + "\n"


def record_of(text, *keys):
    curves = ", ".join(f'{{ file = "a.csv"{each} }}' for each in keys or [""])
    files = Attachment("case.toml", CASE.replace("CURVES", curves).encode()), Attachment("a.csv", text.encode())
    return calculate(load_origin(Origin(files)))


def warnings(record):
    return {note.id.rpartition(".")[2].removesuffix("_warning") for note in record.warnings} - {"no_fractile"}


SECOND = [(P / 2, x) for P, x in CURVE]
CORRECTED = {
    "gauge below zero": (log((P, x - 0.3) for P, x in CURVE), {"gauge_zero"}),
    "gauge far above zero, counting down": (log((-P, 12.5 - x) for P, x in CURVE), {"gauge_zero"}),
    "gauge set while logging": (log([(0, 3), (0, 1.2), *((P, x + 1.2) for P, x in CURVE)]), {"gauge_zero"}),
    "load cell above zero": (log((P + 5, x) for P, x in CURVE), {"load_zero"}),
    "load cell below zero": (log((P - 2, x) for P, x in CURVE), {"load_zero"}),
    "neither zeroed": (log((P + 5, x + 1) for P, x in [(0, 0), (0, 0), *CURVE]), {"load_zero", "gauge_zero"}),
    "neither zeroed, with no rest": (log((P + 3, x + 1) for P, x in CURVE), {"load_zero", "gauge_zero"}),
    "gauge springs back": (log([*CURVE, (13.8, -4.9), *[(0, -4.9)] * 30]), set()),
    "over-range sample": (log([*CURVE[:6], (36, 99.99), *CURVE[6:]]), {"spike"}),
    "over-range run": (log([*CURVE[:6], *[(36, -9999)] * 3, *CURVE[6:]]), {"spike"}),
    "small spike": (log([*CURVE[:7], (37.5, 0.9), *CURVE[7:]]), {"spike"}),
    "spike in the load": (log([*CURVE[:9], (999, 0.43), *CURVE[9:]]), {"spike"}),
    "second test": (log([*CURVE, *SECOND]), {"second_test"}),
    "second test under its own header": (log(CURVE) + "Specimen,B\n" + log(SECOND), {"second_test"}),
    "two gauges": (log(((P, 0.8 * x, 1.2 * x) for P, x in CURVE), "荷重 (kN),変位1 (mm),変位2 (mm)"), set()),
    "two gauges, facing each other": (
        log(((P, 2 - 0.8 * x, 1.2 * x, 9 * x) for P, x in CURVE), "P (kN),LVDT L (mm),LVDT R (mm),Displacement (mm)"),
        {"gauge_zero"},
    ),
}


@pytest.mark.parametrize("fault", CORRECTED)
def test_a_correction_gives_the_clean_load_and_is_recorded_and_drawn(fault):
    text, warned = CORRECTED[fault]
    record = record_of(text)
    assert record.value(f"{TEST}.1.load").value == pytest.approx(LOAD)
    assert warnings(record) == warned
    assert {f"{TEST}.corrections", f"{TEST}.corrections_figure.1"} <= record.entries.keys() - record.unprinted
    assert_every_line_reproduces(record)


PLAIN = {
    "clean": log(CURVE),
    "unloaded at the end": log([*CURVE, (7, 1.95), (0, 1.8)]),
    "an unloading loop": log([*CURVE[:8], (2, 0.15), (36, 0.3), *CURVE[8:]]),
    "two levels": log(((n, *point) for n, point in enumerate(CURVE)), "No.,CH000,CH001\n,荷重,変位\n,kN,mm"),
    "blocks": "".join(
        f"Block,,Time:,4,s\n{log(part, 'Force,Deflection' + chr(10) + 'kN,mm')}\n" for part in (CURVE[:8], CURVE[8:])
    ),
    "a table of results above": "Name,Time,Force\nA,,38\n\n" + log(((*p, 1) for p in CURVE), f"{HEADER},time (s)"),
    "decimal commas": log(CURVE).replace(",", ";").replace(".", ","),
    "crosshead": log(((P, x + P / 100, x) for P, x in CURVE), "Force (kN),Displacement (mm),Deflection (mm)"),
    "crosshead in a remark": log(((P, 3 * x, x) for P, x in CURVE), "P (kN),変位 (クロスヘッド) (mm),変位 (mm)"),
}


@pytest.mark.parametrize("form", PLAIN)
def test_a_sound_log_is_not_corrected(form):
    record = record_of(PLAIN[form])
    assert record.value(f"{TEST}.1.load").value == pytest.approx(LOAD)
    assert f"{TEST}.corrections" not in record.entries and not warnings(record)


def test_a_displacement_beside_a_crack_gauge_is_read_only_when_the_case_says():
    text = log(((P, x + P / 200, 2 * x) for P, x in CURVE), "Force (kN),Displacement (mm),CMOD (mm)")
    record, chosen = record_of(text), record_of(text, ', read = "deflection"')
    assert record.value(f"{TEST}.1.load").value == pytest.approx(LOAD) and warnings(record) == {"stroke"}
    assert chosen.value(f"{TEST}.1.load").value > LOAD + 2


def test_each_test_of_a_file_can_be_a_specimen():
    record = record_of(log([*CURVE, *((P, x + 0.4) for P, x in SECOND)]), ", test = 1", ", test = 2")
    assert [record.value(f"{TEST}.{n}.load").value for n in (1, 2)] == pytest.approx([LOAD, LOAD / 2])
    with pytest.raises(Refusal, match="is only 1"):
        record_of(log(CURVE), ", test = 2")


def test_a_test_that_stopped_early_is_not_continued_by_the_next():
    with pytest.raises(Refusal, match="ends too early"):
        record_of(log([*CURVE[:8], *CURVE]))


def test_a_preload_can_be_declared_and_a_late_start_is_pointed_out():
    preloaded = record_of(log([(4, 0)] * 3 + CURVE[1:]), ', load_origin = "0 kN"')
    late = record_of(log(CURVE[1:]))
    assert [each.value(f"{TEST}.1.load").value for each in (preloaded, late)] == pytest.approx([LOAD, LOAD])
    assert (warnings(preloaded), warnings(late)) == (set(), {"loaded_start"})


def test_a_dead_gauge_is_pointed_out():
    assert "gauges_differ" in warnings(record_of(log(((P, x, 0) for P, x in CURVE), "P (kN),δ1 (mm),δ2 (mm)")))


def test_foreign_headings_are_named_with_the_key_that_reads_them():
    text = log(CURVE, '"Kraft","Durchbiegung"\n"kN","mm"').replace(",", "\t")
    key = 'columns = { "Kraft" = "load (kN)", "Durchbiegung" = "deflection (mm)" }'
    with pytest.raises(Refusal) as refusal:
        record_of(text)
    assert key in str(refusal.value)
    assert record_of(text, f", {key}").value(f"{TEST}.1.load").value == pytest.approx(LOAD)
