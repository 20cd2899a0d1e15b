"""A ring in its true layers, by finite elements: what the closed form for deep, uniform ground cannot see."""

import math
from dataclasses import dataclass

import numpy as np

from liningcalc.design.actions.earthquake import GroundMotion, Level
from liningcalc.design.analysis.ovalling import Amplitudes
from liningcalc.design.ground.layers import Slice
from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.errors import NoSolution
from liningcalc.trace.entries import Cell, Column, Solution, Value
from liningcalc.trace.figure import Axis, Line, Panel, points
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import NO_TEXT, Catalogue

TEXT = Catalogue(__file__)
_ELEMENTS = assumed(TEXT("label"), TEXT("label_note"), "omit.seismic_elements")
_FORCES = {"moment": ("M", "kN*m/m"), "thrust": ("N", "kN/m"), "shear": ("Q", "kN/m")}
_DEGREES = np.radians(np.arange(360.0))


@dataclass(frozen=True)
class InLayers:
    """For a response velocity of 1 m/s, with the surface moving to the left."""

    angles: Floats
    forces: Floats
    """Moment, thrust and shear."""
    solution: Solution

    def at(self, angles: Floats, level: Level) -> Floats:
        return np.array([level.velocity.si * np.interp(angles, self.angles, f, period=math.tau) for f in self.forces])

    def ovalling(self, level: Level) -> float:
        """The amplitude of the part of its moment that goes as sin 2θ."""
        return 2 * float(np.mean(self.at(_DEGREES, level)[0] * np.sin(2 * _DEGREES)))


def _poisson_ratio(part: Slice) -> Value:
    assert part.stratum.poisson_ratio is not None, "the case model asks a shaken layer for it"
    return part.stratum.poisson_ratio


def shake_in_layers(sheet: Sheet, motion: GroundMotion, R: Value, EA: Value, EI: Value) -> InLayers:
    """The plane-strain model of Kaneko et al., in the layered ground's first mode. Raises Refusal with no mesh."""
    from liningcalc.mechanics.seismic import convergence
    from liningcalc.mechanics.seismic.first_mode import FirstMode, ModalSite
    from liningcalc.mechanics.seismic.free_field import Stratum
    from liningcalc.mechanics.seismic.members import Device, Members, Rigidity
    from liningcalc.mechanics.seismic.outline import Circle, Shape

    sheet, strata = sheet.using(TEXT), []
    inputs = [R, EA, EI, motion.axis_depth, motion.base_depth, motion.period_factor, motion.gravity]
    for part, V_s in motion.layers:
        density, nu = part.unit_weight.si / motion.gravity.si, _poisson_ratio(part)
        strata.append(Stratum(part.height.si, density, density * (V_s.si / motion.period_factor.si) ** 2, nu.si))
        inputs += [part.stratum.thickness, part.unit_weight, V_s, nu]
    mode, shape = FirstMode(tuple(strata)), Shape((Circle(0.0, R.si),), motion.axis_depth.si)
    site = ModalSite(mode.strata, mode.participation * mode.frequency)
    try:
        models = convergence.converge(site, shape, Members(Rigidity(EA.si, EI.si)), [Device()])
    except NoSolution:
        raise Refusal(Problem("earthquake", TEXT("no_mesh"), TEXT("no_mesh_remedy"))) from None
    model, response = models.model, models.model.respond(Device())
    sheet.note("rule", source=_ELEMENTS)
    solution = sheet.solution("solution", inputs, source=_ELEMENTS)
    solution.result("period", "T_M", math.tau / mode.frequency, "s")
    solution.result("participation", "Γ", mode.participation)
    solution.result("triangles", "n_e", len(model.mesh.triangles), decimals=0)
    solution.evidence("residual", "r", response.base_shear / model.inertia - 1, 1e-5)
    solution.evidence("mesh_change", "ε_m", models.mesh_change, convergence.MESH_LIMIT, "%")
    solution.evidence("side_change", "ε_b", models.side_change, convergence.SIDE_LIMIT, "%")
    forces = -np.array([response.moment[:, 0], response.axial[:, 0], response.shear[:, 0]])
    return InLayers(model.outline.angles[:, 0] % math.tau, forces, solution.solution)


def compare_with_formulas(sheet: Sheet, found: InLayers, closed: dict[Level, Amplitudes]) -> None:
    """Set the elements' greatest forces beside the closed form's. Smaller ones may still peak at a worse place."""
    sheet, rows = sheet.using(TEXT), list[list[Cell]]()
    for level, own in closed.items():
        tabled = sheet.branch(level.id, level.name)
        results = tabled.solution("scaled", [found.solution, level.velocity])
        for (name, (symbol, unit)), values in zip(_FORCES.items(), found.at(found.angles, level), strict=True):
            greatest = results.result(name, f"{symbol}_FE", float(np.abs(values).max()), unit)
            ratio = tabled.step(
                f"{name}_ratio", f"r_{symbol}", greatest / getattr(own, name), title=TEXT("ratio"), decimals=2
            )
            rows.append([level.name, TEXT(name), getattr(own, name), greatest, ratio])
    columns = [Column(TEXT(name)) for name in ("motion", "force", "closed_form", "elements", "ratio")]
    sheet.table("table", columns, rows)
    level = list(closed)[-1]
    panels = _panels(found.at(_DEGREES, level), closed[level])
    sheet.figure("figure", *panels, columns=3, height=58, title=TEXT("figure").in_context(level.name))


def _panels(found: Floats, closed: Amplitudes) -> list[Panel]:
    formulas, degrees, panels = closed.at(_DEGREES), np.degrees(_DEGREES[::3]), []
    for (name, (_, unit)), values in zip(_FORCES.items(), found, strict=True):
        is_named = name == "moment"
        lines = (
            Line(
                points(degrees, getattr(formulas, name)[::3] / 1e3),
                "dashed",
                TEXT("closed_form") if is_named else NO_TEXT,
            ),
            Line(points(degrees, values[::3] / 1e3), "bold", TEXT("elements") if is_named else NO_TEXT),
        )
        panels.append(Panel(lines, x=Axis(TEXT("angle"), "deg", low=0.0, high=360.0), y=Axis(TEXT(name), unit)))
    return panels
