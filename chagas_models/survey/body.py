"""Telling the villages from the totals, footers and repeated headings among them."""

import re
from decimal import Decimal

from ..errors import InputError, excerpt
from .cells import Line, words
from .header import completeness
from .numbers import is_number, read_count
from .records import listing, message

_TOTAL_WORD = re.compile(r"\b(sub ?)?tota(l|ls|les|is)\b")
_SURE_TOTAL = re.compile(
    r"sub ?tota(l|ls|les|is)\b.*|sum|suma|soma|average|mean|promedio|media|all( villages)?|tod[oa]s"
    r"|((grand|gran|district|overall|suma|soma) )?tota(l|ls|les|is)( (general|generales|geral|gerais|\d+))?"
    r"|total ((de|del|do|da|of|the) )*(distrito|district|distrital|municipio|municipal)"
)
_FOOTER = re.compile(r"[*†#`]|\(\d\) |[^:]{1,40}:( |$)")
_SENTENCE_WORDS = 8


def village_lines(
    header: Line, body: list[Line], columns: dict[str, int], notes: list[InputError]
) -> list[Line]:
    """The lines that are villages, good or bad. Every other line is named in a note."""
    figures = [position for column, position in columns.items() if column != "name"]

    def numbers(line: Line) -> int:
        return sum(is_number(line.at(position)) for position in figures)

    last = next((line.number for line in reversed(body) if numbers(line) > 1), 0)
    kept: list[Line] = []
    skipped: list[Line] = []
    tally = _Tally(Decimal(sum(read_count(line.at(columns["people"])) or 0 for line in body)))
    for line in body:
        name, people = line.at(columns["name"]), read_count(line.at(columns["people"]))
        count = numbers(line)
        # Past the last full row, a gap or a total has ended the table.
        detached = bool(kept) and line.number > max(last, kept[-1].number + 1)
        if count == 0 and completeness(line.cells) == 3:
            if not _same_headings(header, line, columns):
                notes.append(message("note.second_table", line=line.number))
                break
            skipped.append(line)
        elif tally.is_total(name or " ".join(cell for cell in line.cells if not is_number(cell)), people):
            notes.append(message("note.total", line=line.number, text=_shown(line)))
            if people and not tally.matches(people) and line.number >= last:
                notes.append(
                    message("note.total_differs", line=line.number, total=int(people), sum=int(tally.all))
                )
            tally.start_group()
        elif not name and people and tally.rows > 1 and tally.matches(people):
            notes.append(message("note.total", line=line.number, text=_shown(line)))
            tally.start_group()
        elif _is_remark(line, name, count, detached):
            skipped.append(line)
        else:
            adds_up = line.number == last and tally.rows > 2 and people == tally.all
            if adds_up or _TOTAL_WORD.search(" ".join(words(name))):
                notes.append(message("note.maybe_total", line=line.number, name=excerpt(name)))
            kept.append(line)
            tally.add(people)
    note_skipped(skipped, notes)
    return kept


def note_skipped(lines: list[Line], notes: list[InputError]) -> None:
    notes.extend(message("note.skipped", line=line.number, text=_shown(line)) for line in lines[:10])
    if lines[10:]:
        notes.append(message("note.skipped_more", lines=listing(line.number for line in lines[10:])))


class _Tally:
    """The people counted so far, in all and since the last subtotal."""

    def __init__(self, whole_column: Decimal) -> None:
        self.whole_column = whole_column
        self.all = self.group = Decimal(0)
        self.rows = 0
        self.incomplete = False

    def add(self, people: Decimal | None) -> None:
        self.rows += 1
        if people and people > 0:
            self.all += people
            self.group += people
        else:
            self.incomplete = True

    def start_group(self) -> None:
        self.group = Decimal(0)

    def matches(self, people: Decimal) -> bool:
        return people in (self.all, self.group)

    def is_total(self, label: str, people: Decimal | None) -> bool:
        label = " ".join(words(label))
        if _SURE_TOTAL.fullmatch(label):
            return True
        if not _TOTAL_WORD.search(label):
            return False
        # "Total Norte" may be a place, so its people must also add up, give or take an outdated sum.
        if people is None or 2 * people == self.whole_column or (self.incomplete and people >= self.group):
            return True
        return any(abs(people - total) <= total / 10 for total in (self.group, self.all))


def _is_remark(line: Line, name: str, numbers: int, detached: bool) -> bool:
    """A name with nothing beside it stays a village, so that its empty cells are reported."""
    first = next(filter(None, line.cells))
    if numbers > 1:
        return False
    if numbers == 1:  # A footer's own commas can push a year into a column of numbers.
        return bool(_FOOTER.match(first)) and (detached or ":" in first)
    return not name or detached or bool(_FOOTER.match(first)) or len(first.split()) >= _SENTENCE_WORDS


def _same_headings(header: Line, line: Line, columns: dict[str, int]) -> bool:
    return all(words(line.at(position)) == words(header.at(position)) for position in columns.values())


def _shown(line: Line) -> str:
    return excerpt(" · ".join(filter(None, line.cells)))
