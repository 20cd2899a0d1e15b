"""`kind = "volume"`: several cases in one report."""

from liningcalc.case.volume.keys import Case

__all__ = ["Case"]
