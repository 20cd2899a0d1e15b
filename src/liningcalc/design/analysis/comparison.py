"""The optional chapter that sets every applicable ring method, and other joint layouts, side by side."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from liningcalc.case.analysis import Comparison
from liningcalc.design.analysis.ground_support import ElasticGround
from liningcalc.design.analysis.layout import Layout
from liningcalc.design.analysis.model import RingModel, describe_modification, lining_poisson_ratio, method_name
from liningcalc.design.analysis.ring_forces import RingForces, solve_by_model
from liningcalc.design.drawing.labels import stated
from liningcalc.design.drawing.ring_diagram import force_panel
from liningcalc.design.no_solution import refusal_for
from liningcalc.design.ring import Geometry
from liningcalc.mechanics.arrays import first_greatest
from liningcalc.mechanics.errors import NoSolution
from liningcalc.trace.entries import Cell, Column, Value
from liningcalc.trace.expression import Expr, maximum
from liningcalc.trace.figure import Panel
from liningcalc.trace.problems import Refusal
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


@dataclass(frozen=True)
class _Variant:
    id: str
    name: Text
    model: RingModel | None
    """None where the case lacks the method's input."""
    is_reported: bool = False


@dataclass(frozen=True)
class _Compared:
    variant: _Variant
    forces: RingForces
    values: dict[str, Value]


def compare_methods(
    inputs: Sheet,
    results: Sheet,
    given: Comparison,
    ring: Geometry,
    own: RingForces,
    others: Sequence[tuple[Text, Layout]],
) -> None:
    """Solve the load case of `own` again. Nothing here enters a check."""
    sheet = results.using(TEXT).under("comparison").section("results")
    compared, absent = [], []
    for variant in _variants(inputs.using(TEXT).under("comparison"), given, ring, own.model, others):
        working = sheet.branch(variant.id, variant.name)
        if variant.model is None:
            absent.append((variant, TEXT(f"needs_{variant.id}")))
            continue
        try:
            forces = solve_by_model(working, variant.model, own.stiffness, own.loads)
        except (Refusal, NoSolution) as failure:
            refusal = refusal_for(failure) if isinstance(failure, NoSolution) else failure
            absent.append((variant, refusal.problems[0].cause))
        else:
            compared.append(_Compared(variant, forces, _measure(working, forces)))

    sheet.note(
        "basis",
        TEXT("basis_case", case=own.loads.combination.context) if own.loads.combination.context else TEXT("basis"),
    )
    if own.loads.self_weight.si:
        rules = ["self_weight_resisted" if own.model.ground_resists_self_weight else "self_weight_bare"]
        if any(each.forces.model.kind == "continuum" for each in compared):
            rules.append("continuum_adds" if own.model.adds_self_weight else "continuum_leaves_out")
        sheet.note("self_weight", Text.joined(*map(TEXT, rules), ja="", en=" "))
    _tabulate(sheet, compared)
    for variant, reason in absent:
        sheet.note(f"absent.{variant.id}", TEXT("absent", method=variant.name, reason=reason))
    _draw(sheet, compared)
    _set_against_other_layouts(sheet.section("layouts"), compared)


def _variants(
    sheet: Sheet, given: Comparison, ring: Geometry, own: RingModel, others: Sequence[tuple[Text, Layout]]
) -> Iterator[_Variant]:
    yield _Variant(
        "conventional", method_name("conventional"), replace(own, kind="conventional"), own.kind == "conventional"
    )
    modification = own.modification
    if given.rigidity_ratio and given.moment_increase:
        modification = describe_modification(sheet, given.rigidity_ratio, given.moment_increase)
    modified = replace(own, kind="modified", modification=modification) if modification else None
    yield _Variant("modified", method_name("modified"), modified, own.kind == "modified")

    ratio = own.active_ratio if given.active_ratio is None else sheet.input("active_ratio", "κ", given.active_ratio)
    is_partial = own.active_ratio is None or not own.active_ratio.si
    uniform = replace(own, kind="springs")
    yield _Variant(
        "partial_springs",
        TEXT("partial_springs"),
        replace(uniform, active_ratio=None),
        own.kind == "springs" and is_partial,
    )
    all_round = replace(uniform, active_ratio=ratio) if ratio is not None and ratio.si else None
    yield _Variant("springs", method_name("springs"), all_round, own.kind == "springs" and not is_partial)
    jointed = replace(own, kind="beam_spring")
    title = TEXT("own_layout") if others else method_name("beam_spring")
    yield _Variant("beam_spring", title, jointed if own.layout else None, own.kind == "beam_spring")
    for number, (name, layout) in enumerate(others, start=1):
        yield _Variant(f"layout_{number}", name, replace(jointed, layout=layout))

    ground = own.elastic_ground
    if given.ground_modulus and given.poisson_ratio:
        modulus = sheet.input("ground_modulus", "E_g", given.ground_modulus)
        ground = ElasticGround(modulus, sheet.input("poisson_ratio", "ν", given.poisson_ratio))
    if ground is None:
        yield _Variant("continuum", method_name("continuum"), None)
        return
    poisson_ratio = lining_poisson_ratio(sheet, ring) if own.poisson_ratio is None else own.poisson_ratio
    elastic = replace(own, kind="continuum", elastic_ground=ground, poisson_ratio=poisson_ratio)
    for id, slips in (("no_slip", False), ("full_slip", True)):
        yield _Variant(id, TEXT(id), replace(elastic, slips=slips), own.kind == "continuum" and own.slips == slips)


