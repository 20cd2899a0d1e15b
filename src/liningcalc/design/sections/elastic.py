"""`type = "elastic"`: a stiffness to solve a ring with, and no strength."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from liningcalc.case.kinds.lining import Case, ElasticLining
from liningcalc.design.checking.combination import SERVICE, Stage
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.sections.section_type import Checked
from liningcalc.trace.entries import Value
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
NAME = TEXT("name")


@dataclass(frozen=True)
class Elastic:
    stages: Mapping[str, Stage]
    introduction: Text = NO_TEXT
    checks_earthquakes = True
    """It finds their forces, and passes nothing."""

    def is_short_term(self, stage: Stage, name: str) -> bool:
        return False

    def check(self, checks: Sheet, sets: Sequence[ForceSet]) -> Checked:
        return Checked(not_checked={"strength": TEXT("strength_not_checked")})


def describe(conditions: Sheet, inputs: Sheet, given: ElasticLining, thickness: Value, case: Case) -> Elastic:
    """Write its modulus, from the case."""
    modulus = inputs.using(TEXT).input("elastic_modulus", "E", given.elastic_modulus)
    return Elastic({"service": replace(SERVICE, modulus=modulus)})
