"""Further actions on a ring: free and internal water, loads of any shape, and earthquakes."""

import math

from liningcalc.trace.text import Catalogue
from liningcalc.validation.comparison import Chapter, Group
from liningcalc.validation.expected import computed, printed, stated
from liningcalc.validation.samples import Run

TEXT = Catalogue(__file__)
_FORCES = {"moment": "kN*m/m", "thrust": "kN/m", "shear": "kN/m"}
_FILLED = {"crown": ("6.730", "-14.01"), "springline": ("-7.666", "-5.16"), "invert": ("8.601", "-34.04")}
_FORMULAS_ALONE = {"omit.seismic_elements": "They are solved beside it."}
_AS_A_FRAME = {"analysis.method": "springs"}


def free_water(group: Group) -> None:
    run, source = Run("river-crossing"), TEXT("reference_case")
    group.add("river_earth", source, stated("96.0 kN/m2", 0.01), run["loads.flood.vertical_earth"], evidence="identity")
    group.add(
        "river_water", source, stated("200.0 kN/m2", 0.01), run["loads.flood.vertical_water"], evidence="identity"
    )
    group.add(
        "moment_max",
        source,
        stated("37.533 kN*m/m", 0.01),
        run["forces.service.flood.moment_max"],
        evidence="independent",
    )
    group.add(
        "thrust_max",
        source,
        stated("883.11 kN/m", 0.01),
        run["forces.service.flood.thrust_max"],
        evidence="independent",
    )


def internal_water(group: Group) -> None:
    formulas, frame, source = Run("storage-ring"), Run("storage-ring", _AS_A_FRAME), TEXT("statics")
    for place, values in _FILLED.items():
        for force, value in zip(("moment", "thrust"), values, strict=True):
            id, title = f"forces.service.main.filled.{place}.{force}", TEXT(force).in_context(TEXT(place))
            group.add(
                f"{place}_{force}",
                source,
                printed(f"{value} {_FORCES[force]}"),
                formulas[id],
                evidence="identity",
                title=title,
            )
    at_crown = "forces.service.main.{}.crown.{}".format
    group.add(
        "frame_moment",
        source,
        stated("6.730 kN*m/m", 0.005),
        frame[at_crown("filled", "moment")],
        evidence="independent",
    )
    pull = frame[at_crown("pressed", "thrust")] - frame[at_crown("filled", "thrust")]
    group.add("hoop", source, computed(-200e3 * 1.55, "kN/m", 0.001), pull, evidence="independent")


def own_shape(group: Group) -> None:
    run, source, P, R, half = Run("pinched-ring"), TEXT("pinched"), 100e3, 1.625, 0.025 / 1.625
    for place, share in (("crown", 1 / math.pi - half / 4), ("springline", 1 / math.pi - 1 / 2)):
        expected, title = computed(share * P * R, "kN*m/m", 0.002), TEXT("moment").in_context(TEXT(place))
        group.add(
            place, source, expected, run[f"forces.service.main.{place}.moment"], evidence="independent", title=title
        )


def response_displacement(group: Group) -> None:
    run, source = Run("shaken-ring", _FORMULAS_ALONE), TEXT("worked_example")
    group.add("period", source, printed("0.8533 s"), run["earthquake.period"], evidence="identity")
    group.add(
        "shear_modulus", source, stated("24625 kN/m2", 2e-4), run["earthquake.shear_modulus"], evidence="identity"
    )
    for (force, unit), value in zip(_FORCES.items(), ("39.46", "96.43", "49.32"), strict=True):
        group.add(
            force,
            source,
            stated(f"{value} {unit}", 3e-4),
            run[f"earthquake.response.level_1.{force}"],
            evidence="identity",
        )


def finite_elements(group: Group) -> None:
    """The formulas without their factor fall short of the elements, and by more under a low cover."""
    shallow = ({"ground.cover": "1.7 m"}, {"tunnel.axis_depth": "3.4 m"})
    for name, (ring, circle), known in (
        ("deep", ({}, {}), (39.46, 96.43, 49.32)),
        ("shallow", shallow, (12.25, 29.94, 15.31)),
    ):
        formulas, elements = Run("shaken-ring", ring | _FORMULAS_ALONE), Run("shaken-circle", circle)
        for (force, unit), known_at in zip(_FORCES.items(), known, strict=True):
            expected = computed(elements[f"segment.{force}"], unit, 0.005)
            ours, title = formulas[f"earthquake.response.level_1.{force}"], TEXT(force).in_context(TEXT(name))
            group.add(
                f"{name}_{force}",
                TEXT("elements"),
                expected,
                ours,
                evidence="independent",
                title=title,
                reason=f"{name}_reason",
                known_at=known_at,
            )


CHAPTER = Chapter("actions", TEXT, (free_water, internal_water, own_shape, response_displacement, finite_elements))
