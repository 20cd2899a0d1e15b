"""Raising the load on a ring whose cracks are softening hinges, to crushing or collapse.

A hinge can open once in every influence length, and follows the section model under its own thrust. The path is
steered by whichever face strain is growing fastest, so it passes peaks of the load and snap-backs alike.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Literal

import numpy as np

from liningcalc.mechanics.arrays import Floats, Indices
from liningcalc.mechanics.errors import NoSolution
from liningcalc.mechanics.hinged_ring import Contact, ElasticRing, HingedRing
from liningcalc.mechanics.softening import SofteningSection

Ending = Literal["crushing", "collapse", "displacement", "not_converged"]

GREATEST_CLOSURE = 0.02
"""Of the diameter. Past it, equilibrium on the undeformed ring is no longer a fair account."""
COLLAPSE = 0.5
"""The share of its peak that the load has fallen to when the ring counts as collapsed."""
_ENDINGS: tuple[Ending, ...] = ("crushing", "collapse", "displacement")
_SQUASH = 0.999  # a section this near its full thrust has no stiffness left to reach the ultimate strain with
_TOLERANCE = 1e-10
_ITERATIONS = 25
_MOST_STEPS = 3000
_STRAY = 0.3


@dataclass(frozen=True)
class State:
    factor: float
    faces: Floats  # (hinges, 2): strain at the outer and the inner face
    forces: Floats  # (hinges, 2): thrust and moment
    closure: float  # shortening of the vertical diameter
    contact: Contact
    residual: float


@dataclass(frozen=True)
class Event:
    state: State
    hinge: int


@dataclass(frozen=True)
class Crack(Event):
    """The first crack of a zone. Those that then open next to it, on the same face, only widen the zone."""

    is_inner: bool


@dataclass(frozen=True)
class Reserve:
    angles: Floats  # of the hinges, from the crown to the invert
    path: tuple[State, ...]
    cracks: tuple[Crack, ...]
    design_limit: Event | None  # the first of: the design curve, the crack depth limit, crushing
    deep_crack: Event | None
    crushing: Event | None
    ending: Ending
    elements: int  # round the whole ring

    @property
    def peak(self) -> State:
        return max(self.path, key=lambda state: state.factor)


class _Stuck(Exception):
    pass


class _Path:
    def __init__(self, ring: HingedRing, section: SofteningSection) -> None:
        self.ring, self.section, self.count = ring, section, len(ring.hinge_angles)
        self.scale = np.tile((1.0, 6 / section.height), self.count) / (section.width * section.height)

    def start(self) -> tuple[State, Floats]:
        """The unloaded ring, and the rates of its face strains and load factor, roughly."""
        contact = self.ring.no_contact()
        for _ in range(4 * _ITERATIONS):
            influence = self.ring.influence(contact)
            contact, before = self.ring.contact(influence.stretch[:, -1]), contact
            if (contact == before).all():
                break
        zeros = np.zeros((self.count, 2))
        strains = np.linalg.solve(self.section.respond(zeros).stiffness, influence.forces[:, -1].reshape(-1, 2, 1))
        return State(0.0, zeros, zeros, 0.0, contact, 0.0), np.append(strains.ravel(), 1.0)

    def sizes(self, state: State) -> Floats:
        """What a change of each strain is measured against, so that a wide crack cannot hide a young one's turn."""
        return np.repeat(np.maximum(np.abs(state.faces).max(axis=1), 2 * self.section.cracking_strain), 2)

    def solve(self, guess: Floats, held: int, contact: Contact) -> State:
        """Newton's method on the face strains and the load factor, with the strain `held` as it is in the guess."""
        unknowns, each = guess.copy(), np.arange(self.count)
        free = np.arange(len(guess)) != held
        for _ in range(_ITERATIONS):
            faces = unknowns[:-1].reshape(-1, 2)
            response = self.section.respond(faces)
            causes = np.append(response.hinge.ravel(), unknowns[-1])
            for _ in range(_ITERATIONS):
                influence = self.ring.influence(contact)
                contact, before = self.ring.contact(influence.stretch @ causes), contact
                if (contact == before).all():
                    break
            misfit = (influence.forces @ causes - response.forces.ravel()) * self.scale
            residual = float(np.abs(misfit).max() / np.abs(response.forces.ravel() * self.scale).max())
            if residual < _TOLERANCE and (contact == before).all():
                closure = float(influence.closure @ causes)
                return State(float(unknowns[-1]), faces, response.forces, closure, contact, residual)
            by_hinge = influence.forces[:, :-1].reshape(-1, self.count, 2).transpose(1, 0, 2)
            slopes = (by_hinge @ response.hinge_rate).transpose(1, 0, 2).reshape(self.count, 2, self.count, 2)
            slopes[each, :, each, :] -= response.stiffness
            matrix = np.column_stack([slopes.reshape(2 * self.count, -1), influence.forces[:, -1]])
            try:
                unknowns[free] -= np.linalg.solve(matrix[:, free] * self.scale[:, None], misfit)
            except np.linalg.LinAlgError:
                break
            if not np.abs(unknowns[:-1]).max() < 1e3:
                break
        raise _Stuck

    def between(self, before: State, after: State, share: float) -> State:
        if share in (0.0, 1.0):
            return after if share else before
        change = _unknowns(after) - _unknowns(before)
        return self.solve(
            _unknowns(before) + share * change, int(np.abs(change[:-1] / self.sizes(before)).argmax()), after.contact
        )

    def passing(self, before: State, after: State, measure: Callable[[State], Floats]) -> Event:
        """Where the greatest of a measure over the hinges passes 1."""
        from scipy.optimize import brentq

        share = brentq(lambda share: measure(self.between(before, after, share)).max() - 1, 0.0, 1.0, xtol=1e-9)
        state = self.between(before, after, share)
        return Event(state, _first_greatest(measure(state)))

    def passed(self, before: State, after: State, measure: Callable[[State], Floats]) -> Event | None:
        return self.passing(before, after, measure) if measure(after).max() >= 1 else None

    def summit(self, before: State, after: State) -> State:
        from scipy.optimize import minimize_scalar

        found = minimize_scalar(lambda share: -self.between(before, after, share).factor, bounds=(0.0, 1.0))
        return self.between(before, after, found.x)


