"""The server's guards, its files and its worker, through HTTP on 127.0.0.1."""

import json
import subprocess
import sys
from urllib.parse import urlsplit

import httpx
import pytest

from liningcalc.case.starter import starter_names
from liningcalc.jobs.calculating import open_case
from liningcalc.trace.problems import Refusal
from liningcalc.workbench.serving import Workbench


def act(client, action, /, **values):
    return client.post(f"actions/{action}", json=values).json()


def task(client, task, /, lane="lane", **values):
    return json.loads(client.post(f"tasks/{task}", params={"lane": lane}, json=values).text.splitlines()[-1])


def draft_of(client, name, *edits):
    opened = act(client, "open", name=name)
    draft = {key: opened[key] for key in ("name", "texts", "bases")}
    changes = [{"action": "set", "path": key.split("."), "value": value} for key, value in edits]
    return draft | {"texts": act(client, "edit", draft=draft, edits=changes)["texts"]}


def causes(answer):
    return " ".join(problem["cause"] for problem in answer["problems"])


def link_to(path, target):
    try:
        path.symlink_to(target)
    except OSError:
        pytest.skip("this user may not make links")


@pytest.mark.parametrize("path", ["", "static/app.js", "fonts/sans.otf", "actions/listing", "stop"])
def test_no_address_answers_without_the_token(client, workbench, path):
    host = urlsplit(workbench.link).netloc
    for prefix in ("", "wrong/", "%E9%8D%B5/", urlsplit(workbench.link).path[1:-2] + "/"):
        for method in ("GET", "POST"):
            assert client.request(method, f"http://{host}/{prefix}{path}").status_code == 403


def test_a_foreign_host_or_origin_is_refused(client, workbench):
    host = urlsplit(workbench.link).netloc
    assert host.startswith("127.0.0.1:")
    assert client.post("actions/listing", json={}, headers={"Origin": f"http://{host}"}).status_code == 200
    foreign = [{"Host": "other.example"}, {"Host": "127.0.0.1"}, {"Origin": "http://other.example"}, {"Origin": "null"}]
    for headers in (*foreign, {"Origin": f"http://{host}0"}, {"Origin": f"http://{host}.other.example"}):
        assert client.post("actions/listing", json={}, headers=headers).status_code == 403
        assert client.get("", headers=headers).status_code == 403
    policy = client.get("").headers["content-security-policy"]
    assert "default-src 'none'" in policy and "unsafe" not in policy


@pytest.mark.parametrize(
    "name", ["../next.toml", "a/../../next.toml", "..\\next.toml", "C:next.toml", "nul.toml", None]
)
def test_no_name_leads_out_of_the_folder(client, folder, sample, name):
    outside = folder.parent / "next.toml"
    outside.write_bytes(original := sample("bolted-joint.toml").read_bytes())
    name = name or str(outside)
    draft = {"name": name, "texts": {name: "format = 1\n"}, "bases": {}}
    answers = [act(client, "open", name=name), act(client, "save", draft=draft, over_theirs=True)]
    answers += [task(client, "calculate", draft={"name": name}), task(client, "verify", name=name[:-4] + "pdf")]
    answers += [act(client, "create", source="templates", original="bolted-joint", name=name)]
    answers += [client.post("receive", params={"name": "a.csv", "case": name}, content=b"1").json()]
    for answer in answers:
        assert "outside the working folder" in causes(answer) or "cannot be used" in causes(answer)
    assert outside.read_bytes() == original
    assert sorted(path.name for path in folder.parent.iterdir()) == ["next.toml", folder.name]


def test_no_link_leads_out_of_the_folder(client, folder, sample, tmp_path):
    case = sample("rc-section.toml", "rc-section.csv")
    (folder / "rc-section.csv").rename(tmp_path / "forces.csv")
    link_to(folder / "rc-section.csv", tmp_path / "forces.csv")
    assert "outside" in causes(task(client, "calculate", draft={"name": case.name}))
    assert "outside" in causes(act(client, "table", draft={"name": case.name}, file="rc-section.csv"))
    for name in ("output", "received", ".liningcalc-drafts"):
        link_to(folder / name, tmp_path)
    draft = draft_of(client, sample("bolted-joint.toml").name, ("project.number", "1"))
    assert "outside" in act(client, "edit", draft=draft)["unkept"][0]["cause"]
    assert "outside" in causes(task(client, "report", draft=draft, suffix=".xlsx", lang="en"))
    assert "outside" in causes(client.post("receive", params={"name": "a.pdf"}, content=b"1").json())
    assert [path.name for path in tmp_path.iterdir()] == ["forces.csv"]


def test_a_firms_file_is_read_above_the_case_but_not_above_the_folder(client, folder, sample):
    (folder / "job").mkdir()
    case = sample("bolted-joint.toml")
    text = 'firm = "../firm.toml"\n' + case.read_text(encoding="utf-8")
    for place in (folder, folder.parent):
        (place / "firm.toml").write_text('kind = "firm"\n')
    for path in (case, folder / "job/inner.toml"):
        path.write_text(text, encoding="utf-8")
    inner, outer = (task(client, "calculate", draft={"name": name}) for name in ("job/inner.toml", case.name))
    (folder.parent / "firm.toml").unlink()
    assert "result" in inner and "firm.toml" in inner["read"]
    assert outer["problems"][0]["key"] == "firm" and "--folder" in outer["problems"][0]["remedy"]


