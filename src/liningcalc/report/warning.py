"""How a report says that it was written, but not quite as asked."""

from liningcalc.trace.problems import Problem


class ReportWarning(UserWarning):
    """Issued through `warnings.warn`. The command prints its problem in the user's language."""

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self.problem = problem

    def __str__(self) -> str:
        return self.problem.describe()
