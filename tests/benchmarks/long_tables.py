"""The memory of the PDF for 1,000 rows of forces."""

import random
import re
import tempfile
from pathlib import Path

from measuring import CASES, Row, liningcalc, process_cost

FRC = """format = 1
kind = "section"
project = { title = "Fibre concrete" }
forces = { file = "forces.csv" }

[section]
type = "frc"
thickness = "300 mm"
concrete = { strength = "50 N/mm2", elastic_modulus = "37 kN/mm2" }
fibres = { fr1 = "5.0 N/mm2", fr3 = "5.0 N/mm2", fl = "5.2 N/mm2", law = "linear" }
crack = { width_limit = "0.2 mm" }
"""


def sample(name):
    case = re.sub("short_term_rows.*", "", (CASES / f"{name}.toml").read_text(encoding="utf-8"))
    return case.replace(f"{name}.csv", "forces.csv")


def forces(stages, share_failing):
    draw, lines = random.Random(1), ["name,stage,M (kN*m/m),N (kN/m),Q (kN/m)"]
    for number in range(1000):
        low, high = (900, 1200) if draw.random() < share_failing else (0, 80)
        moment, thrust, shear = draw.uniform(low, high), draw.uniform(1000, 2500), draw.uniform(low, high)
        lines.append(f"r{number},{draw.choice(stages)},{moment * draw.choice((1, -1)):.1f},{thrust:.0f},{shear:.0f}")
    return "\n".join(lines)


def rows():
    for work, case, stages, share in (
        ("SFRC, a quarter failing", sample("forces-check"), ["completed"], 0.25),
        ("FRC, all failing", FRC, ["service", "completed"], 1),
        ("RC, each failing six checks", sample("rc-section"), ["service"], 1),
    ):
        with tempfile.TemporaryDirectory() as name:
            (path := Path(name, "case.toml")).write_text(case, encoding="utf-8")
            path.with_name("forces.csv").write_text(forces(stages, share), encoding="utf-8")
            cost = process_cost(*liningcalc("report", path, "-o", path.with_suffix(".pdf")))
        ours = f"{cost.cpu:.1f} s, {cost.megabytes:.0f} MB"
        yield Row(f"`report` of 1,000 force rows: {work}", ours, "", "", "400 MB", cost.megabytes < 400)
