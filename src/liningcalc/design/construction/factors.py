"""The load factor that several checks of construction share."""

from liningcalc.case.construction.table import Construction
from liningcalc.trace.entries import Input
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import NO_TEXT, Catalogue

TEXT = Catalogue(__file__)


def load_factor(sheet: Sheet, given: Construction) -> Input:
    """Write it from the case. Its default is assumed."""
    source = assumed(NO_TEXT, TEXT("load_factor_note"), given.load_factor.key)
    return sheet.using(TEXT).input("load_factor", "γ_f,c", given.load_factor, source=source)
