"""A response sorted by member, and its greatest magnitudes."""

from dataclasses import dataclass

import numpy as np

from liningcalc.mechanics.arrays import Floats, Indices
from liningcalc.mechanics.seismic.model import Response
from liningcalc.mechanics.seismic.outline import Outline

FORCES = ("moment", "thrust", "shear")


@dataclass(frozen=True)
class MemberForces:
    """At both ends of each of a member's elements, in one row. A column is one element, from foot to head."""

    elements: Indices
    moment: Floats
    thrust: Floats
    shear: Floats


def by_member(outline: Outline, response: Response) -> dict[str, MemberForces]:
    """Those of `column`, `gull_wing` and `segment` that the tunnel has."""
    members = {}
    if columns := response.columns:
        moment = np.ravel([(column.foot_moment, column.head_moment) for column in columns])
        thrust = np.ravel([(column.axial + column.weight, column.axial) for column in columns])
        shear = np.ravel([(column.shear + column.inertia, column.shear) for column in columns])
        members["column"] = MemberForces(np.repeat(np.arange(len(columns)), 2), moment, thrust, shear)
    for name, chosen in (("gull_wing", outline.in_haunch), ("segment", ~outline.in_haunch)):
        if chosen.any():
            forces = (force[chosen].ravel() for force in (response.moment, response.axial, response.shear))
            members[name] = MemberForces(np.repeat(np.flatnonzero(chosen), 2), *forces)
    return members


def least_scale(response: Response, force: str) -> float:
    """For a member's digits. Symmetry can leave a column with nothing but the error of the lining's own force."""
    lining = {"moment": response.moment, "thrust": response.axial, "shear": response.shear}
    return float(abs(lining[force]).max()) / 100 if force in lining else 0.0


def peaks(outline: Outline, response: Response) -> dict[tuple[str, str], float]:
    """By member and force. The drift is the columns', or for a single circle that from invert to crown."""
    if response.columns:
        found = {("column", "drift"): max(abs(column.drift) for column in response.columns)}
    else:
        crown, invert = response.displacements[[outline.points[:, 1].argmax(), outline.points[:, 1].argmin()], 0]
        found = {("segment", "drift"): float(abs(crown - invert))}
    for name, member in by_member(outline, response).items():
        found |= {(name, force): float(abs(getattr(member, force)).max()) for force in FORCES}
    return found
