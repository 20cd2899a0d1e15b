"""How every layer refuses: with the place, the cause and the remedy."""

from dataclasses import dataclass

from liningcalc.trace.text import Language, Text


@dataclass(frozen=True)
class Problem:
    key: str
    """The case key, table cell or step id at fault; empty if it is the whole file."""
    cause: Text
    remedy: Text
    file: str = ""
    """Empty for the file that the command was given."""

    def describe(self, language: Language = "en") -> str:
        place = "".join(f"{part}: " for part in (self.file, self.key) if part)
        return place + Text.joined(self.cause, self.remedy, ja="", en=" ").plain(language)


class Refusal(Exception):
    """Bad input, or a calculation with no solution. The command prints the problems and exits with 2."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(problem.describe() for problem in self.problems)
