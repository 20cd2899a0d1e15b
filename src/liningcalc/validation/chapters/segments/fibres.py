"""Fibre concrete by the Model Code, and segments in construction, against values calculated outside this program."""

from liningcalc.trace.text import Catalogue, Text
from liningcalc.validation.comparison import Chapter, Group
from liningcalc.validation.expected import computed, printed, stated
from liningcalc.validation.samples import Run

TEXT = Catalogue(__file__)
_THRUSTS = (0, 500, 1000, 2000, 3000)
_LARGE_SHOE = {
    "lining.outer_diameter": "30 m",
    "lining.thickness": "2100 mm",
    "lining.jacks.thrust": "14850 kN",
    "lining.jacks.eccentricity": "150 mm",
    "construction.jack_shoes.contact_depth": "1050 mm",
    "construction.jack_shoes.load_factor": 1,
}
_FLOATING = {
    "analysis.method": "springs",
    "lining.unit_weight": "0 kN/m3",
    "construction.tail_grout.pressure": "300 kN/m2",
    "construction.tail_grout.least_pressure": "300 kN/m2",
    "construction.tail_grout.unit_weight": "0 kN/m3",
}


def _reference() -> Text:
    return TEXT("reference_case")


def curve(group: Group) -> None:
    checks = {check.id: check for check in Run("frc-section").record.checks}
    for thrust in _THRUSTS:
        used, title = checks[f"check.completed.n{thrust}.interaction"].severity, TEXT("at_thrust", thrust=thrust)
        group.add(f"n{thrust}", _reference(), stated("0.800", 0.0075), used, evidence="independent", title=title)


def shear(group: Group) -> None:
    group.add(
        "capacity",
        _reference(),
        printed("123.7 kN"),
        Run("frc-beam")["shear.completed.support.capacity"],
        evidence="identity",
    )


def handling(group: Group) -> None:
    run = Run("construction")
    for name, moment in (("demoulding", "-2.308 kN*m"), ("lifting", "-4.211 kN*m")):
        group.add(name, _reference(), printed(moment), run[f"construction.{name}.support_moment"], evidence="identity")


def bursting(group: Group) -> None:
    run = Run("construction", _LARGE_SHOE)
    group.add(
        "force", _reference(), printed("1856 kN"), run["construction.shoes.radial.bursting_force"], evidence="identity"
    )
    group.add(
        "depth", _reference(), printed("900 mm"), run["construction.shoes.radial.bursting_depth"], evidence="identity"
    )


def grout(group: Group) -> None:
    thrust = Run("construction", _FLOATING)["forces.tail_grout.greatest.even.second_order.thrust_max"]
    group.add("hoop", TEXT("hoop_formula"), computed(300e3 * 3.05, "kN/m", 1e-3), thrust, evidence="independent")


CHAPTER = Chapter("fibres", TEXT, (curve, shear, handling, bursting, grout))
