"""Kimura et al.: ground springs all round."""

import numpy as np

from liningcalc.design.references import KIMURA
from liningcalc.trace.figure import Axis, Line, Markers, Panel, points
from liningcalc.trace.text import Catalogue
from liningcalc.trace.units import unit
from liningcalc.validation.comparison import Chapter, Group
from liningcalc.validation.expected import between, printed
from liningcalc.validation.samples import Run

TEXT = Catalogue(__file__)

PIPE_WIDTH = 0.4
_CASE = "model-test-springs"
_FORCES = "forces.service.main"
_STEEL = {"lining.thickness": "1 cm", "lining.elastic_modulus": "2.1e6 kgf/cm2", "lining.poisson_ratio": 0.30}
_ALONG, _ACROSS = 10.87, 0.604
"""Table 4's measured pressures on the steel pipe, in kgf/cm over its width."""
_PER_WIDTH = unit("kgf/cm").factor / PIPE_WIDTH


def steel_pipe(modulus: str) -> Run:
    return Run(_CASE, {"lining.thickness": "1 cm", "lining.elastic_modulus": modulus})


def springs(group: Group) -> None:
    passive = Run(_CASE)["analysis.passive_spring"]
    active = Run(_CASE, {"analysis.ground_modulus": "39.6 kgf/cm2"})["analysis.passive_spring"]
    table = KIMURA.table(3)
    group.add("passive", table, printed("5.16 kgf/cm3"), passive, evidence="calibrated")
    group.add(
        "active",
        table,
        printed("2.71 kgf/cm3", carried=["39.6"]),
        active,
        evidence="calibrated",
        reason="active_reason",
    )
    group.add(
        "ratio",
        table,
        printed("0.525", carried=["2.71", "5.16"]),
        active / passive,
        evidence="identity",
        reason="ratio_reason",
    )
    for name, run, value in (("steel", steel_pipe("2.1e6 kgf/cm2"), "7.00e6"), ("acrylic", Run(_CASE), "2.94e3")):
        rigidity = run["analysis.service.bending_stiffness"] * PIPE_WIDTH
        group.add(
            name, KIMURA.table(1), printed(f"{value} kgf*cm2"), rigidity, evidence="calibrated", reason="exponents"
        )


def sensitivity(group: Group) -> None:
    partial, full = (Run(_CASE, {"analysis.active_ratio": ratio}) for ratio in (0, 1))

    def ratio(name: str) -> float:
        return abs(partial[f"{_FORCES}.{name}_max"] / full[f"{_FORCES}.{name}_max"])

    source, several = KIMURA.section("5.2"), between("2", "9")
    group.add("moment", source, several, ratio("moment"), evidence="independent")
    group.add("thrust", source, several, ratio("thrust"), evidence="independent", reason="thrust_reason", known_at=1.70)
    group.add("displacement", source, several, ratio("displacement"), evidence="independent")


def measured_springs(group: Group) -> None:
    for name, modulus, measured, known_at in (("passive", "75.3", "4.19", 5.163), ("active", "39.6", "2.12", 2.715)):
        ours = Run(_CASE, {"analysis.ground_modulus": f"{modulus} kgf/cm2"})["analysis.passive_spring"]
        expected = printed(f"{measured} kgf/cm3")
        group.add(name, KIMURA.table(3), expected, ours, evidence="independent", reason="stiffer", known_at=known_at)


def pipe_pressures(group: Group) -> None:
    bonded, sliding = (
        Run("model-test-continuum", _STEEL | {"analysis.interface": each}) for each in ("no-slip", "full-slip")
    )
    mean = bonded[f"{_FORCES}.mean_pressure"] / _PER_WIDTH
    least, most = (run[f"{_FORCES}.pressure_amplitude"] / _PER_WIDTH for run in (bonded, sliding))
    for name, measured, ours, known_at in (
        ("along_bonded", _ALONG, mean + least, 11.77),
        ("along_sliding", _ALONG, mean + most, 14.65),
        ("across_bonded", _ACROSS, mean - least, 4.230),
        ("across_sliding", _ACROSS, mean - most, 1.346),
    ):
        expected, si = printed(f"{measured} kgf/cm"), ours * unit("kgf/cm").factor
        group.add(name, KIMURA.table(4), expected, si, evidence="independent", reason="higher", known_at=known_at)
    place = ((_ALONG - _ACROSS) / 2 - least) / (most - least)
    group.add("between", KIMURA.section("5.1"), between("0", "1"), place, evidence="calibrated", reason="bracketed")

    degrees = np.linspace(0, 90, 46)
    marks = (
        Line(points(degrees, mean + least * np.cos(np.radians(2 * degrees))), "solid", TEXT("bonded")),
        Line(points(degrees, mean + most * np.cos(np.radians(2 * degrees))), "dashed", TEXT("sliding")),
        Markers(((0.0, _ALONG), (90.0, _ACROSS)), "square", TEXT("measured")),
    )
    panel = Panel(marks, x=Axis(TEXT("from_axis"), "deg", low=-5, high=95), y=Axis(TEXT("pressure"), "kgf/cm", low=0))
    group.figures.append(lambda sheet: sheet.figure("round_the_pipe", panel, height=70))


CHAPTER = Chapter("kimura", TEXT, (springs, measured_springs, pipe_pressures, sensitivity), KIMURA)
