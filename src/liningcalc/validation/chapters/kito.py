"""Kito et al.: steel-fibre concrete."""

from liningcalc.design.references import KITO
from liningcalc.mechanics.beam_simulation import Beam, strength_for_moment
from liningcalc.mechanics.softening import SofteningSection
from liningcalc.trace.text import Catalogue
from liningcalc.validation.comparison import Chapter, Group
from liningcalc.validation.expected import EXACT, between, printed, stated
from liningcalc.validation.samples import Run

TEXT = Catalogue(__file__)

_SECTION = "section.completed"
_LARGE = {
    "beam_test.width": "400 mm",
    "beam_test.height": "400 mm",
    "beam_test.span": "1200 mm",
    "beam_test.load": "221 kN",
}
_TABLE_5 = {
    "concrete_compression": ("1.3", "1.3"),
    "concrete_tension": ("1.3", "1.3"),
    "self_weight": ("1.05", "1.05"),
    "vertical_earth": ("1.0", "1.1"),
    "horizontal_earth": ("1.0", "1.1"),
    "water": ("1.0", "1.0"),
    "ground_reaction": ("1.0", "1.0"),
    "analysis": ("1.0", "1.0"),
    "member_bending": ("1.15", "1.15"),
    "member_compression": ("1.3", "1.3"),
    "structure": ("1.0", "1.1"),
}


def strength(group: Group) -> None:
    small, large = Run("beam-test"), Run("beam-test", _LARGE)
    thin = Run("beam-test", {"lining.thickness": "150 mm"})
    ratio = small[f"{_SECTION}.specimen_deflection"] / small[f"{_SECTION}.specimen_opening"]
    group.add("deflection_ratio", KITO.eq(2), stated("0.5", EXACT), ratio, evidence="transcription")
    group.add(
        "influence_length",
        KITO.section("3(4)"),
        printed("0.3 m"),
        large["simulation.influence_length"],
        evidence="transcription",
    )
    group.add(
        "opening_limit",
        KITO.eq(14),
        printed("2.3 mm"),
        small[f"{_SECTION}.crack_opening_limit"],
        evidence="independent",
    )
    group.add(
        "size_factor_150", KITO.table(4), printed("1.00"), thin[f"{_SECTION}.size_factor"], evidence="independent"
    )
    group.add("size_factor_400", KITO.eq(15), printed("0.72"), small[f"{_SECTION}.size_factor"], evidence="independent")
    safety = small[f"{_SECTION}.fibre_strength"] / large[f"{_SECTION}.fibre_strength"]
    group.add(
        "size_safety",
        KITO.section("5(2)"),
        between("0.9", "1.0"),
        safety,
        evidence="calibrated",
        reason="size_safety_reason",
    )


def simulation(group: Group) -> None:
    small, large = Run("beam-test"), Run("beam-test", _LARGE)
    for size, run in (("150", small), ("400", large)):
        depth, title = run["simulation.peak_crack_depth"], TEXT("peak_depth", size=size)
        group.add(
            f"peak_depth_{size}",
            KITO.section("3(3)"),
            between("0.7", "1.0"),
            depth,
            evidence="independent",
            title=title,
        )
        reason = "shallower" if run is large else ""
        source, title = KITO.section("4(1)"), TEXT("about_80", size=size)
        group.add(f"about_80_{size}", source, printed("0.8"), depth, evidence="independent", title=title, reason=reason)
    for size, run in (("150", small), ("400", large)):
        depth = _beam(run, run["simulation.tensile_strength"]).at_openings([8e-3]).depth[0]
        title = TEXT("last_depth", size=size)
        group.add(
            f"last_depth_{size}",
            KITO.section("3(3)"),
            between("0.8", "1.0"),
            depth,
            evidence="independent",
            title=title,
        )
    # The text's load is at an opening of 1.0 mm, so the case is given the same curve's load at its own 0.86 mm.
    fitted = strength_for_moment(_beam(small, 1.0).section, small[f"{_SECTION}.specimen_moment"], 1e-3)
    load = _beam(small, fitted).at_openings([small[f"{_SECTION}.specimen_opening"]]).load[0]
    run, source, tested = (
        Run("beam-test", {"beam_test.load": f"{load / 1e3:.3f} kN"}),
        KITO.section("3(3)"),
        printed("221 kN"),
    )
    load = _beam(large, run["simulation.tensile_strength"]).at_openings([2e-3]).load[0]
    group.add("large_load", source, tested, load, evidence="independent", reason="large_load_reason", known_at=249.6)
    load = _beam(large, run["simulation.reduced_strength"]).at_openings([2e-3]).load[0]
    group.add("reduced_load", source, tested, load, evidence="calibrated", reason="reduced_reason", known_at=223.5)


def _beam(run: Run, tensile_strength: float) -> Beam:
    """The beam that the case simulated, for openings at which its report has no row."""
    section = SofteningSection(
        *(run["input.beam_test.height"], run["input.beam_test.width"], run["simulation.peak_stress"]),
        *(tensile_strength, run["input.softening.critical_opening"], run["simulation.influence_length"]),
        run["input.cracking_strain"],
    )
    return Beam(section, run["input.beam_test.span"], run["input.concrete.elastic_modulus"])


def factors(group: Group) -> None:
    run = Run("sfrc-subway")
    for index, stage in enumerate(("stripping", "completed")):
        for name, values in _TABLE_5.items():
            title, ours = TEXT(name).in_context(TEXT(stage)), run[f"input.factors.{stage}.{name}"]
            group.add(
                f"{stage}.{name}",
                KITO.table(5),
                stated(values[index], EXACT),
                ours,
                evidence="transcription",
                title=title,
            )
    service = (run[f"input.factors.service.{name}"] for name in _TABLE_5)
    group.add(
        "service",
        KITO.table(5),
        stated("1.0", EXACT),
        max(service, key=lambda factor: abs(factor - 1)),
        evidence="transcription",
    )


CHAPTER = Chapter("kito", TEXT, (strength, simulation, factors), KITO)
