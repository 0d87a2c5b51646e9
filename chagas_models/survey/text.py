"""Delimited text as lines of cells, whatever its encoding and separator."""

import codecs
import csv
import re
from collections.abc import Iterator

from ..errors import InputError
from .cells import MAX_COLUMNS, Line, Sheet, tidy
from .records import message

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# What Excel writes for "CSV", "CSV (MS-DOS)" and "CSV (Macintosh)". The first wins a tie.
_CODE_PAGES = {"cp1252": "Windows-1252", "cp850": "CP850", "mac_roman": "Mac Roman"}
_EXPECTED = "áéíóúñüãõçâêôàÁÉÍÓÚÑÃÕÇºª°’"
_LINES_IN_A_CELL = 50


def text_sheets(data: bytes, notes: list[InputError]) -> list[Sheet]:
    """The text split by each separator it may have. The right one is the one that yields headings."""
    text = _decode(data, notes)
    if not text.strip():
        raise message("file.empty")
    start = text[:2000]
    if re.match(r"\s*(%PDF|\{\\rtf|<(\?xml|!doctype|html|table))", start, re.IGNORECASE) or (
        len(re.findall("[\x01-\x08\x0e-\x19]", start)) > len(start) / 50
    ):
        raise message("file.format")
    lines = text.replace("\r\n", "\n").replace("\r", "\n").split("\n")
    separators = "\t;,|"
    if declared := re.match(r'"?sep=(.)', lines[0], re.IGNORECASE):
        lines[0] = ""
        if declared[1] != '"':
            separators = declared[1] + separators.replace(declared[1], "")
    return [Sheet("", _split(lines, mark), separator=mark) for mark in separators if mark in text]


def _decode(data: bytes, notes: list[InputError]) -> str:
    if wide := _wide_encoding(data):
        try:
            return data.decode(wide)
        except UnicodeDecodeError:
            raise message("file.damaged") from None
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        pass
    escaped = data.decode("utf-8", "surrogateescape")
    if re.search(f"[{_EXPECTED}]", escaped):
        # UTF-8 that was later edited in an older program: only the stray bytes are in a code page.
        notes.append(message("note.encoding", encoding="UTF-8 + Windows-1252"))
        return escaped.translate(
            {0xDC00 + b: bytes([b]).decode("cp1252", "replace") for b in range(128, 256)}
        )
    page = max(_CODE_PAGES, key=lambda page: sum(map(data.decode(page, "replace").count, _EXPECTED)))
    notes.append(message("note.encoding", encoding=_CODE_PAGES[page]))
    return data.decode(page, "replace")


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows as a zero in every other byte.
    even, odd = data[0:400:2], data[1:400:2]
    if odd.count(0) > 0.8 * len(odd) and 0 not in even:
        return "utf-16-le"
    if even.count(0) > 0.8 * len(even) and 0 not in odd:
        return "utf-16-be"
    return None


def _split(lines: list[str], separator: str) -> Iterator[Line]:
    following = 0
    for index, line in enumerate(lines):
        if index < following or not line.strip(separator + " "):
            continue
        if '"' in line:
            cells, used = _quoted(lines[index : index + _LINES_IN_A_CELL], separator)
            following = index + used
        else:
            cells = line.split(separator, MAX_COLUMNS)
        cells = [tidy(cell) for cell in cells[:MAX_COLUMNS]]
        if any(cells):
            yield Line(index + 1, cells)


def _quoted(lines: list[str], separator: str) -> tuple[list[str], int]:
    """The first record's cells, and how many lines it takes."""
    reader = csv.reader(
        (f"{line}\n" for line in lines), delimiter=separator, skipinitialspace=True, strict=True
    )
    try:
        return next(reader), reader.line_num
    except csv.Error:
        # A stray quote must not swallow the villages below it.
        line = lines[0][: csv.field_size_limit()]
        if line.count('"') % 2:
            return line.split(separator), 1
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True)), 1
