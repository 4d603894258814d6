"""What all the tables of a case file share: keys in any letter case, and none unknown."""

from collections.abc import Iterable, Iterator, Mapping
from difflib import get_close_matches

from pydantic import BaseModel, BeforeValidator, ConfigDict, model_validator

from seismo.case.problems import KeyProblemError
from seismo.messages import Message, joined


class Table(BaseModel):
    """A frozen table. A key that may be left out has its default here, or None.

    Each field is annotated with its `Label`: see `seismo.case.descriptions`.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _spell_keys(cls, data: object) -> object:
        if not isinstance(data, dict):
            return data
        known = {name.lower(): name for name in cls.model_fields}
        spelled = {}
        for key, value in data.items():
            name = known.get(str(key).lower())
            if name is None:
                raise KeyProblemError(_unknown_key(str(key), known))
            if name in spelled:
                raise KeyProblemError(
                    Message(
                        "key_given_in_two_letter_cases",
                        "{key} is given twice, in different letter case. Keep one",
                        key=key,
                    )
                )
            spelled[name] = value
        return spelled

    @classmethod
    def variants(cls) -> Iterable[type["Table"]]:
        """Return the classes that a field of this class may hold. Only `[wall]` has several."""
        return (cls,)

    def defaults(self, prefix: str = "") -> Iterator[tuple[str, object]]:
        """Yield each key that the file left out, as `table.key`, with the value that it took."""
        skipped = self.model_fields_set | set(self.unused_keys())
        for name, value in self:
            if isinstance(value, Table):
                yield from value.defaults(f"{prefix}{name}.")
            elif isinstance(value, tuple):
                for number, item in enumerate(value, 1):
                    if isinstance(item, Table):
                        yield from item.defaults(f"{prefix}{name}[{number}].")
            elif value is not None and name not in skipped:
                yield prefix + name, value

    def unused_keys(self) -> Iterable[str]:
        """Return the keys whose default plays no part in this case, and so is not listed."""
        return ()


def _unknown_key(key: str, known: Mapping[str, str]) -> Message:
    closest = get_close_matches(key.lower(), known, n=1)
    if closest:
        return Message(
            "misspelled_key",
            "{key} is an unknown key. Did you mean {suggestion}?",
            key=key,
            suggestion=known[closest[0]],
        )
    return Message(
        "unknown_key",
        "{key} is an unknown key. The keys here are {keys}",
        key=key,
        keys=joined(known.values()),
    )


def list_of_tables(most: int, least: int = 0) -> BeforeValidator:
    """Return the validator of a list of tables that has from `least` to `most` entries."""

    def validate(value: object) -> object:
        if not isinstance(value, list | tuple) or not all(
            isinstance(entry, dict | Table) for entry in value
        ):
            raise ValueError(
                Message(
                    "not_a_list_of_tables",
                    "it must be a list of tables. Put the heading of each in double brackets",
                )
            )
        if not least <= len(value) <= most:
            raise ValueError(
                Message(
                    "wrong_number_of_entries",
                    "it must have from {least} to {most} entries",
                    least=max(least, 1),
                    most=most,
                )
            )
        return value

    return BeforeValidator(validate)
