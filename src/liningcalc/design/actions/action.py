"""An action is a named load, with its category and its shape on the ring."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from liningcalc.design.checking.bounds import Bound
from liningcalc.design.ground.site import Site
from liningcalc.design.ring import Geometry
from liningcalc.mechanics.ring_loads import Direction, Side
from liningcalc.trace.entries import Value
from liningcalc.trace.expression import Expr
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Text


@dataclass(frozen=True)
class Vertical:
    """Down on the upper half's projection. The ground under the invert balances it."""

    pressure: Value


@dataclass(frozen=True)
class Kink:
    place: Expr
    """From 0 at the crown to 1 at the invert. A jump has two kinks in one place."""
    departure: Value
    """From the straight line between crown and invert."""


@dataclass(frozen=True)
class Horizontal:
    """Inward on both sides' projections, straight from crown to invert but for its kinks."""

    top: Value
    bottom: Value
    kinks: tuple[Kink, ...] = ()


@dataclass(frozen=True)
class Weight:
    """Down, on each length of the ring."""

    pressure: Value


@dataclass(frozen=True)
class Hydrostatic:
    """Radial, growing with depth."""

    unit_weight: Value
    head: Value
    """Above the tunnel's axis; negative where the water table is below it."""
    buoyancy: Value
    """On the centroid line, where the analysis puts the pressure."""


@dataclass(frozen=True)
class Filling:
    """Water inside, which presses outward on the inner face."""

    pressure: Value
    """At the inner crown."""
    unit_weight: Value
    inner_radius: Value


@dataclass(frozen=True)
class Profile:
    """Any other: pressures at angles from the crown, straight between them. The invert balances its resultant."""

    direction: Direction
    points: Sequence[tuple[Expr, Expr]]
    side: Side = "both"


Shape = Vertical | Horizontal | Weight | Hydrostatic | Filling | Profile


@dataclass(frozen=True)
class OwnFactor:
    """The ultimate load factor of an action that belongs to none of a stage's categories."""

    write: Callable[[], Value]
    """It enters the record only if an ultimate stage asks for it."""
    low: Bound[None] | None = None
    """Names the bound with a factor of 1, for a load that has no bound at which it is absent."""


@dataclass(frozen=True)
class Action:
    name: Text
    category: str
    """Which load factor it takes: `self_weight`, `vertical_earth`, `horizontal_earth` or `water`; or its own."""
    shape: Shape
    is_short_term: bool = False
    factor: OwnFactor | None = None


@dataclass(frozen=True)
class Loaded:
    """The ring that a source of actions loads, and where the source writes."""

    ring: Geometry
    site: Site | None
    conditions: Sheet
    chapter: Sheet
