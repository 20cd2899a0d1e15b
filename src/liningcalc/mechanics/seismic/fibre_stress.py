"""Elastic stresses at the faces of a section, compression positive. A positive moment compresses the outer face."""

import numpy as np

from liningcalc.mechanics.beam import Floats


def face_stresses(moment: Floats, thrust: Floats, area: Floats, outer: Floats, inner: Floats) -> Floats:
    """At the outer and the inner face, along a new first axis. `outer` and `inner` are section moduli."""
    return np.array([thrust / area + moment / outer, thrust / area - moment / inner])


def allowable_region(area: float, outer: float, inner: float, compression: float, tension: float) -> Floats:
    """The closed outline of moments (first row) and thrusts at which a face reaches an allowable stress."""
    corners = [(compression, compression), (compression, -tension), (-tension, -tension), (-tension, compression)]
    at_outer, at_inner = np.array([*corners, corners[0]]).T
    moment = (at_outer - at_inner) / (1 / outer + 1 / inner)
    return np.array([moment, area * (at_outer - moment / outer)])
