"""Section forces as arrays, in the units of the report."""

from collections.abc import Mapping
from dataclasses import dataclass

from liningcalc.design.checking.forces import ForceSet
from liningcalc.mechanics.arrays import Floats
from liningcalc.trace.units import unit

_PER_METRE = {"moment": "kN*m/m", "thrust": "kN/m", "shear": "kN/m", "angle": "deg", "depth": "m"}
_WHOLE = _PER_METRE | {"moment": "kN*m", "thrust": "kN", "shear": "kN"}


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Forces:
    """One combination's forces, with one item for each point. What the case does not have is None."""

    moment: Floats
    thrust: Floats
    shear: Floats | None = None
    angle: Floats | None = None
    depth: Floats | None = None
    units: Mapping[str, str]
    """Of each array that is there, by its name."""

    def __repr__(self) -> str:
        arrays = ", ".join(f"{name} in {size}" for name, size in self.units.items())
        return f"<Forces ({len(self.moment)}): {arrays}>"


def in_report_units(found: ForceSet) -> Forces:
    typed = found.typed.get("thrust")
    sizes = _WHOLE if typed is not None and typed.dimension == unit("kN").dimension else _PER_METRE
    si = {**found.forces, **found.coordinates}
    units = {name: size for name, size in sizes.items() if name in si}
    return Forces(units=units, **{name: si[name] / unit(size).factor for name, size in units.items()})
