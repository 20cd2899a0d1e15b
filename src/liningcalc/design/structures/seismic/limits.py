"""Drift, the device and the force ratios against the limits of the case."""

from dataclasses import dataclass

from liningcalc.case.seismic.criteria import Limits
from liningcalc.design.structures.seismic.device import Device
from liningcalc.design.structures.seismic.forces import Forces
from liningcalc.design.structures.seismic.strength import Permanent
from liningcalc.design.structures.seismic.tunnel import Tunnel
from liningcalc.trace.entries import Input, Value
from liningcalc.trace.expression import maximum, minimum
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import practice
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
_SYMBOLS = {
    "drift_angle": "ψ_a",
    "device_displacement": "δ_a",
    "device_rotation": "φ_a",
    "rubber_shear_strain": "γ_a",
    "bearing_pressure": "σ_ba",
    "column_force_ratio": "ρ_a,c",
    "gull_wing_force_ratio": "ρ_a,g",
}


@dataclass(frozen=True)
class _Checker:
    sheet: Sheet
    limits: dict[str, Input]

    def against(self, name: str, key: str, demand: Value, position: Text = NO_TEXT) -> None:
        if key in self.limits:
            self.sheet.check(name, demand, self.limits[key], position=position, title=self._title(name))
        else:
            self.lacks(name, f"limits.{key}")

    def lacks(self, name: str, *keys: str) -> None:
        self.sheet.check_not_made(name, TEXT("lacks", keys=", ".join(keys)), title=self._title(name))

    def does_not_apply(self, name: str, key: str) -> None:
        """A limit that was typed is never passed over in silence."""
        if key in self.limits:
            self.sheet.check_not_made(name, TEXT("inapplicable", key=f"limits.{key}"), title=self._title(name))

    def _title(self, name: str) -> Text:
        return TEXT(name.replace(".", "_"))


def describe_limits(chapter: Sheet, limits: Limits) -> dict[str, Input]:
    """Write them from the case."""
    sheet = chapter.using(TEXT).under("limits").section("conditions")
    given = {key: measure for key in _SYMBOLS if (measure := getattr(limits, key))}
    return {key: sheet.input(f"{key}_limit", _SYMBOLS[key], measure) for key, measure in given.items()}


def check_limits(
    chapter: Sheet, limits: dict[str, Input], forces: Forces, device: Device, tunnel: Tunnel, permanent: Permanent
) -> None:
    """Against the case's limits. A bearing's strain and pressure are those of practice."""
    sheet = chapter.using(TEXT)
    drift = _Checker(sheet.section("limits.drift", TEXT("drift_angle")), limits)
    drift.against("drift_angle", "drift_angle", forces.drift_angle, forces.drift_position)

    checker = _Checker(sheet.section("limits.device", TEXT("device")), limits)
    for name, demand in (("displacement", forces.device_displacement), ("rotation", forces.device_rotation)):
        if demand is None:
            checker.does_not_apply(f"device.{name}", f"device_{name}")
        elif name == "rotation" or not device.is_rubber or "device_displacement" in limits:
            checker.against(f"device.{name}", f"device_{name}", demand)
    if device.is_rubber:
        _rubber(checker, forces, device, tunnel, permanent)
    else:
        checker.does_not_apply("device.shear_strain", "rubber_shear_strain")
        checker.does_not_apply("device.bearing_pressure", "bearing_pressure")
    if device.type != "none":
        _uplift(checker, forces, permanent)

    checker = _Checker(sheet.section("limits.ratios", TEXT("ratios")), limits)
    for member in ("column", "gull_wing"):
        for force in ("shear", "moment"):
            name, key = f"{member}.{force}_ratio", f"{member}_force_ratio"
            if (member, force) in forces.ratios:
                checker.against(name, key, forces.ratios[member, force])
            else:
                checker.does_not_apply(name, key)


def _rubber(checker: _Checker, forces: Forces, device: Device, tunnel: Tunnel, permanent: Permanent) -> None:
    rubber, sheet, source = device.rubber, checker.sheet.under("device"), practice(TEXT("bearing_design"))
    assert forces.device_displacement is not None and tunnel.spacing is not None
    if rubber is None:
        checker.lacks("device.shear_strain", "device.rubber")
    else:
        strain = forces.device_displacement / (rubber.layers * rubber.layer_thickness)
        gamma = sheet.step("shear_strain", "γ_s", strain, source=source)
        checker.against("device.shear_strain", "rubber_shear_strain", gamma)
    if rubber is None or "column" not in permanent:
        missing = ["device.rubber"] * (rubber is None) + ["permanent.column"] * ("column" not in permanent)
        missing += ["limits.bearing_pressure"] * ("bearing_pressure" not in checker.limits)
        checker.lacks("device.bearing_pressure", *missing)
        return
    thrusts = [state.thrust[0] for state in permanent["column"]]
    P = sheet.step("permanent_load", "P", maximum(*thrusts) * tunnel.spacing, "kN")
    sigma = sheet.step("bearing_pressure", "σ_b", P / (rubber.length * rubber.width), "N/mm2", source=source)
    checker.against("device.bearing_pressure", "bearing_pressure", sigma)


def _uplift(checker: _Checker, forces: Forces, permanent: Permanent) -> None:
    """The model holds the device shut, which is true only while the column stays in compression."""
    if "column" not in permanent:
        checker.lacks("device.uplift", "permanent.column")
        return
    thrusts = [state.thrust[0] for state in permanent["column"]]
    least: Value = thrusts[0]
    if thrusts[1:]:
        least = checker.sheet.under("device").step("least_thrust", "N_min", minimum(*thrusts), "kN/m")
    checker.sheet.check("device.uplift", forces.greatest["column", "thrust"], least, title=TEXT("device_uplift"))
