"""Steel segments: a worked section, and closed forms for its ring, its skin and its ribs."""

from math import cos, pi, sqrt

from liningcalc.trace.text import Catalogue
from liningcalc.validation.comparison import Chapter, Group
from liningcalc.validation.expected import MESHED, computed, printed
from liningcalc.validation.samples import Run

TEXT = Catalogue(__file__)

_E, _YIELD, _P, _Q = 210e9, 315e6, 300e3, 240e3
_AREA, _INERTIA, _TO_INNER = 236.32e-4, 8172e-8, 0.1452
_ROUNDED = 1e-3
"""What a formula may inherit from a value of four digits."""


def section(group: Group) -> None:
    run, source = Run("steel-ring"), TEXT("worked")
    group.add("area", source, printed("236.32 cm2"), run["girder.area"], evidence="identity")
    group.add("second_moment", source, printed("8172 cm4"), run["girder.second_moment"], evidence="identity")
    group.add("centroid", source, printed("14.52 cm"), run["girder.to_inner"], evidence="identity")


def ring(group: Group) -> None:
    run, source, R = Run("steel-ring"), TEXT("free_ring"), 2.3 + _TO_INNER
    annuli = pi * (2.5**2 - 2.472**2) * 0.5 + pi * (2.472**2 - 2.3**2) * 0.056
    g = 77e3 * (annuli + 24 * 0.15 * 0.02 * 0.444) / (2 * pi * R * 0.5)
    group.add("weight", source, computed(g, "kN/m2", _ROUNDED), run["loads.self_weight"], evidence="identity")
    M, N = R**2 * ((_P - _Q) / 4 + (5 / 6 - pi / 8) * g) / 2, R * (_Q + g / 6) / 2
    pulled = computed(M * _TO_INNER / _INERTIA - N / _AREA, "N/mm2", _ROUNDED)
    group.add("tension", source, pulled, run["girder.service.main.tension_stress"], evidence="independent")
    critical = computed(3 * _E * _INERTIA / 0.5 / R**2, "kN/m", _ROUNDED)
    group.add("buckling", source, critical, run["stability.service.thrust"], evidence="identity")
    pressure = computed(_P + (pi - 1) * g, "kN/m2", MESHED)
    group.add("pressure", source, pressure, run["skin.service.main.skin_plate_point.pressure"], evidence="independent")


def plates(group: Group) -> None:
    t, span = 0.028, pi * 5 / 24 - 0.02
    for name, w in (("shallow", t / 2), ("deep", 0.031)):
        n = min(w / t, 1)
        carried = 8 * _YIELD * t * (t / 2 * (1 - n**2) + n * w) / span**2
        run = Run("steel-ring", {"lining.skin.deflection": f"{1e3 * w:g} mm"})
        group.add(name, TEXT("hinges"), computed(carried, "kN/m2"), run["skin.limit_load"], evidence="identity")
    rigidity = _E * t**3 / (12 * (1 - 0.3**2))
    critical = rigidity / t * ((24 / 5) ** 2 + 6 * (1 - 0.3) / 0.172**2)
    group.add(
        "outstand", TEXT("energy"), computed(critical, "N/mm2", 0.002), run["girder.critical"], evidence="independent"
    )


def ribs(group: Group) -> None:
    skin, web, P = pi * 5 / 24 * 0.028, 0.15 * 0.02, 1e6
    area = skin + web
    depth = (skin * 0.014 + web * 0.103) / area
    inertia = skin * 0.028**2 / 3 + 0.02 * (0.178**3 - 0.028**3) / 3 - area * depth**2
    secant = 1 / cos(0.25 * sqrt(P / (_E * inertia)))
    stress = computed(P / area + P * (0.06 - depth) * (0.178 - depth) * secant / inertia, "N/mm2", MESHED)
    group.add(
        "column",
        TEXT("secant"),
        stress,
        Run("steel-ring")["jacks.construction.rib.pushed_stress"],
        evidence="independent",
    )


CHAPTER = Chapter("steel", TEXT, (section, ring, plates, ribs))
