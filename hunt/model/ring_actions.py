"""Water inside a ring and loads of the user's own shape, as forces on fine strips of the centroid line."""

from dataclasses import replace
from itertools import product

import numpy as np

from hunt.design import Table
from hunt.model.common import Array
from hunt.model.ring_loads import FINE, Loads

_SIN, _COS = np.sin(FINE), np.cos(FINE)
_FROM_CROWN = np.arccos(_COS)


def _balanced(forces: Array) -> Array:
    """The invert carries the weight, a shear all round the torque, and the ground's springs any push to the side."""
    forces = forces - np.array([0 * _COS, np.minimum(_COS, 0) * forces[1].sum() / np.minimum(_COS, 0).sum()])
    clockwise = np.array([_COS, -_SIN])
    return forces - clockwise * (forces * clockwise).sum(axis=0).mean()


def _water(case: Table, pressure: float) -> Array:
    D, t = case["lining"]["outer_diameter"], case["lining"]["thickness"]
    inner, weight = D / 2 - t, case["internal_water"].get("unit_weight", 10.0)
    return _balanced((pressure + weight * inner * (1 - _COS)) * inner / ((D - t) / 2) * np.array([_SIN, _COS]))


def _on_its_side(table: Table) -> Array:
    return {"both": _SIN != 0, "right": _SIN > 0, "left": _SIN < 0}[table.get("side", "both")]


def _shaped(case: Table, load: Table) -> Array:
    R, forces = (case["lining"]["outer_diameter"] - case["lining"]["thickness"]) / 2, np.zeros((2, len(FINE)))
    for part in load.get("pressures", []):
        angles, values = np.array([(point["angle"], point["pressure"]) for point in part["points"]]).T
        along, way = {
            "radial": (lambda at: at, (-_SIN, -_COS)),
            "horizontal": (lambda at: -np.cos(at), (-_SIN, 0 * _SIN)),
            "vertical": (lambda at: 1 - np.sign(np.cos(at)) * (1 - np.sin(at)), (0 * _SIN, -np.abs(_COS))),
        }[part["direction"]]
        forces += np.interp(along(_FROM_CROWN), along(angles), values, 0, 0) * _on_its_side(part) * np.array(way)
    for part in load.get("line_loads", []):
        under = np.abs(_FROM_CROWN - part["angle"]) < part["width"] / (2 * R)
        strips = (under & (_SIN > 0)).sum() * 2 * np.pi * R / len(FINE)
        forces[1] -= part["force"] / strips * under * _on_its_side(part)
    return _balanced(forces)


def is_short_term(case: Table) -> bool:
    loads = case.get("other_loads", {}).values()
    return bool(case.get("internal_water", {}).get("short_term")) or any(load.get("short_term") for load in loads)


def added(case: Table, loads: list[Loads], role: str) -> list[Loads]:
    """Each of these with the water at any pressure up to its greatest, and each other load with and without."""
    is_ultimate, is_lasting, choices = role in ("ultimate", "completed"), role not in ("ultimate", "short"), []
    if (water := case.get("internal_water")) and role not in ("stripping", "young"):
        given = [p for name, p in water["pressure"].items() if not (is_lasting and name in water.get("short_term", []))]
        factor = water.get("load_factor", 1.1) if is_ultimate else 1
        choices.append([0.0, *(factor * _water(case, share * max(given, default=0)) for share in (0, 0.5, 1))])
    for load in case.get("other_loads", {}).values():
        if not (is_lasting and load.get("short_term")):
            forces, factor = _shaped(case, load), load.get("load_factor", 1.3) if is_ultimate else 1
            choices.append([share * forces for share in {factor, 1 if load.get("permanent") else 0}])
    if not choices:
        return loads
    return [replace(load, further=sum(chosen)) for chosen in product(*choices) for load in loads]