def test_only_cases_and_tables_are_written_and_only_our_reports_are_served(client, folder):
    (folder / "theirs.html").write_text("<p>")
    assert client.get("written/theirs.html").status_code == 404
    for draft in ({"name": "run.py", "texts": {"run.py": ""}}, {"name": "a.toml", "texts": {"run.py": ""}}):
        assert "not a file that can be edited" in causes(act(client, "save", draft=draft))
    assert "problems" in client.post("receive", params={"name": "a.py", "case": "a.toml"}, content=b"1").json()
    assert [path.name for path in folder.iterdir()] == ["theirs.html"]


def test_a_dropped_file_replaces_none(client, folder):
    def drop(content):
        return client.post("receive", params={"name": "../f.csv", "case": "a.toml"}, content=content).json()["file"]

    assert [drop(b"1"), drop(b"2"), drop(b"1")] == ["f.csv", "f-2.csv", "f.csv"]
    assert (folder / "f.csv").read_bytes() == b"1"


def test_saving_keeps_line_ends_and_never_replaces_an_outside_change_unasked(client, folder, sample):
    case = sample("bolted-joint.toml")
    case.write_bytes(original := b"\xef\xbb\xbf" + case.read_bytes().replace(b"\r\n", b"\n").replace(b"\n", b"\r\n"))
    draft = draft_of(client, case.name, ("project.client", "市"))
    case.write_bytes(theirs := original + b"# theirs\r\n")
    assert "changed outside" in causes(act(client, "save", draft=draft))
    # Nor after the page was closed, and the edit restored.
    assert "changed outside" in causes(act(client, "save", draft=draft_of(client, case.name)))
    assert case.read_bytes() == theirs
    [copy] = act(client, "save", draft=draft, over_theirs=True)["copies"]
    assert (folder / copy).read_bytes() == theirs
    assert case.read_bytes().replace('client = "市"\r\n'.encode(), b"") == original != case.read_bytes()
    assert sorted(path.name for path in folder.iterdir()) == [case.name, copy]


def test_the_verdict_is_the_commands_with_its_count_of_checks_not_made(client, sample):
    case = sample("forces-check.toml", "forces-check.csv")
    case.with_suffix(".csv").write_text("name,M (kN*m/m),N (kN/m)\ncrown,50,900\n")
    record, result = open_case(case).calculate(), task(client, "calculate", draft={"name": case.name})["result"]
    assert (result["verdict"], result["not_made"]) == ("OK", len(record.not_made)) and record.not_made
    assert result["checks"][0]["id"] == record.governing.id
    assert {check["id"] for check in result["checks"]} >= {check.id for check in record.not_made}


def test_a_newer_request_cuts_short_the_one_under_way(client, sample):
    draft = {"name": sample("rc-section.toml", "rc-section.csv").name}
    endless = {"draft": draft, "key": "section.thickness", "first": "400 mm", "last": "2400 mm", "step": "1 mm"}
    with client.stream("POST", "tasks/size", params={"lane": "size"}, json=endless) as running:
        lines = running.iter_lines()
        assert "stage" in next(lines) and "stage" in next(lines)
        found = task(client, "size", "size", draft=draft, key="section.outer_bars.bars", bars="10-D19")
        rest = list(lines)
    assert json.loads(rest[-1]) == {"replaced": True} and len(rest) < 1000
    assert [run["typed"] for run in found["runs"]][:3] == ["10-D6", "10-D10", "10-D13"]
    [least] = [index for index, run in enumerate(found["runs"]) if run["is_least"]]
    for run, verdict in zip(found["runs"][least - 1 : least + 1], ("NG", "OK"), strict=True):
        sized = draft_of(client, draft["name"], ("section.outer_bars.bars", run["typed"]))
        assert task(client, "calculate", draft=sized)["result"]["verdict"] == verdict


def test_a_worker_that_dies_is_reported_and_replaced(client, workbench, sample):
    draft = {"name": sample("rc-section.toml", "rc-section.csv").name}
    endless = {"draft": draft, "key": "section.thickness", "first": "400 mm", "last": "2400 mm", "step": "1 mm"}
    with client.stream("POST", "tasks/size", json=endless) as running:
        lines = running.iter_lines()
        next(lines)
        workbench._routes.long.stop()
        assert "has ended" in causes(json.loads(list(lines)[-1]))
    assert len(task(client, "size", **endless | {"last": "400 mm"})["runs"]) == 1


def test_every_template_and_a_sample_with_a_firm_can_be_started(client, folder):
    originals = [("templates", name) for name in starter_names()] + [("samples", "sewer-contract/volume.toml")]
    for number, (source, original) in enumerate(originals):
        open_case(folder / act(client, "create", source=source, original=original, name=f"新規{number}")["name"])
    assert "already" in causes(act(client, "create", source="templates", original="shaft", name="新規0"))


@pytest.mark.parametrize(("case", "inside"), [("absent.toml", None), ("a.toml", "inner"), (None, "absent")])
def test_a_bad_start_is_refused(tmp_path, case, inside):
    (tmp_path / "inner").mkdir()
    (tmp_path / "a.toml").touch()
    with pytest.raises(Refusal):
        Workbench(case and tmp_path / case, inside and tmp_path / inside, 0, "en")


def test_an_edit_outlives_a_crash_of_the_command(client, sample):
    case = sample("bolted-joint.toml")
    original = case.read_bytes()
    command = [sys.executable, "-m", "liningcalc", "open", str(case), "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            link, _, query = server.stdout.readline().decode().strip().partition("?")
            with httpx.Client(base_url=link, timeout=120, trust_env=False) as other:
                draft_of(other, case.name, ("project.client", "Kept"))
        finally:
            server.kill()
    assert query == f"case={case.name}" and case.read_bytes() == original
    assert act(client, "open", name=case.name)["values"]["project"]["client"] == "Kept"
