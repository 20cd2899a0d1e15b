"""`kind = "lining"`: a circular lining, from its ground to its checks."""

from liningcalc.case.kinds.lining import Case, SfrcLining
from liningcalc.case.rc_lining import RcSegmentLining
from liningcalc.design.ring.elastic import find_forces_only
from liningcalc.design.ring.segments import design_segments
from liningcalc.design.sfrc.lining import design_fibre_lining
from liningcalc.trace.sheet import Calculation


def design(case: Case, calculation: Calculation) -> None:
    if isinstance(case.lining, SfrcLining):
        design_fibre_lining(case, case.lining, calculation)
    elif isinstance(case.lining, RcSegmentLining):
        design_segments(case, case.lining, calculation)
    else:
        find_forces_only(case, case.lining, calculation)
