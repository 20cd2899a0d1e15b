"""A section's closed M–N curve with every force point on it, per metre of width."""

from collections.abc import Mapping, Sequence

import numpy as np

from liningcalc.design.drawing.interaction import Forces, interaction_panel
from liningcalc.design.findings import Finding
from liningcalc.design.force_sets import governing_index
from liningcalc.design.rc.loading import Loading
from liningcalc.trace.figure import Panel
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
_MOST_SERIES = 4


def draw_diagram(
    width: float,
    curve: Forces,
    cases: Sequence[tuple[Loading, Finding]],
    states: Mapping[str, Sequence[float]],
    curve_name: Text | None = None,
    factor: float = 1.0,
) -> Panel:
    """Forces are for the whole `width`. `factor` multiplies the loadings."""
    scale = factor / width
    demands = [(each.forces.context, (scale * each.moment, scale * each.thrust)) for each, _ in cases]
    worst = governing_index([finding.check for _, finding in cases])
    finding, (moments, thrusts) = cases[worst][1], demands[worst][1]
    at, ratio = (float(moments[finding.index]), float(thrusts[finding.index])), finding.check.utilisation
    if len(demands) > _MOST_SERIES:
        together = np.concatenate([forces for _, forces in demands], axis=1)
        demands = [(NO_TEXT, (together[0], together[1]))]
    return interaction_panel(
        (curve[0] / width, curve[1] / width),
        demands,
        (at, TEXT("marked", check=finding.check) if ratio is not None else Text.literal("NG")),
        on_curve=(at[0] / ratio, at[1] / ratio) if ratio else None,
        states={name: (moment / width, thrust / width) for name, (moment, thrust) in states.items()},
        curve_name=curve_name,
    )
