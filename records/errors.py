"""The errors that this package raises."""

from typing import Self

from records.messages import Message, phrase

_QUANTITY_LABELS = {
    "acceleration": phrase("acceleration"),
    "velocity": phrase("velocity"),
    "displacement": phrase("displacement"),
    "time derivative of acceleration": phrase("time derivative of acceleration"),
    "time integral of displacement": phrase("time integral of displacement"),
    "response spectrum": phrase("response spectrum"),
    "Fourier spectrum": phrase("Fourier spectrum"),
    "strain history": phrase("strain history"),
    "stress history": phrase("stress history"),
    "force history": phrase("force history"),
    "measure of energy": phrase("measure of energy"),
    "rotation": phrase("rotation"),
    "percentage": phrase("percentage"),
}


def quantity_label(quantity: str) -> str:
    """Return the name of a quantity, such as "velocity", as a text that can be translated."""
    return _QUANTITY_LABELS.get(quantity, quantity)


class RecordError(ValueError):
    """A file, an array or an option cannot give a record.

    Parameters
    ----------
    message : Message
        What is wrong, where, and the remedy. It is kept in ``args[0]``. As a string it is the
        English text, and its `code` identifies the error.

    Examples
    --------
    >>> from records import Record
    >>> try:
    ...     Record([0.0, 1.0], dt=0)
    ... except RecordError as error:
    ...     print(error.args[0].code)
    ...     print(error)
    record_dt_not_positive
    dt is 0. Give the time step in seconds, above zero
    """


class NotAccelerationError(RecordError):
    """A valid file holds another quantity, such as a velocity, a displacement or a spectrum.

    Parameters
    ----------
    quantity : str
        What the file holds, such as "velocity".
    line : int, optional
        The line of the title that names the quantity, if nothing else in the file names it.
    """

    def __init__(self, quantity: str, line: int | None = None) -> None:
        super().__init__(
            Message(
                "not_an_acceleration",
                "it holds a {quantity}, not an acceleration",
                quantity=quantity_label(quantity),
            )
        )
        self.quantity = quantity
        self.line = line

    def __reduce__(self) -> tuple[type[Self], tuple[str, int | None]]:
        """Copy and pickle the error by its quantity, because `args` holds the whole message."""
        return type(self), (self.quantity, self.line)
