"""The device at the column heads, and its springs per metre of tunnel."""

from dataclasses import dataclass

from liningcalc.case.seismic import tunnel as typed
from liningcalc.design.references import KANEKO
from liningcalc.design.structures.seismic.tunnel import Tunnel
from liningcalc.mechanics.seismic import members
from liningcalc.trace.entries import Input, Setting, Value
from liningcalc.trace.expression import constant
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
CREEP_STIFFNESS = constant("150", "tf/m/m").si
"""At or below this shear stiffness, Kaneko et al. call for a study of creep."""


@dataclass(frozen=True)
class Rubber:
    shear_modulus: Input
    length: Input
    width: Input
    layers: Input
    layer_thickness: Input


@dataclass(frozen=True)
class Device:
    type: str
    setting: Setting | None = None
    rubber: Rubber | None = None
    shear_stiffness: Input | None = None
    rotational_stiffness: Input | None = None

    @property
    def is_rubber(self) -> bool:
        return self.type in ("bearing", "isolator")


@dataclass(frozen=True)
class Springs:
    device: members.Device
    inputs: tuple[Value | Setting, ...]
    bearing: tuple[Value, Value] | None = None
    """The shear and rotational stiffness of one bearing, where both are known."""


def describe_device(chapter: Sheet, device: typed.Device, tunnel: Tunnel) -> Device:
    """Write it from the case."""
    if not tunnel.columns:
        return Device("none")
    sheet = chapter.using(TEXT).under("device").section("conditions")
    setting = sheet.setting("type", "device.type", device.type)
    shear, rotational = device.shear_stiffness, device.rotational_stiffness
    if not device.is_rubber:
        if device.rubber or shear or rotational:
            sheet.note("unused", tone="warning")
        return Device(device.type, setting)
    rubber = None
    if device.rubber:
        rubber = Rubber(
            sheet.input("shear_modulus", "G_r", device.rubber.shear_modulus),
            sheet.input("length", "a", device.rubber.length),
            sheet.input("width", "b", device.rubber.width),
            sheet.input("layers", "n", device.rubber.layers),
            sheet.input("layer_thickness", "t_e", device.rubber.layer_thickness),
        )
    return Device(
        device.type,
        setting,
        rubber,
        sheet.input("given_shear_stiffness", "K'_H", shear) if shear else None,
        sheet.input("given_rotational_stiffness", "K'_R", rotational) if rotational else None,
    )


def device_springs(chapter: Sheet, device: Device, tunnel: Tunnel) -> Springs:
    """Kaneko et al., table 2."""
    if device.setting is None or tunnel.spacing is None:
        return Springs(members.Device(), ())
    sheet = chapter.using(TEXT).under("device").section("springs")
    sheet.note("modelling", TEXT(f"model_{device.type}"), source=KANEKO.section("2(4)"))
    if not device.is_rubber:
        springs = members.Device(0, 0) if device.type == "roller" else members.Device()
        return Springs(springs, (device.setting,))

    K_H, K_R = _one_bearing(sheet, device)
    per_metre = KANEKO.table(2)
    k_H = sheet.step("shear_spring", "k_H", K_H / tunnel.spacing, "kN/m/m", source=per_metre)
    if k_H.si <= CREEP_STIFFNESS * (1 + 1e-9):
        sheet.note("creep", TEXT("creep", stiffness=k_H), tone="warning", source=KANEKO.section("3(2)"))
    bearing = None if K_R is None else (K_H, K_R)
    if device.type == "isolator":
        return Springs(members.Device(k_H.si, 0), (device.setting, k_H), bearing)
    assert K_R is not None, "the case model asks a bearing for its rotational stiffness"
    erratum = per_metre.with_note(TEXT("erratum"))
    k_R = sheet.step("rotational_spring", "k_R", K_R / tunnel.spacing, "kN*m/rad/m", source=erratum)
    return Springs(members.Device(k_H.si, k_R.si), (device.setting, k_H, k_R), bearing)


def _one_bearing(sheet: Sheet, device: Device) -> tuple[Value, Value | None]:
    """A stiffness that is given replaces the one from the rubber's dimensions."""
    source = KANEKO.table(2)
    K_H: Value | None = None
    K_R: Value | None = None
    if device.shear_stiffness is not None:
        K_H = sheet.step("shear_stiffness", "K_H", device.shear_stiffness, "kN/m")
    if device.rotational_stiffness is not None:
        K_R = sheet.step("rotational_stiffness", "K_R", device.rotational_stiffness, "kN*m/rad")
    if rubber := device.rubber:
        G, a, b, n, t_e = rubber.shear_modulus, rubber.length, rubber.width, rubber.layers, rubber.layer_thickness
        S = sheet.step("shape_factor", "S", a * b / (2 * (a + b) * t_e), source=source)
        sheet.step("vertical_stiffness", "K_V", (3 + 6.58 * S**2) * G * a * b / (n * t_e), "kN/m", source=source)
        if K_H is None:
            K_H = sheet.step("shear_stiffness", "K_H", G * a * b / (n * t_e), "kN/m", source=source)
        if K_R is None:
            rotational = 0.02 * G * a * b**5 / (n * t_e**3)
            K_R = sheet.step("rotational_stiffness", "K_R", rotational, "kN*m/rad", source=source)
    assert K_H is not None, "the case model asks for rubber or a shear stiffness"
    return K_H, K_R
