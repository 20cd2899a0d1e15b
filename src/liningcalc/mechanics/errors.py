"""The one way a solver says that it has no answer."""


class NoSolution(Exception):
    """A model with no solution. `reason` is a short code; the design layer words the message."""

    def __init__(self, reason: str) -> None:
        super().__init__(reason)
        self.reason = reason
