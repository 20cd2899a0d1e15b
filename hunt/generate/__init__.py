"""Seeded designs of every kind, before they are sized."""

from collections.abc import Callable
from functools import partial

from hunt.design import Design
from hunt.generate import joints, linings, sections, seismic, shafts
from hunt.generate.dice import Dice

# Each kind's generator, and how many of its designs are in a full run.
KINDS: dict[str, tuple[Callable[[Dice], Design], int]] = {
    "rc-section": (sections.reinforced, 1500),
    "fibre-section": (sections.fibre, 1200),
    "bolted-joint": (partial(joints.alone, type_="bolted"), 1500),
    "wing-joint": (partial(joints.alone, type_="wing"), 1200),
    "wall-joint": (joints.wall, 2400),
    **{f"rc-{method}": (partial(linings.reinforced, method=method), 250) for method in linings.METHODS},
    **{f"fibre-{method}": (partial(linings.fibre, method=method), 200) for method in linings.METHODS},
    **{f"{type_}-ring": (partial(linings.jointed, type_=type_), 200) for type_ in ("spring", "bolted", "wing")},
    "shaft": (shafts.shaft, 150),
    "seismic": (seismic.tunnel, 150),
}
