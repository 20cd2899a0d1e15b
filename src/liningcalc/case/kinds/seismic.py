"""`kind = "seismic"`: a tunnel of one to three circles, shaken across its axis."""

from collections.abc import Iterator
from typing import Literal

from liningcalc.case.base import BaseCase
from liningcalc.case.model import default, rule
from liningcalc.case.seismic.criteria import DeviceStudy, Limits, Permanent, Strength
from liningcalc.case.seismic.site import Motion, SeismicGround
from liningcalc.case.seismic.tunnel import SHORTEST, Device, Tunnel
from liningcalc.trace.measure import Measure
from liningcalc.trace.problems import Problem


class Case(BaseCase):
    kind: Literal["seismic"]
    ground: SeismicGround
    motion: Motion
    tunnel: Tunnel
    device: Device = default({"type": "none"})
    limits: Limits = default({})
    permanent: Permanent = default({})
    strength: Strength = default({})
    device_study: DeviceStudy | None = None

    @rule
    def _tunnel_lies_above_the_base(self) -> Iterator[Problem]:
        invert = self.tunnel.axis_depth.si + self.tunnel.greatest_radius
        if invert + SHORTEST > self.ground.base_depth.si + 1e-9:
            depths = {"invert": f"{invert:.10g} m", "base": str(self.ground.base_depth)}
            yield self.mistake(self.tunnel.axis_depth, "cuts_base", **depths)

    @rule
    def _permanent_forces_can_be_calculated(self) -> Iterator[Problem]:
        if (spring := self.permanent.passive_spring) is None:
            return
        ground, tunnel = self.ground, self.tunnel
        yield from ground.needs("lateral_coefficient", "water_pressure", because=spring.key)
        yield from tunnel.segments.needs("thickness", "unit_weight", because=spring.key)
        if tunnel.columns and len(tunnel.circles) > 1:
            yield from tunnel.columns.needs("unit_weight", because=spring.key)
        if ground.water_distribution == "hydrostatic":
            yield ground.mistake("water_distribution", "radial_water")
        if ground.vertical_pressure == "loosening" and len(tunnel.circles) > 1:
            yield ground.mistake("vertical_pressure", "wide_arch")
        if (thickness := tunnel.segments.thickness) and ground.water_pressure:
            outer = tunnel.greatest_radius + thickness.si / 2
            if (
                outer > min(tunnel.axis_depth.si, ground.base_depth.si - tunnel.axis_depth.si)
                or thickness.si > tunnel.greatest_radius
            ):
                yield tunnel.segments.mistake(thickness, "too_thick")
            else:
                yield from ground.at_rest.lacks(Measure(f"{tunnel.axis_depth.si + outer:.6f}", "m"))

    @rule
    def _devices_have_columns(self) -> Iterator[Problem]:
        if len(self.tunnel.circles) == 1:
            if self.device.type != "none":
                yield self.mistake("device.type", "no_columns")
            if self.device_study:
                yield self.mistake("device_study", "no_columns")

    @rule
    def _shear_areas_are_part_of_the_sections(self) -> Iterator[Problem]:
        strength, tunnel = self.strength, self.tunnel
        pairs = (
            (strength.segment, tunnel.segments),
            (strength.gull_wing, tunnel.haunch),
            (strength.column, tunnel.columns),
        )
        for checked, member in pairs:
            if checked and checked.shear_area and member:
                for part, whole in dict.fromkeys(zip(_ends(checked.shear_area), _ends(member.area), strict=True)):
                    if part.si > whole.si * (1 + 1e-9):
                        yield self.mistake(part, "above_area", area=whole, key=whole.key)


def _ends(given: Measure | tuple[Measure, Measure]) -> tuple[Measure, Measure]:
    return given if isinstance(given, tuple) else (given, given)
