import pytest

from chagas_models.errors import InputError
from chagas_models.survey import COLUMNS, MAX_BYTES, MAX_VILLAGES, Village, check_rows


def row(**cells):
    cells = {"name": "A", "people": "400", "prevalence": "12.5"} | cells
    return [cells.get(column, "") for column in COLUMNS]


@pytest.mark.parametrize("prevalence", ["12,5", "12.5", " 12,5 %", 12.5])
@pytest.mark.parametrize("people", ["1.250", "1,250", "1 250", 1250])
def test_typed_numbers_are_read_in_either_convention(people, prevalence):
    survey = check_rows([row(people=people, prevalence=prevalence, dogs=None)])
    assert survey.villages == [Village("A", 1250, 0.125)]
    assert survey.rows == [row(people="1250")]


@pytest.mark.parametrize(
    ("cells", "column", "cause"),
    [
        ({"name": ""}, "name", "no_name"),
        ({"name": "x" * 201}, "name", "long_name"),
        ({"people": "0"}, "people", "out_of_range"),
        ({"people": "1000001"}, "people", "out_of_range"),
        ({"people": "9" * 5000}, "people", "not_a_number"),
        ({"people": float("nan")}, "people", "not_a_number"),
        ({"people": 1.253}, "people", "not_whole"),
        ({"dogs": "-1"}, "dogs", "out_of_range"),
        ({"prevalence": ""}, "prevalence", "empty"),
        ({"prevalence": "101"}, "prevalence", "not_a_percentage"),
        ({"prevalence": "", "tested": "100"}, "positive", "empty"),
        ({"tested": "0", "positive": "0"}, "tested", "none_tested"),
        ({"tested": "800", "positive": "100"}, "tested", "above_people"),
        ({"tested": "100", "positive": "20"}, "prevalence", "contradiction"),
    ],
)
def test_a_bad_cell_is_named_with_its_cause(cells, column, cause):
    survey = check_rows([row(**cells), row(name="B")])
    assert [(p.row, p.column, p.error.key) for p in survey.problems] == [(0, column, f"survey.row.{cause}")]
    assert [village.name for village in survey.villages] == ["B"]


@pytest.mark.parametrize("prevalence", ["67", "66.7", "66.6", "66.6666667"])
def test_a_rounded_prevalence_gives_way_to_its_counts(prevalence):
    assert check_rows([row(prevalence=prevalence, tested="3", positive="2")]).villages[0].prevalence == 2 / 3


def test_half_a_pair_of_counts_is_set_aside_with_a_note():
    survey = check_rows([row(tested="100")])
    assert survey.villages == [Village("A", 400, 0.125)]
    assert [note.key for note in survey.notes] == ["survey.note.half_counted"]


def test_namesakes_stay_but_a_repeated_row_is_not_counted_twice():
    survey = check_rows([row(), row(people="90"), row()])
    assert [village.people for village in survey.villages] == [400, 90]
    assert [(problem.row, problem.error.key) for problem in survey.problems] == [(2, "survey.row.repeated")]
    assert [note.key for note in survey.notes] == ["survey.note.same_name"]


def test_an_empty_row_keeps_its_place_and_columns_are_named_in_the_language():
    (problem,) = check_rows([[""] * 7, row(houses="x")], "pt").problems
    assert (problem.row, problem.error.fields) == (1, {"line": 2, "column": "Domicílios", "value": "x"})


UNUSABLE = {
    "nothing": None,
    "text for a row": ["abcdefg"],
    "a short row": [["A", "400"]],
    "a list in a cell": [row(people=[1])],
    "a truth value": [row(people=True)],
    "too many rows": [row()] * (MAX_VILLAGES + 1),
    "too much text": [row(name="x" * MAX_BYTES)],
}


@pytest.mark.parametrize("case", UNUSABLE)
def test_a_table_of_the_wrong_shape_or_size_is_refused(case):
    with pytest.raises(InputError):
        check_rows(UNUSABLE[case])
