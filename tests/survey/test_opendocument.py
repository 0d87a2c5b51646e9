import io
import zipfile
from pathlib import Path

import pytest

from chagas_models.errors import InputError
from chagas_models.survey import read_survey
from chagas_models.survey.workbook import MAX_UNPACKED

SAVED = (Path(__file__).parent / "files" / "libreoffice.ods").read_bytes()  # by LibreOffice Calc 7.4


def row(*cells, repeated=1):
    cells = [
        c if c.startswith("<") else f"<table:table-cell><text:p>{c}</text:p></table:table-cell>"
        for c in cells
    ]
    return f'<table:table-row table:number-rows-repeated="{repeated}">{"".join(cells)}</table:table-row>'


def spreadsheet(*rows, kind="spreadsheet"):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    table = f"<table:table>{row('Village', 'People', 'Prevalence')}{''.join(rows)}</table:table>"
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("mimetype", f"application/vnd.oasis.opendocument.{kind}")
        archive.writestr(
            "content.xml", f"<office:document-content {spaces}>{table}</office:document-content>"
        )
    return file.getvalue()


def test_a_file_from_libreoffice_is_read_by_its_stored_values():
    """It has a hidden sheet, merged and repeated cells, a comment, a formula, a date and an error."""
    survey = read_survey(SAVED)
    assert [(v.name, v.people, v.houses, v.dogs, v.prevalence) for v in survey.villages] == [
        ("Río Seco", 420, 105, 105, 0.125),
        ("São Bento", 1250, None, None, 0.007),
        ("La Cañada", 180, None, None, 0.31),
    ]
    assert [(p.error.fields["line"], p.column) for p in survey.problems] == [
        (8, "prevalence"),
        (10, "prevalence"),
    ]


@pytest.mark.parametrize(
    "cell",
    [
        '<table:table-cell table:formula="of:=5/40"/>',
        '<table:table-cell table:formula="of:=1/0" office:value-type="float" office:value="0">'
        "<text:p>#DIV/0!</text:p></table:table-cell>",
    ],
    ids=["never worked out", "failed"],
)
def test_a_formula_without_a_result_is_a_problem_and_not_zero(cell):
    survey = read_survey(spreadsheet(row("A", "400", "5"), row("B", "400", cell)))
    assert [v.name for v in survey.villages] == ["A"] and [
        p.error.fields["line"] for p in survey.problems
    ] == [3]


def test_a_billion_empty_rows_and_columns_are_skipped():
    empty = f'<table:table-cell table:number-columns-repeated="{10**9}"/>'
    assert (
        len(read_survey(spreadsheet(row("A", "400", "5", empty), row(empty, repeated=10**9))).villages) == 1
    )


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (spreadsheet(row("A", "400", "5", repeated=10**9)), "too_many"),
        (spreadsheet(" " * MAX_UNPACKED), "unpacks_too_big"),
        (spreadsheet("<unclosed>"), "damaged"),
        (SAVED[:3000], "damaged"),
        (spreadsheet(kind="text"), "format"),
    ],
    ids=["repeated", "huge", "bad XML", "cut short", "a letter"],
)
def test_an_unusable_file_is_refused_with_its_cause(data, cause):
    with pytest.raises(InputError) as refusal:
        read_survey(data)
    assert refusal.value.key == f"survey.file.{cause}"
