"""`route` on the main case, on all cores and by the clock."""

import random
import tempfile
from pathlib import Path

from measuring import MAIN_CASE, Row, liningcalc, process_cost


def cost(sections):
    # Every row differs in loads, springs and thickness, so that no cache can flatter the result.
    draw = random.Random(sections).uniform
    lines = [f"S{n},{5 * n},{draw(14, 25):.2f},{draw(350, 500):.1f},{draw(5, 30):.2f}" for n in range(sections)]
    header = "name,chainage (m),ground.cover (m),lining.thickness (mm),analysis.passive_spring (MN/m3)"
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder, "route.csv")
        table.write_text("\n".join([header, *lines]))
        return process_cost(*liningcalc("route", MAIN_CASE, table, "-o", folder))


def rows():
    usual = cost(1000)
    spent = f"{usual.wall:.0f} s, {usual.megabytes:.0f} MB"
    yield Row("`route` of 1,000 sections, with its PDFs", spent, "", "", "about 30 s", round(usual.wall, -1) <= 30)
    long = cost(10_000)
    result = f"{long.wall / usual.wall:.1f} times the time"
    spent = f"{long.wall:.0f} s, {long.megabytes:.0f} MB"
    yield Row("`route` of 10,000 sections", spent, "1,000 of them", result, "12", long.wall <= 12 * usual.wall)
