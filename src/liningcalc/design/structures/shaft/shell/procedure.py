"""The shell's part in a shaft's calculation: what it adds before the checks, and after them."""

from collections.abc import Sequence
from dataclasses import dataclass

from liningcalc.design.chapters import Chapters
from liningcalc.design.checking.criterion import Limit
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.ways import Part
from liningcalc.design.sections.section_type import Checked
from liningcalc.design.structures.shaft.pressures import Level
from liningcalc.design.structures.shaft.rings import Rings
from liningcalc.design.structures.shaft.shell.analysis import Solved, analyse_shell
from liningcalc.design.structures.shaft.shell.checks import check_in_plane, compare_checks, explain_design_forces
from liningcalc.design.structures.shaft.shell.closed_forms import compare_with_cylinder
from liningcalc.design.structures.shaft.shell.force_sets import ShellPart, ShellSet, force_sets
from liningcalc.design.structures.shaft.shell.model import ShellModel, describe_shell
from liningcalc.design.structures.shaft.shell.results import compare_models, tabulate_shell
from liningcalc.design.structures.shaft.structure import Structure
from liningcalc.design.structures.shaft.vertical import StripStage
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


@dataclass(frozen=True)
class ShellResults:
    structure: Structure
    solved: list[Solved]
    sets: list[ShellSet]
    is_stable: bool
    design_forces: Sheet
    """Kept for the working at a governing point, which the checks have yet to find."""

    def on(self, part: ShellPart) -> list[ForceSet]:
        return [each.forces for each in self.sets if each.part == part]

    def close_checks(self, checks: Sheet, vertical: Checked, concrete: Limit) -> Part:
        """After the wall and the joints have been checked under every set."""
        part = check_in_plane(checks, self.structure, self.solved, concrete, self.is_stable)
        self.design_forces.elaborate(
            lambda own: explain_design_forces(own, self.structure, self.sets, vertical.bending)
        )
        checks.elaborate(lambda own: compare_checks(own, self.sets))
        return part

    def verify(self, verification: Sheet, level: Level) -> None:
        verification.elaborate(lambda own: compare_with_cylinder(own, self.structure, level))


def add_shell(
    chapters: Chapters,
    structure: Structure,
    models: Sequence[ShellModel],
    walls: Sequence[Rings],
    strips: Sequence[StripStage],
    upward: Sequence[ForceSet],
) -> ShellResults:
    """Iwanami et al., section 1: solve the shell, and set it beside the rings and the strip."""
    chapter = chapters.forces.using(TEXT).under("forces.shell")
    section = chapter.section("section")
    section.note("about")
    solved = analyse_shell(section, chapters.verification, models)
    describe_shell(chapters.model, structure, solved[0].final)
    tabulate_shell(section, solved)
    compare_models(chapters.forces, structure, solved, walls, strips, upward)
    is_stable = solved[0].final.second_order == models[0].final.second_order
    return ShellResults(structure, solved, force_sets(solved, structure), is_stable, chapter.section("design_forces"))
