import io
import zipfile

import openpyxl
import pytest
import xlsxwriter

from chagas_models.errors import InputError
from chagas_models.survey import check_rows, read_survey
from chagas_models.survey.workbook import MAX_UNPACKED

HEADER = ["Localidad", "Habitantes", "Prevalencia"]


def workbook(number_format="General", **sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        sheet["C2"].number_format = number_format
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def with_formula(**result):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADER)
        sheet.write_row(1, 0, ["A", 400])
        sheet.write_formula(1, 2, "=100*5/40", **result)
    return file.getvalue()


@pytest.mark.parametrize(
    ("value", "number_format", "prevalence"),
    [
        (0.007, "0.0%", 0.007),
        (0.7, '0.0"%"', 0.007),
        (0.7, r"0.0\%", 0.007),
        (7, "0.0", 0.07),
        ("0,7 %", "@", 0.007),
    ],
)
def test_a_prevalence_means_what_the_cell_shows(value, number_format, prevalence):
    data = workbook(number_format, Datos=[HEADER, ["A", "1.250", value]])
    assert [(v.people, v.prevalence) for v in read_survey(data).villages] == [(1250, prevalence)]


def test_the_point_in_a_stored_number_is_never_a_thousands_mark():
    survey = read_survey(workbook(Datos=[HEADER, ["A", 1.253, 5]]))
    assert [problem.error.key for problem in survey.problems] == ["survey.row.not_whole"]
    assert check_rows(survey.rows).villages == []


def test_the_sheet_with_villages_is_found_among_others():
    survey = read_survey(workbook(Notas=[["Encuesta"]], Plantilla=[HEADER], Datos=[HEADER, ["A", 400, 5]]))
    assert [village.name for village in survey.villages] == ["A"]


def test_two_sheets_of_villages_are_asked_about():
    data = workbook(Norte=[HEADER, ["A", 400, 5]], Sur=[HEADER, ["B", 400, 5]])
    assert [(q.option, q.choices) for q in read_survey(data).questions] == [("sheet", ("Norte", "Sur"))]
    assert read_survey(data, sheet="Sur").villages[0].name == "B"


def test_a_formula_gives_its_saved_result():
    assert read_survey(with_formula(value=12.5)).villages[0].prevalence == 0.125


@pytest.mark.parametrize(
    "data", [workbook(Datos=[HEADER, ["A", 400, "=100*5/40"]]), with_formula()], ids=["nothing", "zero"]
)
def test_a_formula_that_was_never_worked_out_is_a_problem_and_not_zero(data):
    survey = read_survey(data)
    assert [problem.error.key for problem in survey.problems] == ["survey.row.formula"]
    assert check_rows(survey.rows).villages == []


def test_the_counts_stand_in_for_a_prevalence_formula_without_a_result():
    data = workbook(Datos=[[*HEADER, "Examinados", "Positivos"], ["A", 400, "=E2/D2", 40, 5]])
    assert read_survey(data).villages[0].prevalence == 0.125


def test_a_workbook_that_unpacks_far_larger_is_refused():
    file = io.BytesIO(workbook(Datos=[HEADER, ["A", 400, 5]]))
    with zipfile.ZipFile(file, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/media/image.bmp", bytes(MAX_UNPACKED))
    with pytest.raises(InputError) as refusal:
        read_survey(file.getvalue())
    assert refusal.value.key == "survey.file.unpacks_too_big"