def _first_greatest(values: Floats) -> int:
    return int(np.argmax(values >= values.max() - 1e-7))


def _unknowns(state: State) -> Floats:
    return np.append(state.faces.ravel(), state.factor)


def _stretched(hinges: Indices, face: int, cracking_strain: float, state: State) -> Floats:
    return np.asarray(-state.faces[hinges, face] / cracking_strain)


def _new_zones(path: _Path, before: State, after: State, cracked: Contact) -> list[Crack]:
    """Zones that began in this step: runs of cracked hinges that hold none of those `cracked` before."""
    limit, found = path.section.cracking_strain, []
    for face in (0, 1):
        hinges = np.flatnonzero(cracked[:, face] | (after.faces[:, face] < -limit))
        for run in np.split(hinges, np.flatnonzero(np.diff(hinges) > 1) + 1):
            if len(run) and not cracked[run, face].any():
                event = path.passing(before, after, partial(_stretched, run, face, limit))
                found.append(Crack(event.state, int(run[event.hinge]), is_inner=face == 1))
    return sorted(found, key=lambda crack: abs(crack.state.factor - before.factor))


def _twins_from_the_crown(cracks: list[Crack]) -> tuple[Crack, ...]:
    """Cracks that open together, as at the crown and the invert, differ by rounding error alone."""
    factors = [crack.state.factor for crack in cracks]

    def turn(crack: Crack) -> tuple[int, int]:
        return int(np.argmax(np.isclose(factors, crack.state.factor, rtol=1e-6, atol=0))), crack.hinge

    return tuple(sorted(cracks, key=turn))


