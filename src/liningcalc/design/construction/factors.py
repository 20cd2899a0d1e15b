"""Inputs that several checks of construction write alike."""

from dataclasses import replace

from liningcalc.case.construction.table import Construction
from liningcalc.trace.entries import Input
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import Source, assumed
from liningcalc.trace.text import NO_TEXT, Catalogue

TEXT = Catalogue(__file__)


def named_input(sheet: Sheet, name: str, symbol: str, measure: Measure, source: Source | None = None) -> Input:
    """With the sheet's context in its title, since the inputs of all these checks share one table."""
    title = sheet.text(name).in_context(sheet.context)
    return replace(sheet, context=NO_TEXT).input(name, symbol, measure, source=source, title=title)


def load_factor(sheet: Sheet, given: Construction) -> Input:
    """Write it from the case. Its default is assumed."""
    source = assumed(NO_TEXT, TEXT("load_factor_note"), given.load_factor.key)
    return replace(sheet, context=NO_TEXT).using(TEXT).input("load_factor", "γ_f,c", given.load_factor, source=source)
