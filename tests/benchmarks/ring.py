"""CPU time of the ring solvers: `python tests/benchmarks/ring.py`."""

import math
import time
import timeit

import numpy as np

from liningcalc.mechanics.beam_spring import RingJoints, Segments, solve_beam_spring, two_springs
from liningcalc.mechanics.ring import RingLoads, solve_ring
from liningcalc.mechanics.ring_frame import Bedding, RingFrame

SECTION = 2.525, 39e9 * 0.25, 39e9 * 0.25**3 / 12
LOADS = RingLoads(293e3, 293e3 + math.pi * 6.5e3, 213e3, 287e3, 6.5e3)
JOINTS = np.radians([[0, 24, 91, 158, 226, 293], [336, 0, 67, 134, 202, 269]])
PAIR = Segments(*SECTION, JOINTS, two_springs(12e6, 5e6), RingJoints(np.radians(np.arange(0, 360, 20)), 8e7, 8e7))
RUNS = {
    "360 elements, built and solved": lambda: RingFrame(*SECTION, np.radians(np.arange(360))).solve(
        LOADS, Bedding(1e7)
    ),
    "the same, with its mesh check": lambda: solve_ring(*SECTION, LOADS, 1e7, 0.0),
    "a staggered pair, with its mesh check": lambda: solve_beam_spring(PAIR, LOADS, Bedding(1e7)),
}

if __name__ == "__main__":
    for name, run in RUNS.items():
        print(f"{name}: {min(timeit.repeat(run, timer=time.process_time, number=10, repeat=7)) * 100:.1f} ms")
