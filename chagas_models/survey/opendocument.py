"""LibreOffice's spreadsheets (.ods) as lines of cells."""

import io
from collections.abc import Iterator
from itertools import chain, islice, repeat
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import iterparse

from .cells import MAX_COLUMNS, Formula, Line, Sheet, tidy
from .workbook import cell_text, damage_reported, unzipped

_TYPE = b"application/vnd.oasis.opendocument.spreadsheet"
_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "style", "table", "text")
)
_SPACES = {_TEXT + name for name in ("s", "tab", "line-break")}

# Equal cells and equal rows are stored once, with a count that can be in the millions.
Runs = list[tuple[str, int]]
Rows = list[tuple[range, Runs]]


@damage_reported()
def is_ods(data: bytes) -> bool:
    with unzipped(data) as archive:
        return "mimetype" in archive.namelist() and archive.read("mimetype").startswith(_TYPE)


@damage_reported()
def ods_sheets(data: bytes) -> list[Sheet]:
    with unzipped(data) as archive:
        content = archive.read("content.xml")
    sheets, hidden_styles, number = [], set(), 1
    rows: Rows = []
    for _, element in iterparse(io.BytesIO(content)):
        if element.tag == _TABLE + "table-row":
            count = _repeats(element, "rows")
            runs = [(_cell(cell), _repeats(cell, "columns")) for cell in element[:MAX_COLUMNS]]
            if any(text for text, _ in runs):
                rows.append((range(number, number + count), runs))
            number += count
            element.clear()
        elif element.tag == _TABLE + "table":
            hidden = element.get(_TABLE + "style-name") in hidden_styles
            sheets.append(Sheet(element.get(_TABLE + "name", ""), _lines(rows), hidden))
            rows, number = [], 1
            element.clear()
        elif element.tag == _STYLE + "style" and any(p.get(_TABLE + "display") == "false" for p in element):
            hidden_styles.add(element.get(_STYLE + "name"))
    return sheets


def _repeats(element: Element, what: str) -> int:
    return min(max(int(element.get(f"{_TABLE}number-{what}-repeated", 1)), 1), 2**24)


def _lines(rows: Rows) -> Iterator[Line]:
    for numbers, runs in rows:
        cells = list(islice(chain.from_iterable(repeat(*run) for run in runs), MAX_COLUMNS))
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield from (Line(number, cells.copy()) for number in numbers)


def _cell(cell: Element) -> str:
    if cell.tag != _TABLE + "table-cell":  # It lies under a merged cell.
        return ""
    shown = tidy(" ".join(map(_words, cell.findall(_TEXT + "p"))))  # A comment's paragraphs lie deeper.
    kind, formula = cell.get(_OFFICE + "value-type"), cell.get(_TABLE + "formula")
    if formula and kind is None and cell.find(_TEXT + "p") is None:
        return Formula(tidy(formula.removeprefix("of:")))
    if kind == "date":
        return tidy(cell.get(_OFFICE + "date-value", shown))
    failed = formula and shown.startswith(("#", "Err:"))  # A value beside an error is no result.
    if kind not in ("float", "percentage", "currency") or failed:
        return shown
    number_format = "%" if kind == "percentage" else '"%"' if "%" in shown else None
    return cell_text(float(cell.attrib[_OFFICE + "value"]), number_format)


def _words(element: Element) -> str:
    inner = "".join(_words(child) + (child.tail or "") for child in element)
    return " " if element.tag in _SPACES else (element.text or "") + inner
