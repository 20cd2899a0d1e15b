import csv
import json
import os
import signal
import subprocess
import sys
from dataclasses import replace
from functools import partial

import pytest
from case_helpers import ITA, QUICK_SUBWAY, overridden, refused, workbook
from pypdf import PdfReader

from liningcalc.case.load import load_case
from liningcalc.cli.app import run
from liningcalc.design.calculate import calculate
from liningcalc.report.output import render
from liningcalc.study.csv_output import as_text
from liningcalc.study.pool import Pool
from liningcalc.study.route import run_route
from liningcalc.study.route_report import route_record
from liningcalc.study.route_table import RouteTable
from liningcalc.trace.figure import Line
from liningcalc.trace.origin import Attachment

TABLE = "name,chainage (m),ground.cover (m),lining.thickness (mm)\nA,1200,20,400\n立坑部,1250.5,11,400\nC,1300,22,\n"


def sections(table, case=QUICK_SUBWAY):
    return RouteTable(load_case(case), Attachment("route.csv", table.encode() if isinstance(table, str) else table))


def route(tmp_path, table, *options, case=QUICK_SUBWAY):
    (tmp_path / "route.csv").write_text(table, encoding="utf-8")
    code = run(["route", str(case), str(tmp_path / "route.csv"), "-o", str(tmp_path / "out"), *options])
    with (tmp_path / "out/summary.csv").open(encoding="utf-8-sig", newline="") as summary:
        return code, list(csv.DictReader(summary))


def test_each_row_gives_what_its_own_case_would(tmp_path):
    code, rows = route(tmp_path, TABLE, "--format", "json", "--jobs", "2")
    records = [calculate(overridden(QUICK_SUBWAY, {"ground.cover": f"{cover} m"})) for cover in (20, 11, 22)]
    assert code == 1 and list(rows[0])[:4] == ["name", "verdict", "utilisation", "governing check"]
    assert [(row["name"], row["verdict"]) for row in rows] == [("A", "OK"), ("立坑部", "NG"), ("C", "OK")]
    for row, record in zip(rows, records, strict=True):
        assert (float(row["utilisation"]), row["governing check"]) == (
            record.governing.utilisation,
            record.governing.id,
        )
        assert row["not made"].split() == [check.id for check in record.not_made]
    saved = (tmp_path / "out/summary.csv").read_bytes()
    assert saved.startswith(b"\xef\xbb\xbf") and saved.count(b"\r\n") == 4
    governing = json.loads((tmp_path / "out/governing.json").read_bytes())
    assert governing["verdict"] == "NG" and "立坑部" in json.dumps(governing["project"], ensure_ascii=False)
    assert [run(["verify", str(tmp_path / "out" / name)]) for name in ("summary.json", "governing.json")] == [0, 0]


def test_the_summary_pdf(tmp_path):
    (tmp_path / "summary.pdf").write_bytes(
        render(route_record(run_route(sections(TABLE), Pool(1))), ".pdf", "en", None)
    )
    text = " ".join(" ".join(page.extract_text() for page in PdfReader(tmp_path / "summary.pdf").pages).split())
    assert "1 of the 3 sections fail" in text and "Greatest utilisation along the route" in text
    assert run(["verify", str(tmp_path / "summary.pdf")]) == 0


def test_bad_rows_are_named_and_fail_the_run_while_the_rest_are_finished(tmp_path, capsys):
    table = "name,ground.cover (m),lining.thickness (mm)\nA,20,\nB,x,\nC,40,\nA,21,\n,20,\nF,20\nG,21,\n"
    code, rows = route(tmp_path, table, "--format", "json", "--all")
    assert code == 2
    assert [row["verdict"] for row in rows] == ["OK", *["error"] * 5, "OK"]
    err = capsys.readouterr().err
    assert "route.csv:3: B: ground.cover: " in err and "route.csv:4: C: ground.layers: " in err
    assert json.loads((tmp_path / "out/summary.json").read_bytes())["verdict"] == "NG"
    assert sorted(path.name for path in (tmp_path / "out/sections").iterdir()) == ["0001-A.json", "0007-G.json"]


