"""Iwanami et al.: diaphragm wall joints."""

from liningcalc.design.references import IWANAMI
from liningcalc.trace.text import Catalogue
from liningcalc.validation.comparison import Chapter, Group
from liningcalc.validation.expected import between, printed
from liningcalc.validation.samples import Run

TEXT = Catalogue(__file__)

_SHORT_TERM = {"joint.allowable.concrete": "12 N/mm2", "joint.allowable.stud": "210 N/mm2"}


def allowable(group: Group) -> None:
    rigid = Run("wall-joint", _SHORT_TERM | {"joint.allowable.rebar": "270 N/mm2"})
    hinge = Run("wall-hinge-joint", _SHORT_TERM)
    for name, table, value, ours, reason, known_at in (
        ("rigid_moment", 2, "6.05 kN*m", rigid["joint.allowable_moment"], "assumed_inputs", 6.21),
        ("rigid_shear", 3, "22.7 kN", rigid["joint.allowable_shear"], "dowel_limit", 20.4),
        ("hinge_moment", 2, "1.32 kN*m", hinge["joint.allowable_moment"], "pull_out", None),
        ("hinge_shear", 3, "9.4 kN", hinge["joint.allowable_shear"], "dowel_limit", 7.04),
    ):
        group.add(
            name,
            IWANAMI.table(table),
            printed(value),
            ours,
            evidence="calibrated" if reason == "pull_out" else "independent",
            reason=reason,
            known_at=known_at,
        )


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


CHAPTER = Chapter("iwanami", TEXT, (allowable, failure), IWANAMI)
