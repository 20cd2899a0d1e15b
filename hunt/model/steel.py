"""Ribbed segments of steel or iron: sections as thin strips, and joints that thrust holds shut until they open."""

from dataclasses import dataclass

import numpy as np

from hunt.design import Table
from hunt.model.common import Array, Forces, Ways, worst
from hunt.model.segment_joint import bolt_area
from hunt.units import MPA

STRIPS = 400


@dataclass(frozen=True)
class Strips:
    """A section, from its outer face down."""

    depth: Array
    area: Array
    height: float

    @staticmethod
    def of(*layers: tuple[float, float]) -> "Strips":
        """From the width and the thickness of each layer."""
        tops = np.cumsum([0, *(thickness for _, thickness in layers)])
        along = (np.arange(STRIPS) + 0.5) / STRIPS
        depth = np.concatenate([top + thickness * along for top, (_, thickness) in zip(tops, layers, strict=False)])
        return Strips(depth, np.repeat([width * thickness / STRIPS for width, thickness in layers], STRIPS), tops[-1])

    @property
    def A(self) -> float:
        return self.area.sum()

    @property
    def centroid(self) -> float:
        return self.area @ self.depth / self.A

    @property
    def inertia(self) -> float:
        return self.area @ (self.depth - self.centroid) ** 2

    def faces(self, M: Array, mean: Array) -> Array:
        """The stresses at the outer and the inner face, positive in compression."""
        return np.array([mean + M * (self.centroid - z) / self.inertia for z in (0, self.height)])


