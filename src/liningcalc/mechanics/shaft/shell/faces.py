"""A shell's eight forces, brought to the three that the check of a section takes.

The wall is two layers, which carry its moments as a couple. Each layer's shear in its own plane is carried by
diagonal struts and by bars in two directions, as in Nielsen's lower bound. Under a twisting moment alone this is
Wood and Armer's rule.
"""

from itertools import product

import numpy as np

from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.shaft.shell.forces import Sections

LEVER = (2, 3)
"""The distance between the layers, as a fraction of the thickness."""
STATES = tuple(product(("pulled", "squeezed"), repeat=2))
"""Of the inner layer and of the outer: at its least compression, or at its greatest."""


def design_bending(sections: Sections, thickness: float) -> tuple[Floats, Floats]:
    """The moment and the thrust, with a first axis over `STATES`."""
    lever, layers = thickness * LEVER[0] / LEVER[1], []
    for side in (1, -1):
        own = sections.thrust / 2 - side * sections.moment / lever
        across = sections.cross_thrust / 2 - side * sections.cross_moment / lever
        shear = np.abs(sections.in_plane / 2 + side * sections.twisting / lever)
        # Compression in the other direction flattens the struts, which then pull less on these bars.
        pull = np.divide(shear**2, np.maximum(across, shear), out=np.zeros_like(shear), where=shear > 0)
        layers.append({"pulled": own - pull, "squeezed": own + shear})
    inner, outer = (np.array([layer[state[at]] for state in STATES]) for at, layer in enumerate(layers))
    return (outer - inner) * (lever / 2), outer + inner


def design_shear(sections: Sections) -> Floats:
    """The resultant, on the section that lies nearer to square with it.

    At an edge that cannot carry it, a twisting moment turns into a shear force along that edge.
    """
    own, across = np.abs(sections.shear), np.abs(sections.cross_shear)
    resultant = np.where(own >= across, np.sqrt(own**2 + across**2), own)
    return np.asarray(resultant + np.abs(sections.twisting) * sections.edge)
