"""Drift, the device and the force ratios against the limits of the case."""

from collections.abc import Sequence
from dataclasses import dataclass

from liningcalc.case.seismic.criteria import Limits
from liningcalc.design.checking.ways import Part, Way
from liningcalc.design.structures.seismic.device import Device
from liningcalc.design.structures.seismic.forces import Forces
from liningcalc.design.structures.seismic.permanent import Permanent
from liningcalc.design.structures.seismic.tunnel import Tunnel
from liningcalc.trace.entries import Input, Value
from liningcalc.trace.expression import PI, Expr, maximum, minimum, sqrt, total
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed, practice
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
_MOVEMENTS = ("displacement", "rotation")
_RUBBER_DEFAULTS = {"rubber_shear_strain": ("2.5", ""), "bearing_pressure": ("8", "N/mm2")}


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


def describe_limits(chapter: Sheet, limits: Limits, device: Device, *, has_permanent: bool) -> dict[str, Input]:
    """Write them from the case. Rubber has assumed ones, unless the case only asks for the response."""
    sheet = chapter.using(TEXT).under("limits").section("conditions")
    given = {key: measure for key in _SYMBOLS if (measure := getattr(limits, key))}
    if device.rubber and (given or has_permanent):
        for key, (value, unit) in _RUBBER_DEFAULTS.items():
            given.setdefault(key, Measure(value, unit, limits.key_of(key), is_default=True))
    found = {}
    for key, measure in given.items():
        source = assumed(NO_TEXT, TEXT(f"{key}_assumed"), measure.key) if measure.is_default else None
        found[key] = sheet.input(f"{key}_limit", _SYMBOLS[key], measure, source=source)
    return found


def buckling_factor(sheet: Sheet, limits: Limits) -> Input:
    """Write it from the case. The default is assumed."""
    source = assumed(NO_TEXT, TEXT("buckling_factor_assumed"), limits.buckling_factor.key)
    return sheet.using(TEXT).input("buckling_factor", "F_b", limits.buckling_factor, source=source)


def moment_ratio_factor(sheet: Sheet, limits: Limits) -> Input:
    """Write it from the case. The default brings the ratio up to that of Kaneko et al., section 3(2)."""
    source = assumed(TEXT("to_the_paper"), TEXT("moment_ratio_factor_assumed"), limits.moment_ratio_factor.key)
    return sheet.using(TEXT).input("moment_ratio_factor", "f_ρ", limits.moment_ratio_factor, source=source)


def shaken_thrust(forces: Sequence[Forces]) -> Expr:
    """The greatest in any column under any motion. Shaking reverses, so it both presses and lifts."""
    return maximum(*(each.greatest["column", "thrust"] for each in forces))


def _worse(forces: Sequence[Forces], values: Sequence[Value | None]) -> tuple[Value, Forces] | None:
    """The greatest of one value for each motion."""
    pairs = [(value, each) for value, each in zip(values, forces, strict=True) if value is not None]
    return max(pairs, key=lambda pair: pair[0].si, default=None)


def check_limits(
    chapter: Sheet,
    given: Limits,
    limits: dict[str, Input],
    forces: Sequence[Forces],
    device: Device,
    tunnel: Tunnel,
    permanent: Permanent,
) -> list[Part]:
    """Against the case's limits, each under its worse motion. A bearing's strain and pressure are those of practice."""
    sheet = chapter.using(TEXT)
    drift = _Checker(sheet.section("limits.drift", TEXT("drift_angle")), limits)
    worst = max(forces, key=lambda each: each.drift_angle.si)
    drift.against(
        "drift_angle", "drift_angle", worst.drift_angle, Text.joined(worst.drift_position, worst.analysis.name)
    )

    checker, names = _Checker(sheet.section("limits.device", TEXT("device")), limits), []
    moved = {name: _worse(forces, [getattr(each, f"device_{name}") for each in forces]) for name in _MOVEMENTS}
    if (found := moved["displacement"]) and (before := permanent.device_movement("displacement")):
        slip = checker.sheet.under("device").step("total_displacement", "δ_d", total([*before, found[0]]), "cm")
        moved["displacement"] = slip, found[1]
    if (found := moved["rotation"]) and "device_rotation" in limits:
        moved["rotation"] = _rotation(checker.sheet, given, found[0], worst.drift_angle, permanent), found[1]
    for name, found in moved.items():
        if found is None:
            checker.does_not_apply(f"device.{name}", f"device_{name}")
        elif name == "rotation" or not device.is_rubber or "device_displacement" in limits:
            checker.against(f"device.{name}", f"device_{name}", found[0], found[1].analysis.name)
            names.append(name)
    if device.is_rubber and (found := moved["displacement"]):
        _rubber(checker, given, forces, found, device, tunnel, permanent)
        names += ["shear_strain", "bearing_pressure", "buckling"]
    else:
        checker.does_not_apply("device.shear_strain", "rubber_shear_strain")
        checker.does_not_apply("device.bearing_pressure", "bearing_pressure")
    if device.type != "none":
        _uplift(checker, forces, permanent)
        names.append("uplift")

    checker = _Checker(sheet.section("limits.ratios", TEXT("ratios")), limits)
    for member in ("column", "gull_wing"):
        for force in ("shear", "moment"):
            name, key = f"{member}.{force}_ratio", f"{member}_force_ratio"
            if found := _worse(forces, [each.ratios.get((member, force)) for each in forces]):
                ratio = found[0]
                if name == "column.moment_ratio" and device.type != "bearing" and key in limits:
                    raised = moment_ratio_factor(checker.sheet, given) * ratio
                    ratio = checker.sheet.under("column").step("design_moment_ratio", "ρ_M,d", raised, decimals=3)
                checker.against(name, key, ratio, found[1].analysis.name)
            else:
                checker.does_not_apply(name, key)
    ways = [Way(TEXT(f"device_{name}"), [f"device.{name}"]) for name in names]
    return [Part(TEXT("whole"), [Way(TEXT("drift_angle"), ["drift_angle"])]), Part(TEXT("device"), ways)]


