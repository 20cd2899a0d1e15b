"""The shell seen from a little above: its mesh, and its shape under load."""

import numpy as np

from liningcalc.design.drawing.labels import stated
from liningcalc.design.structures.shaft.structure import Structure
from liningcalc.mechanics.arrays import Indices
from liningcalc.mechanics.shaft.shell.model import Shell
from liningcalc.trace.figure import Label, Line, Mark, Panel, Point, Segments, points
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_TILT = 0.3
_MOST_LINES = 72


def mesh_panel(shell: Shell, structure: Structure) -> Panel:
    """The near half of the mesh, with the joints, the formation and any slab."""
    plan, ring = shell.plan, shell.ring
    cuts = plan.lines["w"].cuts[:-1] - plan.side_length / 2
    angles = (ring.corner_angles[:, None] + plan.half_angle + np.arctan(cuts / ring.radius)).ravel()
    radii = np.tile(np.hypot(cuts, ring.radius), ring.sides)
    x, y = radii * np.sin(angles), -_TILT * radii * np.cos(angles)
    # From the leftmost node, round the front, to the rightmost.
    order = np.roll(np.arange(len(x)), -int(np.argmin(x.round(6))))
    near = order[: int(np.argmax(x[order].round(6))) + 1]

    def level(depth: float) -> tuple[Point, ...]:
        return points(x[near], y[near] - depth)

    def upright(nodes: Indices) -> tuple[Point, ...]:
        return points(np.repeat(x[nodes], 2), np.column_stack([y[nodes], y[nodes] - shell.toe]).ravel())

    marks: list[Mark] = [Line(level(depth), "faint") for depth in shell.down.cuts]
    marks += [
        Segments(upright(near[:: 1 + len(near) // _MOST_LINES]), "faint", TEXT("elements")),
        Segments(upright(np.intersect1d(near, ring.joint_corners * len(cuts))), "solid", TEXT("joints")),
        Segments(upright(near[[0, -1]]), "thin"),
        Line(points(np.append(x, x[0]), np.append(y, y[0])), "solid"),
        Line(level(shell.toe), "solid"),
        Line(floor := level(structure.excavation.si), "dashed", TEXT("formation")),
        Label(floor[-1], stated(structure.excavation), "right"),
        Label(level(shell.toe)[0], stated(structure.toe), "left"),
    ]
    if shell.slab:
        marks.append(Line(level(shell.slab.depth), "bold", TEXT("slab")))
    return Panel(tuple(marks))
