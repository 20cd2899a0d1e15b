"""An elastic ring, uniform or jointed: section forces, and no checks of strength."""

import numpy as np

from liningcalc.case.kinds.lining import Case, ElasticLining
from liningcalc.design.force_sets import first_greatest
from liningcalc.design.ring.design_loads import LoadFactors
from liningcalc.design.ring.layout import describe_layout, describe_width
from liningcalc.design.ring.lining import Lining, RingStage
from liningcalc.trace.sheet import Calculation
from liningcalc.trace.text import NO_TEXT, Catalogue

TEXT = Catalogue(__file__)


def find_forces_only(case: Case, given: ElasticLining, calculation: Calculation) -> None:
    lining = Lining(case, calculation, None)
    modulus = lining.inputs.using(TEXT).input("elastic_modulus", "E", given.elastic_modulus)
    layout = None
    if given.width is not None:
        width = describe_width(lining.inputs, given.width)
        layout = describe_layout(lining.conditions.using(TEXT).under("layout").section("joints"), given, width)
        for number, other in enumerate(case.other_layouts, start=1):
            sheet = lining.comparison.under(f"comparison.layout_{number}", other.name).section("joints", other.name)
            if compared := describe_layout(sheet, other, width):
                lining.other_layouts.append((other.name, compared))
    rings = lining.analyse({"service": RingStage(NO_TEXT, modulus, LoadFactors())}, layout)
    governing = first_greatest(np.array([np.abs(ring.solved.arrays.moment).max() for ring in rings]))
    lining.finish(rings, governing, None, strength=TEXT("strength_not_checked"))