def _rotation(sheet: Sheet, given: Limits, shaken: Value, drift_angle: Value, permanent: Permanent) -> Value:
    """It is a small difference between two rotations of the lining, so its error goes with the drift angle."""
    source = assumed(TEXT("to_the_paper"), TEXT("rotation_allowance_assumed"), given.rotation_allowance.key)
    share = sheet.input("rotation_allowance", "f_φ", given.rotation_allowance, source=source)
    rotation = total([*permanent.device_movement("rotation"), shaken, share * drift_angle])
    return sheet.under("device").step("design_rotation", "φ_d", rotation, "rad")


def _rubber(
    checker: _Checker,
    given: Limits,
    forces: Sequence[Forces],
    moved: tuple[Value, Forces],
    device: Device,
    tunnel: Tunnel,
    permanent: Permanent,
) -> None:
    rubber, sheet, source = device.rubber, checker.sheet.under("device"), practice(TEXT("bearing_design"))
    slip, analysis = moved[0], moved[1].analysis
    if rubber is None:
        checker.lacks("device.shear_strain", "device.rubber")
    else:
        gamma = sheet.step("shear_strain", "γ_s", slip / (rubber.layers * rubber.layer_thickness), source=source)
        checker.against("device.shear_strain", "rubber_shear_strain", gamma, analysis.name)
    if rubber is None or "column" not in permanent:
        missing = ["device.rubber"] * (rubber is None) + [permanent.lacks("column")] * ("column" not in permanent)
        checker.lacks("device.bearing_pressure", *missing)
        checker.lacks("device.buckling", *missing)
        return
    assert tunnel.spacing is not None and analysis.springs.bearing is not None
    thrusts, area = permanent.column_thrusts("greatest"), rubber.length * rubber.width
    P = sheet.step("permanent_load", "P", maximum(*thrusts) * tunnel.spacing, "kN")
    sheet.step("bearing_pressure", "σ_b", P / area, "N/mm2", source=source)
    P_E = sheet.step("seismic_load", "P_E", P + shaken_thrust(forces) * tunnel.spacing, "kN")
    sigma = sheet.step("seismic_pressure", "σ_b,E", P_E / area, "N/mm2", source=source)
    checker.against("device.bearing_pressure", "bearing_pressure", sigma)

    K_H, K_R = analysis.springs.bearing
    upright = PI * sqrt(K_H * K_R) if device.type == "bearing" else PI / 2 * sqrt(K_H * K_R)
    source = assumed(TEXT("shear_column"), TEXT("shear_column_assumed"))
    P_cr = sheet.step("buckling_load", "P_cr", upright * (1 - slip / rubber.width), "kN", source=source)
    demand = sheet.step("factored_load", "P_d", buckling_factor(sheet, given) * P_E, "kN")
    checker.sheet.check("device.buckling", demand, P_cr, title=TEXT("device_buckling"))


def _uplift(checker: _Checker, forces: Sequence[Forces], permanent: Permanent) -> None:
    """The model holds the device shut, which is true only while the column stays in compression."""
    if "column" not in permanent:
        checker.lacks("device.uplift", permanent.lacks("column"))
        return
    thrusts = permanent.column_thrusts("least")
    least: Value = thrusts[0]
    if thrusts[1:]:
        least = checker.sheet.under("device").step("least_thrust", "N_min", minimum(*thrusts), "kN/m")
    worst = max(forces, key=lambda each: each.greatest["column", "thrust"].si)
    lifted, position = worst.greatest["column", "thrust"], worst.analysis.name
    checker.sheet.check("device.uplift", lifted, least, position=position, title=TEXT("device_uplift"))
