"""Seeded designs of every kind, before they are sized."""

from collections.abc import Callable
from functools import partial

from hunt.design import Design
from hunt.generate import joints, linings, sections, seismic, shafts
from hunt.generate.dice import Dice

# Each kind's generator, and how many of its designs are in a full run.
KINDS: dict[str, tuple[Callable[[Dice], Design], int]] = {
    "rc-section": (sections.reinforced, 700),
    "fibre-section": (sections.fibre, 500),
    "bolted-joint": (partial(joints.alone, type_="bolted"), 1500),
    "wing-joint": (partial(joints.alone, type_="wing"), 400),
    "wall-joint": (joints.wall, 6400),
    **{f"rc-{method}": (partial(linings.reinforced, method=method), 60) for method in linings.METHODS},
    **{f"fibre-{method}": (partial(linings.fibre, method=method), 60) for method in linings.METHODS},
    "spring-ring": (partial(linings.jointed, type_="spring"), 60),
    "bolted-ring": (partial(linings.jointed, type_="bolted"), 35),
    "wing-ring": (partial(linings.jointed, type_="wing"), 30),
    "shaft": (shafts.shaft, 40),
    "seismic": (seismic.tunnel, 40),
}
