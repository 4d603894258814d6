"""What this package raises."""


class RecordError(ValueError):
    """A file or an array that cannot be a record. The message gives the place and the cure."""


class NotAccelerationError(RecordError):
    """A sound file that holds something else: a velocity, a displacement or a spectrum."""

    def __init__(self, quantity: str, line: int | None = None) -> None:
        super().__init__(quantity)
        self.quantity = quantity
        self.line = line
        """The line of the title that says so, where nothing else does."""

    def __str__(self) -> str:
        return f"it holds a {self.quantity}, not an acceleration"
