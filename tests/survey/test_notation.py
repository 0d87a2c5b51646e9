import pytest

from chagas_models.survey import Village, check_rows, read_survey


def read(header, *lines, **options):
    survey = read_survey("\n".join([header, *lines]).encode(), **options)
    again = check_rows(survey.rows)
    assert (again.villages, again.rows) == (survey.villages, survey.rows)
    assert {problem.row for problem in again.problems} == {problem.row for problem in survey.problems}
    return survey


def prevalences(heading, cells, **options):
    survey = read(f"village;people;{heading}", *(f"V{i};400;{c}" for i, c in enumerate(cells)), **options)
    return [question.option for question in survey.questions] or [v.prevalence for v in survey.villages]


@pytest.mark.parametrize(
    ("heading", "cells", "expected"),
    [
        ("prevalence", ["0,8", "12,5"], [0.008, 0.125]),
        ("prevalence", ["0.8 %", "1,250%"], [0.008, 0.0125]),
        ("prevalence", ["0", "0,0"], [0, 0]),
        ("prevalence (%)", ["0.8"], [0.008]),
        ("prevalence (0-1)", ["0.8"], [0.8]),
        ("prevalencia por 1.000", ["8"], [0.008]),
        ("prevalência por 100 mil", ["800"], [0.008]),
        ("prevalence", ["0.8", "12%"], ["prevalence_unit"]),
        ("prevalence", ["0.8", "250"], ["prevalence_unit"]),
        ("prevalence", ["0.12", "0.04", "0.3", "31"], ["prevalence_unit"]),
        ("prevalence", ["5", "-"], ["dash"]),
    ],
)
def test_the_unit_of_prevalence_comes_from_the_file_or_is_asked_for(heading, cells, expected):
    assert prevalences(heading, cells) == expected


def test_the_answer_about_a_dash_makes_it_zero_or_a_problem():
    assert prevalences("prevalence", ["5", "-"], dash="zero") == [0.05, 0]
    assert prevalences("prevalence", ["5", "-"], dash="missing") == [0.05]


def test_the_counts_settle_the_unit():
    assert read("village;people;prevalence;tested;positive", "A;400;0.25;100;25").rows[0][4] == "25"


@pytest.mark.parametrize(
    "text", ["1250", "1.250", "1,250", "1\xa0250", "1250.0", "1.250,00", "1.25E+03", "１２５０"]
)
def test_a_count_is_read_however_its_thousands_are_marked(text):
    assert read("village;people;prevalence", f"A;{text};5").villages[0].people == 1250


def test_counts_that_read_well_both_ways_are_asked_about():
    lines = ("village;people;prevalence", "A;420.000;5", "B;2.000;7")
    assert [question.option for question in read(*lines).questions] == ["decimal_mark"]
    assert read(*lines, decimal_mark="point").villages[0].people == 420
    assert read(*lines, decimal_mark="comma").villages[0].people == 420_000


def test_a_fractional_count_does_not_turn_into_thousands_in_the_table():
    survey = read("village;people;prevalence", "A;420.125;5", decimal_mark="point")
    assert [problem.error.key for problem in survey.problems] == ["survey.row.not_whole"]


@pytest.mark.parametrize(
    "text", ["about 420", "420¹", "NaN", "inf", "#DIV/0!", "4.20.0", "1_000", "42%", "-"]
)
def test_an_unreadable_count_keeps_its_text_and_is_a_problem(text):
    survey = read("village;people;prevalence", f"A;{text};5", "B;100;5")
    assert survey.rows[0][1] == text
    assert [(problem.row, problem.column) for problem in survey.problems] == [(0, "people")]


def test_no_data_in_an_optional_cell_keeps_the_village():
    assert read("village;people;houses;dogs;prevalence", "A;400;s/d;N/A;5").villages == [
        Village("A", 400, 0.05)
    ]
