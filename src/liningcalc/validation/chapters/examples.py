"""The ITA design example, and reference cases whose values were calculated outside this program."""

from liningcalc.design.references import ITA
from liningcalc.trace.source import Source
from liningcalc.trace.text import Catalogue, Text
from liningcalc.validation.comparison import Chapter, Evidence, Group
from liningcalc.validation.expected import printed, stated
from liningcalc.validation.samples import Run

TEXT = Catalogue(__file__)

_WITHIN = 0.01
_SAME_FORMULA = ("loosening_pressure", "vertical_earth", "axial_capacity")
"""So are all of the ITA example's values, which were not read from the guidelines."""
_ITA_RING = {
    "lining.outer_diameter": "3.35 m",
    "lining.thickness": "125 mm",
    "lining.inner_bars.centre_cover": "35 mm",
    "lining.outer_bars.centre_cover": "35 mm",
    "lining.jacks.count": 10,
    "lining.jacks.thrust": "1000 kN",
    "lining.jacks.gap": "0.1 m",
    "lining.jacks.eccentricity": "10 mm",
}


def _compare(group: Group, source: Source | Text, run: Run, prefix: str, values: dict[str, str]) -> None:
    for id, value in values.items():
        evidence: Evidence = "identity" if isinstance(source, Source) or id in _SAME_FORMULA else "independent"
        group.add(id.replace(".", "_"), source, stated(value, _WITHIN), run[f"{prefix}{id}"], evidence=evidence)


def ita(group: Group) -> None:
    forces = {
        "crown.moment": "6.5203 kN*m/m",
        "springline.moment": "-4.2046 kN*m/m",
        "invert.moment": "2.4389 kN*m/m",
        "moment_min": "-5.1316 kN*m/m",
        "crown.thrust": "278.00 kN/m",
        "springline.thrust": "304.29 kN/m",
        "invert.thrust": "307.05 kN/m",
    }
    _compare(group, ITA.whole(), Run("ita-example"), "forces.service.main.", forces)
    group.add(
        "jack",
        ITA.whole(),
        printed("13.0 N/mm2"),
        Run("rc-segment", _ITA_RING)["jacks.construction.stress"],
        evidence="identity",
    )


def subway(group: Group) -> None:
    run, source = Run("sfrc-subway"), TEXT("reference_case")
    _compare(group, source, run, "loads.low.", {"loosening_pressure": "91.47 kN/m2", "vertical_earth": "160.0 kN/m2"})
    forces = {"moment_max": "139.18 kN*m/m", "moment_min": "-116.76 kN*m/m", "thrust_max": "1007.2 kN/m"}
    _compare(group, source, run, "forces.completed.low.", forces)
    section = {
        "fibre_strength": "1.7173 N/mm2",
        "axial_capacity": "6035.5 kN/m",
        "pure_bending_capacity": "70.571 kN*m/m",
    }
    _compare(group, source, run, "section.completed.", section)
    check = next(check for check in run.record.checks if check.id == "check.completed.low.interaction")
    group.add("utilisation", source, stated("0.52028", _WITHIN), check.severity, evidence="independent")


def segments(group: Group) -> None:
    run, source = Run("rc-segment"), TEXT("reference_case")
    forces = {"moment_max": "60.945 kN*m/m", "moment_min": "-72.822 kN*m/m", "thrust_max": "805.05 kN/m"}
    _compare(group, source, run, "forces.service.main.", forces)
    _compare(group, source, run, "stress.service.main.", {"concrete": "9.7294 N/mm2"})


def shear(group: Group) -> None:
    run, source = Run("rc-beam"), TEXT("reference_case")
    group.add(
        "concrete_share", source, printed("85.7 kN"), run["shear.completed.support.concrete_share"], evidence="identity"
    )
    group.add(
        "stirrup_share", source, printed("73.2 kN"), run["section.shear.positive.stirrup_capacity"], evidence="identity"
    )


CHAPTER = Chapter("examples", TEXT, (ita, subway, segments, shear), ITA)
