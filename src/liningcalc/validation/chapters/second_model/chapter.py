"""Whole designs, check by check, against the second model of hunt/.

That model needs OpenSees and is not installed with the program, so its utilisations are stored in `stored.toml`.
So are the forces of a third program for a station, in `station.toml`. tests/validation/test_second_model.py works
them all out again.
"""

import re
import tomllib
from pathlib import Path

from liningcalc.trace.text import Catalogue
from liningcalc.validation.comparison import Chapter, Group
from liningcalc.validation.expected import stated
from liningcalc.validation.samples import Run, checks_of

TEXT = Catalogue(__file__)
STORED, STATION = (
    tomllib.loads(Path(__file__).with_name(name).read_text(encoding="utf-8"))
    for name in ("stored.toml", "station.toml")
)

_MARGIN = 0.02
"""The margin of the hunt for a wrong OK."""
_SAME_FORMULA = ("jack", "flotation", "heave", "buckling")
# How the ids of the checks end, where that is not the second model's name for the way to fail.
_ENDINGS = {
    "jack": "jack_stress",
    "joint_bolt_combined": r"joint_bolt\w*",
    "joint_concrete": r"joint(_|\.(.*\.)?)concrete",
    "joint_steel": r"joint\.(.*\.)?(rebar|combined)",
    "joint_bearing": r"joint\.(.*\.)?shear",
}


def _compare(group: Group, case: str, higher: dict[str, tuple[str, float]]) -> None:
    """`higher` gives the reason and our value where the program is known to be the more cautious."""
    checks = checks_of(case)
    for way, used in STORED[case].items():
        ending = _ENDINGS.get(way, way.replace(".", r"\.(.*\.)?"))
        ours = max((severity for id, severity in checks.items() if re.search(rf"\.({ending})$", id)), default=0.0)
        reason, known_at = higher.get(way, ("", None))
        group.add(
            way.replace(".", "_"),
            TEXT("second"),
            stated(used, _MARGIN),
            ours,
            evidence="identity" if way in _SAME_FORMULA else "independent",
            reason=reason,
            known_at=known_at,
        )


def fibre_ring(group: Group) -> None:
    _compare(group, "sfrc-subway", {"shear": ("untraced", 0.0498), "buckling": ("greatest_thrust", 0.0309)})


def bolted_ring(group: Group) -> None:
    _compare(group, "bolted-ring", {"buckling": ("greatest_thrust", 0.0630)})


def shaft(group: Group) -> None:
    higher = {"buckling": ("uneven", 0.0278), "joint_steel": ("untraced", 0.511), "joint_bearing": ("untraced", 0.481)}
    _compare(group, "deep-wall", higher)


def station(group: Group) -> None:
    run = Run("station-on-crossings")
    for id, value in STATION.items():
        reason, known_at = ("along_a_side", 196.2) if id == "segment.shear" else ("", None)
        name, expected = id.replace(".", "_"), stated(value, _MARGIN)
        group.add(name, TEXT("second"), expected, run[id], evidence="independent", reason=reason, known_at=known_at)


CHAPTER = Chapter("second_model", TEXT, (fibre_ring, bolted_ring, shaft, station))
