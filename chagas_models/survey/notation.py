"""How a file writes its numbers, decided from the whole file and applied to every row."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal

from ..errors import InputError, excerpt
from .cells import Row, Stored
from .gaps import doubtful_dash, fill_gaps
from .numbers import count_text, doubtful_mark, has_percent_sign, plain, read_count, read_decimal, read_share
from .records import COLUMNS, OPTIONS, Question, Unsettled, message
from .vocabulary import stated_base

_COUNTS = ("people", "houses", "dogs", "tested", "positive")


@dataclass
class Notation:
    """`rows` holds the user's cells by line number, and `headings` the file's heading of each column."""

    rows: dict[int, Row]
    headings: Row
    options: Mapping[str, str]
    notes: list[InputError]
    _questions: list[Question] = field(default_factory=list)

    def canonical_rows(self) -> list[list[str]]:
        if "dash" not in self.options and (line := doubtful_dash(self.rows)):
            self._ask("dash", line, "prevalence")
        rows = fill_gaps(self.rows, self.options.get("dash"), self.notes)
        mark, base = self._decimal_mark(), self._base()
        if self._questions:
            raise Unsettled(*self._questions)
        return [[_canonical(column, row[column], mark, base) for column in COLUMNS] for row in rows]

    def _ask(self, option: str, line: int, column: str) -> None:
        value = excerpt(self.rows[line][column])
        text = message(f"ask.{option}", line=line, column=self.headings[column], value=value)
        self._questions.append(Question(option, OPTIONS[option], text))

    def _decimal_mark(self) -> str | None:
        """The mark that sets off decimals in counts such as 1.250. None if it sets off thousands."""
        typed = [
            (line, column, row[column])
            for line, row in self.rows.items()
            for column in _COUNTS
            if row[column] and not isinstance(row[column], Stored)
        ]
        doubtful = [cell for cell in typed if doubtful_mark(cell[2])]
        if not doubtful:
            return None
        line, column, text = doubtful[0]
        mark = {"point": ".", "comma": ","}.get(self.options.get("decimal_mark", ""))
        if mark is None and self._may_be_decimals(text, [cell for _, c, cell in typed if c == column]):
            self._ask("decimal_mark", line, column)
        number = read_count(text, mark) or Decimal(0)
        value = int(number) if number == int(number) else float(number)
        self.notes.append(message("note.number", text=text, value=value))
        return mark

    def _may_be_decimals(self, text: str, column: list[str]) -> bool:
        mark = doubtful_mark(text) or ""
        if any(mark in cell and not doubtful_mark(cell) and read_decimal(cell) for cell in column):
            return True  # 1250.000 or 87.5 in the same column
        other = "," if mark == "." else "."
        if any(other in row["prevalence"] for row in self.rows.values()):
            return False
        # People are whole, so only 420.000 all down the column reads well both ways.
        return all(cell.endswith(f"{mark}000") for cell in column if read_count(cell))

    def _base(self) -> int:
        """What a prevalence without a percent sign is out of."""
        cells = {line: row["prevalence"] for line, row in self.rows.items()}
        bare = {
            n: value
            for n, cell in cells.items()
            if not has_percent_sign(cell) and (value := read_share(cell))
        }
        if not bare:
            return 100
        base = (
            {"percent": 100, "fraction": 1}.get(self.options.get("prevalence_unit", ""))
            or self._base_from_counts(bare)
            or stated_base(self.headings["prevalence"])
            or _base_from_size(sorted(value for value in bare.values() if 0 < value <= 100))
        )
        line = next((line for line, value in bare.items() if 0 < value <= 1), next(iter(bare)))
        if base is None:
            self._ask("prevalence_unit", line, "prevalence")
            return 100
        self.notes.append(
            message("note.prevalence", text=excerpt(cells[line]), value=float(bare[line] * 100 / base))
        )
        return base

    def _base_from_counts(self, bare: dict[int, Decimal]) -> int | None:
        bases = set()
        for line, value in bare.items():
            tested, positive = (read_count(self.rows[line][column]) for column in ("tested", "positive"))
            if tested and positive:
                bases |= {base for base in (1, 100) if 0.5 < value / base / (positive / tested) < 2}
        return bases.pop() if len(bases) == 1 else None


def _base_from_size(values: list[Decimal]) -> int | None:
    if values and values[-1] <= 1:
        return None
    # One value far above a column of fractions may be a slip, so it does not decide for the rest.
    slip = len(values) > 3 and values[-2] <= 1 and values[-1] > 10 * values[-2]
    return None if slip else 100


def _canonical(column: str, text: str, decimal_mark: str | None, base: int) -> str:
    if column == "name" or not text:
        return str(text)
    if column == "prevalence":
        share = read_share(text)
        if share is None:
            return str(text)
        return plain(share if has_percent_sign(text) else share * 100 / base)
    count = read_count(text, "." if isinstance(text, Stored) else decimal_mark)
    return str(text) if count is None else count_text(count)
