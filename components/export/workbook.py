"""An Excel workbook of what the page shows. Numbers stay numbers, and text is never a formula."""

import io
import re
from collections.abc import Sequence
from typing import Any

from xlsxwriter import Workbook

from chagas_models.model import Model

from ..blocks import Cell, Table
from ..language import Amount, Language, decimals_for
from ..scenario import Scenario
from ..server.limits import SLOW_RUNS
from ..views.about import limits, sources
from . import sheets


def write(s: Scenario) -> bytes:
    t, page = s.t, s.page
    views = [*page.sheets, *(["compare"] if s.pins else []), s.options["view"]]
    shown = {
        view: [table for _, table in sorted(sheets.view_tables(s, view), key=lambda pair: not pair[1].id)]
        for view in dict.fromkeys(views)
        if view not in ("time", "report", "about", "data")  # these have sheets of their own
    }
    answer = page.answer(s.viewing(views[0])) if page.answer else None
    lines = [*limits(s), *(f"{source.citation} {source.url}".strip() for source in sources(s))]
    contents: dict[str, list[Table | str]] = {t("ui.sheet.summary"): [page.text(t, "question")]}
    if answer:
        contents[t("ui.sheet.summary")] += [
            answer.sentence,
            answer.remark,
            sheets.key_figures(s, answer),
            s.link,
        ]
    contents[t("ui.sheet.inputs")] = [sheets.inputs(s)]
    if isinstance(page.form, Model):
        contents[t("ui.sheet.curves")] = [sheets.curves(s)]
    contents |= {t(f"ui.view.{view}"): list(found) for view, found in shown.items() if found}
    contents[t("ui.sheet.sources")] = list(lines)

    data = io.BytesIO()
    with SLOW_RUNS.turn(), Workbook(data, {"in_memory": True}) as book:
        writer = _Writer(t, book)
        for name, parts in contents.items():
            writer.sheet(name, parts)
    return data.getvalue()


class _Writer:
    def __init__(self, t: Language, book: Workbook) -> None:
        self.t, self.book, self.formats = t, book, dict[str, Any]()
        self.bold = book.add_format({"bold": True})
        self.heading = book.add_format(
            {"bold": True, "text_wrap": True, "valign": "top", "bg_color": "#E8EEF2"}
        )

    def sheet(self, name: str, parts: Sequence[Table | str]) -> None:
        sheet = self.book.add_worksheet(re.sub(r"[\[\]:*?/\\]", "", name)[:31])
        sheet.set_column(0, 0, 42)
        sheet.set_column(1, 120, 18)
        row = 0
        for part in parts:
            if isinstance(part, str):
                sheet.write_string(row, 0, part)
                row += 1
                continue
            sheet.write_string(row, 0, part.title, self.bold)
            for column, title in enumerate(part.header):
                sheet.write_string(row + 1, column, title, self.heading)
            for offset, cells in enumerate(part.rows, start=row + 2):
                for column, cell in enumerate(cells):
                    self._cell(sheet, offset, column, cell)
            row += len(part.rows) + 2
            sheet.write_string(row, 0, part.caption)
            row += 2

    def _cell(self, sheet: Any, row: int, column: int, cell: Cell) -> None:
        if isinstance(cell, Amount) and cell.value is not None:
            code = f"#,##0.{'0' * decimals_for(cell)}".rstrip(".") + ("%" if cell.unit == "share" else "")
            if code not in self.formats:
                self.formats[code] = self.book.add_format({"num_format": code})
            sheet.write_number(row, column, cell.value, self.formats[code])
        elif isinstance(cell, int | float):
            sheet.write_number(row, column, cell)
        elif cell is not None:
            sheet.write_string(row, column, self.t.show(cell))
