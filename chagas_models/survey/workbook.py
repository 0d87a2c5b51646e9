"""Excel workbooks as lines of cells. The libraries load on first use, to keep start-up short."""

import io
import math
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from itertools import islice, repeat
from typing import Any

from ..errors import InputError
from .cells import MAX_COLUMNS, Formula, Line, Sheet, Stored, tidy
from .numbers import plain
from .records import MEGABYTE, message

ZIP_MARK = b"PK\x03\x04"
XLS_MARK = b"\xd0\xcf\x11\xe0"
# 5,000 villages with a hundred columns each unpack to about 20 MB.
MAX_UNPACKED = 30 * MEGABYTE
_EXCEL_ROWS = 2**20

# openpyxl's warnings quote cells, and nothing from a survey may reach a log. The filter is set once,
# because `catch_warnings` is not safe in a threaded server.
warnings.filterwarnings("ignore", category=UserWarning, module=r"openpyxl\.")


@contextmanager
def damage_reported() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception:  # On a damaged file the libraries raise almost every built-in error.
        raise message("file.damaged") from None


def unzipped(data: bytes) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED:
        raise message("file.unpacks_too_big", limit=MAX_UNPACKED // MEGABYTE)
    return archive


@damage_reported()
def xlsx_sheets(data: bytes) -> list[Sheet]:
    import openpyxl  # It parses through defusedxml whenever that is installed.

    with unzipped(data) as archive:
        names = archive.namelist()
        if "xl/workbook.xml" not in names:
            raise message("file.format")
        # Programs that write formulas without working them out store 0, and ask Excel to recalculate.
        uncalculated = bool(re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml")))
        has_formulas = any(
            re.search(rb"[<:]f[ >]", archive.read(name)) for name in names if "worksheets/" in name
        )

    def load(data_only: bool) -> list[Any]:
        file = io.BytesIO(data)
        return openpyxl.load_workbook(file, read_only=True, data_only=data_only, keep_links=False).worksheets

    return [
        Sheet(sheet.title, _xlsx_lines(sheet, formulas, uncalculated), sheet.sheet_state != "visible")
        for sheet, formulas in zip(load(True), load(False) if has_formulas else repeat(None), strict=False)
    ]


def _xlsx_rows(sheet: Any) -> Iterator[Any]:
    sheet.reset_dimensions()  # Some programs declare a smaller sheet than they write.
    return islice(sheet.iter_rows(max_col=MAX_COLUMNS), _EXCEL_ROWS)


def _xlsx_lines(sheet: Any, formulas: Any, uncalculated: bool) -> Iterator[Line]:
    from openpyxl.cell.read_only import EMPTY_CELL

    with damage_reported():
        previous = None
        sources = repeat(None) if formulas is None else _xlsx_rows(formulas)
        for number, (row, source) in enumerate(zip(_xlsx_rows(sheet), sources, strict=False), start=1):
            if row is previous:  # openpyxl fills a gap with one empty row, up to a million times.
                continue
            previous = row
            cells = [
                "" if cell is EMPTY_CELL else _xlsx_cell(cell, typed, uncalculated)
                for cell, typed in zip(row, source or row, strict=True)
            ]
            if any(cells):
                yield Line(number, cells[: max(i for i, cell in enumerate(cells) if cell) + 1])


def _xlsx_cell(cell: Any, typed: Any, uncalculated: bool) -> str:
    # A formula whose result is empty text has no value either, but has the type "str".
    unsaved = (cell.value is None and cell.data_type != "str") or (uncalculated and cell.value == 0)
    if typed.data_type == "f" and unsaved:
        return Formula(tidy(typed.value) if isinstance(typed.value, str) else "=…")
    return "" if cell.value is None else cell_text(cell.value, cell.number_format)


@damage_reported()
def xls_sheets(data: bytes) -> list[Sheet]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    return [Sheet(sheet.name, _xls_lines(book, sheet), bool(sheet.visibility)) for sheet in book.sheets()]


def _xls_lines(book: Any, sheet: Any) -> Iterator[Line]:
    import xlrd

    def text(cell: Any) -> str:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return str(bool(cell.value))
        if cell.ctype == xlrd.XL_CELL_DATE:
            try:
                return str(xlrd.xldate_as_datetime(cell.value, book.datemode))
            except OverflowError:
                return "#VALUE!"
        style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        return cell_text(cell.value, style and style.format_str)

    with damage_reported():
        for index in range(sheet.nrows):
            cells = [text(cell) for cell in sheet.row(index)]
            if any(cells):
                yield Line(index + 1, cells)


def cell_text(value: object, number_format: str | None) -> str:
    if isinstance(value, bool) or not isinstance(value, int | float) or not math.isfinite(value):
        return tidy(str(value))
    number = Decimal(f"{value:.15g}")  # Excel keeps 15 digits. The rest is binary noise.
    if not number_format or "%" not in number_format:
        return Stored(plain(number))
    # A quoted or escaped sign is only a label. A bare one multiplies by 100.
    scaled = "%" in re.sub(r'"[^"]*"|[\\_].', "", number_format)
    return Stored(plain(number * 100 if scaled else number) + "%")
