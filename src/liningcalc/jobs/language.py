"""The language that the user's environment asks for."""

import locale
import os
import sys

from liningcalc.trace.text import Language


def users_language() -> Language:
    variables = ("LININGCALC_LANG", "LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")
    setting = next((value for name in variables if (value := os.environ.get(name))), "")
    if not setting and sys.platform == "win32":
        setting = locale.getlocale()[0] or ""
    return "ja" if setting.lower().startswith("ja") else "en"
