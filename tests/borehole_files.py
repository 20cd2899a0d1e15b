"""Borehole exchange files of an invented site, in each version."""

LAYER = {
    "2.10": ("土質岩種区分", "土質岩種区分1"),
    "3.00": ("岩石土区分", "岩石土名"),
    "4.00": ("工学的地質区分名現場土質名", "工学的地質区分名現場土質名"),
    "5.00": ("工学的地質区分名現場土質名", "工学的地質区分名現場土質名"),
}
BEDS = [(1.8, "盛土"), (7.5, "シルト混じり細砂"), (14.0, "砂質シルト"), (29.0, "中砂"), (42.0, "砂礫")]
BLOWS = [4, 8, 10, 12, 11, 14, 17, 2, 3, 3, 4, 5, 7, *range(22, 37), 44, 48]
TESTS = [(n + 1.15, blows, 300) for n, blows in enumerate(BLOWS)] + [(n + 0.15, 50, 180) for n in range(31, 42)]


def element(tag, **children):
    return f"<{tag}>" + "".join(f"<{tag}_{k}>{v}</{tag}_{k}>" for k, v in children.items()) + f"</{tag}>"


def borehole_xml(version="4.00", beds=BEDS, tests=TESTS, water=("2.40", "3.10"), layers_of=None, per_mm=None):
    """Penetrations are given in millimetres."""
    tag, name = LAYER[layers_of or version]
    scale = per_mm or (1 if float(version) >= 4 else 0.1)
    core = [element(tag, **{"下端深度": f"{bottom:.2f}", name: soil}) for bottom, soil in beds]
    core += [
        element("標準貫入試験", 開始深度=f"{depth:.2f}", 合計打撃回数=blows, 合計貫入量=f"{driven * scale:g}")
        for depth, blows, driven in tests
    ]
    core += [element("孔内水位", 測定年月日="2026-10-02", 孔内水位=level) for level in water]
    return "\n".join(
        [
            '<?xml version="1.0" encoding="Shift_JIS"?>',
            f'<!DOCTYPE ボーリング情報 SYSTEM "BED0{version.replace(".", "")}.DTD">',
            f'<ボーリング情報 DTD_version="{version}">',
            "<標題情報><調査基本情報><ボーリング名>B-1（架空）</ボーリング名></調査基本情報>",
            "<ボーリング基本情報><孔口標高>4.25</孔口標高></ボーリング基本情報></標題情報>",
            "<コア情報>",
            *core,
            "</コア情報>",
            "</ボーリング情報>\n",
        ]
    )