@dataclass(frozen=True)
class Segment:
    given: Table
    is_corroded: bool

    def _lost(self, side: str) -> float:
        return self.is_corroded * self.given.get("corrosion", {}).get(side, 0.001 * (side == "outer"))

    def thinned(self, thickness: float) -> float:
        return thickness - 2 * self._lost("inner")

    @property
    def E(self) -> float:
        return (210e3 if self.given["type"] == "steel-segment" else 170e3) * MPA

    @property
    def nu(self) -> float:
        return 0.3 if self.given["type"] == "steel-segment" else 0.27

    @property
    def skin(self) -> float:
        return self.given["skin"]["thickness"] - self._lost("outer") - self._lost("inner")

    @property
    def web(self) -> float:
        return self.given["thickness"] - self.given["skin"]["thickness"]

    @property
    def girders(self) -> list[float]:
        given = self.given["girders"]
        middle = [given.get("middle_thickness", given["thickness"])] * (given.get("count", 2) - 2)
        return [self.thinned(each) for each in (given["thickness"], *middle, given["thickness"])]

    @property
    def bay(self) -> float:
        return (self.given["width"] - sum(Segment(self.given, False).girders)) / (len(self.girders) - 1)

    @property
    def spacing(self) -> float:
        given = self.given
        return np.pi * given["outer_diameter"] / given["ribs"]["count"] if "ribs" in given else given["rib_spacing"]

    @property
    def section(self) -> Strips:
        effective = min(50 * self.skin * (len(self.girders) - 1), self.given["width"])
        return Strips.of((max(effective, sum(self.girders)), self.skin), (sum(self.girders), self.web))

    @property
    def inset(self) -> float:
        return self._lost("outer") + self.section.centroid

    def rib(self, skin_widths: float = 40) -> Strips:
        ribs = self.given["ribs"]
        t = self.thinned(ribs["thickness"])
        foot = self.thinned(ribs.get("flange_width", ribs["thickness"]))
        return Strips.of((min(skin_widths * self.skin, self.spacing), self.skin), (t, ribs["height"] - t), (foot, t))

    @property
    def weight(self) -> float:
        """Of one metre of tunnel."""
        given, joint = self.given, self.given.get("segment_joint")
        outer, joints = given["outer_diameter"] / 2 - self._lost("outer"), len(joint["angles"][0]) if joint else 0
        ring = Strips.of((given["width"], self.skin), (sum(self.girders), self.web))
        along = (given["ribs"]["count"] - joints) * self.rib(0).A
        along += 2 * joints * self.web * self.thinned(joint["plate_thickness"]) if joint else 0
        volume = 2 * np.pi * ring.area @ (outer - ring.depth) + along * (given["width"] - sum(self.girders))
        return volume * (77 if given["type"] == "steel-segment" else 71) / given["width"]

    def allowed(self, name: str, is_short: bool) -> float:
        strength = self.given["yield_strength"] / (3**0.5 if name == "shear" else 1)
        return min(self.given["allowable"][name] * (1.5 if is_short else 1), strength)

    def stockiness(self, height: float, thickness: float, length: float) -> float:
        """The share of its strength that an outstand keeps, from the energy of one half wave."""
        rigidity = self.E * thickness**3 / (12 * (1 - self.nu**2))
        critical = rigidity / thickness * ((np.pi / length) ** 2 + 6 * (1 - self.nu) / height**2)
        return min(0.49 * critical / self.given["yield_strength"], 1)

    def rib_stockiness(self) -> float:
        """A rib with a flange is taken never to buckle locally."""
        ribs = self.given["ribs"]
        return (
            1 if "flange_width" in ribs else self.stockiness(ribs["height"], self.thinned(ribs["thickness"]), self.bay)
        )

    def check_girders(self, forces: Forces, is_short: bool) -> Ways:
        (M, N, Q), section = forces, self.section
        hole, webs = self.given["girders"].get("bolt_hole", 0), sum(self.girders)
        beside, skin = (webs, (self.web - hole) / 2), (section.area[0] * STRIPS / self.skin, self.skin)
        net = Strips.of(skin, beside, (webs - 2 * self.girders[0], hole), beside)
        faces = section.faces(M, N / section.A)
        holed = net.faces(M + N * (net.centroid - section.centroid), N / net.A)
        below = np.cumsum((section.area * (section.depth - section.centroid))[::-1])[:STRIPS].max()
        kept = self.stockiness(self.web, min(self.girders), self.spacing)
        shear = np.abs(Q) * below / (section.inertia * sum(self.girders))
        return worst(
            {
                "girder_compression": faces / (kept * self.allowed("compression", is_short)),
                "girder_tension": -np.minimum(faces, holed) / self.allowed("tension", is_short),
                "girder_shear": shear / self.allowed("shear", is_short),
            }
        )

    def check_panels(self, pressure: float, is_short: bool) -> Ways:
        given, t, rib = self.given, self.skin, self.rib()
        span = self.spacing - self.thinned(given["ribs"]["thickness"])
        if given["type"] == "steel-segment":
            # Hinges at the ribs and at mid-span, on the parabolic yield curve of a solid strip.
            w, squash = given["skin"].get("deflection", min(t, span / 20)), given["yield_strength"] * t
            n = min(w / t, 1)
            carried = 8 * (2 * squash * t / 4 * (1 - n**2) + n * squash * w) / span**2
            skin = pressure / carried * max(given["skin"].get("safety_factor", 1.7) / (1.5 if is_short else 1), 1)
        else:
            moment = pressure * min(span**2 / 12, self.bay**2 / 8)
            skin = moment / (t**2 / 6) / min(self.allowed(name, is_short) for name in ("tension", "compression"))
        outer, inner = rib.faces(pressure * self.spacing * self.bay**2 / 8, 0)
        bent = max(outer / self.allowed("compression", is_short), -inner / self.allowed("tension", is_short))
        return {"skin_plate": skin, "rib_bending": bent}

    def check_jacks(self) -> Ways:
        """By the secant formula, on a straight rib."""
        jacks, rib = self.given["jacks"], self.rib()
        P = jacks["thrust"] / (self.given["ribs"]["count"] // jacks["count"])
        half_wave = min(self.given["width"] / 2 * np.sqrt(P / (self.E * rib.inertia)), 1.57)
        line = jacks.get("depth", self.given["thickness"] / 2) + jacks.get("eccentricity", 0.01) * np.array([-1, 1])
        faces = rib.faces(P * (rib.centroid - line) / np.cos(half_wave), P / rib.A)
        pushed = faces / (self.rib_stockiness() * self.allowed("compression", True))
        return worst({"jack_compression": pushed, "jack_tension": -faces / self.allowed("tension", True)})


def bolt_limit(bolts: Table, name: str, is_short: bool) -> float:
    """The force that all of them may carry."""
    return bolt_area(bolts) * bolts[f"allowable_{name}"] * (1.5 if is_short else 1)


@dataclass(frozen=True)
class Joint:
    segment: Segment
    closed: float = 1.0  # the share of the thrust that holds it shut

    @property
    def table(self) -> Table:
        return self.segment.given["segment_joint"]

    @property
    def level(self) -> float:
        """Of the bolts, in the corroded section."""
        segment = self.segment
        return self.table["bolts"]["depth"] - segment.inset + segment.section.centroid

    def _plate(self) -> tuple[float, float, float, float]:
        """The span, width and thickness of a strip, and the share of the bolts' pull that it takes."""
        bolts, segment = self.table["bolts"], self.segment
        span = self.table.get("plate_span", segment.bay)
        spans = (len(segment.girders) - 1) * int(segment.bay / span + 1e-9)
        width = min(span, segment.web) - (int(bolts["size"][1:]) + 3) / 1000
        return span, width, segment.thinned(self.table["plate_thickness"]), 1 / min(spans, bolts["count"])

    @property
    def flexibility(self) -> float:
        bolts, (span, width, t, share) = self.table["bolts"], self._plate()
        shank = bolts["count"] * np.pi * (int(bolts["size"][1:]) / 2000) ** 2
        return bolts["free_length"] / (2.1e8 * shank) + 2 * share * span**3 / (48 * self.segment.E * width * t**3 / 12)

    def moment(self, turns: Array, thrust: Array) -> Array:
        """As stiff as the girders, until the thrust has moved out to two thirds of the way to the edge."""
        section, is_positive = self.segment.section, turns >= 0
        arm = np.where(is_positive, self.level, section.height - self.level)
        edge = np.where(is_positive, section.centroid, section.height - section.centroid)
        opened = self.closed * np.maximum(thrust, 0) * edge * 2 / 3 + arm**2 / self.flexibility * np.abs(turns)
        shut = self.segment.E * section.inertia / self.table["bolts"]["free_length"] * np.abs(turns)
        return np.sign(turns) * np.minimum(opened, shut)

    def check(self, forces: Forces, is_short: bool) -> Ways:
        """Strips bear at the allowable stress from the compressed edge on, until they balance the moment."""
        (M, N, Q), segment, bolts = forces, self.segment, self.table["bolts"]
        section, bearing = segment.section, segment.allowed("compression", is_short)
        about_bolts, pull, face = M + N * (self.level - section.centroid), 0 * M, 0 * M
        for sign in (1, -1):
            arms, areas = (sign * (self.level - section.depth))[::sign], section.area[::sign]
            borne = np.r_[0, np.cumsum(bearing * areas[arms > 0])]
            moments = np.r_[0, np.cumsum(bearing * (areas * arms)[arms > 0])]
            pull = np.maximum(pull, np.interp(sign * about_bolts, moments, borne) - N)
            face = np.maximum(face, sign * about_bolts / moments[-1])
        tension, shear = pull / bolt_limit(bolts, "tension", is_short), np.abs(Q) / bolt_limit(bolts, "shear", is_short)
        (span, width, t, share), size = self._plate(), int(bolts["size"][1:]) / 1000
        bent = share * pull / 2 * (span / 2 - size / 2) / (width * t**2 / 6)
        found = {
            "joint_face": face,
            "joint_bolts": tension,
            "joint_bolt_shear": shear,
            "joint_bolt_interaction": tension**2 + shear**2,
            "joint_plate": bent / min(bearing, segment.allowed("tension", is_short)),
            "joint_hole": np.abs(Q) / (bolts["count"] * size * t * bearing),
        }
        if limit := self.table.get("opening_limit"):
            arm = np.where(about_bolts >= 0, self.level, section.height - self.level)
            found["joint_opening"] = pull * self.flexibility * section.height / arm / limit
        return worst(found)
