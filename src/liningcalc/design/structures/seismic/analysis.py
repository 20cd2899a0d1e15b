"""The finite element solution, and the evidence that it can be trusted."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from liningcalc.design.references import KANEKO
from liningcalc.design.structures.seismic.device import Springs
from liningcalc.design.structures.seismic.mesh_drawing import mesh_panels
from liningcalc.design.structures.seismic.motion import Shaking
from liningcalc.design.structures.seismic.tunnel import Tunnel, member_name
from liningcalc.mechanics.errors import NoSolution
from liningcalc.mechanics.seismic import convergence
from liningcalc.mechanics.seismic.members import Device
from liningcalc.mechanics.seismic.model import Model, Response
from liningcalc.mechanics.seismic.peaks import least_scale, peaks
from liningcalc.trace.entries import Cell, Column
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.sheet import Sheet, SolutionSheet
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)

SYMBOLS = {"moment": "M", "thrust": "N", "shear": "Q", "drift": "Δ"}
UNITS = {"moment": "kN*m/m", "thrust": "kN/m", "shear": "kN/m", "drift": "cm"}


@dataclass(frozen=True)
class Analysis:
    models: convergence.Converged
    model: Model
    """Under this motion."""
    springs: Springs
    response: Response
    without_device: Response | None
    solution: SolutionSheet
    id: str = ""
    name: Text = NO_TEXT
    """Of its motion, where there are several."""
    mark: str = ""
    """The subscript that tells its symbols from those of the other analyses."""
    has_assumed_weights: bool = False


def analyse(chapter: Sheet, motions: Sequence[Shaking], tunnel: Tunnel, springs: Springs) -> list[Analysis]:
    """Kaneko et al., section 2(4), with and without the device, under each motion.

    Where the case gives no weights, each motion is solved without the members' inertia and with that of assumed ones.
    """
    names = [TEXT(each.id or "cosine") if motions[1:] else NO_TEXT for each in motions]
    marks, count = ["M" * bool(each.id) for each in motions], len(motions)
    if not tunnel.has_weights:
        names += [Text.joined(name, TEXT("own_inertia")) for name in names]
        marks += [mark + "W" for mark in marks]
        motions = [
            *(replace(each, site=replace(each.site, shakes_members=False)) for each in motions),
            *(replace(each, id=f"{each.id}.own_inertia".lstrip(".")) for each in motions),
        ]
    devices, (site, *others) = list(dict.fromkeys([springs.device, Device()])), (each.site for each in motions)
    try:
        models = convergence.converge(site, tunnel.shape, tunnel.beams, devices, others)
    except NoSolution:
        raise Refusal(Problem("tunnel", TEXT("no_mesh"), TEXT("no_mesh_remedy"))) from None
    model = models.model
    shaken = [model.shaken_by(each.site) for each in motions]
    responses = [[each.respond(device) for device in devices] for each in shaken]

    sheet = chapter.using(TEXT).under("model").section("finite_elements")
    sheet.note("inertia", TEXT("with_inertia" if tunnel.has_weights else "both_inertias"))
    inputs = [*springs.inputs, *tunnel.inputs, *(value for each in motions for value in each.inputs)]
    solution = sheet.solution("solution", inputs, source=KANEKO.section("2(4)"))
    solution.result("element_size", "l_e", model.size, "m")
    margin = solution.result("side_distance", "B", model.margin, "m")
    solution.result("triangles", "n_e", len(model.mesh.triangles), decimals=0)
    solution.result("unknowns", "n_d", model.unknowns, decimals=0)
    residuals = (abs(own[0].base_shear / each.inertia - 1) for each, own in zip(shaken, responses, strict=True))
    solution.evidence("residual", "r", max(residuals), 1e-5)
    solution.evidence("mesh_change", "ε_m", models.mesh_change, convergence.MESH_LIMIT, "%")
    solution.evidence("side_change", "ε_b", models.side_change, convergence.SIDE_LIMIT, "%")
    solution.evidence("free_field_error", "ε_u", models.free_field_error, convergence.FREE_FIELD_LIMIT, "%")
    sheet.figure("whole_mesh", (panels := mesh_panels(model, margin))[0], height=34, note=TEXT("whole_mesh_note"))
    sheet.figure("mesh", panels[1], height=75, note=TEXT("mesh_note"))
    return [
        Analysis(
            models,
            shaken[at],
            springs,
            response,
            rigid[0] if rigid else None,
            solution,
            each.id,
            names[at],
            marks[at],
            at >= count,
        )
        for at, (each, (response, *rigid)) in enumerate(zip(motions, responses, strict=True))
    ]


def verify(chapter: Sheet, analysis: Analysis, shaking: Shaking) -> None:
    """The adopted model beside a coarser one, a wider one, and the free field's closed form."""
    sheet = chapter.using(TEXT).under("verification")
    _compare_models(sheet.section("convergence"), analysis)
    _compare_free_field(sheet.section("free_field"), analysis, shaking)


def _compare_models(sheet: Sheet, analysis: Analysis) -> None:
    models = {"adopted": analysis.model, "coarser": analysis.models.coarser, "wider": analysis.models.wider}
    found = [peaks(model.outline, model.respond(analysis.springs.device)) for model in models.values()]
    rows: list[list[Cell]] = []
    for member in dict.fromkeys(member for member, _ in found[0]):
        for name, each in zip(models, found, strict=True):
            results = analysis.solution.on(sheet.branch(f"{name}.{member}", TEXT(name)))
            cells = {
                k: results.result(k, SYMBOLS[k], v, UNITS[k], scale=max(v, least_scale(analysis.response, k)))
                for (m, k), v in each.items()
                if m == member
            }
            rows.append([member_name(member) if name == "adopted" else NO_TEXT, TEXT(name), *map(cells.get, SYMBOLS)])
    sheet.note("convergence_rule")
    columns = [Column(TEXT("member")), Column(TEXT("model")), *(Column(TEXT(k), SYMBOLS[k], UNITS[k]) for k in SYMBOLS)]
    counts = {name: f"{len(model.mesh.triangles):,}" for name, model in models.items()}
    sheet.table("models", columns, rows, note=TEXT("models_note", **counts))


def _compare_free_field(sheet: Sheet, analysis: Analysis, shaking: Shaking) -> None:
    x, y = analysis.model.mesh.points.T
    side = np.flatnonzero(np.isclose(x, x.min()))
    side = side[np.argsort(-y[side])]
    side = side[np.unique(np.linspace(0, len(side) - 1, 9).round().astype(int))]
    rows = np.column_stack(
        [-y[side], 100 * shaking.site.displacement(-y[side]), 100 * analysis.response.displacements[side, 0]]
    )
    sheet.note("free_field_rule", TEXT("free_field_rule", surface=shaking.surface_displacement))
    columns = [Column(TEXT("depth"), "z", "m"), Column(TEXT("closed_form"), "u", "cm"), Column(TEXT("side"), "u", "cm")]
    sheet.table("side_displacements", columns, rows.tolist(), inputs=[analysis.solution.solution])
