"""`kind = "lining"`: a circular lining, from its ground to its checks."""

from liningcalc.case.kinds.lining import Case, SfrcLining
from liningcalc.case.rc_lining import RcSegmentLining
from liningcalc.trace.sheet import Calculation


def design(case: Case, calculation: Calculation) -> None:
    # Importing a method takes about as long as running it, so only the one that is needed is loaded.
    if isinstance(case.lining, SfrcLining):
        from liningcalc.design.sfrc.lining import design_fibre_lining

        design_fibre_lining(case, case.lining, calculation)
    elif isinstance(case.lining, RcSegmentLining):
        from liningcalc.design.ring.segments import design_segments

        design_segments(case, case.lining, calculation)
    else:
        from liningcalc.design.ring.elastic import find_forces_only

        find_forces_only(case, case.lining, calculation)
