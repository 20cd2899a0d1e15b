"""A small record with one of everything that a report can print. Its numbers mean nothing."""

from fractions import Fraction

import numpy as np

from liningcalc.trace import expression as x
from liningcalc.trace.entries import Column
from liningcalc.trace.figure import Area, Arrows, Axis, DimensionLine, Label, Line, Markers, Panel, points
from liningcalc.trace.measure import Measure
from liningcalc.trace.origin import Attachment, Origin, Project
from liningcalc.trace.sheet import Calculation
from liningcalc.trace.source import Reference, assumed, practice
from liningcalc.trace.text import Text

PAPER = Reference("paper", Text("見本", "Specimen"), Text("見本の文献", "A specimen of a paper"))
ORIGIN = Origin((Attachment("見本.toml", b"format = 1\n"), Attachment("forces.csv", b"M,N\n1,2\n")))
TITLE = Text("見本トンネル 覆工設計計算書", "Specimen tunnel: lining design")


def blank(title=TITLE):
    """A calculation, and a sheet in its one chapter."""
    project = Project(title, "S-001", "A", "2026-04-01", Text("発注者名", "The client"), Text("受注者名", "The firm"))
    calculation = Calculation("specimen", project, ORIGIN)
    return calculation, calculation.chapter("only", Text("計算", "Calculation"))


def given(sheet, name, symbol, digits, unit="", ja="入力", en="Input"):
    return sheet.input(name, symbol, Measure(digits, unit, name), title=Text(ja, en))


def specimen(demand="120"):
    calculation, chapter = blank()
    sheet = chapter.section("inputs", Text("条件", "Conditions"))
    h = given(sheet, "thickness", "h", "400", "mm", "覆工厚", "Thickness")
    f = given(sheet, "strength", "f'_ck", "30", "N/mm2", "設計基準強度", "Characteristic strength")
    e = given(sheet, "modulus", "E_c", "2.8e7", "kN/m2", "ヤング係数", "Elastic modulus")
    phi = given(sheet, "friction", "φ", "30", "deg", "内部摩擦角", "Friction angle")
    moment = given(sheet, "moment", "M_d", demand, "kN*m", "設計曲げモーメント", "Design moment")
    guess = assumed(Text("材料係数", "Material factor"), Text("1.3 とする。", "Taken as 1.3."), "factors.concrete")
    default = Measure("1.3", "", "factors.concrete", True)
    gamma = sheet.input("factor", "γ_c", default, source=guess, title=Text("材料係数", "Material factor"))
    _drawings(sheet, h)

    sheet = chapter.section("formulas", Text("式", "Formulas"))
    sheet.note("opening", Text("厚さ ⟦h⟧ は ⟦@input.thickness⟧ である。", "The depth ⟦h⟧ is ⟦@input.thickness⟧."))

    def step(name, symbol, formula, unit="", source=None):
        return sheet.step(name, symbol, formula, unit, source=source, title=Text("計算値", "Worked value"))

    erratum = PAPER.eq(15).with_note(Text("原文の指数は誤植である。", "The paper misprints the exponent."))
    size = step("size", "k_t", x.minimum(0.53 / h.number_in("m") ** Fraction(1, 3), 1), source=erratum)
    root = x.sqrt(x.sin(phi + phi) * x.sin(phi) / (x.cos(phi) * x.cos(phi - phi / 3)))
    coulomb = practice(Text("クーロン土圧", "Coulomb's earth pressure"))
    step("coulomb", "K_A", x.cos(phi) ** 2 / (x.cos(phi) * (1 + root) ** 2), source=coulomb)
    step("tension", "f_td", (0.23 * f.number_in("N/mm2") ** Fraction(2, 3)).as_unit("N/mm2") / gamma, "N/mm2", guess)
    step("inertia", "I^*", abs(-(h**4) / 12) * x.exp(-size), "m4", erratum)
    step("choice", "σ_v,1", x.choose((f <= e / 10000, f / gamma), (f <= e, f * size), otherwise=0), "N/mm2")
    long = x.total(index * f * size / gamma for index in range(1, 10))
    step("long", "p", long, "N/mm2")
    wide = x.total((index + 0.123) * f * size for index in range(1, 9))
    step("wide", "q", x.sqrt((wide / (f + wide)) ** 2 + x.maximum(size / 2, gamma / 3)))
    capacity = step("capacity", "M_ud", f * h**3 / 12, "kN*m")
    frame = sheet.solution(
        "frame",
        [h, e],
        title=Text("骨組解析", "Frame analysis"),
        method=Text("剛性法による。", "By the stiffness method."),
    )
    frame.result("shift", "δ", -0.00123, "mm", title=Text("変位", "Displacement"))
    frame.evidence("residual", "r", 3e-12, 1e-6, title=Text("つり合いの残差", "Residual"))

    sheet = chapter.section("checks", Text("照査", "Checks"))
    bending = Text("曲げ", "Bending")
    check = sheet.under("check.high", Text("高水位", "High water")).check(
        "bending", moment, capacity, title=bending, position=Text("頂部", "Crown"), source=PAPER.eq(16)
    )
    low = sheet.branch("check.low", Text("低水位", "Low water"))
    half = low.step("half", "M_d", moment / 2, "kN*m", title=Text("設計曲げモーメント", "Design moment"))
    other = low.check("bending", half, capacity, title=bending)
    columns = [Column(Text("ケース", "Case")), Column(Text("式", "Formula")), Column(bending, "M_d", "kN*m")]
    columns += [Column(symbol="θ", unit="deg"), Column(Text("照査値", "Utilisation"))]
    rows = [[check.context, f / gamma, moment, 0.0, check], [other.context, None, half, 92.5, other]]
    sheet.table("cases", columns, rows, emphasised=[0], title=Text("全ケース", "All cases"), source=coulomb)
    sheet.check_not_made("shear", Text("せん断力の入力がない。", "No shear is given."), title=Text("せん断", "Shear"))
    sheet.note("range", Text("適用範囲に近い。", "Close to the method's limit."), tone="warning")
    sheet.note("fire", Text("火災", "Fire"), tone="not checked")
    sheet.listing("evidence")
    return calculation.record()


