"""Finding the sheet, and the line in it, where the table of villages starts."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import chain, islice, zip_longest

from ..errors import InputError, excerpt
from .cells import Line, Sheet
from .numbers import is_number
from .records import Question, Unsettled, message, pick
from .vocabulary import classify

SEARCHED_LINES = 60


@dataclass(frozen=True)
class Table:
    sheet: Sheet
    above: list[Line]
    header: Line
    body: Iterator[Line]
    has_rows: bool


def named_columns(cells: list[str]) -> set[str]:
    return {match[0] for cell in cells if cell and (match := classify(cell))}


def completeness(cells: list[str]) -> int:
    """How many of the three things that a village needs have a heading: name, people and prevalence."""
    found = named_columns(cells)
    infection = "prevalence" in found or {"tested", "positive"} <= found
    return ("name" in found) + ("people" in found) + infection


def choose_table(sheets: list[Sheet], options: Mapping[str, str], notes: list[InputError]) -> Table:
    names = [sheet.name for sheet in sheets if sheet.name]
    if "sheet" in options and names:
        name = pick("sheet", options["sheet"], names)
        sheets = [sheet for sheet in sheets if sheet.name == name]
    tables = [table for sheet in sheets if (table := _find_table(sheet))]
    if not tables:
        raise message("file.no_header", limit=SEARCHED_LINES)

    def merit(table: Table) -> tuple[bool, int, bool]:
        return table.has_rows, completeness(table.header.cells), not table.sheet.hidden

    highest = max(map(merit, tables))
    best = [table for table in tables if merit(table) == highest]
    if not names:  # One text, split by several separators.
        return max(best, key=lambda table: len(named_columns(table.header.cells)))
    if len(best) > 1:
        raise Unsettled(Question("sheet", tuple(table.sheet.name for table in best), message("ask.sheet")))
    if len(names) > 1:
        notes.append(message("note.sheet", sheet=excerpt(best[0].sheet.name), count=len(names)))
    return best[0]


def _find_table(sheet: Sheet) -> Table | None:
    lines = list(islice(sheet.lines, SEARCHED_LINES + 2))
    best: tuple[int, int, Line] | None = None
    highest = (0, 0)
    for index, line in enumerate(lines[:SEARCHED_LINES]):
        if not named_columns(line.cells):
            continue
        header, end = line, index + 1
        if end < len(lines) and _is_header(lines[end]):
            continue  # A title can list the same words as the headings under it.
        if end < len(lines) and _continues(line, lines[end]):
            header, end = _joined(line, lines[end]), end + 1
        merit = completeness(header.cells), len(named_columns(header.cells))
        if merit > highest and merit[1] >= 2:
            best, highest = (index, end, header), merit
            if merit[0] == 3:
                break
    if best is None:
        return None
    start, end, header = best
    return Table(sheet, lines[:start], header, chain(lines[end:], sheet.lines), end < len(lines))


def _is_header(line: Line) -> bool:
    return completeness(line.cells) == 3 and not any(map(is_number, line.cells))


def _continues(upper: Line, lower: Line) -> bool:
    """Whether the lower line holds units or subheadings, as under merged cells."""
    if lower.number != upper.number + 1 or any(map(is_number, lower.cells)):
        return False
    under_name = [lower.at(i) for i, cell in enumerate(upper.cells) if named_columns([cell]) == {"name"}]
    return bool(under_name) and all(
        cell in ("", "-") or cell[0] + cell[-1] in ("()", "[]") or cell.casefold() in ("text", "texto")
        for cell in under_name
    )


def _joined(upper: Line, lower: Line) -> Line:
    cells, group = [], ""
    for top, bottom in zip_longest(upper.cells, lower.cells, fillvalue=""):
        # A merged cell is saved in its first column only.
        group = top or (group if bottom else "")
        cells.append(f"{group} {bottom}".strip())
    return Line(upper.number, cells)
