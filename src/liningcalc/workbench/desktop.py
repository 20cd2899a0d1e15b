"""The workbench by a double click, with no terminal. A case or a folder may be dropped on its icon."""

import sys
from pathlib import Path

from liningcalc.jobs.language import users_language
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

_IDLE_SECONDS = 4 * 3600


def main() -> None:
    from liningcalc.workbench.faults import answer_to

    language = users_language()
    try:
        from liningcalc.workbench.serving import Workbench

        if place := Path(sys.argv[1]) if sys.argv[1:] else _chosen_folder(TEXT("choose").plain(language)):
            Workbench(place, None, 0, language).run(opens_browser=True, idle_seconds=_IDLE_SECONDS)
    except Exception as error:
        problems = answer_to(error, language)["problems"]
        _tell("\n".join(" ".join(filter(None, (each["file"], each["cause"], each["remedy"]))) for each in problems))
        sys.exit(2)


def _chosen_folder(prompt: str) -> Path | None:
    """Where Python has no dialogs, a folder among the user's documents."""
    documents = Path.home() / "Documents"
    try:
        from tkinter import Tk, filedialog

        window = Tk()
    except Exception:
        (documents / "liningcalc").mkdir(parents=True, exist_ok=True)
        return documents / "liningcalc"
    window.withdraw()
    chosen = filedialog.askdirectory(title=prompt, initialdir=documents, mustexist=True)
    window.destroy()
    return Path(chosen) if chosen else None


def _tell(message: str) -> None:
    if sys.platform == "win32":
        import ctypes

        ctypes.windll.user32.MessageBoxW(None, message, "liningcalc", 0x10)
    else:
        print(message, file=sys.stderr)


if __name__ == "__main__":
    main()
