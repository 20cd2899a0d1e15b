"""What is done to the solutions of a lining at rest before they are checked."""

from dataclasses import replace
from typing import Any

import numpy as np

from liningcalc.mechanics.seismic.model import Response
from liningcalc.mechanics.seismic.outline import Outline

_ODD = ("shear", "inertia", "foot_moment", "head_moment", "device_displacement", "device_rotation")
"""What changes its sign in a column's mirror image."""


def symmetric(outline: Outline, response: Response) -> Response:
    """The mean of a symmetric lining's two halves, so that rounding error does not choose which of them governs."""
    x, y = outline.points.T
    nodes = (x.argmax() - np.arange(len(x))) % len(x)
    if not np.allclose([x + x[nodes] - x.min() - x.max(), y - y[nodes]], 0, atol=1e-9):
        return response
    elements, columns = np.roll(nodes, -1), []
    for own, other in zip(response.columns, response.columns[::-1], strict=True):
        odd = {name: (getattr(own, name) - getattr(other, name)) / 2 for name in _ODD}
        columns.append(replace(own, axial=(own.axial + other.axial) / 2, **odd))
    forces = ((response.axial, 1), (response.shear, -1), (response.moment, 1))
    thrust, shear, moment = ((force + sign * force[elements, ::-1]) / 2 for force, sign in forces)
    return replace(response, axial=thrust, shear=shear, moment=moment, columns=tuple(columns))


def greater(one: Response, other: Response) -> Response:
    """The first, with the greater magnitude of each moment, shear and movement of a device. Thrusts hardly differ."""
    columns = []
    for a, b in zip(one.columns, other.columns, strict=True):
        own = {name: _greater(getattr(a, name), getattr(b, name)) for name in _ODD}
        own["inertia"] = _greater(a.shear + a.inertia, b.shear + b.inertia) - own["shear"]
        columns.append(replace(a, **own))
    shear, moment = _greater(one.shear, other.shear), _greater(one.moment, other.moment)
    return replace(one, shear=shear, moment=moment, columns=tuple(columns))


def _greater(a: Any, b: Any) -> Any:
    return np.where(np.abs(b) > np.abs(a), b, a)[()]
