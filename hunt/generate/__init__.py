"""Seeded designs of every kind, before they are sized."""

from collections.abc import Callable
from functools import partial

from hunt.design import Design
from hunt.generate import actions, frc, joints, linings, sections, seismic, shafts, steel
from hunt.generate.dice import Dice

# Each kind's generator, and how many of its designs are in a full run.
KINDS: dict[str, tuple[Callable[[Dice], Design], int]] = {
    "rc-section": (sections.reinforced, 1500),
    "fibre-section": (sections.fibre, 1200),
    "bolted-joint": (partial(joints.alone, type_="bolted"), 1500),
    "wing-joint": (partial(joints.alone, type_="wing"), 1000),
    "wall-joint": (joints.wall, 1500),
    **{f"rc-{method}": (partial(linings.reinforced, method=method), 400) for method in linings.METHODS},
    **{f"fibre-{method}": (partial(linings.fibre, method=method), 400) for method in linings.METHODS},
    "spring-ring": (partial(linings.jointed, type_="spring"), 250),
    "bolted-ring": (partial(linings.jointed, type_="bolted"), 150),
    "wing-ring": (partial(linings.jointed, type_="wing"), 60),
    "ribbed-section": (steel.section, 500),
    "steel-ring": (partial(steel.lining, type_="steel-segment"), 80),
    "iron-ring": (partial(steel.lining, type_="iron-segment"), 40),
    "storage-ring": (actions.storage, 60),
    "shaped-ring": (actions.shaped, 80),
    "shaken-ring": (actions.shaken, 50),
    "frc-section": (frc.section, 600),
    "frc-built": (partial(frc.lining, type_="frc"), 50),
    "rc-built": (partial(frc.lining, type_="rc-segment"), 30),
    "shaft": (shafts.shaft, 140),
    "seismic": (seismic.tunnel, 80),
}