def test_names_stay_text_and_stay_inside_the_folder(tmp_path):
    code, rows = route(tmp_path, "name\n=1+1\n../up\n001\n", "--format", "json", "--all", case=ITA)
    assert (code, [row["name"] for row in rows]) == (0, ["'=1+1", "../up", "'001"])
    assert {row["verdict"] for row in rows} == {"no checks"}
    assert len(list((tmp_path / "out/sections").iterdir())) == 3
    assert json.loads((tmp_path / "out/summary.json").read_bytes())["verdict"] == "no checks"


def test_only_what_a_spreadsheet_would_change_is_marked():
    changed = [
        "=A1",
        "+1",
        "-a",
        "@a",
        "＝A1",
        "1-2",
        "3/4",
        "1E5",
        "1.10",
        "12:30",
        "TRUE",
        "R8.12.21",
        "Mar-1",
        "1" * 16,
    ]
    kept = ["12", "22.5", "S-01", "No.12+5", "1k200", "0+100", "頂部", "OK", "check.a.b", ""]
    assert [text for text in changed + kept if as_text(text) != text] == changed


@pytest.mark.parametrize(
    "table",
    [
        "路線表\r\n\r\n断面名\t距離程\t土被り\t覆工厚\r\n\t(m)\tｍ\tmm\r\nA\t1k200\t２０\t400\r\n立坑部\t1+250.5\t11\t400\r\nC\t1,300\t22\t\r\n".encode(
            "cp932"
        ),
        TABLE.upper().replace(",", ";").encode("utf-16"),
        workbook([line.split(",") for line in TABLE.splitlines()]),
    ],
    ids=["japanese", "capitals", "xlsx"],
)
def test_tables_as_saved(table):
    def essence(table):
        return [(section.name, section.distance, section.overrides, section.problems) for section in sections(table)]

    assert essence(table) == essence(TABLE)


@pytest.mark.parametrize(
    ("header", "reason"),
    [
        ("name,ground.covr (m)", "Did you mean ground.cover"),
        ("name,ground.cover", "has no unit"),
        ("name,ground.cover (kN)", "not a unit of this"),
        ("name,thickness (m)", "does not single out"),
        ("name,ground.cover (m),土被り (m)", "same value as"),
        ("name,ground.water_table (m),ground.water_table.low (m)", "same value as"),
        ("chainage,ground.cover (m)", "no column of names"),
    ],
)
def test_a_bad_header_is_refused_before_any_run(header, reason):
    assert reason in refused(sections, f"{header}\n1{',2' * header.count(',')}\n")[0].describe()


def test_a_long_route_keeps_its_peak_and_a_short_report():
    short = run_route(sections(TABLE), Pool(1))
    calm, peak = short.rows[0], short.rows[1]
    short.rows = [replace(calm, line=100 + n, distance=float(n)) for n in range(10_000)]
    short.rows[4321] = replace(peak, distance=4321.0)
    record = route_record(short)
    line = max(
        (m for m in record.entries["route.profile"].panels[0].marks if isinstance(m, Line)), key=lambda m: len(m.points)
    )
    assert len(line.points) <= 400 and (4321, peak.utilisation) in line.points
    assert record.entries["route.results"].rows[0][0].ja == "立坑部"


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_leaves_no_file_and_no_worker(tmp_path, stop):
    (tmp_path / "route.csv").write_text("name\n" + "".join(f"S{n}\n" for n in range(2_000)))
    program = "from liningcalc.cli import main, progress; progress._SECONDS_BETWEEN_LINES = 0.1; main()"
    command = [sys.executable, "-c", program, "route", str(QUICK_SUBWAY), "route.csv", "-o", "out", "-j2"]
    # A shell's background job ignores Ctrl+C, and so would its children.
    listen = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True, preexec_fn=listen) as process:
        # The second line of progress comes while the workers are busy.
        assert all("Calculating" in process.stderr.readline() for _ in range(2))
        os.kill(process.pid, stop)
        # The workers share this pipe, so it ends only once they have all gone.
        rest = process.stderr.read()
    assert process.returncode == 130 and "Traceback" not in rest
    assert list((tmp_path / "out").iterdir()) == []
