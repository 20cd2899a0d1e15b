import pytest

from liningcalc.trace.measure import Measure
from liningcalc.trace.origin import Project
from liningcalc.trace.sheet import Calculation
from liningcalc.trace.text import Text


@pytest.fixture
def sheet():
    """A sheet whose catalogue titles each entry with its name."""
    calculation = Calculation("test", Project(Text("試験", "Test")))
    return calculation.chapter("only", Text("章", "Chapter"), lambda key, **_: Text(key, key))


@pytest.fixture
def typed(sheet):
    return lambda symbol, text, unit="": sheet.input(symbol, symbol, Measure(text, unit, key=symbol))
