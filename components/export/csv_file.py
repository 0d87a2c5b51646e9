"""CSV as the reader's Excel expects it: a byte-order mark, and semicolons where commas are decimal."""

import csv
import io

import numpy as np

from chagas_models import survey

from ..blocks import Cell, Table
from ..language import Amount, Language, Refusal, scale
from ..scenario import Scenario
from . import sheets


def write(s: Scenario) -> bytes:
    """The chart or table that was asked for, or else the page's main table."""
    if not s.table:
        return _encode(s.t, sheets.main_table(s))
    found = dict(sheets.view_tables(s, s.options["view"]))
    if s.table not in found:
        raise Refusal("ui.http.404")
    return _encode(s.t, found[s.table])


def template(s: Scenario) -> bytes:
    return _encode(s.t, Table("", survey.headers(s.t.code), []))


def _encode(t: Language, table: Table) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, delimiter="," if t.decimal_mark == "." else ";")
    writer.writerows([_cell(t, cell) for cell in row] for row in (table.header, *table.rows))
    return text.getvalue().encode("utf-8-sig")


def _cell(t: Language, cell: Cell) -> str:
    if isinstance(cell, Amount):
        if cell.value is None:
            return t.amount(cell)
        return _cell(t, cell.value * scale(cell.unit)) + ("%" if cell.unit == "share" else "")
    if isinstance(cell, str):
        # A spreadsheet would run these as formulas. The apostrophe keeps them text.
        return (
            "'" + cell
            if cell.lstrip().startswith(("=", "+", "-", "@")) or cell.startswith(("\t", "\r"))
            else cell
        )
    if cell is None:
        return ""
    return np.format_float_positional(round(cell, 12), 10, fractional=False, trim="-").replace(
        ".", t.decimal_mark
    )