def hinge_arcs(radius: float, influence_length: float) -> int:
    """Arcs between the hinges of half the ring: an even number, so that the springline has a hinge."""
    return 2 * max(round(math.pi * radius / influence_length / 2), 2)


def find_reserve(
    ring: ElasticRing,
    section: SofteningSection,
    ultimate_strain: float,
    depth_limit: float,
    utilisation: Callable[[Floats], Floats] | None = None,
    *,
    elements: int = 360,
    growth: float = 0.1,
) -> Reserve:
    """Follow the ring on at least `elements` elements, each step adding up to `growth` to any hinge's strain.

    `utilisation` takes the hinges' thrusts and moments, and is 1 on the design curve.
    """
    arcs = hinge_arcs(ring.radius, section.influence_length)
    divisions = math.ceil(elements / 2 / arcs)
    path = _Path(HingedRing(ring, arcs, divisions), section)
    squash = _SQUASH * section.peak_stress * section.width * section.height

    def crushed(state: State) -> Floats:
        return np.asarray(np.maximum(state.faces.max(axis=1) / ultimate_strain, state.forces[:, 0] / squash))

    def deep(state: State) -> Floats:
        return section.crack_depth(state.faces) / depth_limit

    def used(state: State) -> Floats:
        return np.maximum(deep(state), utilisation(state.forces) if utilisation and state.factor else 0.0)

    def ended(state: State) -> Floats:
        """A measure for each of the endings."""
        fallen = (1 - state.factor / highest) / (1 - COLLAPSE) if highest else 0.0
        return np.array([crushed(state).max(), fallen, abs(state.closure) / (GREATEST_CLOSURE * 2 * ring.radius)])

    state, direction = path.start()
    if not np.abs(direction[:-1]).max() > 0:
        raise NoSolution("no_load")
    states, cracks, cracked = [state], list[Crack](), np.zeros((path.count, 2), dtype=bool)
    design_limit = deep_crack = crushing = None
    ending: Ending = "not_converged"
    pace, highest = 1.0, 0.0
    for _ in range(_MOST_STEPS):
        sizes = path.sizes(state)
        held, stride = int(np.abs(direction[:-1] / sizes).argmax()), pace * growth
        guess = _unknowns(state) + direction * stride * sizes[held] / abs(direction[held])
        try:
            after = path.solve(guess, held, state.contact)
            # A long way from the guess lies another branch, such as the one where every crack softens at once.
            stray = np.abs((_unknowns(after) - guess)[:-1] / sizes).max() / stride
            if stray > (_STRAY if pace > 1e-3 else 20) and state.factor:
                raise _Stuck
            stop = path.passed(state, after, ended)
            after = stop.state if stop else after
            crush = (
                Event(after, _first_greatest(crushed(after))) if stop and _ENDINGS[stop.hinge] == "crushing" else None
            )
            limit = design_limit or path.passed(state, after, used) or crush
            depth = deep_crack or path.passed(state, after, deep)
            zones = _new_zones(path, state, after, cracked)
        except _Stuck:
            pace /= 2
            if pace < 1e-6:
                break
            continue
        cracks += zones
        cracked |= after.faces < -section.cracking_strain
        direction = _unknowns(after) - _unknowns(state)
        state, design_limit, deep_crack, crushing = after, limit, depth, crush
        states.append(state)
        pace, highest = min(2 * pace, 1.0), max(highest, state.factor)
        if stop:
            ending = _ENDINGS[stop.hinge]
            break
    _add_summit(path, states)
    return Reserve(
        path.ring.hinge_angles,
        tuple(states),
        _twins_from_the_crown(cracks),
        design_limit,
        deep_crack,
        crushing,
        ending,
        2 * arcs * divisions,
    )


def _add_summit(path: _Path, states: list[State]) -> None:
    """The greatest load lies between two steps, unless the path ends on it."""
    top = int(np.argmax([state.factor for state in states]))
    if not 0 < top < len(states) - 1:
        return
    for index in (top + 1, top):
        try:
            states.insert(index, path.summit(states[index - 1], states[index]))
        except _Stuck:
            continue
