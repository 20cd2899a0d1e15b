"""The table of the greatest forces, against a section integrated in strips."""

from design.worked import strips
from design.worked.test_reinforced import BARS, SLAB
from design.worked.typed import run_section
from pytest import approx


def test_each_row_has_the_greatest_force_and_its_stresses():
    forces = [(90e6, 400e3, 10e3), (150e6, 400e3, 20e3), (-90e6, 300e3, 5e3), (40e6, 500e3, -120e3), (-20e6, 0, 0)]
    *rows, allowed = run_section(SLAB, "service", forces).entries["peaks.table"].rows
    for row, (M, N, Q) in zip(rows, (forces[1], forces[2], forces[3]), strict=True):
        concrete, (inner, _, outer) = strips.elastic(1200, 400, BARS, 1.2 * M, 1.2 * N)
        depth = 330 if M < 0 else sum(a * d for a, d in BARS[:2]) / sum(a for a, _ in BARS[:2])
        stresses = [concrete, *((inner, outer) if M > 0 else (outer, inner)), abs(Q) / (1000 * 7 / 8 * depth)]
        assert [cell.value for cell in row[3:]] == approx([1.2e-6 * M, 1.2e-3 * N, 1.2e-3 * Q, *stresses], rel=1e-3)
    assert [cell.value for cell in allowed[6:]] == [18, 200, 200, 0.9]