def _measure(sheet: Sheet, forces: RingForces) -> dict[str, Value]:
    arrays, results = forces.solved.arrays, forces.solved.solution.on(sheet)
    values: dict[str, Value] = {name: forces.extremes[name][1] for name in ("moment_max", "moment_min", "thrust_max")}
    if forces.moment_increase is not None:
        values["joint_moment"] = forces.share_of_moment(sheet, "joint_moment", "M_j", _peak(values), -1)
        for end in ("max", "min"):
            values[f"moment_{end}"] = forces.share_of_moment(
                sheet, f"segment_moment_{end}", f"M_{end}", values[f"moment_{end}"], 1
            )
    if forces.solved.segments:
        values["joint_moment"] = results.result(
            "joint_moment", "M_j", float(np.abs(forces.at_joints.moment).max()), "kN*m/m"
        )
    # A change of diameter, unlike a displacement, does not depend on how far each method lets the ring settle.
    squat = np.array(
        [sum(arrays.radial[arrays.index(at, ring)] for at in (0, 180)) for ring in range(len(arrays.rings))]
    )
    greatest = float(squat[first_greatest(np.abs(squat))])
    values["diameter_change"] = results.result("diameter_change", "ΔD", greatest, "mm")
    return values


def _peak(values: dict[str, Value]) -> Expr:
    return maximum(values["moment_max"], abs(values["moment_min"]))


def _parameters(model: RingModel) -> Text:
    values: list[Value | None] = []
    if model.kind == "modified" and model.modification:
        values = [model.modification.rigidity_ratio, model.modification.moment_increase]
    elif model.kind in ("springs", "beam_spring") and model.active_ratio is not None and model.active_ratio.si:
        values = [model.active_ratio]
    parts = [stated(value) for value in values if value is not None]
    if model.kind == "beam_spring" and model.layout:
        parts.insert(0, TEXT("staggered" if len(model.layout.rings) > 1 else "straight"))
    return Text.joined(*parts, ja="、")


def _tabulate(sheet: Sheet, compared: list[_Compared]) -> None:
    columns = {
        name: Column(TEXT(f"{name}_heading"), value.symbol, value.unit)
        for name in ("moment_max", "moment_min", "joint_moment", "thrust_max", "diameter_change")
        for each in compared
        if (value := each.values.get(name)) is not None
    }
    rows: list[list[Cell]] = [
        [each.variant.name.in_context(_parameters(each.forces.model)), *map(each.values.get, columns)]
        for each in compared
    ]
    reported = [row for row, each in enumerate(compared) if each.variant.is_reported]
    sheet.table(
        "table", [Column(TEXT("method")), *columns.values()], rows, emphasised=reported, note=TEXT("table_note")
    )


def _set_against_other_layouts(sheet: Sheet, compared: list[_Compared]) -> None:
    jointed = [each for each in compared if each.forces.solved.segments]
    if len(jointed) < 2 or jointed[0].variant.id != "beam_spring":
        return

    own_moment, own_change = _magnitudes(sheet, jointed[0], 0)
    for number, other in enumerate(jointed[1:], start=1):
        moment, change = _magnitudes(sheet, other, number)
        if moment.si and change.si:
            part = sheet.under(other.variant.id)
            moments = part.step("moment_ratio", "r_M", own_moment / moment, decimals=2)
            changes = part.step("deformation_ratio", "r_δ", own_change / change, decimals=2)
            part.note("finding", TEXT("finding", name=other.variant.name, moments=moments, changes=changes))


def _magnitudes(sheet: Sheet, layout: _Compared, number: int) -> tuple[Value, Value]:
    sheet, name, change = sheet.under(layout.variant.id), layout.variant.name, layout.values["diameter_change"]
    return (
        sheet.step(
            "peak_moment", f"M_c,{number}", _peak(layout.values), "kN*m/m", title=TEXT("peak_moment").in_context(name)
        ),
        sheet.step("deformation", f"δ_c,{number}", abs(change), "mm", title=TEXT("deformation").in_context(name)),
    )


def _draw(sheet: Sheet, compared: list[_Compared]) -> None:
    moments = [each.forces.body.moment for each in compared]
    greatest = max(float(np.abs(moment).max()) for moment in moments)
    panels: list[Panel] = []
    for each, moment in zip(compared, moments, strict=True):
        arrays, layout, peak = each.forces.solved.arrays, each.forces.model.layout, first_greatest(np.abs(moment))
        ring = arrays.ring_of(peak)
        own, joints = arrays.rings[ring], layout.joint_angles[ring] if layout and each.forces.solved.segments else ()
        callout = (
            peak - own.start,
            TEXT("peak", value=each.values["moment_max" if moment[peak] > 0 else "moment_min"]),
        )
        panels.append(
            force_panel(
                each.variant.name, arrays.angles[own], -moment[own], [callout], joints=joints, greatest=greatest
            )
        )
    columns = 2 if len(panels) == 4 else min(len(panels), 3 if len(panels) in (5, 6, 9) else 4)
    height = 50 * -(-len(panels) // columns)
    sheet.figure("figure", *panels, columns=columns, height=height, note=TEXT("figure_note"))
