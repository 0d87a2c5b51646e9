"""From the bytes of a file to its villages."""

from dataclasses import replace
from itertools import islice

from ..errors import InputError, excerpt
from .body import note_skipped, village_lines
from .cells import Line, Sheet, column_letter, tidy
from .columns import choose_columns
from .header import choose_table
from .notation import Notation
from .opendocument import is_ods, ods_sheets
from .records import (
    COLUMNS,
    MAX_BYTES,
    MAX_LINES,
    MAX_VILLAGES,
    MEGABYTE,
    OPTION_NAMES,
    OPTIONS,
    Problem,
    Survey,
    Unsettled,
    listing,
    message,
    pick,
)
from .rules import PEOPLE, Source, check
from .text import text_sheets
from .workbook import XLS_MARK, ZIP_MARK, xls_sheets, xlsx_sheets


def read_survey(data: bytes, /, **options: str) -> Survey:
    """Read a CSV file, a workbook or pasted text. Raises InputError if it is unusable as a whole."""
    if len(data) > MAX_BYTES:
        raise message("file.too_big", limit=MAX_BYTES // MEGABYTE)
    for option, answer in options.items():
        if option not in OPTION_NAMES:
            raise message("file.bad_option", option=excerpt(option), choices=listing(OPTION_NAMES))
        if option in OPTIONS:
            options[option] = pick(option, answer, OPTIONS[option])
    try:
        return _read(data, options)
    except Unsettled as unsettled:
        return Survey([], [], [], unsettled.questions, [])


def _read(data: bytes, options: dict[str, str]) -> Survey:
    notes: list[InputError] = []
    table = choose_table(_sheets(data, notes), options, notes)
    header, body = table.header, list(islice(table.body, MAX_LINES + 1))
    if len(body) > MAX_LINES:
        raise message("file.too_many", limit=MAX_VILLAGES)
    if not body:
        raise message("file.no_villages", line=header.number)
    columns = choose_columns(header, body, options, notes)
    note_skipped(table.above, notes)
    lines = village_lines(header, body, columns, notes)
    if len(lines) > MAX_VILLAGES:
        raise message("file.too_many", limit=MAX_VILLAGES)
    if not lines:
        raise message("file.no_villages", line=header.number)

    headings = {
        column: header.at(position) or column_letter(position) for column, position in columns.items()
    }
    cells = {line.number: {column: line.at(columns.get(column)) for column in COLUMNS} for line in lines}
    spilled = _spilled(header, lines, columns) if table.sheet.separator == "," else {}
    for number, text in spilled.items():
        # No figure in the line can be trusted. It is shown whole, and stays a problem until it is retyped.
        cells[number] = dict.fromkeys(COLUMNS, "") | {"name": cells[number]["name"], "people": text}
    rows = Notation(cells, headings, options, notes).canonical_rows()
    source = Source(
        [excerpt(headings.get(column, "")) for column in COLUMNS],
        list(cells),
        [list(row.values()) for row in cells.values()],
    )
    survey = check(rows, source)
    return replace(survey, problems=_explained(survey.problems, spilled, source), notes=notes + survey.notes)


def _sheets(data: bytes, notes: list[InputError]) -> list[Sheet]:
    if data.startswith(ZIP_MARK):
        return ods_sheets(data) if is_ods(data) else xlsx_sheets(data)
    if data.startswith(XLS_MARK):
        return xls_sheets(data)
    return text_sheets(data, notes)


def _spilled(header: Line, lines: list[Line], columns: dict[str, int]) -> dict[int, str]:
    """Lines with more cells than headings, as when 12,5 is not quoted in a comma-separated file."""
    width = len(header.cells)
    # An empty last column hides the spill, but its line is still longer than the others.
    hides = width - 1 not in columns.values() and any(len(line.cells) == width for line in lines)
    return {
        line.number: tidy(" | ".join(line.cells))
        for line in lines
        if any(line.cells[width:])
        or (hides and len(line.cells) > width and line.at(width - 1).rstrip("%").isdigit())
    }


def _explained(problems: list[Problem], spilled: dict[int, str], source: Source) -> list[Problem]:
    """One problem for each spilled line, naming the cause in place of its symptoms."""
    explained = []
    for problem in problems:
        line = source.lines[problem.row]
        if line not in spilled:
            explained.append(problem)
        elif problem.column == "people":
            error = message(
                "row.spilled", line=line, column=source.headings[PEOPLE], value=excerpt(spilled[line])
            )
            explained.append(replace(problem, error=error))
    return explained
