"""Kaneko et al.: the three-circle station and its column isolation."""

from liningcalc.design.references import KANEKO
from liningcalc.trace.text import Catalogue, Text
from liningcalc.validation.comparison import Chapter, Group
from liningcalc.validation.expected import between, printed, stated
from liningcalc.validation.samples import Run

TEXT = Catalogue(__file__)

_INFERRED_GEOMETRY = 0.05
_SOFT = {
    "ground.layers.1.unit_weight": "1.5 tf/m3",
    "ground.layers.1.shear_wave_velocity": "120 m/s",
    "ground.layers.1.poisson_ratio": 0.49,
}
_RUBBERS = {"KH150": ("5 kgf/cm2", 15), "KH450": ("5 kgf/cm2", 5), "KH900": ("10 kgf/cm2", 5)}
_BEARING_UNITS = {
    "shape_factor": "",
    "vertical_stiffness": "kgf/cm",
    "shear_stiffness": "kgf/cm",
    "rotational_stiffness": "kgf*cm/rad",
    "shear_spring": "tf/m/m",
    "rotational_spring": "tf*m/rad/m",
}
_TABLE_2 = {
    "KH150": ("15", "1.78e6", "1.20e3", "3.11e8", "150", "3.89e3"),
    "KH450": ("15", "5.34e6", "3.60e3", "9.33e8", "450", "1.17e4"),
    "KH900": ("15", "1.07e7", "7.20e3", "1.87e9", "900", "2.33e4"),
}
_TABLE_6 = {
    "H-NODEV": ("4.55", "", ""),
    "H-KH000": ("5.43", "5.02", "0.0013"),
    "H-KH150": ("5.32", "3.26", "0.0056"),
    "H-KH450": ("5.24", "1.92", "0.0090"),
    "H-KH900": ("5.19", "1.19", "0.0108"),
    "S-NODEV": ("8.29", "", ""),
    "S-KH000": ("11.93", "11.50", "0.0029"),
    "S-KH150": ("11.05", "6.70", "0.0121"),
    "S-KH450": ("10.69", "3.71", "0.0186"),
    "S-KH900": ("10.50", "2.22", "0.0218"),
}
_SOFT_ROLLER_ROTATION = 0.00216


def station(name: str) -> Run:
    """A case of the paper's table 4, by its name there."""
    ground, device = name.split("-")
    changes: dict[str, object] = dict(_SOFT) if ground == "S" else {}
    if rubber := _RUBBERS.get(device.removesuffix("KR")):
        changes |= {"device.rubber.shear_modulus": rubber[0], "device.rubber.layers": rubber[1]}
    kind = {"NODEV": "none", "KH000": "roller"}.get(device, "bearing" if device.endswith("KR") else "isolator")
    return Run("three-circle-station", changes | {"device.type": kind})


def ground(group: Group) -> None:
    stiff, soft, layer = station("H-KH450"), station("S-KH450"), "ground.layers.1"
    for site, run, id, expected, reason in (
        ("stiff", stiff, f"{layer}.shear_modulus", printed("6.94e3 tf/m2", carried=["9.80"]), "gravity"),
        ("stiff", stiff, f"{layer}.elastic_modulus", printed("2.054e4 tf/m2", carried=["6.94"]), "from_rounded"),
        ("stiff", stiff, "motion.ground_period", printed("0.56 s"), ""),
        ("stiff", stiff, "motion.surface_acceleration", printed("10.69 m/s2"), ""),
        ("soft", soft, f"{layer}.shear_modulus", printed("2.20e3 tf/m2"), ""),
        ("soft", soft, f"{layer}.elastic_modulus", printed("6.56e3 tf/m2"), ""),
        ("soft", soft, "motion.ground_period", printed("0.93 s"), ""),
        ("soft", soft, "motion.surface_acceleration", printed("8.60 m/s2", carried=["0.93"]), "rounded_period"),
    ):
        name = id.rpartition(".")[2]
        title = Text.joined(TEXT(site), TEXT(name), ja="の", en=", ")
        group.add(
            f"{site}.{name}",
            KANEKO.table(1),
            expected,
            run[id],
            evidence="calibrated" if name == "surface_acceleration" else "independent",
            title=title,
            reason=reason,
        )


