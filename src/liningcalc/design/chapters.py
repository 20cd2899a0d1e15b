"""The chapters that reports share, so that every kind of case reads in the same order."""

from collections.abc import Mapping
from dataclasses import dataclass

from liningcalc.trace.sheet import Calculation, Sheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


@dataclass(frozen=True)
class Chapters:
    """Their sheets have no catalogue and no prefix: each method adds its own with `using` and `under`."""

    overview: Sheet
    conditions: Sheet
    loads: Sheet
    model: Sheet
    forces: Sheet
    checks: Sheet
    verification: Sheet
    further: Mapping[str, Sheet]

    @staticmethod
    def open(calculation: Calculation, texts: Catalogue, *further: str, is_numerical: bool = True) -> "Chapters":
        """`texts` may have any chapter's `<name>_chapter` and `<name>_introduction`.

        `further` chapters follow the checks.
        """
        names = ("overview", "conditions", "loads", "model", "forces", "checks")
        usual = {
            name: calculation.chapter(name, (texts if f"{name}_chapter" in texts.texts else TEXT)(f"{name}_chapter"))
            for name in names
        }
        own = {name: calculation.chapter(name, texts(f"{name}_chapter"), texts) for name in further}
        usual["verification"] = calculation.chapter("verification", TEXT("verification_chapter"))
        for name, sheet in usual.items():
            if f"{name}_introduction" in texts.texts:
                sheet.note(f"{name}.introduction", texts(f"{name}_introduction"))
        if is_numerical:
            usual["verification"].note("verification.introduction", TEXT("verification_introduction"))
            sheet = usual["verification"].using(TEXT).under("verification").section("accuracy")
            sheet.note("accuracy_rule")
            sheet.listing("evidence")
        return Chapters(**usual, further=own)

    def __getitem__(self, name: str) -> Sheet:
        return self.further[name]

    def close(self, signs: Text, not_checked: Mapping[str, Text]) -> None:
        """End the conditions with the signs, sources and assumptions, and the report with what it did not check."""
        sheet = self.conditions.using(TEXT).under("conditions")
        sheet.section("signs").note("sign_convention", signs)
        sheet.section("sources").listing("sources")
        assumptions = sheet.section("assumptions")
        assumptions.note("to_confirm")
        assumptions.listing("assumptions")
        sheet = self.verification.using(TEXT).under("verification").section("not_checked")
        sheet.note("not_checked_rule")
        for name, text in not_checked.items():
            sheet.note(f"not_checked.{name}", text, tone="not checked")
        sheet.listing("not checked")
