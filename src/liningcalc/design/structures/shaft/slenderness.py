"""How near the rings come to buckling, which their first-order analysis cannot see."""

from liningcalc.design.structures.shaft.pressures import Profile
from liningcalc.design.structures.shaft.rings import RingModel
from liningcalc.design.structures.shaft.structure import Structure
from liningcalc.trace.expression import PI, minimum
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_MOST_SHARE = 0.2
"""Of the buckling pressure. Here a free ring's ovalling moment is a quarter above its first-order value."""


def screen_for_buckling(verification: Sheet, structure: Structure, jointed: RingModel, profile: Profile) -> None:
    """A free ring ignores the ground and the shell, so it can ask for a study but cannot fail the wall."""
    sheet = verification.using(TEXT).under("slenderness").section("section")
    sheet.note("about", source=assumed(TEXT("threshold"), TEXT("threshold_assumed")))
    R, EI, source = structure.radius, jointed.bending_stiffness, practice(TEXT("ring_buckling"))
    k = minimum(*jointed.rotational_springs)
    smeared = EI / (1 + structure.panels * EI / (2 * PI * R * k))
    EI_e = sheet.step("bending_stiffness", "EI_e", smeared, "kN*m2/m", source=source)
    p_cr = sheet.step("buckling_pressure", "p_cr", 3 * EI_e / R**3, "kN/m2", source=source)
    level = max(profile.levels, key=lambda level: level.net.si + level.uneven.si)
    ratio = sheet.step("ratio", "ρ_cr", (level.net + level.uneven) / p_cr, decimals=3)
    if ratio.si > _MOST_SHARE:
        sheet.note("slender", TEXT("slender", ratio=ratio), tone="warning")
    else:
        sheet.note("stocky")
