"""The chapters that reports share, so that every kind of case reads in the same order."""

from liningcalc.trace.sheet import Calculation, Sheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


def open_chapter(calculation: Calculation, name: str, introduction: Text) -> Sheet:
    """Open conditions, loads, model, forces, checks or verification, with the sentence on what it does.

    The sheet has no catalogue and no prefix: each method adds its own with `using` and `under`.
    """
    sheet = calculation.chapter(name, TEXT(name))
    sheet.note(f"{name}.introduction", introduction)
    return sheet


def close_conditions(conditions: Sheet, signs: Text) -> None:
    """End the design conditions with the sign convention, the sources and the assumptions to confirm."""
    sheet = conditions.using(TEXT).under("conditions")
    sheet.section("signs").note("sign_convention", signs)
    sheet.section("sources").listing("sources")
    assumptions = sheet.section("assumptions")
    assumptions.note("to_confirm")
    assumptions.listing("assumptions")


def open_verification(calculation: Calculation) -> Sheet:
    """The last chapter, opening on the table of all evidence. Add cross-checks, then call `close_verification`."""
    chapter = open_chapter(calculation, "verification", TEXT("verification_introduction"))
    sheet = chapter.using(TEXT).under("verification").section("accuracy")
    sheet.note("accuracy_rule")
    sheet.listing("evidence")
    return chapter


def close_verification(verification: Sheet, **not_checked: Text) -> None:
    """End the report with what it did not check. Notes of that tone from other chapters are gathered here too."""
    sheet = verification.using(TEXT).under("verification").section("not_checked")
    sheet.note("not_checked_rule")
    for name, text in not_checked.items():
        sheet.note(f"not_checked.{name}", text, tone="not checked")
    sheet.listing("not checked")
