"""The rings again, with the moments that their thrust adds as they deform."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from liningcalc.design.checking.combination import SERVICE, Stage
from liningcalc.design.structures.shaft.rings import Ring, Rings, Turned, write_extremes
from liningcalc.mechanics.errors import NoSolution
from liningcalc.trace.entries import Solution, Value
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


@dataclass(frozen=True)
class SecondOrder:
    walls: list[Rings] = field(default_factory=list)
    unstable: list[tuple[Ring, Solution]] = field(default_factory=list)
    """The first ring of each analysis that found no stable shape."""


def most_loaded(rings: Sequence[Ring]) -> list[Ring]:
    """Of the rings that differ in the size of their pressure alone, the one with the most."""
    greatest = {id(ring.turned): ring for ring in sorted(rings, key=lambda ring: round(ring.size, 3))}
    return [ring for ring in rings if greatest[id(ring.turned)] is ring]


def deform(first: Rings, ring: Ring, factor: float) -> Ring | None:
    """One ring to second order, under its pressures times a factor. None if it buckles."""
    p, dq, k = factor * ring.level.net.si, factor * ring.level.uneven.si, ring.level.soil.subgrade.si
    pairs = zip(ring.turned.directions.tolist(), ring.turned.solutions, strict=True)
    try:
        solutions = [first.model.polygon.solve_to_second_order(p, dq, turn, k, unit) for turn, unit in pairs]
    except NoSolution:
        return None
    return Ring(ring.level, 1.0, Turned(ring.turned.directions, solutions), {})


def analyse_second_order(sheet: Sheet, walls: Sequence[Rings], factored: tuple[Stage, Value] | None) -> SecondOrder:
    """Assumed: the frame's geometric stiffness under its mean thrust, with the pressure following the wall."""
    sheet, found = sheet.using(TEXT), SecondOrder()
    sheet.note(
        "forces.second_order.about",
        TEXT("about"),
        source=assumed(TEXT("label"), TEXT("label_assumed"), "omit.second_order"),
    )
    stages: list[tuple[Stage, list[Value]]] = [(SERVICE, []), *([(factored[0], [factored[1]])] if factored else [])]
    for stage, factor in stages:
        for first in walls:
            name = Text.joined(stage.name, first.model.name)
            own = sheet.under(f"forces.{first.id}.second_order" + f".{stage.id}" * bool(factor), name)
            method = TEXT("factored_method" if factor else "frames_method")
            solution = own.solution(
                "frames", [first.solution.solution, *factor], method=method, title=TEXT("frames").in_context(name)
            )
            rings = []
            for ring in most_loaded(first.rings):
                if (deformed := deform(first, ring, factor[0].si if factor else 1.0)) is None:
                    found.unstable.append((ring, solution.solution))
                    break
                rings.append(deformed)
            else:
                solution.evidence(
                    "residual", "r", max(one.residual for each in rings for one in each.turned.solutions), 1e-6
                )
                for ring in [] if factor else rings:
                    write_extremes(solution.on(own.branch(ring.level.id, ring.level.name)), ring)
                found.walls.append(Rings(first.model, rings, solution, stage, TEXT("order")))
    return found
