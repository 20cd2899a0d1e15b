"""The thrust at which a ring in the ground buckles, and what an approach to it does to closed-form moments."""

from dataclasses import replace

import numpy as np

from liningcalc.design.analysis.solved import SolvedRing
from liningcalc.mechanics.arrays import first_greatest
from liningcalc.mechanics.errors import NoSolution
from liningcalc.trace.entries import Step, Value
from liningcalc.trace.expression import Expr, maximum
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
BUCKLING = assumed(TEXT("buckling"), TEXT("buckling_note"))
_AMPLIFIED = assumed(TEXT("amplified"), TEXT("amplified_note"), "omit.second_order")
MOST_WAVES = 200


def critical_wave_count(R: float, EI: float, k: float, most: int = MOST_WAVES) -> int:
    """The number of waves round the ring at which it buckles soonest."""
    shapes = np.arange(2, max(most, 2) + 1) ** 2 - 1
    return 2 + first_greatest(-(shapes * EI / R**3 + k * R / shapes))


def buckling_thrust(sheet: Sheet, R: Value, EI: Value, k: Value, most_waves: int = MOST_WAVES) -> Step:
    """The classical ring on springs that also pull, under a pressure that follows its surface."""
    sheet = sheet.using(TEXT)
    waves = critical_wave_count(R.si, EI.si, k.si, most_waves)
    n = sheet.solution("least", [R, EI, k], source=BUCKLING).result("waves", "n_b", waves, decimals=0)
    return sheet.step("thrust", "N_cr", (n**2 - 1) * EI / R**2 + k * R**2 / (n**2 - 1), "kN/m", source=BUCKLING)


def amplify(solved: SolvedRing, R: Value, EI: Value, k: Expr) -> SolvedRing:
    """Assumed: bending grows by 1/(1 − N/N_cr). `k` is the ground that the method itself sets against ovalling."""
    first, arrays = solved.solution, solved.arrays
    sheet = first.sheet.using(TEXT).under("amplification")
    sheet.note("rule")
    N = first.on(sheet).result("mean_thrust", "N_m", float(arrays.thrust.mean()), "kN/m")
    N_cr = buckling_thrust(sheet, R, EI, sheet.step("spring", "k_e", k, "MN/m3", source=_AMPLIFIED))
    if N.si >= N_cr.si:
        raise NoSolution("unstable")
    factor = sheet.step("factor", "α_2", 1 / (1 - (N if N.si >= 0 else maximum(N, 0)) / N_cr), source=_AMPLIFIED)
    moment, thrust, shear = solved.cross_check
    grown = {name: factor.si * getattr(arrays, name) for name in ("moment", "shear", "radial", "tangential")}
    return replace(
        solved,
        solution=sheet.solution("amplified", [first.solution, factor], source=_AMPLIFIED).on(first.sheet),
        arrays=replace(arrays, **grown),
        cross_check=(factor.si * moment, thrust, factor.si * shear),
    )
