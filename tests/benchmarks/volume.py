"""A volume of 20 cases, beside the same cases one by one."""

import tempfile
from pathlib import Path

from measuring import MAIN_CASE, Row, liningcalc, process_cost

COUNT = 20


def rows():
    with tempfile.TemporaryDirectory() as folder:
        # Each differs in its cover and its thickness, so that the volume can leave out little as common.
        text = MAIN_CASE.read_text(encoding="utf-8")
        paths = [Path(folder, f"section-{number}.toml") for number in range(COUNT)]
        for number, path in enumerate(paths):
            varied = text.replace('cover = "20 m"', f'cover = "{20 - number / 10} m"')
            varied = varied.replace('thickness = "400 mm"', f'thickness = "{400 + number} mm"')
            assert number == 0 or varied.count("400 mm") < text.count("400 mm")
            path.write_text(varied, encoding="utf-8")
        volume = Path(folder, "volume.toml")
        volume.write_text(f'format = 1\nkind = "volume"\ncases = {[path.name for path in paths]}\n')
        whole, *alone = (
            process_cost(*liningcalc("report", path, "-o", path.with_suffix(".pdf"))) for path in (volume, *paths[2::5])
        )
    # The cases cost alike, so every fifth stands for its neighbours.
    apart = COUNT * sum(cost.cpu for cost in alone) / len(alone)
    spent, beside = f"{whole.cpu:.0f} s, {whole.megabytes:.0f} MB", f"the cases one by one, {apart:.0f} s"
    result, is_met = f"{whole.cpu / apart:.2f} times their time", whole.cpu <= apart and whole.megabytes < 1000
    yield Row(f"`report` of a volume of {COUNT} cases", spent, beside, result, "1, and 1 GB", is_met)
