"""`load`: from a TOML file to a Case, or to one message that says what is wrong."""

import os

from pydantic_core import ErrorDetails

from seismo.case.model import Case
from seismo.case.validation_errors import validation_message
from seismo.errors import InputError
from seismo.messages import Message, prefixed


def load(path: str | os.PathLike[str]) -> Case:
    """Read and validate a case file.

    Parameters
    ----------
    path : str or path
        A TOML file of up to 2 MB. The files that it names are looked for in its folder.

    Returns
    -------
    Case
        The case, with every number in m, s, kN, kPa, degrees or g. If it names a `records.set`,
        it holds the records and the scale factors of that set.

    Raises
    ------
    InputError
        If the file cannot be read, is not TOML, or is not a valid case. The message gives the
        file, the key and the remedy. Its value `key` is the path of the key at fault.

    See Also
    --------
    Case.from_dict : The same, from a dictionary.

    Examples
    --------
    >>> import seismo
    >>> from seismo.examples import EXAMPLES
    >>> case = seismo.load(EXAMPLES["cantilever"])
    >>> case.wall.type, case.wall.heel
    ('cantilever', 2.0)
    """
    case = Case.as_written_in(path)
    try:
        return case.with_record_set()
    except InputError as error:
        raise InputError(prefixed(str(path), error)) from None


def fault(error: ErrorDetails) -> Message:
    """Return the message for one of the faults that `Case.model_validate` found."""
    return validation_message(Case, error)
