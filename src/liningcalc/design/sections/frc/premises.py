"""The conditions under which fibres may take the place of bars."""

from liningcalc.design.checking.ways import Way
from liningcalc.design.sections.frc.laws import Laws
from liningcalc.design.sections.frc.sources import MODEL_CODE
from liningcalc.trace.entries import Value
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def check_ductility(sheet: Sheet, laws: Laws, member: str) -> Way:
    """fib Model Code 2010: fR1k/fLk over 0.4, and fR3k/fR1k over 0.5. A missing fLk is assumed, on the high side."""
    sheet, mix = sheet.using(TEXT), laws.mix
    sheet.note("ductility_rule", source=MODEL_CODE)
    f_L: Value
    if mix.fl is None:
        source = assumed(TEXT("estimated"), TEXT("estimated_note"), f"{mix.key}.fl")
        f_L = sheet.step("proportionality", "f_Lk", 1.6 * laws.mean_tension, "N/mm2", source=source)
    else:
        f_L = mix.fl
    families = []
    for name, symbol, least, given in (
        ("after_cracking", "f_R1,min", 0.4 * f_L, mix.fr1),
        ("at_wide_cracks", "f_R3,min", 0.5 * mix.fr1, mix.fr3),
    ):
        needed = sheet.step(f"needed_{name}", symbol, least, "N/mm2", source=MODEL_CODE)
        families.append(sheet.check(name, needed, given, source=MODEL_CODE, family=f"{member}.{name}").family)
    return Way(TEXT("ductility"), families)
