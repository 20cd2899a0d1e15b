"""liningcalc's answer, through its public interface. No other file of the hunt imports it."""

import math
import re
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

import liningcalc
from hunt.design import Design

# The ends of the ids of the checks that answer for a way to fail, where they are not named like it.
_IDS = {
    "jack": r"jack_stress",
    "joint_bolt_combined": r"joint_bolt\w*",
    "joint_steel": r"joint\.(.*\.)?(moment|shear|rebar|studs?|combined)",
    "joint_bearing": r"joint\.(.*\.)?shear",
    "joint_pull_out": r"joint\.(.*\.)?(moment|rebar|studs?)",
    "joint_concrete": r"joint_concrete|joint\.(.*\.)?(concrete|moment)",
    "joint_opening": r"joint_opening\w*",
    "device_displacement": r"device\.displacement",
    "device_rotation": r"device\.rotation",
    "rubber_shear_strain": r"device\.shear_strain",
}


@dataclass(frozen=True)
class Answer:
    verdict: str  # or "refused"
    checks: dict[str, float]
    refusal: str = ""

    @property
    def utilisation(self) -> float:
        return max(self.checks.values(), default=0)

    def of(self, way: str) -> float:
        """Its utilisation in one of the second model's ways. This only guides the search: verdicts decide."""
        pattern = _IDS.get(way, way.replace(".", r"\.(.*\.)?"))
        ids = [
            id_ for id_ in self.checks if re.search(rf"\.({pattern})$", id_) and ("root." in id_) == ("root." in way)
        ]
        return max((self.checks[id_] for id_ in ids), default=0)


def ask(design: Design) -> Answer:
    with TemporaryDirectory() as folder:
        try:
            result = liningcalc.load(design.write(Path(folder))).calculate()
        except liningcalc.Refusal as refusal:
            return Answer("refused", {}, str(refusal).replace(folder, ""))
    made = (check for check in result.checks if check.verdict != "not made")
    return Answer(result.verdict, {c.id: math.inf if c.utilisation is None else c.utilisation for c in made})
