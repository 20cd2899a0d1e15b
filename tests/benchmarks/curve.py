"""A closed 100-point RC interaction curve, beside structuralcodes' fibre integrator with the same material laws."""

import numpy as np
from measuring import Row, calls_side_by_side
from structuralcodes.geometry import RectangularGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import ElasticPlastic, ParabolaRectangle
from structuralcodes.sections import BeamSection

from liningcalc.mechanics.rc_section import RcSection
from liningcalc.mechanics.rc_ultimate import UltimateSection

SECTION = RcSection(1.2, 0.25, (1986e-6, 1986e-6), (0.05, 0.20))


def ours():
    return UltimateSection(SECTION, 25.5e6, 0.0035, 345e6, 200e9)


def rows():
    concrete = GenericMaterial(2400, ParabolaRectangle(fc=25.5, eps_0=-0.002, eps_u=-0.0035))
    steel = GenericMaterial(7850, ElasticPlastic(E=200e3, fy=345, eps_su=0.1))
    geometry = RectangularGeometry(1200, 250, concrete, concrete=True)
    for level in (75, -75):
        geometry = add_reinforcement(geometry, (0, level), np.sqrt(4 * 1986 / np.pi), steel)
    # Its mesh is made once, outside the timing, and is fine enough for 0.5 %.
    calculator = BeamSection(geometry, integrator="fiber", mesh_size=0.0005).section_calculator

    def theirs():
        return calculator.calculate_nm_interaction_domain(num=50, complete_domain=True)

    domain = theirs()
    # Past the decompression of the far face it pivots about another point, which is a rule and not an error.
    shared = (-domain.n > 0) & (-domain.n < 0.8 * 25.5 * 1200 * 250)
    difference = np.abs(ours().utilisation(domain.m_y[shared] / 1e3, -domain.n[shared]) - 1).max()
    own, peer = calls_side_by_side(lambda: ours().curve(100), theirs)
    beside = f"structuralcodes, {peer * 1e3:.1f} ms (differs by {difference:.2%})"
    is_met = peer / own >= 50 and difference <= 0.005
    yield Row(
        "100-point RC interaction curve", f"{own * 1e3:.2f} ms", beside, f"{peer / own:.0f} times faster", "50", is_met
    )
