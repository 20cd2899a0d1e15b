"""Small cases of fibre concrete and of construction, as dictionaries to change."""

import json
import tomllib
from pathlib import Path

import liningcalc
from liningcalc.case.load import load_origin
from liningcalc.design.calculate import calculate
from liningcalc.trace.origin import Attachment, Origin

STARTERS = Path(liningcalc.__file__).parent / "case" / "starters"
BARS = {
    "rebar_grade": "SD345",
    "inner_bars": {"bars": "5-D16", "centre_cover": "50 mm"},
    "outer_bars": {"bars": "5-D13", "centre_cover": "50 mm"},
}
RC = {"type": "rc-segment", "fibres": None, "crack": None, "load_factors": None, **BARS}


def _toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key} = {_toml(item)}" for key, item in value.items() if item is not None) + "}"
    return "[" + ", ".join(map(_toml, value)) + "]" if isinstance(value, list) else json.dumps(value)


def record_of(case, files=None):
    text = "\n".join(f"{key} = {_toml(value)}" for key, value in case.items() if value is not None)
    attached = (Attachment(name, body.encode()) for name, body in {"case.toml": text, **(files or {})}.items())
    return calculate(load_origin(Origin(tuple(attached), ())))


def section(rows, files=None, **changes):
    """Each row is a stage, M, N and Q per metre. They are named r0, r1 and so on."""
    table = {
        "type": "frc",
        "thickness": "250 mm",
        "concrete": {"strength": "40 N/mm2", "elastic_modulus": "35 kN/mm2"},
        "fibres": {"fr1": "4.0 N/mm2", "fr3": "3.6 N/mm2"},
        "crack": {"width_limit": "0.2 mm"},
    }
    lines = [f"r{number},{stage},{M:.9g},{N:.9g},{Q:.9g}\n" for number, (stage, M, N, Q) in enumerate(rows)]
    forces = {"forces.csv": "name,stage,M (kN*m/m),N (kN/m),Q (kN/m)\n" + "".join(lines)}
    case = {"format": 1, "kind": "section", "project": {"title": "Test"}, "section": table | changes}
    return record_of(case | {"forces": {"file": "forces.csv"}}, forces | (files or {}))


def ring(construction=None, lining=None, **tables):
    """The starter with few combinations: Ri 2.8 m, 250 mm thick, 1 m wide, on closed forms and with no grout."""
    case = tomllib.loads((STARTERS / "frc-segment.toml").read_text(encoding="utf-8"))
    unfactored = dict.fromkeys(("self_weight", "vertical_earth", "horizontal_earth", "water"), 1)
    case["lining"] |= {"outer_diameter": "6.1 m", "thickness": "250 mm", "width": "1 m", "load_factors": unfactored}
    case["lining"] |= {"segment_joint": None} | (lining or {})
    early = case["construction"]["early"] | ({"fibres": None} if case["lining"]["type"] != "frc" else {})
    case["construction"] = {"segment_angle": "72 deg", "early": early} | (construction or {})
    case["analysis"]["method"] = "conventional"
    return record_of(case | tables)


def checks_of(record):
    return {check.id.removeprefix("check."): check for check in record.checks}
