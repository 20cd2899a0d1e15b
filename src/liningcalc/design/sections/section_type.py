"""What a structure asks of the type of its section, and the register of types."""

import importlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

from liningcalc.case.model import Model
from liningcalc.case.omissions import Omissions
from liningcalc.case.ring import Ring
from liningcalc.design.checking.combination import Stage
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.governing import GoverningPoint
from liningcalc.design.checking.load_factors import FACTOR_SYMBOLS, factor_bounds
from liningcalc.design.checking.ways import Part
from liningcalc.trace.entries import Value
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import NO_TEXT, Text

SECTION_TYPES = {
    "elastic": "liningcalc.design.sections.elastic",
    "frc": "liningcalc.design.sections.frc.section_type",
    "iron-segment": "liningcalc.design.sections.steel.iron",
    "rc": "liningcalc.design.sections.rc.section_type",
    "rc-segment": "liningcalc.design.sections.rc.section_type",
    "sfrc": "liningcalc.design.sections.sfrc.section_type",
    "steel-segment": "liningcalc.design.sections.steel.section_type",
}
"""By the case's `type`, the module with its `NAME` and its `describe`.

Only the one that is needed is imported, since that takes about as long as running it.
"""


@dataclass(frozen=True)
class Checked:
    part: Part | None = None
    bending: Sequence[GoverningPoint] = ()
    """Of every check of moment and thrust, in every combination."""
    shear: Sequence[GoverningPoint] = ()
    not_checked: Mapping[str, Text] = field(default_factory=dict)
    """What a lining of this type leaves out."""


class SectionType(Protocol):
    @property
    def stages(self) -> Mapping[str, Stage]:
        """By their names in the case. Each gives the modulus and the load factors that a ring is solved with."""

    @property
    def introduction(self) -> Text:
        """Of the chapter of checks. Empty if it makes none."""

    def is_short_term(self, stage: Stage, name: str) -> bool:
        """Of a load case or a row of forces."""

    def check(self, checks: Sheet, sets: Sequence[ForceSet]) -> Checked:
        """Every check that the sets' combinations call for."""


def name_section_type(inputs: Sheet, given: Any) -> None:
    """Write the `type` of the case's `[lining]` or `[section]`."""
    name = importlib.import_module(SECTION_TYPES[given.type]).NAME
    inputs.setting("type", given.key_of("type"), given.type, name)


def describe_section_type(conditions: Sheet, inputs: Sheet, given: Any, thickness: Value, case: Any) -> SectionType:
    """`inputs` is the table that has the thickness. `given` is the `[lining]` or `[section]` of `case`."""
    module = importlib.import_module(SECTION_TYPES[given.type])
    section: SectionType = module.describe(conditions, inputs, given, thickness, case)
    return section


def describe_short_term(inputs: Sheet, given: Any) -> tuple[str, ...]:
    """Write the names of a lining's load cases, or of a table's rows, that the case calls short-term."""
    key = "short_term_cases" if isinstance(given, Ring) else "short_term_rows"
    names: tuple[str, ...] = getattr(given, key)
    if names:
        listed = Text.joined(*map(Text.literal, names), ja="、")
        inputs.setting(key, given.key_of(key), listed.en, listed)
    return names


def ultimate_stage(conditions: Sheet, given: Model, omit: Omissions, modulus: Value | None) -> Stage:
    """Write a segmental lining's load factors from the case. Their defaults are assumed."""
    sheet = conditions.under("factors").section("load_factors")
    source = assumed(NO_TEXT, sheet.text("usual_factors_note"), given.key_of())
    factors = {
        name: sheet.input(name, symbol, getattr(given, name), source=source) for name, symbol in FACTOR_SYMBOLS.items()
    }
    return Stage("ultimate", sheet.text("ultimate"), "ultimate", modulus, factor_bounds(sheet, omit, factors))
