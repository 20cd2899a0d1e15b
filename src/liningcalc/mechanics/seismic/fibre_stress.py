"""Elastic stresses at the faces of a section, compression positive. A positive moment compresses the outer face."""

import numpy as np

from liningcalc.mechanics.arrays import Floats


def allowable_region(area: float, outer: float, inner: float, compression: float, tension: float) -> Floats:
    """The closed outline of moments (first row) and thrusts at which a face reaches an allowable stress."""
    corners = [(compression, compression), (compression, -tension), (-tension, -tension), (-tension, compression)]
    at_outer, at_inner = np.array([*corners, corners[0]]).T
    moment = (at_outer - at_inner) / (1 / outer + 1 / inner)
    return np.array([moment, area * (at_outer - moment / outer)])