def _drawings(sheet, h):
    turn = np.linspace(0, 2 * np.pi, 73)
    ring = points(np.sin(turn), np.cos(turn))
    drawing = Panel(
        (
            Area(((-2, 1.5), (2, 1.5), (2, 2), (-2, 2)), "dots", legend=Text("砂", "Sand")),
            Area(((-2, -1.5), (2, -1.5), (2, 1.5), (-2, 1.5)), "hatch"),
            Area(ring, "white", "bold"),
            Arrows(((0, 2.6), (0, 2), (1, 2.6), (1, 2))),
            Markers(((-1, 1.5),), "water"),
            DimensionLine((-1, 0), (1, 0), Text(f"厚さ ⟦h⟧ = ⟦@{h.id}⟧", f"Depth ⟦h⟧ = ⟦@{h.id}⟧")),
            DimensionLine((-2, 1), (-2, 2), Text.literal("1 m"), 0.3),
            *(Label((2, 1.7 - 0.05 * index), Text(f"第{index}層", f"Layer {index}"), "right") for index in range(4)),
        ),
        Text("断面", "Section"),
    )
    curve = points(100 * np.sin(turn[:37]), 2000 * (1 - np.cos(turn[:37])))
    plot = Panel(
        (
            Line(curve, legend=Text("耐力 ⟦M_ud⟧", "Capacity ⟦M_ud⟧")),
            Markers(points(range(10, 60, 2), range(1000, 1500, 20)), legend=Text("断面力", "Forces")),
            Markers(((60, 1500),), "star", Text("最も厳しい点", "Governing")),
            *(Label(at, Text.literal(f"({name})")) for at, name in zip(curve[::12], "abcd", strict=True)),
            Label((60, 1500), Text("頂部 ⟦f'_cd⟧", "Crown ⟦f'_cd⟧")),
        ),
        x=Axis(Text("曲げモーメント ⟦M⟧", "Moment ⟦M⟧"), "kN*m"),
        y=Axis(Text("軸力 ⟦N'⟧", "Axial force ⟦N'⟧"), "kN"),
    )
    sheet.figure("drawing", drawing, plot, columns=2, height=75, title=Text("図の見本", "Specimen figure"))
