"""Deciding which of the file's columns holds each thing, and asking when the headings leave it open."""

from collections.abc import Mapping
from itertools import islice

from ..errors import InputError, excerpt
from .cells import Line, column_letter
from .numbers import is_number
from .records import COLUMNS, Question, Unsettled, listing, message, pick
from .vocabulary import Fit, classify

NONE = "none"


def choose_columns(
    header: Line, body: list[Line], options: Mapping[str, str], notes: list[InputError]
) -> dict[str, int]:
    """The position in the file of each of COLUMNS that it has."""
    labels = _labels(header, body)
    chosen = _answered(labels, options)
    numeric = {position for position in labels if _holds_numbers(position, body)}
    matches = {position: classify(header.at(position)) for position in labels}
    doubts: dict[str, list[int]] = {}
    for column in COLUMNS:
        if f"{column}_column" in options:
            continue
        fits = {p: m[1] for p, m in matches.items() if m and m[0] == column and p not in chosen.values()}
        # The contents settle most clashes: "Población" is a name in one file and a count in the next.
        fits = {p: fit for p, fit in fits.items() if (p in numeric) != (column == "name")} or fits
        best = [position for position, fit in fits.items() if fit == max(fits.values())]
        if len(best) == 1 and fits[best[0]] > Fit.DOUBTFUL:
            chosen[column] = best[0]
        elif best:
            doubts[column] = best
    if {"tested", "positive"} <= chosen.keys() and all(
        header.at(position) == "%" for position in doubts.get("prevalence", [])
    ):
        doubts.pop("prevalence", None)  # A bare "%" beside the counts adds nothing to them.

    for column in _lacking(chosen.keys() | doubts.keys()):
        spare = [p for p in labels if p not in chosen.values() and (p in numeric) != (column == "name")]
        if not spare or f"{column}_column" in options:
            key = column if column in ("name", "people") else "prevalence"
            raise message(f"file.lacks.{key}", line=header.number, found=listing(filter(None, header.cells)))
        doubts[column] = spare
    if doubts:
        raise Unsettled(*(_question(column, [labels[p] for p in found]) for column, found in doubts.items()))

    notes.extend(message(f"note.column.{c}", column=labels[chosen[c]]) for c in COLUMNS if c in chosen)
    if ignored := [label for position, label in labels.items() if position not in chosen.values()]:
        notes.append(message("note.ignored", columns=listing(ignored)))
    return chosen


def _labels(header: Line, body: list[Line]) -> dict[int, str]:
    """A different name for each column in use: its heading, with its letter if that is not enough."""
    headings = [excerpt(cell) for cell in header.cells]
    used = {position for line in (header, *body) for position, cell in enumerate(line.cells) if cell}
    labels = {}
    for position in sorted(used):
        heading = excerpt(header.at(position))
        distinct = heading not in ("", NONE) and headings.count(heading) == 1
        labels[position] = heading if distinct else f"{heading} ({column_letter(position)})".strip()
    return labels


def _answered(labels: dict[int, str], options: Mapping[str, str]) -> dict[str, int]:
    positions = {label: position for position, label in labels.items()}
    chosen: dict[str, int] = {}
    for column in COLUMNS:
        option = f"{column}_column"
        if option in options and (label := pick(option, options[option], [*positions, NONE])) != NONE:
            if positions[label] in chosen.values():
                raise message("file.column_twice", column=label)
            chosen[column] = positions[label]
    return chosen


def _holds_numbers(position: int, body: list[Line]) -> bool:
    cells = list(islice(filter(None, (line.at(position) for line in body)), 50))
    return 3 * sum(map(is_number, cells)) > len(cells)


def _lacking(found: set[str]) -> list[str]:
    needed = ["name", "people"]
    if "prevalence" not in found:
        needed += ["tested", "positive"] if found & {"tested", "positive"} else ["prevalence"]
    return [column for column in needed if column not in found]


def _question(column: str, labels: list[str]) -> Question:
    return Question(f"{column}_column", (*labels, NONE), message(f"ask.column.{column}"))
