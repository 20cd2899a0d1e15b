"""Section forces from another program, in that program's signs."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from typing import Annotated, Literal

from liningcalc.case import limits
from liningcalc.case.fields import ForcePerMetre, Label, MomentPerMetre, read_label
from liningcalc.case.measures import plausible
from liningcalc.case.model import Model
from liningcalc.case.sfrc import StageName
from liningcalc.case.tables import DataFile, Headed
from liningcalc.trace.measure import Measure

_STAGES = {
    **dict.fromkeys(("completed", "完成時", "完成"), "completed"),
    **dict.fromkeys(("stripping", "脱型時", "脱型"), "stripping"),
    **dict.fromkeys(("service", "使用時", "使用", "供用時"), "service"),
}
_NAMES = ("名称", "位置", "position", "point", "location", "section", "名前", "断面", "断面名", "照査位置", "部位")

LineForce = Annotated[ForcePerMetre, plausible("-1000 MN/m", "1000 MN/m")]
LineMoment = Annotated[MomentPerMetre, plausible("-1000 MN*m/m", "1000 MN*m/m")]


class ForceRow(Model):
    name: Annotated[Label, Headed(*_NAMES)]
    moment: Annotated[
        LineMoment,
        Headed(
            "M", "曲げモーメント", "Md", "bending moment", "モーメント", "曲げ", "設計曲げモーメント", per_metre=True
        ),
    ]
    thrust: Annotated[
        LineForce,
        Headed(
            "N", "軸力", "Nd", "N'd", "axial force", "axial", "normal force", "軸方向力", "設計軸力", per_metre=True
        ),
    ]
    shear: Annotated[
        LineForce | None,
        Headed("Q", "せん断力", "V", "S", "Qd", "Vd", "shear force", "剪断力", "設計せん断力", per_metre=True),
    ] = None
    stage: Annotated[StageName, Headed("段階", "施工段階", "照査段階", words=_STAGES)] = "completed"


class Forces(DataFile[ForceRow]):
    positive_moment: Literal["inner-tension", "outer-tension"] = "inner-tension"
    positive_thrust: Literal["compression", "tension"] = "compression"

    @cached_property
    def rows(self) -> tuple[ForceRow, ...]:
        """In this project's signs. Q follows M, whose derivative it is."""
        turned = ["moment", "shear"] if self.positive_moment == "outer-tension" else []
        turned += ["thrust"] if self.positive_thrust == "tension" else []
        return tuple(
            row.model_copy(update={name: _negated(getattr(row, name)) for name in turned}) for row in self._rows
        )

    def row_limit(self) -> int:
        return limits.FORCE_ROWS

    def row_name(self, number: int, cells: Mapping[str, str]) -> str:
        name, stage = read_label(cells.get("name", number)), cells.get("stage", "completed")
        return name if stage == "completed" else f"{stage}.{name}"


def _negated(measure: Measure | None) -> Measure | None:
    if measure is None or measure.value == 0:
        return measure
    return replace(measure, text=measure.text[1:] if measure.value < 0 else f"-{measure.text}")
