import pytest

from chagas_models.messages import LANGUAGES
from chagas_models.survey import Village, headers, read_survey
from chagas_models.survey.vocabulary import Fit, classify

TABLE = "village;people;prevalence\nA;400;5\nB;200;7\n"


def read(text, **options):
    return read_survey(text.encode(), **options)


def names(survey):
    return [village.name for village in survey.villages]


def noted(survey):
    return {note.key.removeprefix("survey.note.") for note in survey.notes}


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_template_is_read_back_without_a_question(language):
    survey = read(",".join(headers(language)) + "\nA,400,90,30,0.5,200,1\n")
    assert survey.villages == [Village("A", 400, 0.005, tested=200, positive=1, houses=90, dogs=30)]


@pytest.mark.parametrize(
    ("heading", "column"),
    [
        ("NOMBRE DE LA COMUNIDAD", "name"),
        ("VillageName", "name"),
        ("Nº de habitantes", "people"),
        ("População (censo 2022)", "people"),
        ("n_dogs", "dogs"),
        ("Población canina", "dogs"),
        ("Personas examinadas", "tested"),
        ("Muestras positivas", "positive"),
        ("% positivos", "prevalence"),
        ("Soroprevalência T. cruzi", "prevalence"),
    ],
)
def test_headings_are_understood_as_people_write_them(heading, column):
    assert classify(heading) == (column, Fit.SURE)


@pytest.mark.parametrize(
    "heading", ["Viviendas positivas", "Perros examinados", "Código localidad", "Prevalence CI", "% tested"]
)
def test_a_heading_that_only_resembles_a_column_is_ignored(heading):
    assert classify(heading) is None


def test_two_columns_for_one_thing_are_asked_about():
    text = "village;people;prevalence 2020;prevalence 2026\nA;400;5;7\n"
    (question,) = read(text).questions
    assert question.choices == ("prevalence 2020", "prevalence 2026", "none")
    assert read(text, **{question.option: "prevalence 2026"}).villages[0].prevalence == 0.07


def test_columns_with_one_heading_are_told_apart_by_letter():
    assert read("village;people;people;prevalence\nA;4;5;7\n").questions[0].choices[:2] == (
        "people (B)",
        "people (C)",
    )


@pytest.mark.parametrize("heading", ["People under 5", "Almas"])
def test_a_doubtful_or_unknown_heading_is_confirmed_before_use(heading):
    text = f"village;{heading};prevalence\nA;400;5\n"
    assert [question.option for question in read(text).questions] == ["people_column"]
    assert read(text, people_column=heading).villages[0].people == 400


def test_the_village_is_preferred_to_its_municipality():
    assert names(read("Municipio;Localidad;Habitantes;Prevalencia\nM;A;400;5\n")) == ["A"]


def test_headings_under_merged_cells_are_joined():
    survey = read("Localidad;Habitantes;Serología;\n;;Examinados;Positivos\nA;400;100;5\n")
    assert survey.villages == [Village("A", 400, 0.05, tested=100, positive=5)]


def test_a_row_of_units_gives_the_unit():
    assert read("village;people;prevalence\n;n;%\nA;400;0.5\n").villages[0].prevalence == 0.005


@pytest.mark.parametrize(
    "line",
    [
        "TOTAL GENERAL;600;5,7",
        "Subtotal norte;600;",
        "Total Chaco;600;5,7",
        ";600;5,7",
        "Fuente: programa de Chagas;2026;",
        "* preliminar",
        "\nElaborado por el distrito",
        "village;people;prevalence",
    ],
)
def test_totals_footers_and_repeated_headings_are_skipped_with_a_note(line):
    survey = read(f"{TABLE}{line}\n")
    assert (names(survey), survey.problems) == (["A", "B"], [])
    assert noted(survey) & {"total", "skipped"}


def test_a_total_above_its_villages_is_skipped():
    assert names(read(TABLE.replace("A;", "Total Chaco;600;5,7\nA;"))) == ["A", "B"]


@pytest.mark.parametrize(
    "name", ["Totoral", "Totalco", "Total Nuevo", "Suma Pacha", "Fuente Vieja", "=1+1", "<b>x</b>"]
)
def test_a_village_keeps_its_name_whatever_it_resembles(name):
    assert names(read(f"{TABLE}{name};900;3\n")) == ["A", "B", name]


def test_a_last_village_with_no_figures_is_a_problem_and_not_a_footer():
    assert [problem.column for problem in read(f"{TABLE}C;;\n").problems] == ["people", "prevalence"]


def test_a_total_that_does_not_add_up_is_pointed_out():
    assert "total_differs" in noted(read(f"{TABLE}Total;900;\n"))


def test_a_second_table_is_not_read_under_the_headings_of_the_first():
    survey = read(f"{TABLE}\nvillage;prevalence;people\nC;9;50\n")
    assert names(survey) == ["A", "B"]
    assert "second_table" in noted(survey)


def test_a_title_that_lists_the_columns_is_not_taken_for_the_headings():
    assert names(read("Villages, people, prevalence of Chagas\nprevalence,village,people\n5,A,400\n")) == [
        "A"
    ]
