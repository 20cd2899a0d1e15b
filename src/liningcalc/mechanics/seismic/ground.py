"""The ground as plane-strain quadratic triangles: its stiffness, its inertia and its supports."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.sparse import block_array, csr_array
from skfem import Basis, BilinearForm, ElementTriP2, LinearForm, MeshTri

from liningcalc.mechanics.arrays import Floats, Indices
from liningcalc.mechanics.seismic.free_field import Site
from liningcalc.mechanics.seismic.mesh import GroundMesh

_FULLY_INTEGRATED = 4.0
"""Lamé's λ is integrated exactly up to this multiple of G (ν = 0.4). The rest acts on each element's mean volume
change alone, one constraint to an element, so the mesh does not lock however near to 0.5 ν comes."""
_CENTROID = (np.array([[1 / 3], [1 / 3]]), np.array([0.5]))


@dataclass(frozen=True)
class Ground:
    """Node n moves by the degrees of freedom n (x) and n + len(nodes) (y). The mesh's points come first."""

    nodes: Floats
    stiffness: Any
    inertia: Callable[[Site], Floats]
    """The nodal loads under a site's acceleration."""
    base: Indices
    sides: Indices
    lining_middles: Indices
    """The node at the middle of each lining element."""


def _gradients(basis: Any, modulus: Floats) -> tuple[Any, Any, Any]:
    """∫ modulus·(∂v/∂i)(∂u/∂j) for ij = xx, xy, yy. Scalar blocks assemble several times faster than vector forms."""

    def block(i: int, j: int) -> Any:
        return csr_array(BilinearForm(lambda u, v, _: modulus[:, None] * v.grad[i] * u.grad[j]).assemble(basis))

    return block(0, 0), block(0, 1), block(1, 1)


def assemble_ground(mesh: GroundMesh, site: Site) -> Ground:
    grid = MeshTri(np.ascontiguousarray(mesh.points.T), np.ascontiguousarray(mesh.triangles.T))
    basis = Basis(grid, ElementTriP2(), intorder=3)
    density, shear, poisson = np.array([(s.density, s.shear_modulus, s.poisson_ratio) for s in site.strata])[
        mesh.stratum
    ].T
    lame = 2 * shear * poisson / (1 - 2 * poisson)
    exact = np.minimum(lame, _FULLY_INTEGRATED * shear)
    gxx, gxy, gyy = _gradients(basis, shear)
    mean = _gradients(Basis(grid, ElementTriP2(), quadrature=_CENTROID), lame - exact)
    vxx, vxy, vyy = (full + rest for full, rest in zip(_gradients(basis, exact), mean, strict=True))
    coupling = vxy + gxy.T
    stiffness = block_array([[vxx + 2 * gxx + gyy, coupling], [coupling.T, vyy + 2 * gyy + gxx]], format="csr")

    def inertia(shaken: Site) -> Floats:
        loads = density[:, None] * shaken.acceleration(-np.asarray(basis.global_coordinates())[1])
        return np.concatenate([LinearForm(lambda v, _: loads * v).assemble(basis), np.zeros(basis.N)])

    nodes = basis.doflocs.T
    x, y = nodes.T
    tolerance = 1e-9 * site.depth
    middle = dict(zip(map(tuple, grid.facets.T.tolist()), basis.facet_dofs[0].tolist(), strict=True))
    return Ground(
        nodes,
        stiffness,
        inertia,
        np.flatnonzero(y < y.min() + tolerance),
        np.flatnonzero((x < x.min() + tolerance) | (x > x.max() - tolerance)),
        np.array([middle[min(ends), max(ends)] for ends in mesh.outline.elements.tolist()], dtype=np.intp),
    )
