from pathlib import Path

import pytest

from chagas_models.survey import check_rows, read_survey

FILES = Path(__file__).parent / "files"
DISTRICT = [
    ("Río Seco", 420, 105, 0.125),
    ("São Bento", 1250, 310, 0.042),
    ("La Cañada", 180, 48, 0.31),
    ("Pozo Hondo", 2600, 640, 0),
    ("Três Irmãos", 760, 190, 0.075),
]


def read(name, **options):
    return read_survey((FILES / name).read_bytes(), **options)


@pytest.mark.parametrize("name", ["clean.csv", "excel-es.csv", "counts-pt.csv"])
def test_three_ways_of_saving_one_district_give_the_same_villages(name):
    survey = read(name)
    assert [(v.name, v.people, v.houses, v.prevalence) for v in survey.villages] == DISTRICT
    assert survey.problems == survey.questions == []
    assert check_rows(survey.rows).villages == survey.villages


def test_the_table_holds_canonical_text():
    assert read("excel-es.csv").rows[1] == ["São Bento", "1250", "310", "", "4.2", "", ""]


def test_the_notes_say_what_was_read_and_what_was_skipped():
    notes = {note.key.removeprefix("survey.note."): note.fields for note in read("counts-pt.csv").notes}
    assert notes["column.tested"] == {"column": "Examinados"}
    assert (notes["total"]["line"], notes["skipped"]["line"], notes["dash"]["lines"]) == (7, 8, "5")


def test_a_prevalence_that_may_be_a_fraction_is_asked_about():
    survey = read("ambiguous.csv")
    assert [(q.option, q.choices) for q in survey.questions] == [("prevalence_unit", ("percent", "fraction"))]
    assert survey.rows == survey.villages == []
    assert read("ambiguous.csv", prevalence_unit="percent").villages[0].prevalence == 0.008
    assert read("ambiguous.csv", prevalence_unit="fraction").villages[0].prevalence == 0.8


def test_bad_rows_are_reported_by_line_and_column_and_the_good_row_stays():
    survey = read("bad-rows.csv")
    assert [village.name for village in survey.villages] == ["Río Seco"]
    assert [(p.row, p.error.fields["line"], p.column, p.error.key) for p in survey.problems] == [
        (1, 3, "people", "survey.row.out_of_range"),
        (2, 4, "positive", "survey.row.above_tested"),
        (3, 5, "positive", "survey.row.empty"),
    ]


def test_an_old_excel_file_keeps_its_percentages_and_does_not_read_a_date_as_a_number():
    survey = read("old-excel.xls")
    assert [(v.name, v.people, v.prevalence) for v in survey.villages] == [
        ("Río Seco", 420, 0.125),
        ("São Bento", 1250, 0.042),
    ]
    assert [(p.row, p.column) for p in survey.problems] == [(2, "prevalence")]
