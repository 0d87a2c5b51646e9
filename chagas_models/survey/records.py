"""What reading a survey gives back, and the limits and options that it works within."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ..errors import InputError, excerpt

COLUMNS = ("name", "people", "houses", "dogs", "prevalence", "tested", "positive")

MEGABYTE = 1024 * 1024
MAX_BYTES = 5 * MEGABYTE
MAX_VILLAGES = 5000
MAX_PEOPLE = 1_000_000
MAX_NAME = 200
# Room for a subtotal or a spare row after every village, and for titles and footers.
MAX_LINES = 2 * MAX_VILLAGES + 200

OPTIONS: dict[str, tuple[str, ...]] = {
    "prevalence_unit": ("percent", "fraction"),
    "decimal_mark": ("point", "comma"),
    "dash": ("zero", "missing"),
}
OPTION_NAMES = (*OPTIONS, "sheet", *(f"{column}_column" for column in COLUMNS))


@dataclass(frozen=True)
class Village:
    """`prevalence` is a fraction. `tested` and `positive` are both given or both None."""

    name: str
    people: int
    prevalence: float
    tested: int | None = None
    positive: int | None = None
    houses: int | None = None
    dogs: int | None = None


@dataclass(frozen=True)
class Problem:
    """A cell that keeps its row out of the results. `row` is an index into `Survey.rows`."""

    row: int
    column: str
    error: InputError


@dataclass(frozen=True)
class Question:
    """Something the file leaves open, settled by reading it again with `option` set to a choice."""

    option: str
    choices: tuple[str, ...]
    error: InputError


@dataclass(frozen=True)
class Survey:
    """`rows` is the editable table, with prevalence in percent. `villages` holds its good rows."""

    rows: list[list[str]]
    villages: list[Village]
    problems: list[Problem]
    questions: list[Question]
    notes: list[InputError]


class Unsettled(Exception):
    """Reading cannot go on until the user answers."""

    def __init__(self, *questions: Question) -> None:
        super().__init__()
        self.questions = list(questions)


def message(key: str, /, **fields: object) -> InputError:
    return InputError(f"survey.{key}", **fields)


def listing(values: Iterable[object], limit: int = 12) -> str:
    """Values to quote in a message, cut short when there are many."""
    texts = [excerpt(value) for value in values]
    return ", ".join(texts[:limit]) + (", …" if len(texts) > limit else "")


def pick(option: str, answer: str, choices: Sequence[str]) -> str:
    """The choice that an answer names. Letter case matters only where it tells two choices apart."""
    if answer in choices:
        return answer
    for choice in choices:
        if choice.casefold() == str(answer).strip().casefold():
            return choice
    raise message("file.bad_choice", option=option, value=excerpt(answer), choices=listing(choices))
