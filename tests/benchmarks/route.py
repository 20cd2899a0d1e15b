"""`route` on the main case, on all cores and by the clock."""

import random
import tempfile
from pathlib import Path

from measuring import MAIN_CASE, Row, first_release, liningcalc, process_cost


def cost(sections, command=liningcalc, case=MAIN_CASE):
    # Every row differs in loads, springs and thickness, so that no cache can flatter the result.
    draw = random.Random(sections).uniform
    lines = [f"S{n},{5 * n},{draw(14, 25):.2f},{draw(350, 500):.1f},{draw(5, 30):.2f}" for n in range(sections)]
    header = "name,chainage (m),ground.cover (m),lining.thickness (mm),analysis.passive_spring (MN/m3)"
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder, "route.csv")
        table.write_text("\n".join([header, *lines]))
        return process_cost(*command("route", case, table, "-o", folder))


def rows():
    usual = cost(1000)
    spent = f"{usual.wall:.0f} s, {usual.megabytes:.0f} MB"
    with first_release() as release:
        before = cost(1000, *release)
    ratio, beside = usual.wall / before.wall, f"version 0.1.0, {before.wall:.0f} s"
    work = "`route` of 1,000 sections, with its PDFs"
    yield Row(work, spent, beside, f"{ratio:.2f} times its time", "0.75", ratio <= 0.75)
    short = cost(100)
    ratio, beside = usual.wall / short.wall, f"100 of them, {short.wall:.0f} s, {short.megabytes:.0f} MB"
    yield Row("the same", spent, beside, f"{ratio:.1f} times the time", "12", ratio <= 12)
