"""The ground round a shaft, as inputs of the record."""

from dataclasses import dataclass, replace

from liningcalc.case.shaft import Shaft, ShaftGround
from liningcalc.design.ground.layers import STRENGTH, SoilColumn, Stratum, describe_layers, describe_water_weight
from liningcalc.trace.entries import Column, Input, Setting, Step
from liningcalc.trace.expression import constant, tan
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


@dataclass(frozen=True)
class Soil:
    """A layer that the wall passes through."""

    stratum: Stratum
    water_pressure: Setting
    lateral_coefficient: Input
    subgrade: Input
    passive_coefficient: Step | None
    """None with no friction angle, which only a layer above the formation may lack."""

    @property
    def is_separate(self) -> bool:
        return self.water_pressure.value == "separate"


@dataclass(frozen=True)
class Site:
    column: SoilColumn
    soils: tuple[Soil, ...]
    surcharge: Input
    water_table: Input | None
    water_weight: Input | None
    uneven_share: Input
    pressure_on: Setting

    def column_for(self, soil: Soil) -> SoilColumn:
        """Effective weights where the layer's water is separate, total weights where it is combined."""
        return replace(self.column, submerged_from=self.water_table) if soil.is_separate else self.column


def describe_site(sheet: Sheet, ground: ShaftGround, shaft: Shaft) -> Site:
    """Write the ground from the case, with Rankine's passive coefficient."""
    sheet = sheet.using(TEXT)
    surcharge = sheet.input("surcharge", "p_0", ground.surcharge)
    water_table = water_weight = None
    if ground.water_table:
        water_table = sheet.input("water_table", "z_w", ground.water_table)
        water_weight = describe_water_weight(sheet, ground.water_unit_weight)
    usual_share = assumed(TEXT("uneven_share"), TEXT("uneven_assumed"), ground.uneven_share.key)
    share = sheet.input("uneven_share", "α", ground.uneven_share, source=usual_share)
    key = ground.key_of("pressure_on")
    pressure_on = sheet.setting("pressure_on", key, ground.pressure_on)
    column, tabled = describe_layers(sheet, ground.layers, STRENGTH), sheet.branch()
    everywhere = tabled.setting("water_pressure", ground.key_of("water_pressure"), ground.water_pressure)

    soils = []
    for stratum, (layer, _) in zip(column.strata, ground.down_to(shaft.wall_depth.si), strict=False):
        i = stratum.number
        own = sheet.under("layers").branch(str(i), stratum.context, series="coefficients")

        def of_layer(name: str, symbol: str, own: Sheet = own, i: int = i) -> Input:
            if measure := getattr(ground.layers[i - 1], name):
                return own.input(name, f"{symbol},{i}", measure)
            return tabled.input(name, symbol, getattr(ground, name))

        water = everywhere
        if layer.water_pressure:
            water = own.setting("water_pressure", layer.key_of("water_pressure"), layer.water_pressure)
        passive = None
        if stratum.friction_angle is not None:
            rankine = tan(constant("45", "deg") + stratum.friction_angle / 2) ** 2
            passive = own.step("passive_coefficient", f"K_p,{i}", rankine, source=practice(TEXT("rankine")))
        soils.append(
            Soil(stratum, water, of_layer("lateral_coefficient", "K_0"), of_layer("subgrade_reaction", "k_h"), passive)
        )

    columns = [Column(TEXT("number")), Column(TEXT("soil")), Column(TEXT("water_pressure"))]
    columns += [Column(TEXT("lateral_coefficient"), "K_0"), Column(TEXT("subgrade_reaction"), "k_h", "MN/m3")]
    rows = (
        [
            Text.literal(str(s.stratum.number)),
            s.stratum.name,
            s.water_pressure.label,
            s.lateral_coefficient,
            s.subgrade,
            s.passive_coefficient,
        ]
        for s in soils
    )
    sheet.table(
        "coefficients", [*columns, Column(TEXT("passive_coefficient"), "K_p")], rows, note=TEXT("coefficients_note")
    )
    if water_table is None and any(soil.is_separate for soil in soils):
        sheet.note("no_water", TEXT("no_water", key=ground.key_of("water_table")), tone="warning")
    return Site(column, tuple(soils), surcharge, water_table, water_weight, share, pressure_on)
