"""Kimura et al.: ground springs all round."""

from liningcalc.design.references import KIMURA
from liningcalc.trace.text import Catalogue
from liningcalc.validation.comparison import Chapter, Group
from liningcalc.validation.expected import between, printed
from liningcalc.validation.samples import Run

TEXT = Catalogue(__file__)

PIPE_WIDTH = 0.4
_CASE = "model-test-springs"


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
        evidence="independent",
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
        return abs(partial[f"forces.service.main.{name}_max"] / full[f"forces.service.main.{name}_max"])

    source, several = KIMURA.section("5.2"), between("2", "9")
    group.add("moment", source, several, ratio("moment"), evidence="independent")
    group.add("thrust", source, several, ratio("thrust"), evidence="independent", reason="thrust_reason", known_at=1.70)
    group.add("displacement", source, several, ratio("displacement"), evidence="independent")


CHAPTER = Chapter("kimura", TEXT, (springs, sensitivity), KIMURA)
