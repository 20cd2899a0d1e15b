"""Chooses a mesh fine enough, and sides far enough away, that neither shows in the results."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from liningcalc.mechanics.seismic.free_field import Site
from liningcalc.mechanics.seismic.members import Device, Members
from liningcalc.mechanics.seismic.model import Model
from liningcalc.mechanics.seismic.outline import Shape
from liningcalc.mechanics.seismic.peaks import peaks

MESH_LIMIT = 0.03
SIDE_LIMIT = 0.01
FREE_FIELD_LIMIT = 0.02
SMALLEST_SHARE = 0.25
"""A change is measured against no less than this share of the greatest force of its kind, in any member."""

_DIVISIONS = (16, 32, 48)
"""Lining elements to the smallest radius."""
_MARGINS = (5, 10, 20, 40)
"""Ground on either side, in depths to the base."""


@dataclass(frozen=True)
class Converged:
    model: Model
    coarser: Model
    """With elements twice the size."""
    wider: Model
    """With sides twice as far."""
    mesh_change: float
    side_change: float
    free_field_error: float


def change(model: Model, other: Model, devices: Sequence[Device]) -> float:
    """The greatest relative change in the drift or in any member's greatest N, Q or M."""
    changes = []
    for device in devices:
        ours, theirs = (peaks(each.outline, each.respond(device)) for each in (model, other))
        for key, value in ours.items():
            greatest = max(peer for (_, kind), peer in ours.items() if kind == key[1])
            changes.append(abs(theirs.get(key, value) - value) / max(value, SMALLEST_SHARE * greatest))
    return float(np.max(changes))


def free_field_error(site: Site, model: Model, device: Device) -> float:
    """How far the sides' displacement is from that of ground without a tunnel, relative to the surface's."""
    x, y = model.mesh.points.T
    on_side = np.isclose(x, x.min()) | np.isclose(x, x.max())
    expected = site.displacement(-y[on_side])
    return float(abs(model.respond(device).displacements[on_side, 0] - expected).max() / expected.max())


def converge(
    site: Site, shape: Shape, members: Members, devices: Sequence[Device], others: Sequence[Site] = ()
) -> Converged:
    """The first model within the limits under every motion, or else the last tried: the caller holds it to them."""
    sizes = [min(circle.radius for circle in shape.circles) / count for count in _DIVISIONS]
    margins = [site.depth * count for count in _MARGINS]
    while True:
        size, margin = sizes[0], margins[0]
        meshes = ((size, margin), (2 * size, margin), (size, 2 * margin))
        model, coarser, wider = models = [Model(site, shape, members, *mesh, others) for mesh in meshes]
        errors = []
        for each in (site, *others):
            own, *rest = (one.shaken_by(each) for one in models)
            errors.append([*(change(own, one, devices) for one in rest), free_field_error(each, own, devices[0])])
        found = Converged(model, coarser, wider, *np.max(errors, axis=0).tolist())
        if found.mesh_change > MESH_LIMIT and len(sizes) > 1:
            del sizes[0]
        elif (found.side_change > SIDE_LIMIT or found.free_field_error > FREE_FIELD_LIMIT) and len(margins) > 1:
            del margins[0]
        else:
            return found
