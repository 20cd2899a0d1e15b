"""What must hold whatever the mechanics: changes that cannot help a design, and changes that cannot matter."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from hunt.design import Design
from hunt.generate.dice import Dice
from hunt.limits import limits
from hunt.product import Answer, ask
from hunt.units import QUANTITY, plain, scaled, size

Change = Callable[[Design, Dice], Design | None]  # None where it does not apply
TOLERANCE = 0.002  # a frame's mesh may move with its input
_OTHER_UNITS = {
    **{"mm": "m", "m": "cm", "N/mm2": "kgf/cm2", "kN/mm2": "MPa", "kN/m2": "tf/m2", "kN/m3": "tf/m3"},
    **{"kN": "tf", "kN*m": "N*mm", "MN/m3": "kgf/cm3", "MN/m": "kN/mm", "kN/m": "tf/m", "m/s": "cm/s"},
}
# Keys whose default must be no bolder than this value.
_CAUTIOUS = {
    "analysis.active_ratio": ("analysis.method", "springs", 0),
    "ground.pressure_on": ("kind", "shaft", "faces"),
    "base_slab.share_after_casting": ("base_slab.support", "pinned", 1),
    "joint.friction_coefficient": ("kind", "shaft", 0),
    "joint.short_term": ("joint.type", "bolted", False),
    "joint.allowable.stud_anchorage": ("joint.type", "wall-hinge", "98 N/mm2"),
    "analysis.add_self_weight": ("analysis.method", "continuum", True),
}


def stricter_limit(design: Design, dice: Dice) -> Design | None:
    if given := limits(design):
        limit = dice.choice(given)
        return design.with_values({limit.key: limit.eased(design, dice.uniform(0.6, 0.98))})
    return None


def one_more_load_case(design: Design, dice: Dice) -> Design | None:
    if table := design.files.get("forces.csv"):
        stage, *forces = dice.choice(table.splitlines()[1:]).split(",")[1:]
        row = ",".join(["extra", stage, *(f"{float(force) * dice.uniform(0, 1):.5g}" for force in forces)])
        return replace(design, files=design.files | {"forces.csv": f"{table}{row}\n"})
    if design.case["kind"] == "lining" and (tables := design.get("ground.water_table")):
        tables = tables if isinstance(tables, dict) else {"main": tables}
        return design.with_values({"ground.water_table": tables | {"extra": dice.typed(0, 40, "m")}})
    if sets := design.get("permanent.segment"):
        return design.with_values({"permanent.segment": [*sets, sets[0] | {"thrust": dice.typed(500, 4000, "kN/m")}]})
    return None


def other_units(design: Design, _: Dice) -> Design:
    def retyped(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: retyped(item) for key, item in value.items()}
        if isinstance(value, list):
            return [retyped(item) for item in value]
        match = isinstance(value, str) and QUANTITY.fullmatch(value)
        unit = _OTHER_UNITS.get(match[2]) if match else None
        return f"{plain(value) / size(unit):.15g} {unit}" if unit else value

    return replace(design, case=retyped(design.case))


def other_order(design: Design, _: Dice) -> Design | None:
    """Of the force rows, the layers of bars, the water tables, the joints' angles and the circles."""
    values = {}
    lists = [f"{body}.{face}_bars" for body in ("section", "lining", "wall") for face in ("inner", "outer")]
    for key in (*lists, "ground.water_table", "lining.segment_joint.angles", "tunnel.circles"):
        if isinstance(value := design.get(key), list):
            values[key] = value[::-1]
        elif isinstance(value, dict):
            values[key] = dict(reversed(value.items()))
    changed = design.with_values(values)
    if table := design.files.get("forces.csv"):
        headings, *rows = table.splitlines(keepends=True)
        changed = replace(changed, files=design.files | {"forces.csv": "".join([headings, *rows[::-1]])})
    return changed if repr(changed) != repr(design) else None


def split_layer(design: Design, dice: Dice) -> Design | None:
    if not (layers := design.get("ground.layers")):
        return None
    i = dice.randrange(len(layers))
    share = dice.choice((0.25, 0.5, 0.75))
    parts = [layers[i] | {"thickness": scaled(layers[i]["thickness"], part)} for part in (share, 1 - share)]
    return design.with_values({"ground.layers": [*layers[:i], *parts, *layers[i + 1 :]]})


NEVER_HELP: tuple[Change, ...] = stricter_limit, one_more_load_case
NEVER_MATTER: tuple[Change, ...] = other_units, other_order, split_layer


def _left_out(design: Design, dice: Dice) -> tuple[Design, Design] | None:
    """The design with an optional key at its cautious value, and without that key."""
    values = {key: value for key, (where, equals, value) in _CAUTIOUS.items() if design.get(where) == equals}
    if (eta := design.get("analysis.rigidity_ratio")) and design.get("lining.ring_joint"):
        values["analysis.moment_increase"] = round(1 - eta, 6)
    for body in ("lining", "section", "joint"):
        # No default may be bolder than the strength itself allows.
        if design.get(f"{body}.rebar_grade") and design.get(f"{body}.type") != "frc":
            values[f"{body}.allowable.concrete"] = scaled(design.get(f"{body}.concrete.strength"), 0.39)
            values[f"{body}.allowable.rebar"] = f"{0.62 * int(design.get(f'{body}.rebar_grade')[2:]):g} N/mm2"
            values[f"{body}.allowable.shear"] = "3.6 N/mm2"
    if not values:
        return None
    key = dice.choice(list(values))
    return design.with_values({key: values[key]}), design.with_values({key: None})


def _has_fallen(before: Answer, after: Answer) -> bool:
    is_lower = after.utilisation < before.utilisation * (1 - TOLERANCE)
    return bool(before.checks) and after.verdict != "refused" and is_lower


def try_one(design: Design, answer: Answer, dice: Dice) -> tuple[str, Design, Design, bool]:
    """One property that applies: its name, the two designs, and whether it held."""
    for change in dice.sample([*NEVER_HELP, *NEVER_MATTER, None], 6):
        if change is None and (pair := _left_out(design, dice)):
            return "left_out_key", *pair, not _has_fallen(ask(pair[0]), ask(pair[1]))
        if change and (changed := change(design, dice)):
            after = ask(changed)
            is_broken = _has_fallen(answer, after)
            if change in NEVER_MATTER:
                is_broken |= _has_fallen(after, answer) or after.verdict == "refused"
            return change.__name__, design, changed, not is_broken
    raise AssertionError("a change of units applies to every design")
