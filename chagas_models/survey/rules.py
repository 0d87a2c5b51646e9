"""What makes a row a village. Files and the editable table pass through the same rules."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..errors import excerpt
from .cells import Formula
from .numbers import count_text, plain, read_count, read_share
from .records import COLUMNS, MAX_NAME, MAX_PEOPLE, Problem, Survey, Village, listing, message

NAME, PEOPLE, HOUSES, DOGS, PREVALENCE, TESTED, POSITIVE = range(len(COLUMNS))
_LEAST = {PEOPLE: 1, HOUSES: 1, DOGS: 0, TESTED: 0, POSITIVE: 0}
_CANONICAL_PERCENT = re.compile(r"[1-9]?[0-9](\.[0-9]{0,20}[1-9])?")

# By position in the row: the key of the message, and its fields other than line, column and value.
Faults = dict[int, tuple[str, dict[str, object]]]


class Source(NamedTuple):
    """Where rows came from, so that a message can quote what the user sees. No heading, no column."""

    headings: Sequence[str]
    lines: Sequence[int]
    cells: Sequence[Sequence[str]]


def check(rows: list[list[str]], source: Source) -> Survey:
    """The villages and problems in rows of tidy text, whose numbers are made canonical in place."""
    survey = Survey(rows, [], [], [], [])
    seen: dict[tuple[str, ...], int] = {}
    lines_by_name: dict[str, list[int]] = {}
    half_counted = []
    for index, row in enumerate(rows):
        if not any(row):
            continue
        line = source.lines[index]
        faults: Faults = {}
        village = _village(row, source.headings, faults)
        if village:
            name = village.name.casefold()
            first = seen.setdefault((name, *row[1:]), line)
            if first == line:
                survey.villages.append(village)
                lines_by_name.setdefault(name, []).append(line)
                if village.tested is None and (row[TESTED] or row[POSITIVE]):
                    half_counted.append(line)
                continue
            faults[NAME] = "repeated", {"first": first}
        for position, (key, fields) in sorted(faults.items()):
            value = source.cells[index][position]
            key = "formula" if isinstance(value, Formula) else key
            where = {"line": line, "column": source.headings[position], "value": excerpt(value)}
            survey.problems.append(
                Problem(index, COLUMNS[position], message(f"row.{key}", **where, **fields))
            )
    if shared := sorted(line for lines in lines_by_name.values() if len(lines) > 1 for line in lines):
        survey.notes.append(message("note.same_name", lines=listing(shared)))
    if half_counted:
        survey.notes.append(message("note.half_counted", lines=listing(half_counted)))
    return survey


def _village(row: list[str], headings: Sequence[str], faults: Faults) -> Village | None:
    for position in (NAME, PEOPLE):
        if not row[position]:
            faults[position] = ("no_name" if position == NAME else "empty"), {}
    if len(row[NAME]) > MAX_NAME:
        faults[NAME] = "long_name", {"limit": MAX_NAME}
    people, houses, dogs, tested, positive = [_count(row, p, faults) if row[p] else None for p in _LEAST]
    _check_prevalence(row, faults)

    if not row[PREVALENCE]:
        counted = row[TESTED] or row[POSITIVE] or not headings[PREVALENCE]
        for position in (TESTED, POSITIVE) if counted else (PREVALENCE,):
            if not row[position]:
                faults[position if headings[position] else PREVALENCE] = "empty", {}
    if tested == 0:
        faults[TESTED] = "none_tested", {}
    elif tested and positive is not None and positive > tested:
        faults[POSITIVE] = "above_tested", {"tested": tested}
    if people is not None:
        for position, count in ((TESTED, tested), (POSITIVE, positive)):
            if count is not None and count > people:
                faults.setdefault(position, ("above_people", {"people": people}))
    if faults or people is None:
        return None

    if tested and positive is not None:
        if row[PREVALENCE] and not _agrees(row[PREVALENCE], 100 * positive / tested):
            fields = {"positive": positive, "tested": tested, "percent": round(100 * positive / tested, 2)}
            faults[PREVALENCE] = "contradiction", dict(fields)
            return None
        return Village(row[NAME], people, positive / tested, tested, positive, houses, dogs)
    # Moving the point in the text gives exactly 0.042, where 4.2 / 100 would not.
    return Village(row[NAME], people, float(row[PREVALENCE] + "e-2"), None, None, houses, dogs)


def _count(row: list[str], position: int, faults: Faults) -> int | None:
    text = row[position]
    if text.isascii() and text.isdigit():  # Nearly every cell, on every move of a slider.
        count = int(text)
    else:
        number = read_count(text)
        if number is None:
            faults[position] = "not_a_number", {}
            return None
        row[position], count = count_text(number), int(number)
        if count != number:
            faults[position] = "not_whole", {}
            return None
    if not _LEAST[position] <= count <= MAX_PEOPLE:
        faults[position] = "out_of_range", {"low": _LEAST[position], "high": MAX_PEOPLE}
        return None
    row[position] = str(count)
    return count


def _check_prevalence(row: list[str], faults: Faults) -> None:
    if not row[PREVALENCE] or _CANONICAL_PERCENT.fullmatch(row[PREVALENCE]):
        return
    percent = read_share(row[PREVALENCE])
    if percent is None:
        faults[PREVALENCE] = "not_a_number", {}
        return
    row[PREVALENCE] = plain(percent)
    if not 0 <= percent <= 100:
        faults[PREVALENCE] = "not_a_percentage", {}


def _agrees(stated: str, counted: float) -> bool:
    """Within one unit of the last digit, since people both round and cut off."""
    decimals = min(len(stated.partition(".")[2]), 2)
    return abs(float(stated) - counted) < 10**-decimals - 1e-9
