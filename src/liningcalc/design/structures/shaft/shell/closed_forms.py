"""The shell, put to the problems of a plain cylinder that have a closed form."""

from fractions import Fraction

from liningcalc.design.structures.shaft.pressures import Level
from liningcalc.design.structures.shaft.structure import Structure
from liningcalc.mechanics.shaft.shell.cylinder import SIDES, solve_cylinder
from liningcalc.trace.entries import Cell, Column
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def compare_with_cylinder(verification: Sheet, structure: Structure, level: Level) -> None:
    """The bending theory of a cylindrical shell, and the statics of a free ring."""
    sheet = verification.using(TEXT).under("verification.shell").section("section")
    p, dq, R, h, nu = level.net, level.uneven, structure.radius, structure.thickness, structure.poisson_ratio
    sheet.note("about", TEXT("about", sides=SIDES, pressure=p, uneven=dq))
    tabled = sheet.branch()
    beta = sheet.step("decay", "β_0", (3 * (1 - nu**2) / (R * h) ** 2) ** Fraction(1, 4), "1/m")
    solution = tabled.solution("trials", [p, dq, R, h, nu, structure.modulus])
    found = solve_cylinder(R.si, h.si, structure.modulus.si, nu.si)
    rows: list[list[Cell]] = []
    for name, symbol, formula, value, unit in (
        ("hoop_thrust", "N_θ", p * R, p.si * found.hoop_thrust, "kN/m"),
        ("ovalling_moment", "M_θ", dq * R**2 / 4, dq.si * found.ovalling_moment, "kN*m/m"),
        ("base_moment", "M_z", -(p / (2 * beta**2)), p.si * found.base_moment, "kN*m/m"),
        ("base_shear", "Q_z", -(p / beta), p.si * found.base_shear, "kN/m"),
    ):
        exact = tabled.step(f"{name}_exact", symbol, formula, unit, title=TEXT(name), decimals=1)
        rows.append([TEXT(name), formula, exact, solution.result(name, symbol, value, unit, decimals=1)])
    sheet.table("table", [Column(TEXT(name)) for name in ("problem", "formula", "exact", "found")], rows)
