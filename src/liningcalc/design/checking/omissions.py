"""A bound that the designer has switched off. The summary prints it, with their reason."""

from liningcalc.case.omissions import Omissions
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


def is_omitted(sheet: Sheet, omit: Omissions, name: str) -> bool:
    """Ask only where the bound would matter, so that an omission with no effect is reported as unused."""
    reason: Text | None = getattr(omit, name)
    if reason is not None and f"input.{omit.key_of(name)}" not in sheet.calculation.entries:
        own = sheet.using(TEXT)
        own.branch().setting(name, omit.key_of(name), reason.en, reason)
        own.note(f"omitted.{name}", TEXT("omitted", what=TEXT(name), reason=reason), tone="warning")
    return reason is not None
