"""What the response displacement method presumes of the lining and the ground, as far as the case can show it."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from liningcalc.design.actions.earthquake import GroundMotion
from liningcalc.design.analysis.ring_forces import RingForces
from liningcalc.design.checking.ways import Part, Way
from liningcalc.design.ground.layers import Slice
from liningcalc.design.ground.site import Site
from liningcalc.design.sections.section_type import SectionType
from liningcalc.mechanics.arrays import first_greatest
from liningcalc.trace.entries import Input, Value
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_CRACKED = assumed(TEXT("cracked"), TEXT("cracked_note"))
_LOOSE_DEPTH, _LOOSE_N_VALUE, _LOOSE_VELOCITY = 20.0, 25.0, 235.0


def require_seismic_checks(section: SectionType) -> None:
    """A type of section that does not say that it checks earthquakes would pass them in silence."""
    if not getattr(section, "checks_earthquakes", False):
        raise Refusal(Problem("earthquake", TEXT("no_checks"), TEXT("no_checks_remedy")))


def check_liquefaction(checks: Sheet, site: Site, motion: GroundMotion) -> list[Part]:
    """Assumed: ground that may liquefy is outside the method, so where the layers show any, a check is left open."""
    water = min((each.si for each in site.water_tables.values() if each is not None), default=np.inf)
    water = 0.0 if not site.is_separate and water == np.inf else water
    if not (loose := [part.stratum.context for part, V_s in motion.layers if _may_liquefy(part, V_s, water)]):
        return []
    sheet, layers = checks.using(TEXT).under("check.earthquake").section("liquefaction"), Text.joined(*loose, ja="、")
    sheet.check_not_made("liquefaction", TEXT("may_liquefy", layers=layers))
    return [Part(TEXT("ground"), [Way(TEXT("liquefaction"), ["liquefaction"])])]


def _may_liquefy(part: Slice, V_s: Value, water: float) -> bool:
    layer = part.stratum
    is_loose = V_s.si < _LOOSE_VELOCITY if layer.n_value is None else layer.n_value.si < _LOOSE_N_VALUE
    return layer.soil != "clay" and is_loose and max(part.top.si, water) < min(part.bottom.si, _LOOSE_DEPTH)


def check_cracking(checks: Sheet, section: SectionType, ratio: Input, rings: Sequence[RingForces]) -> list[Part]:
    """Assumed: a lower stiffness holds if every combination cracks the ring, and the bars allow it."""
    from liningcalc.design.sections.rc.section_type import ReinforcedConcrete
    from liningcalc.mechanics.rc_elastic import cracked_stresses

    if not isinstance(section, ReinforcedConcrete):
        raise Refusal(Problem(ratio.key, TEXT("not_reinforced"), TEXT("not_reinforced_remedy")))
    sheet, body = checks.using(TEXT).under("earthquake.level_2").section("cracked"), section.section
    sheet.note("cracked_note", source=_CRACKED)
    b, h, E_c = body.shape.width, body.shape.thickness, section.stages["service"].modulus
    assert E_c is not None
    n = sheet.step("modular_ratio", "n_E", body.rebar_modulus / E_c)
    bent = cracked_stresses(body.shape.section, n.si, np.array([1.0, -1.0]), np.zeros(2))
    inertia = float((h.si / np.abs(bent.outer - bent.inner)).max())
    I_cr = sheet.solution("inertia", [n, *body.shape.values]).result("inertia_cracked", "I_cr", inertia, "mm4")
    least = sheet.step("least_ratio", "η_c,min", 12 * I_cr / (b * h**3), source=_CRACKED)
    sheet.check("cracked_stiffness", least, ratio, source=_CRACKED)

    if not (
        sets := [r.body for r in rings if r.loads.combination.is_ultimate and r.loads.combination.stage.is_seismic]
    ):
        return []
    stresses = [6 * np.abs(each.moment) / h.si**2 - each.thrust / h.si for each in sets]
    number = first_greatest(-np.array([each.max() for each in stresses]))
    forces, index = sets[number], first_greatest(stresses[number])
    search = sheet.solution("search", [h, *(entry for each in sets for entry in each.inputs[:1])])
    M = search.result("moment", "M_d", float(forces.moment[index]), "kN*m/m")
    N = search.result("thrust", "N_d", float(forces.thrust[index]), "kN/m")
    stress = sheet.step("gross_stress", "σ_t", 6 * abs(M) / h**2 - N / h, "N/mm2")
    strength = (0.23 * body.strength.number_in("N/mm2") ** Fraction(2, 3)).as_unit("N/mm2")
    f_t = sheet.step("tensile_strength", "f_tk", strength, "N/mm2", source=_CRACKED)
    position = Text.joined(forces.combination.context, forces.position(index), ja="、")
    sheet.check("cracking", f_t, stress, position=position, source=_CRACKED)
    return [
        Part(
            TEXT("ring"), [Way(TEXT("cracked"), ["cracked_stiffness", "cracking"])], [each.combination for each in sets]
        )
    ]
