"""One trial: draw a design, size it to just fail in the second model, and see whether liningcalc passes it."""

from contextlib import suppress
from dataclasses import dataclass, field

from hunt import sizing
from hunt.design import Design, Table
from hunt.generate import KINDS
from hunt.generate.dice import Dice
from hunt.model import Judge, analyse
from hunt.model.common import Unsolved, Ways
from hunt.product import Answer, ask
from hunt.sizing import MARGIN

NEAR = 1.1  # a design counts as near the limit when the second model's worst use is between MARGIN and this
DRAWS = 8


@dataclass(frozen=True)
class Finding:
    design: Design
    way: str
    ours: float
    second: float
    is_wrong_ok: bool  # or else only one check is low, and another check failed the design


@dataclass
class Trial:
    design: Design
    ways: Ways  # empty if the second model could not solve it
    answer: Answer
    findings: list[Finding] = field(default_factory=list)

    @property
    def is_near(self) -> bool:
        return MARGIN < max(self.ways.values(), default=0) < NEAR


def _draw(kind: str, seed: int) -> tuple[Design, Judge | None, Ways]:
    """The first draw that can be sized to near the limit, or else the last, however far off it is."""
    dice = Dice(f"{kind} {seed}")
    for _ in range(DRAWS):
        design, judge, ways = KINDS[kind][0](dice), None, {}
        try:
            judge = analyse(design)
            design, ways = sizing.sized(design, judge)
        except Unsolved:
            continue
        if MARGIN < max(ways.values()) < NEAR:
            break
    return design, judge, ways


def _follow(design: Design, judge: Judge, way: str, extra: Table) -> Finding | None:
    """Make a wrong OK out of a check that is low, if the other checks allow it."""
    design = sizing.isolated(design, judge, way).with_values(extra)
    ways, answer = judge(design), ask(design)
    if answer.verdict == "OK" and max(ways.values()) > MARGIN:
        way = max(ways, key=ways.__getitem__)
        return Finding(design, way, answer.of(way), ways[way], True)
    if answer.checks and ways[way] > MARGIN * answer.of(way):
        return Finding(design, way, answer.of(way), ways[way], False)
    return None


def trial(kind: str, seed: int, extra: Table | None = None) -> Trial:
    """`extra` sets keys that only liningcalc reads, such as those under [omit]."""
    design, judge, ways = _draw(kind, seed)
    design = design.with_values(extra or {})
    found = Trial(design, ways, answer := ask(design))
    if not (ways and answer.checks):
        return found
    # A check that is low by the margin is followed up even while another fails, or while it is far from its limit.
    low = [way for way, used in ways.items() if used > max(MARGIN * answer.of(way), 0.5) and answer.of(way) <= 1]
    if answer.verdict == "OK" and max(ways.values()) > MARGIN:
        low.append(max(ways, key=ways.__getitem__))
    if low and not sizing.has_typed_forces(design):
        with suppress(Unsolved):
            judge = analyse(design, fineness=2)  # so that the mesh is not the cause
    ways = judge(design) if low else ways
    if answer.verdict == "OK" and ways[worst := max(ways, key=ways.__getitem__)] > MARGIN:
        found.findings.append(Finding(design, worst, answer.of(worst), ways[worst], True))
        return found
    low = [way for way in low if ways[way] > MARGIN * answer.of(way)]
    for way in sorted(low, key=lambda way: answer.of(way) / ways[way]):
        if finding := _follow(design, judge, way, extra or {}):
            found.findings.append(finding)
            if finding.is_wrong_ok:
                break
    return found
