"""A wing joint beside a plain one that has the same two faces in one plane."""

import numpy as np

from liningcalc.design.joints.segment.splint_beam import Shares, Wings, spring_of_keys
from liningcalc.design.references import MITO
from liningcalc.trace.entries import Cell, Column
from liningcalc.trace.expression import constant
from liningcalc.trace.figure import Axis, Line, Markers, Panel, points
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_FINDING = MITO.section("5(2)")


def compare_with_plain_joint(model: Sheet, wings: Wings, shares: Shares) -> None:
    """Mito et al., section 5(2)."""
    sheet, k_b, K = model.using(TEXT).section("comparison"), shares.face_spring, shares.rotational_spring
    sheet.note("plain_joint" if k_b.si > 0 else "plain_hinge")
    if k_b.si > 0:
        plain = sheet.step("plain_spring", "K_p", 2 * k_b, "kN*m/rad")
        stiffer = sheet.step("stiffness_ratio", "r_K", K / plain, source=_FINDING)
        lighter = sheet.step("bolt_moment_ratio", "r_b", shares.bolt / 0.5, source=_FINDING)
        columns = [Column(TEXT("joint")), Column(TEXT("spring"), unit="kN*m/rad")]
        columns += [
            Column(TEXT(name), symbol, decimals=4)
            for name, symbol in (("bolt", "d_b"), ("key", "d_s"), ("root", "d_w"))
        ]
        rows: list[list[Cell]] = [
            [TEXT("plain"), plain, 0.5, None, None],
            [TEXT("wing"), K, shares.bolt, shares.key, shares.root],
        ]
        sheet.table("comparison_table", columns, rows, note=TEXT("outcome", stiffer=stiffer, lighter=lighter))
    _draw_against_length(sheet, wings, shares)


def _draw_against_length(sheet: Sheet, wings: Wings, shares: Shares) -> None:
    L, k_b = wings.length.si, shares.face_spring.si
    lengths = np.linspace(0.001 * L, 2 * L, 41)
    keys = [spring_of_keys(wings.stiffness, wings.shear_spring, constant(f"{each:.9f}", "m")).si for each in lengths]
    springs = 2 * k_b + np.array(keys)
    bolt, axis = k_b / springs, Axis(TEXT("length"), "m", low=0)
    own = tuple((L, share.si) for share in (shares.bolt, shares.key, shares.root))
    share_marks = (
        Line(points(lengths, bolt), "solid", TEXT("bolt_line")),
        Line(points(lengths, 1 - 2 * bolt), "dashed", TEXT("key_line")),
        Line(points(lengths, 1 - bolt), "dash-dot", TEXT("root_line")),
        Markers(own, "circle", TEXT("this_joint")),
    )
    spring_marks = (
        Line(points(lengths, springs / 1e3), "solid", TEXT("wing")),
        Line(((0, 2 * k_b / 1e3), (2 * L, 2 * k_b / 1e3)), "dashed", TEXT("plain")),
        Markers(((L, shares.rotational_spring.si / 1e3),), "circle", TEXT("this_joint")),
    )
    sheet.figure(
        "against_length",
        Panel(share_marks, x=axis, y=Axis(TEXT("share"), low=0, high=1.05)),
        Panel(spring_marks, x=axis, y=Axis(TEXT("spring"), "kN*m/rad", low=0)),
        columns=2,
        height=78,
    )
