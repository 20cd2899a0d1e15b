"""Iwanami et al.: diaphragm wall joints."""

import math

from liningcalc.design.references import IWANAMI
from liningcalc.trace.entries import Figure
from liningcalc.trace.figure import Axis, Line, Panel, Point, Segments
from liningcalc.trace.text import Catalogue
from liningcalc.validation.comparison import Chapter, Group
from liningcalc.validation.expected import MESHED, Expected, between, computed, printed
from liningcalc.validation.samples import Run

TEXT = Catalogue(__file__)

_SHORT_TERM = {"joint.allowable.concrete": "12 N/mm2", "joint.allowable.stud": "210 N/mm2"}


def allowable(group: Group) -> None:
    rigid = Run("wall-joint", _SHORT_TERM | {"joint.allowable.rebar": "270 N/mm2"})
    hinge = Run("wall-hinge-joint", _SHORT_TERM | {"joint.allowable.stud_anchorage": "100 N/mm2"})

    def moment(name: str, expected: Expected, run: Run, reason: str) -> None:
        group.add(name, IWANAMI.table(2), expected, run["joint.allowable_moment"], evidence="calibrated", reason=reason)

    def shear(name: str, papers: str, run: Run, known_at: float) -> None:
        table, ours = IWANAMI.table(3), run["joint.allowable_shear"]
        group.add(name, table, printed(papers), ours, evidence="independent", reason="dowel_limit", known_at=known_at)

    moment("rigid_moment", printed("6.05 kN*m", cut=True), rigid, "usual_theory")
    shear("rigid_shear", "22.7 kN", rigid, 20.4)
    moment("hinge_moment", printed("1.32 kN*m"), hinge, "pull_out")
    shear("hinge_shear", "9.4 kN", hinge, 7.04)


def failure(group: Group) -> None:
    rigid, hinge = Run("wall-joint"), Run("wall-hinge-joint")
    for name, table, least, unit, ours in (
        ("rigid_moment", 2, "10.00", "kN*m", rigid["joint.allowable_moment"]),
        ("rigid_shear", 3, "73.9", "kN", rigid["joint.allowable_shear"]),
        ("hinge_moment", 2, "1.91", "kN*m", hinge["joint.allowable_moment"]),
        ("hinge_shear", 3, "14.1", "kN", hinge["joint.allowable_shear"]),
    ):
        group.add(
            name,
            IWANAMI.table(table),
            between("0", least, unit),
            ours,
            evidence="calibrated" if name == "hinge_moment" else "independent",
        )


def dowels(group: Group) -> None:
    rigid, hinge, table = Run("wall-joint"), Run("wall-hinge-joint"), IWANAMI.table(3)
    tests, limit = between("73.9", "84.6", "kN"), rigid["joint.limit_shear"]
    group.add("rigid_limit", table, tests, limit, evidence="independent", reason="rigid_reason", known_at=56.3)
    tests, limit = between("14.1", "21.3", "kN"), hinge["joint.limit_shear"]
    group.add("hinge_limit", table, tests, limit, evidence="independent", reason="hinge_reason")

    # The hinge specimen's studs: 8 mm across, of 235 N/mm², in concrete of 26.4 N/mm².
    closed_form = 3 * 0.008**2 * math.sqrt(3.7 * 26.4e6 * 235e6 / 3)
    last = 1e3 * _curve(hinge).points[-1][1]
    group.add("last_load", TEXT("mechanism"), computed(closed_form, "kN", MESHED), last, evidence="independent")
    slope, spring = hinge["joint.first_yield"] / hinge["joint.first_yield_slip"], hinge["joint.shear_spring"]
    group.add("first_slope", IWANAMI.eq(8, 9), computed(spring, "kN/m", MESHED), slope, evidence="independent")

    panels = _panel(rigid, "rigid", (73.9, 82.4, 84.6), 22.7), _panel(hinge, "hinge", (14.1, 17.6, 21.3), 9.4)
    group.figures.append(lambda sheet: sheet.figure("curves", *panels, columns=2, height=80, note=TEXT("curves_note")))


def _curve(run: Run) -> Line:
    """As the joint's own report draws it, in millimetres and kilonewtons."""
    figure = run.record.entries["joint.load_slip"]
    assert isinstance(figure, Figure)
    line = figure.panels[0].marks[0]
    assert isinstance(line, Line)
    return line


def _panel(run: Run, name: str, failures: tuple[float, ...], allowed: float) -> Panel:
    curve = _curve(run)
    end = curve.points[-1][0]

    def levels(*loads: float) -> tuple[Point, ...]:
        return tuple(point for load in loads for point in ((0.0, load), (end, load)))

    marks = (
        curve,
        Segments(levels(*failures), "dashed", TEXT("tests")),
        Segments(levels(allowed), "dotted", TEXT("papers_allowable")),
    )
    y = Axis(TEXT("shear_axis"), "kN", low=0, high=1.1 * max(failures))
    return Panel(marks, TEXT(name), Axis(TEXT("slip_axis"), "mm", low=0, high=end), y)


CHAPTER = Chapter("iwanami", TEXT, (allowable, failure, dowels), IWANAMI)
