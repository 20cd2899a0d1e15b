"""Finding room for labels: inside the panel, off each other, and as far as possible off the lines."""

from dataclasses import dataclass, replace

import numpy as np

from liningcalc.report.figures.canvas import Points, Rectangle
from liningcalc.report.figures.lettering import Lettering
from liningcalc.trace.figure import Side

GAP = 3.0
_LEADER_FROM = 7.0
_FOLDING = 1.5
"""How much better a place must be for a label to take two lines."""
_INK_SPACING = 2.0
_DIRECTIONS = {"centre": (0, 0), "left": (-1, 0), "right": (1, 0), "above": (0, 1), "below": (0, -1)}
_AROUND = np.array([(np.cos(angle), np.sin(angle)) for angle in np.arange(16) * np.pi / 8])
_DISTANCES = np.array([4.5, 8.0, 14.0, 22.0, 32.0, 46.0, 64.0, 90.0])
_SLIDES = np.array([0.0, *(sign * step for step in range(2, 62, 2) for sign in (-1, 1))])


@dataclass(frozen=True)
class Wish:
    at: Points
    lettering: Lettering
    side: Side
    is_upright: bool = False

    @property
    def size(self) -> Points:
        size = np.array([self.lettering.width, self.lettering.height])
        return size[::-1] if self.is_upright else size

    @property
    def centre(self) -> Points:
        """Where it would stand with nothing in its way."""
        return np.asarray(self.at + np.array(_DIRECTIONS.get(self.side, (0, 0))) * (self.size / 2 + GAP))


@dataclass(frozen=True)
class Placed:
    wish: Wish
    box: Rectangle
    leader: Points | None
    covers_ink: bool


def inked(strokes: list[Points]) -> Points:
    """Points all along strokes, each of which is an array of pairs of ends."""
    ends = np.concatenate([np.empty((0, 2, 2)), *strokes])
    spans = ends[:, 1] - ends[:, 0]
    counts = np.minimum(np.hypot(*spans.T) // _INK_SPACING + 1, 400).astype(int)
    owner = np.repeat(np.arange(len(ends)), counts)
    share = (np.arange(len(owner)) - np.repeat(np.cumsum(counts) - counts, counts)) / counts[owner]
    return np.asarray(ends[owner, 0] + spans[owner] * share[:, None])


class Board:
    """The room in a panel, and what has been drawn in it."""

    def __init__(self, room: Rectangle, ink: Points) -> None:
        self._low, self._high = np.array(room[:2]), np.array(room[2:])
        self._middle = ink.mean(axis=0) if len(ink) else (self._low + self._high) / 2
        edges = [np.arange(low, high + 1.0) for low, high in zip(self._low, self._high, strict=True)]
        is_inked = np.histogram2d(ink[:, 0], ink[:, 1], bins=edges)[0] > 0
        self._ink_sums = np.pad(is_inked.cumsum(axis=0).cumsum(axis=1), ((1, 0), (1, 0)))
        self._taken = np.empty((0, 2, 2))
        self._leaders = np.empty((0, 2))

    def place(self, wishes: list[Wish]) -> list[Placed]:
        placed = []
        for wish in sorted(wishes, key=lambda wish: wish.side == "auto"):
            cost, best = self._best(wish)
            folded = wish.lettering.folded()
            if cost > _FOLDING and not wish.is_upright and folded != wish.lettering:
                other_cost, other = self._best(replace(wish, lettering=folded))
                best = other if other_cost + _FOLDING < cost else best
            self._taken = np.concatenate([self._taken, [np.reshape(best.box, (2, 2))]])
            if best.leader is not None:
                self._leaders = np.vstack([self._leaders, inked([best.leader[None]])])
            placed.append(best)
        return placed

    def _ink(self, low: Points, high: Points) -> Points:
        last = np.array(self._ink_sums.shape) - 1
        (x0, y0), (x1, y1) = (np.clip(np.round(each - self._low), 0, last).astype(int).T for each in (low, high))
        sums = self._ink_sums
        return np.asarray(sums[x1, y1] - sums[x0, y1] - sums[x1, y0] + sums[x0, y0], float)

    def _candidates(self, wish: Wish) -> tuple[Points, Points]:
        """Centres to try, each with how little it is liked."""
        half = wish.size / 2
        reach = _AROUND / np.abs(_AROUND).max(axis=1, keepdims=True) * half
        around = (wish.at + reach + _AROUND * _DISTANCES[:, None, None]).reshape(-1, 2)
        outward = (wish.at - self._middle) / max(float(np.hypot(*(wish.at - self._middle))), 1e-9)
        dislike = (0.25 * _DISTANCES[:, None] - 1.5 * _AROUND @ outward).ravel()
        if wish.side == "auto":
            return around, dislike
        slide = np.array((1.0, 0.0) if wish.side in ("above", "below") else (0.0, 1.0))
        slid = wish.centre + _SLIDES[:, None] * slide
        return np.vstack([slid, around]), np.concatenate([0.5 * np.abs(_SLIDES), dislike + 12])

    def _best(self, wish: Wish) -> tuple[float, Placed]:
        half = wish.size / 2
        wanted, cost = self._candidates(wish)
        centres = np.clip(wanted, self._low + half, np.maximum(self._high - half, self._low + half))
        low, high = centres - half, centres + half
        ink = self._ink(low - 0.5, high + 0.5)
        shared = np.minimum(high[:, None] + 1, self._taken[:, 1]) - np.maximum(low[:, None] - 1, self._taken[:, 0])
        overlap = np.maximum(shared, 0).prod(axis=2).sum(axis=1)
        nearest = np.clip(wish.at, low, high)
        way = wish.at + (nearest - wish.at)[:, None] * np.linspace(0.1, 0.9, 9)[:, None]
        crossed = _inside(way.reshape(-1, 2), self._taken[:, 0], self._taken[:, 1]).sum(axis=1).reshape(len(way), -1)
        cost = cost + 0.4 * np.hypot(*(centres - wanted).T) + 1000 * (overlap > 0) + overlap + 3 * crossed.sum(axis=1)
        cost += 3 * _inside(self._leaders, low, high).sum(axis=0)
        if wish.side == "auto":
            cost += 2.0 * ink + 4 * (ink > 0) + np.minimum(0.3 * self._ink(low - 2.5, high + 2.5), 3)
        else:
            cost += np.minimum(0.4 * ink, 5)
        is_across_ink = (self._ink(way[:, 4:].reshape(-1, 2) - 1, way[:, 4:].reshape(-1, 2) + 1) > 0).reshape(
            len(way), -1
        )
        distances = np.hypot(*(nearest - wish.at).T)
        cost += 3 * (is_across_ink.any(axis=1) & (distances > 6))
        best = int(np.argmin(np.round(cost, 6)))
        leader = np.array([wish.at, nearest[best]]) if distances[best] > _LEADER_FROM else None
        return float(cost[best]), Placed(wish, Rectangle(*low[best], *high[best]), leader, bool(ink[best]))


def _inside(points: Points, low: Points, high: Points) -> Points:
    """For each point and each box, 1 if the point is in the box."""
    return np.asarray(((points[:, None] > low) & (points[:, None] < high)).all(axis=2), float)
