"""The shell's forces at every stage, under every direction of the uneven pressure, with their evidence."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from liningcalc.design.structures.shaft.rings import RingModel
from liningcalc.design.structures.shaft.shell.model import ShellModel
from liningcalc.mechanics.arrays import Floats, first_greatest
from liningcalc.mechanics.errors import NoSolution
from liningcalc.mechanics.shaft.shell.convergence import LIMITS, Settled, mesh_changes, settle, solve_stages
from liningcalc.mechanics.shaft.shell.forces import ShellForces
from liningcalc.mechanics.shaft.shell.model import Shell
from liningcalc.trace.entries import Result
from liningcalc.trace.sheet import Sheet, SolutionSheet
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
Stages = tuple[dict[Text, ShellForces], list[ShellForces]]
_MOMENT, _FORCE = "kN*m/m", "kN/m"
EXTREMES = {
    "hoop_moment_max": ("M_θ", _MOMENT, "hoop", "moment", "max"),
    "hoop_moment_min": ("M_θ", _MOMENT, "hoop", "moment", "min"),
    "hoop_thrust": ("N_θ", _FORCE, "hoop", "thrust", "max"),
    "hoop_shear": ("Q_θ", _FORCE, "hoop", "shear", "size"),
    "joint_moment": ("M_j", _MOMENT, "joints", "moment", "size"),
    "joint_shear": ("Q_j", _FORCE, "joints", "shear", "size"),
    "vertical_moment_max": ("M_z", _MOMENT, "vertical", "moment", "max"),
    "vertical_moment_min": ("M_z", _MOMENT, "vertical", "moment", "min"),
    "vertical_shear": ("Q_z", _FORCE, "vertical", "shear", "size"),
    "vertical_thrust": ("N_z", _FORCE, "vertical", "thrust", "min"),
    "twisting": ("M_θz", _MOMENT, "vertical", "twisting", "size"),
    "in_plane": ("N_θz", _FORCE, "vertical", "in_plane", "size"),
    "joint_in_plane": ("S_j", _FORCE, "joints", "in_plane", "size"),
}
"""Each has a symbol, a unit, the sections that it is read on, its force, and which end of that force it is."""


@dataclass(frozen=True)
class Solved:
    """One wall at one stage of construction."""

    ring: RingModel
    stage: str
    final: Shell
    """The jointed wall when fully excavated, on the mesh that was used."""
    forces: dict[Text, ShellForces]
    """While digging, by the depth of the formation. Otherwise there is one, with no name."""
    solution: SolutionSheet
    extremes: dict[str, Result]

    @property
    def id(self) -> str:
        return f"shell.{self.ring.id}.{self.stage}"

    @property
    def stage_name(self) -> Text:
        return TEXT(self.stage)

    @property
    def name(self) -> Text:
        return Text.joined(TEXT("shell"), self.ring.name, self.stage_name)


def extreme(values: Iterable[Floats], end: str) -> float:
    """Of several arrays: the `max`, the `min`, or the greatest `size`."""
    ends = np.array([(each.min(), each.max()) for each in values])
    return float({"min": ends.min(), "max": ends.max(), "size": np.abs(ends).max()}[end])


def _solve(models: Sequence[ShellModel]) -> tuple[Settled, list[Stages]]:
    """Each wall while digging, and when finished. The first, which has the joints, sets the mesh."""
    settled = settle(models[0].final)
    found: list[Stages] = []
    directions, refinement = settled.shell.directions, settled.shell.refinement
    for model in models:
        dug = {name: solve_stages(each, directions)[0] for name, each in model.digging.items()}
        found.append(
            (dug, solve_stages(replace(model.final, refinement=refinement), directions) if found else settled.stages)
        )
    return settled, found


def analyse_shell(section: Sheet, verification: Sheet, models: Sequence[ShellModel]) -> list[Solved]:
    """Iwanami et al., section 1: the wall as a shell. One that buckles has its forces of first order."""
    try:
        settled, found = _solve(models)
    except NoSolution as failure:
        if failure.reason != "unstable":
            raise
        settled, found = _solve(models := [each.to_first_order() for each in models])
    solved, shell, directions = [], settled.shell, settled.shell.directions
    for model, (dug, finished) in zip(models, found, strict=True):
        sheet = section.using(TEXT).under(model.ring.id, model.ring.name)
        method = TEXT("plates_method", directions=len(directions), last=f"{math.degrees(directions[-1]):.4g}")
        title = TEXT("plates").in_context(model.ring.name)
        solution = sheet.solution("plates", model.inputs, method=method, title=title)
        stages = {"digging": dug} if dug else {}
        stages |= {stage: {NO_TEXT: each} for stage, each in zip(("excavated", "completed"), finished, strict=False)}
        for stage, forces in stages.items():
            results, extremes = solution.on(sheet.under(stage, TEXT(stage)).branch()), {}
            for name, (symbol, unit, part, force, end) in EXTREMES.items():
                value = extreme((getattr(getattr(each, part), force) for each in forces.values()), end)
                extremes[name] = results.result(name, symbol, value, unit, decimals=1)
            solved.append(Solved(model.ring, stage, shell, forces, solution, extremes))
        solution.evidence("residual", "r", max(each.residual for each in (*dug.values(), *finished)), 1e-6)
        if model is models[0]:
            _show_mesh(solution.on(verification.using(TEXT).branch(sheet.prefix, model.ring.name)), model, settled, dug)
    return solved


def _show_mesh(solution: SolutionSheet, model: ShellModel, settled: Settled, dug: dict[Text, ShellForces]) -> None:
    """For the finished shaft, and for the stage of digging that bends the wall more, if any does."""
    changes, peaks = [settled.changes], [extreme((each.vertical.moment for each in settled.stages), "size")]
    if worst := first_greatest(np.array(peaks + [np.abs(each.vertical.moment).max() for each in dug.values()])):
        name = list(dug)[worst - 1]
        changes.append(mesh_changes(model.digging[name], [dug[name]]))
    for force, limit in LIMITS.items():
        solution.evidence(f"mesh_{force}", "ε", max(each[force] for each in changes), limit, "%")
