"""Write the synthetic curves of the sample cases: simulated 150 mm beams, with scatter and noise added.

Run from the repository's root: python cases/beam-curves/generate.py
"""

from pathlib import Path

import numpy as np

from liningcalc.mechanics.beam_simulation import Beam
from liningcalc.mechanics.softening import SofteningSection

# Tensile strength in N/mm2, and critical opening in mm.
SPECIMENS = [(2.62, 5.3), (2.41, 4.6), (2.55, 4.9), (2.72, 5.1), (2.47, 5.6), (2.58, 4.4)]


def synthetic_curve(number: int, count: int = 120) -> str:
    strength, opening = SPECIMENS[number - 1]
    section = SofteningSection(0.15, 0.15, 25.5e6, strength * 1e6, opening * 1e-3, 0.105, 100e-6)
    curve, noise = Beam(section, 0.45, 28e9).curve(4e-3, count), np.random.default_rng(number)
    load = curve.load / 1e3 * (1 + 0.004 * noise.standard_normal(len(curve.load)))
    rows = zip(load, curve.deflection * 1e3, curve.opening * 1e3, strict=True)
    lines = [
        "# 合成データ（実測値ではない） / SYNTHETIC: generated and not measured",
        "load (kN),deflection (mm),opening (mm)",
    ]
    return "\n".join([*lines, *(f"{P:.2f},{delta:.4f},{W:.4f}" for P, delta, W in rows), ""])


if __name__ == "__main__":
    for number in range(1, len(SPECIMENS) + 1):
        (Path(__file__).parent / f"synthetic-{number}.csv").write_text(synthetic_curve(number), encoding="utf-8")
