"""A solved ring with an earthquake's forces added, in each direction."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate

import numpy as np

from liningcalc.design.actions.earthquake import Level
from liningcalc.design.analysis.ovalling import Amplitudes
from liningcalc.design.analysis.ring_forces import RingForces
from liningcalc.design.analysis.shaken_ground import InLayers
from liningcalc.design.analysis.solved import RingArrays, SolvedRing
from liningcalc.design.checking.forces import ForceSet
from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.beam_spring import BeamSpringSolution
from liningcalc.trace.text import Text

_FIELDS = ("moment", "thrust", "shear", "radial", "tangential")
_BESIDE = 1e-9


@dataclass(frozen=True)
class Increment:
    """One direction of one earthquake."""

    name: Text
    level: Level
    sign: int
    """+1 with the surface moving to the left."""
    closed: Amplitudes
    frame: BeamSpringSolution | None
    """Of a ring with joints, in this direction."""
    in_layers: InLayers | None = None

    @cached_property
    def _scale(self) -> float:
        """Of the ovalling: the elements' over the closed form's."""
        return self.in_layers.ovalling(self.level) / self.closed.moment.si if self.in_layers else 1.0

    def _local(self, angles: Floats) -> Floats:
        """The moment, thrust and shear that the elements give beyond their ovalling."""
        if self.in_layers is None:
            return np.zeros((3, len(angles)))
        oval = _stacked(self.closed.at(angles))[:3]
        return np.asarray(self.sign * (self.in_layers.at(angles, self.level) - self._scale * oval))

    def _hoop(self, angles: Floats) -> Floats:
        """The thrust from the ground's shear, which bends nothing and which the frame's radial springs leave out."""
        return np.asarray(-self.sign * (self.closed.thrust.si - self.closed.shear.si / 2) * np.sin(2 * angles))

    def on_body(self, static: RingArrays) -> Floats:
        if self.frame is None:
            added = self.sign * _stacked(self.closed.at(static.angles))
        else:
            pairs = zip(static.rings, self.frame.rings, strict=True)
            added = np.hstack([_resampled(RingArrays.of(ring), static.angles[own]) for own, ring in pairs])
            added[1] += self._hoop(static.angles)
        added *= self._scale
        added[:3] += self._local(static.angles)
        return added

    def added_to(self, static: SolvedRing, joint_angles: Floats, growth: float) -> SolvedRing:
        """`growth` multiplies all but the thrust, for second-order effects."""
        added = self.on_body(static.arrays) * np.array([growth, 1, growth, growth, growth])[:, None]
        arrays = RingArrays(static.arrays.angles, *(_stacked(static.arrays) + added))
        segments = None
        if static.segments is not None and self.frame is not None:
            segments = self._at_joints(static.segments, self.frame, joint_angles, growth)
        return replace(static, arrays=arrays, ground=(), work_out=None, segments=segments)

    def _at_joints(
        self, static: BeamSpringSolution, frame: BeamSpringSolution, angles: Floats, growth: float
    ) -> BeamSpringSolution:
        own, added, scale = static.joints, frame.joints, self._scale
        moment, thrust, shear = self._local(angles)
        # A joint takes as little of a local moment as it does of the ovalling's.
        moment *= min(float(np.abs(added.moment).max()) / self.closed.moment.si, 1.0)
        thrust += scale * self._hoop(angles)
        # Where a ring joint makes the shear jump, each solution kept its greater side, so their sizes are added.
        shear += scale * added.shear
        jumps = np.any([~np.isclose(each.thrust, each.greater_thrust, rtol=1e-6) for each in (own, added)], axis=0)
        joints = replace(
            own,
            moment=own.moment + growth * (scale * added.moment + moment),
            thrust=own.thrust + scale * added.thrust + thrust,
            greater_thrust=own.greater_thrust + scale * added.greater_thrust + thrust,
            shear=own.shear + growth * np.where(jumps, np.copysign(shear, own.shear), shear),
        )
        radial = static.radial_ties + growth * scale * frame.radial_ties
        tangential = static.tangential_ties + growth * scale * frame.tangential_ties
        return replace(static, joints=joints, radial_ties=radial, tangential_ties=tangential)


def _stacked(arrays: RingArrays) -> Floats:
    return np.array([getattr(arrays, name) for name in _FIELDS])


def _resampled(ring: RingArrays, angles: Floats) -> Floats:
    """At the angles of another mesh of the same ring, each side of a jump going to its own side."""

    def apart(each: Floats) -> Floats:
        return np.asarray(each - _BESIDE * np.append(np.diff(each) == 0, False))

    if len(angles) == len(ring.angles):
        return _stacked(ring)
    return np.array([np.interp(apart(angles), apart(ring.angles), row, period=2 * np.pi) for row in _stacked(ring)])


@dataclass(frozen=True, eq=False)
class ShakenRing(RingForces):
    """Its sets of forces hold every state end to end. Its own arrays are those of the first."""

    static: RingForces
    states: Sequence[tuple[Text, RingForces]]

    @cached_property
    def body(self) -> ForceSet:
        return self._joined(lambda state: state.body)

    @property
    def at_joints(self) -> ForceSet:
        return self._joined(lambda state: state.at_joints)

    @property
    def at_ring_joints(self) -> ForceSet:
        return self._joined(lambda state: state.at_ring_joints)

    def state_at(self, index: int) -> tuple[Text, RingForces, int]:
        """The state that a point of the body belongs to, and the point's index there."""
        number, own = divmod(index, len(self.solved.arrays.angles))
        return (*self.states[number], own)

    def _joined(self, part: Callable[[RingForces], ForceSet]) -> ForceSet:
        sets = [part(state) for _, state in self.states]
        starts = [0, *accumulate(map(len, sets))]

        def position(index: int) -> Text:
            number = int(np.searchsorted(starts, index, side="right")) - 1
            return Text.joined(self.states[number][0], sets[number].position(index - starts[number]), ja="、")

        forces = {name: np.concatenate([each.forces[name] for each in sets]) for name in sets[0].forces}
        places = {name: np.concatenate([each.coordinates[name] for each in sets]) for name in sets[0].coordinates}
        return replace(sets[0], forces=forces, position=position, coordinates=places)
