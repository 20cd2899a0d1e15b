"""`type = "iron-segment"`: a box segment of ductile iron. Only its metal and its skin differ from a steel one."""

from liningcalc.design.sections.steel.section_type import describe
from liningcalc.trace.text import Catalogue

__all__ = ["NAME", "describe"]

TEXT = Catalogue(__file__)
NAME = TEXT("name")
