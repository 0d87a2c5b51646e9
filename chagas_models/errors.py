"""Errors that read as English, and carry what the interface needs to say them in another language."""

from .messages import MESSAGES


class InputError(ValueError):
    """Something the user gave cannot be used. `key` names a message and `fields` fill it."""

    catalogue = MESSAGES

    def __init__(self, key: str, /, **fields: object) -> None:
        self.key = key
        self.fields = fields
        super().__init__(self.catalogue[key][0].format(**fields))


class SolverError(RuntimeError):
    """The equations could not be solved to the required accuracy."""


def excerpt(value: object, limit: int = 60) -> str:
    """A user's value, short enough to quote in a message."""
    text = str(value)
    return text if len(text) <= limit else text[: limit - 1] + "…"
