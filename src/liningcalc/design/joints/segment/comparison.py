"""A wing joint closed beside open, and beside a plain one that has the same two faces in one plane."""

import numpy as np

from liningcalc.design.joints.segment.leonhardt import CLOSED
from liningcalc.design.joints.segment.splint_beam import Shares, Wings, share_in_parallel, spring_of_keys
from liningcalc.design.references import MITO
from liningcalc.trace.entries import Cell, Column, Value
from liningcalc.trace.expression import Expr, constant
from liningcalc.trace.figure import Axis, Line, Markers, Panel, points
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_FINDING = MITO.section("5(2)")


def compare_closed_and_open(model: Sheet, wings: Wings, closed: Expr, opened: Value | None) -> None:
    """The two shares of Mito et al., section 5(2), from a face's two springs. An open face with none is a hinge."""
    sheet = model.using(TEXT).under("states").section("states")
    sheet.note("states_rule")
    springs = {
        "closed": sheet.step("closed_spring", "k_b,c", closed, "kN*m/rad", source=CLOSED),
        "open": sheet.step("open_spring", "k_b", 0, "kN*m/rad") if opened is None else opened,
    }
    rows: list[list[Cell]] = []
    for name, k_b in springs.items():
        own = share_in_parallel(sheet.branch(name, TEXT(name)), wings, k_b)
        rows.append([TEXT(name), k_b, own.rotational_spring, own.bolt, own.key, own.root])
    columns = [Column(TEXT("state")), Column(TEXT("face_spring"), "k_b", "kN*m/rad")]
    columns += [Column(TEXT("spring"), "K_θ", "kN*m/rad"), *_share_columns()]
    sheet.table("states_table", columns, rows, note=TEXT("states_note"), source=_FINDING)


def _share_columns() -> list[Column]:
    named = (("bolt", "d_b"), ("key", "d_s"), ("root", "d_w"))
    return [Column(TEXT(name), symbol, decimals=4) for name, symbol in named]


def compare_with_plain_joint(model: Sheet, wings: Wings, shares: Shares) -> None:
    """Mito et al., section 5(2)."""
    sheet, k_b, K = model.using(TEXT).section("comparison"), shares.face_spring, shares.rotational_spring
    sheet.note("plain_joint" if k_b.si > 0 else "plain_hinge")
    if k_b.si > 0:
        plain = sheet.step("plain_spring", "K_p", 2 * k_b, "kN*m/rad")
        stiffer = sheet.step("stiffness_ratio", "r_K", K / plain, source=_FINDING)
        lighter = sheet.step("bolt_moment_ratio", "r_b", shares.bolt / 0.5, source=_FINDING)
        columns = [Column(TEXT("joint")), Column(TEXT("spring"), unit="kN*m/rad"), *_share_columns()]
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