def bearings(group: Group) -> None:
    for rubber, values in _TABLE_2.items():
        run = station(f"H-{rubber}KR")
        for (name, unit), value in zip(_BEARING_UNITS.items(), values, strict=True):
            reason = "from_table_4" if (rubber, name) == ("KH900", "rotational_spring") else ""
            title, expected = _of_case(rubber, name), printed(f"{value} {unit}")
            group.add(
                f"{rubber}.{name}",
                KANEKO.table(2),
                expected,
                run[f"device.{name}"],
                evidence="calibrated" if reason else "independent",
                title=title,
                reason=reason,
            )


def drifts(group: Group) -> None:
    for case, (drift, _, _) in _TABLE_6.items():
        expected = stated(f"{drift} cm", _INFERRED_GEOMETRY)
        group.add(
            case,
            KANEKO.table(6),
            expected,
            station(case)["column.drift"],
            evidence="calibrated",
            title=_of_case(case, "drift"),
        )


def devices(group: Group) -> None:
    for column, name, unit in ((1, "displacement", "cm"), (2, "rotation", "rad")):
        for case, values in _TABLE_6.items():
            if values[column]:
                known_at = _SOFT_ROLLER_ROTATION if (case, name) == ("S-KH000", "rotation") else None
                reason = {"H-KH000": "inertia", "S-KH000": "roller"}.get(case, "") if name == "rotation" else ""
                group.add(
                    f"{case}.{name}",
                    KANEKO.table(6),
                    stated(f"{values[column]} {unit}", _INFERRED_GEOMETRY),
                    station(case)[f"device.{name}"],
                    # The geometry was fitted to the displacements, from which a rubber's rotation follows.
                    # The members' inertia was inferred from the rollers' rotations.
                    evidence="calibrated",
                    title=_of_case(case, name),
                    reason=reason,
                    known_at=known_at,
                )


def ratios(group: Group) -> None:
    bearing, isolator, soft = station("H-KH900KR"), station("H-KH450"), station("S-KH450")
    # Table 2's rubber with five layers at this modulus has 600 tf/m/m.
    limit = Run("three-circle-station", {"device.rubber.shear_modulus": "6.667 kgf/cm2"})
    shear, moment = "column.shear_ratio", "column.moment_ratio"
    for name, section, expected, ours, reason, known_at in (
        ("bearing_shear", 2, printed("0.5"), bearing[shear], "", None),
        ("bearing_moment", 2, printed("0.5"), bearing[moment], "", None),
        ("freed", 2, between("0.1", "0.2"), isolator[moment] - station("H-KH450KR")[moment], "column_moment", 0.0421),
        ("limit_moment", 2, printed("0.5"), limit[moment], "column_moment", 0.448),
        ("soft_shear", 3, printed("0.1"), soft[shear] - isolator[shear], "", None),
        ("soft_moment", 3, printed("0.1"), soft[moment] - isolator[moment], "", None),
        ("bearing_wing_shear", 2, between("0.6", "0.7"), bearing["gull_wing.shear_ratio"], "", None),
        ("wing_shear", 2, printed("0.5"), isolator["gull_wing.shear_ratio"], "gull_wing", 0.558),
        ("wing_moment", 2, printed("0.4"), isolator["gull_wing.moment_ratio"], "gull_wing", 0.478),
    ):
        group.add(
            name,
            KANEKO.section(f"3({section})"),
            expected,
            ours,
            evidence="calibrated" if "wing" in name else "independent",
            reason=reason,
            known_at=known_at,
        )


def _of_case(case: str, name: str) -> Text:
    return Text.joined(Text.literal(case), TEXT(name), ja=" ", en=" ")


CHAPTER = Chapter("kaneko", TEXT, (ground, bearings, drifts, devices, ratios), KANEKO)
