"""`type = "frc"`: fibre concrete by the fib Model Code 2010, for the force sets of a ring or of a table."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

from liningcalc.case.frc.section import FrcLining, FrcSectionTable
from liningcalc.case.kinds import lining, section
from liningcalc.case.sfrc import Factors
from liningcalc.design.checking.combination import LimitState, Stage
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.points import Points
from liningcalc.design.checking.ways import Part, Way
from liningcalc.design.ring import describe_width
from liningcalc.design.sections.frc.cracks import check_service
from liningcalc.design.sections.frc.drawing import law_panels
from liningcalc.design.sections.frc.interaction import check_interaction, check_net_tension
from liningcalc.design.sections.frc.laws import Laws, design_laws
from liningcalc.design.sections.frc.premises import check_ductility
from liningcalc.design.sections.frc.section import FibreSection, describe_section
from liningcalc.design.sections.frc.service import InService
from liningcalc.design.sections.frc.shear import check_shear
from liningcalc.design.sections.rc.limits import Limits
from liningcalc.design.sections.rc.section import Member
from liningcalc.design.sections.section_type import Checked, describe_short_term, ultimate_stage
from liningcalc.trace.entries import Value
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
NAME = TEXT("name")


@dataclass(frozen=True, kw_only=True)
class FibreChecked(Checked):
    laws: Laws
    """For the checks of construction."""


@dataclass(frozen=True)
class ModelCodeConcrete:
    section: FibreSection
    modulus: Value | None
    stages: Mapping[str, Stage]
    introduction: Text
    short_term: Collection[str]
    kito_factors: Factors
    checks_earthquakes = True

    @property
    def member(self) -> Member:
        """What its joints and jacks are checked against, by allowable stress."""
        section = self.section
        assert isinstance(section.given, FrcLining)
        limits = Limits(section.materials, section.given.allowable, section.mix.strength)
        return Member("section", NO_TEXT, section.shape, section.given.rebar_grade or "", limits)

    def is_short_term(self, stage: Stage, name: str) -> bool:
        return name in self.short_term and stage.limit_state == "service"

    def check(self, checks: Sheet, sets: Sequence[ForceSet]) -> Checked:
        own, section = checks.using(TEXT).under("section"), self.section
        sheet = own.section("strengths")
        sheet.note("laws")
        laws = design_laws(sheet, section, section.mix)
        sheet.elaborate(lambda own: own.figure("laws_figure", *law_panels(laws), columns=2, height=55))
        ductility = check_ductility(own.section("premises"), laws, "section")

        points = Points(checks, sets).over_width(section.shape.width)
        factored = points.where(lambda each: each.combination.is_ultimate or _has_no_twin(each))
        bending = check_interaction(checks, laws, factored)
        check_net_tension(checks, laws, points)
        shear = check_shear(checks, laws, factored)
        part = _part(sets, ductility)
        if (working := points.where(lambda each: not each.combination.is_ultimate)).sets:
            assert self.modulus is not None, "the case model asks for a modulus in service"
            part = replace(part, peaks=check_service(checks, InService(laws, self.modulus, working), part.name))
        else:
            sheet = checks.using(TEXT).under("check.section").section("cracks")
            sheet.check_not_made("crack_width", TEXT("no_service"), title=TEXT("cracks"), family="section.crack_width")
        if test := section.given.compare_kito:
            from liningcalc.design.sections.frc.kito import compare_with_kito

            compare_with_kito(checks, laws, test, self.kito_factors, bending)
        own.note("fibres_not_checked", tone="not checked")
        return FibreChecked(part, bending, shear, laws=laws)


def _has_no_twin(forces: ForceSet) -> bool:
    """A typed service row or an earthquake may have no factored twin, so it must be carried as it stands."""
    return bool(forces.typed) or forces.combination.stage.is_seismic


def _part(sets: Sequence[ForceSet], ductility: Way) -> Part:
    factored: dict[LimitState, Text] = {"service": TEXT("by_limit_state")}
    working: dict[LimitState, Text] = {"ultimate": TEXT("in_service_only")}
    ways = [
        ductility,
        Way(TEXT("bending"), ["section.interaction"], factored),
        Way(TEXT("net_tension"), ["section.net_tension"], TEXT("no_tension")),
        Way(TEXT("shear"), ["section.shear"], factored),
        Way(TEXT("cracks"), ["section.crack_width"], working),
        Way(TEXT("stresses"), ["section.concrete", "section.rebar"], working),
    ]
    return Part(TEXT("body"), ways, [each.combination for each in sets])


def describe(
    conditions: Sheet,
    inputs: Sheet,
    given: FrcLining | FrcSectionTable,
    thickness: Value,
    case: lining.Case | section.Case,
) -> ModelCodeConcrete:
    """Write its size, materials and bars, from the case. A lining's default load factors are assumed."""
    inputs, is_ring = inputs.using(TEXT), isinstance(given, FrcLining)
    width = describe_width(inputs, given.width) if is_ring else inputs.input("width", "b", given.width)
    E = given.concrete.elastic_modulus
    modulus = inputs.input("modulus", "E_c", E) if E else None
    short_term = describe_short_term(inputs, given)
    described = describe_section(conditions, given, thickness, width)
    stages = {"service": Stage("service", TEXT("service"), "service", modulus)}
    if isinstance(given, FrcLining):
        stages["ultimate"] = ultimate_stage(conditions.using(TEXT), given.load_factors, case.omit, modulus)
    else:
        stages["completed"] = Stage("completed", TEXT("completed"), "ultimate")
    introduction = TEXT("ring_introduction" if is_ring else "table_introduction")
    return ModelCodeConcrete(described, modulus, stages, introduction, short_term, case.factors)
