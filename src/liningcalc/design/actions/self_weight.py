"""The lining's own weight."""

from liningcalc.case.kinds.lining import Case
from liningcalc.design.actions.action import Action, Loaded, Weight
from liningcalc.design.actions.earth import SHIELD_PRACTICE
from liningcalc.design.checking.bounds import Uncertain, certain
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def self_weight(case: Case, loaded: Loaded) -> Uncertain[list[Action]]:
    """Shield tunnel practice: the unit weight times the thickness, along the centroid line."""
    sheet, ring = loaded.chapter.using(TEXT).under("loads").section("self_weight_section"), loaded.ring
    g = sheet.step("self_weight", "g", ring.properties.weight, "kN/m2", source=SHIELD_PRACTICE)
    return certain([Action(g.title, "self_weight", Weight(g))])
