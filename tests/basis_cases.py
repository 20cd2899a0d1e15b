"""Small cases with a basis, built in memory."""

import io
from pathlib import Path

import PIL.Image

from liningcalc.case.load import load_origin
from liningcalc.design.calculate import calculate
from liningcalc.trace.origin import Attachment, Origin, Override

CASES = Path(__file__).parents[1] / "cases"
STANDARD = 'standards = [{ id = "manual", title = "Our manual", edition = "3rd" }]'
SECTION = """
[section]
type = "rc"
thickness = "400 mm"
concrete = { strength = "48 N/mm2" }
rebar_grade = "SD345"
inner_bars = { bars = "10-D22", centre_cover = "55 mm" }
outer_bars = { bars = "10-D19", centre_cover = "55 mm" }
allowable.shear = "1.1 N/mm2"
{keys}
[forces]
file = "forces.csv"
"""
FORCES = "name,stage,M (kN*m/m),N (kN/m),Q (kN/m)\ncrown,service,150,900,50\nside,completed,-120,1100,80\n"


def section(tail="", *, keys="", project=STANDARD, firm=None, files=None, changes=None):
    """A reinforced section. `keys` go in its table, and `tail` after everything."""
    return loaded("section", SECTION.replace("{keys}", keys) + tail, project, firm, files, changes)


def sample(name, tail="", *, project=STANDARD, firm=None, files=None, changes=None):
    """A sample case under this project."""
    text = (CASES / f"{name}.toml").read_text(encoding="utf-8")
    kind, body = text.split('kind = "')[1].split('"')[0], text[text.index("\n[", text.index("[project]")) :]
    return loaded(kind, f"{body}\n{tail}", project, firm, files, changes)


def loaded(kind, body, project, firm, files, changes):
    named = "" if firm is None else 'firm = "../firm.toml"'
    case = f'format = 1\nkind = "{kind}"\n{named}\n[project]\ntitle = "T"\n{project}\n{body}'
    texts = {"case.toml": case, "forces.csv": FORCES, "../firm.toml": firm or "", **(files or {})}
    attached = (Attachment(name, each.encode() if isinstance(each, str) else each) for name, each in texts.items())
    return load_origin(Origin(tuple(attached), tuple(Override(*pair) for pair in (changes or {}).items())))


def record(*arguments, **keywords):
    return calculate(section(*arguments, **keywords))


def source_of(found, key):
    """The mark and the English label."""
    source = found.entries[f"input.{key}"].source
    return source and (source.mark, source.label.en)


def raster(format="PNG", size=(400, 200), **options):
    saved = io.BytesIO()
    PIL.Image.new("RGB", size, "navy").save(saved, format, **options)
    return saved.getvalue()
